gramfold_add_library(CCode
  Macros.cpp
  Statements.cpp
  LINKS Gramfold::Support)
gramfold_add_re2c(GramfoldCCode Tokenizer.re)
