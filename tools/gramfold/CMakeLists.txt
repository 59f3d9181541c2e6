add_executable(gramfold
  Analyze.cpp
  Clean.cpp
  Command.cpp
  EBNF.cpp
  FormatOptions.cpp
  LL.cpp
  Opt.cpp
  gramfold.cpp)
add_executable(Gramfold::gramfold ALIAS gramfold)
gramfold_set_flags(gramfold)
target_compile_definitions(gramfold PRIVATE
  GRAMFOLD_VERSION="${PROJECT_VERSION}")
target_link_libraries(gramfold PRIVATE Gramfold::Emit Gramfold::Transforms)
