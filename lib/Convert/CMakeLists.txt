gramfold_add_library(Convert
  Convert.cpp
  LINKS Gramfold::Emit Gramfold::Transforms)
