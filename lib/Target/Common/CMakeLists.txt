gramfold_add_library(Target
  OutputNames.cpp
  PatternPrinter.cpp
  RegexPrinter.cpp
  Template.cpp
  Writing.cpp
  LINKS Gramfold::Scanner)
