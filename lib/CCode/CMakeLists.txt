gramfold_add_library(CCode
  Declarations.cpp
  ExpressionParser.cpp
  Headers.cpp
  Macros.cpp
  Preprocessor.cpp
  StatementParser.cpp
  Statements.cpp
  Syntax.cpp
  LINKS Gramfold::Support)
gramfold_add_re2c(GramfoldCCode Tokenizer.re)
