gramfold_add_library(Analysis
  Analyses.cpp
  Automaton.cpp
  Conflicts.cpp
  Derivations.cpp
  FirstFollow.cpp
  FlatGrammar.cpp
  Lookaheads.cpp
  PrecedenceUse.cpp
  ShortestYields.cpp
  LINKS Gramfold::IR)
