gramfold_add_library(Target
  PatternPrinter.cpp
  RegexPrinter.cpp
  Template.cpp
  Writing.cpp
  LINKS Gramfold::Scanner)
