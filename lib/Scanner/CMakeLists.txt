gramfold_add_library(Scanner
  Effects.cpp
  FlexCode.cpp
  FlexFile.cpp
  Interpreter.cpp
  Machine.cpp
  Pattern.cpp
  PatternReader.cpp
  Portable.cpp
  Scanner.cpp
  Speller.cpp
  TokenStream.cpp
  LINKS Gramfold::CCode Gramfold::IR)
