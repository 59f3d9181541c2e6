gramfold_add_library(Analysis
  Analyses.cpp
  Automaton.cpp
  CanonicalLR.cpp
  Classify.cpp
  Conflicts.cpp
  Derivations.cpp
  FiniteAutomaton.cpp
  FirstFollow.cpp
  FlatGrammar.cpp
  LLConflicts.cpp
  LLReport.cpp
  LookaheadSearch.cpp
  Lookaheads.cpp
  PrecedenceUse.cpp
  ShortestYields.cpp
  LINKS Gramfold::IR)
