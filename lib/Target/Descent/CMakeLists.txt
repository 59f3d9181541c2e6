gramfold_add_library(DescentTarget
  C/Actions.cpp
  C/Body.cpp
  C/CodeFacts.cpp
  C/Flow.cpp
  C/Functions.cpp
  C/Header.cpp
  C/Interface.cpp
  C/Runtime.cpp
  C/Unwinding.cpp
  C/Writer.cpp
  Plan/ActionTable.cpp
  Plan/LeftCorners.cpp
  Plan/Planner.cpp
  Plan/Replay.cpp
  Plan/Tidy.cpp
  LINKS Gramfold::BisonTarget)
gramfold_embed(GramfoldDescentTarget runtime/parser.c)
