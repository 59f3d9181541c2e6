gramfold_add_library(Formatter
  Blocks.cpp
  ClangFormat.cpp
  Declarations.cpp
  Formatter.cpp
  Infer.cpp
  Page.cpp
  Rules.cpp
  Style.cpp
  LINKS Gramfold::Reader)
