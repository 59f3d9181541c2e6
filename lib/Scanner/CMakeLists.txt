gramfold_add_library(Scanner
  CCode.cpp
  Effects.cpp
  FlexFile.cpp
  Interpreter.cpp
  Machine.cpp
  Pattern.cpp
  PatternReader.cpp
  Portable.cpp
  Scanner.cpp
  Speller.cpp
  TokenStream.cpp
  LINKS Gramfold::IR)
