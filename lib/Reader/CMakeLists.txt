find_package(BISON 3.6 REQUIRED)

set(generated "${CMAKE_CURRENT_BINARY_DIR}")
bison_target(Parser Parser.y "${generated}/Parser.cpp"
  DEFINES_FILE "${generated}/Parser.h" COMPILE_FLAGS -Wall)

gramfold_add_library(Reader
  BisonReader.cpp
  Code.cpp
  Dialects.cpp
  Directives.cpp
  Lexer.cpp
  Notations/BNF.cpp
  Notations/EBNF.cpp
  Notations/GrammarBuilder.cpp
  Notations/JFLAP.cpp
  Notations/Layout.cpp
  Notations/TypedReader.cpp
  Notations/Words.cpp
  Reader.cpp
  References.cpp
  Settings.cpp
  Shorthand/Conflicts.cpp
  Shorthand/Inlining.cpp
  Shorthand/Instances.cpp
  Shorthand/Outline.cpp
  Shorthand/Printing.cpp
  Shorthand/Snippet.cpp
  Shorthand/Values.cpp
  Symbols.cpp
  SyntaxBuilder.cpp
  Tokens.cpp
  UserCode.cpp
  ${BISON_Parser_OUTPUTS}
  LINKS Gramfold::Analysis Gramfold::Scanner pugixml::static)
gramfold_add_re2c(GramfoldReader Lexer.re)
target_include_directories(GramfoldReader PRIVATE .)
target_include_directories(GramfoldReader SYSTEM PRIVATE "${generated}")
set_source_files_properties(${BISON_Parser_OUTPUTS}
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# Enough for clang-tidy to read the sources.
add_custom_target(GramfoldGenerated DEPENDS ${BISON_Parser_OUTPUTS})
