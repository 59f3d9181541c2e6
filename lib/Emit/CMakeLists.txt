gramfold_add_library(Emit
  Bison/ActionText.cpp
  Bison/Bison.cpp
  Bison/BlockPrinter.cpp
  Bison/ConflictCheck.cpp
  Bison/DeclarationEdits.cpp
  Bison/RuleEdits.cpp
  Bison/TokenPins.cpp
  Bison/ValuePlan.cpp
  Bison/ValueTypes.cpp
  Documentation.cpp
  EBNF.cpp
  Formats.cpp
  RegexPrinter.cpp
  LINKS Gramfold::Language Gramfold::Reader)
