gramfold_add_library(GeneratorTarget
  ANTLR.cpp
  ANTLRLexer.cpp
  Coco.cpp
  CocoLexer.cpp
  CodeStyle.cpp
  Exactness.cpp
  Guards.cpp
  JavaCC.cpp
  JavaCCLexer.cpp
  LLSimulator.cpp
  Lexicon.cpp
  Names.cpp
  Port.cpp
  StandIns.cpp
  Trial.cpp
  LINKS Gramfold::Language Gramfold::Target)
gramfold_embed(GramfoldGeneratorTarget
  runtime/ANTLRMembers.h runtime/ANTLRMembers.java runtime/ANTLRMembers.js
  runtime/ANTLRMembers.py runtime/CocoMembers.h runtime/JavaCCLexer.java
  runtime/JavaCCMembers.java)
