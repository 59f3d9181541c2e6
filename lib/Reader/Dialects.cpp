//===- Dialects.cpp - Files that only look like Bison's -------------------===//

#include "Dialects.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Regex.h"

using namespace gramfold;

/// Whether some line starts with one of \p Words, as a whole word.
static bool hasLineWith(StringRef Text,
                        std::initializer_list<StringRef> Words) {
  while (!(Text = Text.ltrim()).empty()) {
    StringRef Word = Text.take_front(
        1 + Text.drop_front().take_while(isNameCharacter).size());
    if (llvm::is_contained(Words, Word))
      return true;
    Text = Text.drop_until(isLineBreak);
  }
  return false;
}

bool reader::hasGoCode(StringRef Text) {
  // Java has `package` too, but ends the line with a semicolon.
  Text = Text.substr(0, Text.find("%%"));
  for (size_t At = 0; (At = Text.find("package ", At)) != StringRef::npos;
       ++At) {
    StringRef Name =
        Text.substr(At + 8).take_until(isLineBreak).split("//").first.trim();
    StringRef Before = Text.take_front(At).rtrim(" \t");
    if ((Before.empty() || isLineBreak(Before.back()) ||
         endsWith(Before, "%{")) &&
        !Name.empty() &&
        llvm::all_of(Name, [](char C) { return llvm::isAlnum(C) || C == '_'; }))
      return true;
  }
  return false;
}

static bool isPlaceholder(StringRef Text) {
  StringRef Name = Text.substr(1).take_while(
      [](char C) { return llvm::isAlnum(C) || C == '_'; });
  return startsWith(Text, "@") && !Name.empty() &&
         startsWith(Text.substr(1 + Name.size()), "@");
}

/// Whether a line near the top of \p Text matches \p Pattern.
static bool hasLineLike(StringRef Text, StringRef Pattern) {
  // Enough to show the format, and quick on any file.
  constexpr size_t MaxLines = 2000, MaxLength = 200;
  llvm::Regex Shape(Pattern);
  for (size_t Count = 0; Count < MaxLines && !(Text = Text.ltrim()).empty();
       ++Count, Text = Text.drop_until(isLineBreak))
    if (Shape.match(Text.take_front(MaxLength).take_until(isLineBreak)))
      return true;
  return false;
}

std::string reader::explainForeignNotation(StringRef Text) {
  if (Text.contains("grammar ") &&
      hasLineLike(Text, "^(lexer |parser )?grammar +[A-Za-z_0-9]+ *;"))
    return "this is a grammar for ANTLR, which gramfold writes but does not "
           "read";
  if (Text.contains("::=") || Text.contains("->") || Text.contains("%%") ||
      !Text.contains('='))
    return "";
  // `=/`, `%x41`, `1*DIGIT`, `*(...)`, or a slash between alternatives.
  StringRef Head = "^[A-Za-z][-A-Za-z0-9]* *=";
  StringRef Before = "([^\"';]|\"[^\"]*\")*";
  if (hasLineLike(Text, (Head + "(/|(" + Before +
                         "[ ([])?(%[xdb][0-9A-F]|[0-9]*\\*[0-9]*[A-Za-z(\"]))")
                            .str()) ||
      (!Text.contains('|') && hasLineLike(Text, (Head + Before + " / ").str())))
    return "this is ABNF, which gramfold does not read; write it as EBNF, with "
           "'|' and x*";
  return "";
}

std::string reader::explainForeignFile(const SourceFile &File,
                                       SourceRange FirstError) {
  StringRef Text = File.text();
  StringRef Here = Text.substr(FirstError.Begin);
  StringRef Line = FirstError.isValid()
                       ? File.text(File.lineAround(FirstError.Begin)).ltrim()
                       : "";
  auto Other = [](StringRef Tool) {
    return ("this is a grammar for " + Tool + ", not for Bison").str();
  };

  if (isPlaceholder(Here))
    return "this is a template: fill in " +
           quoted(Here.take_front(Here.find('@', 1) + 1)) +
           " first, as configure or CMake does";
  if (Line.consume_front("#") &&
      hasLineWith(Line, {"if", "ifdef", "ifndef", "else", "elif", "endif",
                         "include", "define"}))
    return "this is a template: Bison does not read '#" +
           Line.ltrim().take_while(llvm::isAlpha).str() +
           "' lines, so run the file through its preprocessor first";
  if (startsWith(Line, "m4_") || startsWith(Line, "ifdef("))
    return "this is a template: run the file through m4 first";

  if (std::string Cause = explainForeignNotation(Text); !Cause.empty())
    return Cause;
  bool HasSections = hasLineWith(Text, {"%"}) && Text.contains("%%");
  if (hasLineWith(Text, {"%tokentype", "%monad", "%lexer"}) ||
      (hasLineWith(Text, {"%name"}) && hasLineWith(Text, {"module"})))
    return Other("Happy");
  if (hasLineWith(Text, {"%token_type", "%token_prefix", "%extra_argument",
                         "%syntax_error"}) ||
      (!HasSections && Text.contains("::=") && Text.contains('.') &&
       !Text.contains("::= <")))
    return Other("Lemon");
  if (HasSections &&
      (hasLineWith(Text, {"%grmtools", "%actiontype", "%avoid_insert", "%epp",
                          "%implicit_tokens", "%expect-unused"}) ||
       hasLineLike(Line, "^[A-Za-z_][A-Za-z_0-9]* +-> +[^;=]*: *($|[^:])")))
    return Other("grmtools");
  if (HasSections &&
      (hasLineLike(Line, "^%type.*[A-Za-z_0-9] *\\( *<") ||
       hasLineLike(Line, "^[A-Za-z_][A-Za-z_0-9]* *\\(\\$") ||
       startsWith(Here, "[ YYVALID") || startsWith(Here, "[YYVALID")))
    return Other("btyacc");
  if (!HasSections && hasLineWith(Text, {"class"}) &&
      hasLineWith(Text, {"rule"}))
    return Other("Racc");
  if (!HasSections &&
      (Text.contains("::=") || Text.contains("->") || Text.contains("\u2192") ||
       hasLineLike(Text, "^[A-Za-z<][-A-Za-z_0-9> ]*:?= ")))
    return "this looks like BNF or EBNF, not Bison; read it with --from=bnf or "
           "--from=ebnf";
  if (startsWith(Text.ltrim(), "<?xml"))
    return "this is XML, not Bison; read a JFLAP file with --from=jflap";
  return "";
}
