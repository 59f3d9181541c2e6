gramfold_add_library(Language
  Alignment.cpp
  Diff.cpp
  Earley.cpp
  Equivalence.cpp
  Forest.cpp
  Generate.cpp
  ParseTree.cpp
  Profile.cpp
  Sentences.cpp
  Shortest.cpp
  TableParser.cpp
  TextParser.cpp
  TokenLookup.cpp
  LINKS Gramfold::Analysis)
