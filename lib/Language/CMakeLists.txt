gramfold_add_library(Language
  Earley.cpp
  Equivalence.cpp
  Sentences.cpp
  TableParser.cpp
  LINKS Gramfold::Analysis)
