gramfold_add_library(Convert
  Bison/Job.cpp
  Bison/TextReport.cpp
  Bison/Warnings.cpp
  Convert.cpp
  Document.cpp
  LLPipeline.cpp
  LLSearch.cpp
  LintJob.cpp
  PortPipeline.cpp
  LINKS Gramfold::Emit Gramfold::Lint)
