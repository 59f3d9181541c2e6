gramfold_add_library(IR
  Destructors.cpp
  Grammar.cpp
  Printer.cpp
  SourceGrammar.cpp
  StackEffects.cpp
  Symbol.cpp
  TokenNames.cpp
  Verifier.cpp
  LINKS Gramfold::Support)
