gramfold_add_library(BisonTarget
  Plan/Hoist.cpp
  Plan/Holds.cpp
  Plan/Outline.cpp
  Plan/ParserChecker.cpp
  Plan/ParserPlan.cpp
  Plan/Proof.cpp
  Plan/Shape.cpp
  Plan/ValuePlan.cpp
  Plan/ValueTracking.cpp
  Plan/ValueTypes.cpp
  Write/ActionText.cpp
  Write/BlockPrinter.cpp
  Write/Boilerplate.cpp
  Write/ConflictCheck.cpp
  Write/DeclarationEdits.cpp
  Write/LineDirectives.cpp
  Write/LongLists.cpp
  Write/NewFile.cpp
  Write/RuleEdits.cpp
  Write/ShorthandWriter.cpp
  Write/SideEffects.cpp
  Write/TokenPins.cpp
  Write/Writer.cpp
  LINKS Gramfold::Formatter Gramfold::Language Gramfold::Reader Gramfold::Target)
gramfold_embed(GramfoldBisonTarget runtime/lists.y runtime/span.h)
