# meson setup --native-file gramfold.ini build && ninja -C build
project('sum', 'c')
bison = find_program('bison', version: '>= 3.6')
parser = custom_target('parser',
  input: 'sum.y',
  output: ['sum.c', 'sum.h'],
  depend_files: '.gramfold.yaml',
  command: [bison, '--output=@OUTPUT0@', '--defines=@OUTPUT1@', '@INPUT@'])
executable('sum', parser)
