version: 1
parser: auto
passes: [remove-useless]
