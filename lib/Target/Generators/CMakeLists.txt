gramfold_add_library(GeneratorTarget
  ANTLR.cpp
  ANTLRLexer.cpp
  Coco.cpp
  CocoLexer.cpp
  Guards.cpp
  JavaCC.cpp
  JavaCCLexer.cpp
  LLSimulator.cpp
  Lexicon.cpp
  Names.cpp
  Port.cpp
  Trial.cpp
  LINKS Gramfold::Language Gramfold::Target)
gramfold_embed(GramfoldGeneratorTarget
  runtime/ANTLRMembers.java runtime/CocoMembers.h runtime/JavaCCMembers.java)
