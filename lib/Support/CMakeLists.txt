gramfold_add_library(Support
  Counterexample.cpp
  Diagnostics.cpp
  FileOutput.cpp
  Graph.cpp
  JSONValue.cpp
  JSONWriter.cpp
  Literals.cpp
  Partition.cpp
  Provenance.cpp
  SourceEdits.cpp
  SourceFile.cpp
  Text.cpp
  UnifiedDiff.cpp
  LINKS Gramfold::LLVMSupport)

# See the note in JSONWriter.h.
set_source_files_properties(JSONValue.cpp JSONWriter.cpp PROPERTIES
  COMPILE_OPTIONS -std=c++17 SKIP_UNITY_BUILD_INCLUSION ON)
