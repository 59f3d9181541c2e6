gramfold_add_library(Parser
  Blueprint.cpp
  Hoist.cpp
  Holds.cpp
  Outline.cpp
  ParserJudge.cpp
  Proof.cpp
  Shape.cpp
  ValuePlan.cpp
  ValuePlay.cpp
  ValueTypes.cpp
  LINKS Gramfold::Language)
