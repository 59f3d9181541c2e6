gramfold_add_library(Convert
  Convert.cpp
  Document.cpp
  LLPipeline.cpp
  LLSearch.cpp
  LintJob.cpp
  PortPipeline.cpp
  LINKS Gramfold::Emit Gramfold::Lint)
