gramfold_add_library(Support
  Diagnostics.cpp
  FileOutput.cpp
  Graph.cpp
  Partition.cpp
  SourceEdits.cpp
  SourceFile.cpp
  Text.cpp
  UnifiedDiff.cpp
  LINKS Gramfold::LLVMSupport)
