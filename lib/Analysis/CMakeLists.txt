gramfold_add_library(Analysis
  Analyses.cpp
  Automaton.cpp
  Conflicts.cpp
  Derivations.cpp
  FirstFollow.cpp
  FlatGrammar.cpp
  LLConflicts.cpp
  LLReport.cpp
  LookaheadSearch.cpp
  Lookaheads.cpp
  PrecedenceUse.cpp
  ShortestYields.cpp
  LINKS Gramfold::IR)
