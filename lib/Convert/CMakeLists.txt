gramfold_add_library(Convert
  Bison/Job.cpp
  Bison/TextReport.cpp
  Bison/Warnings.cpp
  Convert.cpp
  Document.cpp
  Generation.cpp
  LLPipeline.cpp
  LLSearch.cpp
  LintJob.cpp
  PortPipeline.cpp
  Refactor.cpp
  ScannerFiles.cpp
  LINKS Gramfold::Emit Gramfold::Lint)
