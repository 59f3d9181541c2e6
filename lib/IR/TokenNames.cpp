//===- TokenNames.cpp - Words for tokens ----------------------------------===//

#include "gramfold/IR/TokenNames.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"

using namespace gramfold;

static std::string characterName(char C) {
  static constexpr std::pair<char, const char *> Names[] = {
      {'!', "BANG"},        {'"', "QUOTE"},     {'#', "HASH"},
      {'$', "DOLLAR"},      {'%', "PERCENT"},   {'&', "AMPERSAND"},
      {'\'', "APOSTROPHE"}, {'(', "LPAREN"},    {')', "RPAREN"},
      {'*', "STAR"},        {'+', "PLUS"},      {',', "COMMA"},
      {'-', "MINUS"},       {'.', "DOT"},       {'/', "SLASH"},
      {':', "COLON"},       {';', "SEMICOLON"}, {'<', "LESS"},
      {'=', "EQUAL"},       {'>', "GREATER"},   {'?', "QUESTION"},
      {'@', "AT"},          {'[', "LBRACKET"},  {'\\', "BACKSLASH"},
      {']', "RBRACKET"},    {'^', "CARET"},     {'`', "BACKQUOTE"},
      {'{', "LBRACE"},      {'|', "BAR"},       {'}', "RBRACE"},
      {'~', "TILDE"},       {' ', "SPACE"},     {'\n', "NEWLINE"},
      {'\t', "TAB"},        {'\r', "RETURN"},   {'_', "UNDERSCORE"},
  };
  for (auto [Known, Name] : Names)
    if (Known == C)
      return Name;
  return "X" + llvm::toHex(StringRef(&C, 1));
}

std::optional<std::string> gramfold::literalText(const Symbol &Token) {
  return Token.isLiteral() ? decodeLiteral(Token.Name) : std::nullopt;
}

/// Aliases serve both as `"+"` and `"while"`, and as `"number"`.
static std::optional<std::string> aliasSpelling(const Symbol &Token) {
  static constexpr llvm::StringLiteral Classes[] = {
      "char",       "character", "comment",   "constant", "eof",
      "eol",        "error",     "float",     "id",       "ident",
      "identifier", "int",       "integer",   "keyword",  "literal",
      "name",       "newline",   "num",       "number",   "path",
      "real",       "str",       "string",    "symbol",   "text",
      "uri",        "var",       "variable",  "word",     "address",
      "atom",       "boolean",   "date",      "decimal",  "digit",
      "digits",     "duration",  "filename",  "hex",      "letter",
      "numeral",    "octal",     "operator",  "pattern",  "regex",
      "regexp",     "space",     "timestamp", "token",    "url",
      "whitespace"};
  std::string Decoded = decodeLiteral(Token.Alias).value_or("");
  StringRef Text = Decoded;
  if (Text.empty() || Text.contains(' ') || Text.contains("\u2026"))
    return std::nullopt;
  if (Text.size() > 2 && StringRef("'`").contains(Text.front()) &&
      StringRef("'`").contains(Text.back()))
    return Text.drop_front().drop_back().str();
  if (llvm::none_of(Text, llvm::isAlnum))
    return Text.size() > 3 && Text.contains("...") ? std::nullopt
                                                   : std::optional(Decoded);
  // A keyword is part of its token's name, and brings no value.
  std::string Word = Text.ltrim("%@#$.\\").lower();
  std::replace(Word.begin(), Word.end(), '-', '_');
  if (!Token.Tag.empty() || llvm::is_contained(Classes, Text.lower()) ||
      !StringRef(StringRef(Token.Name).lower()).contains(Word))
    return std::nullopt;
  return Decoded;
}

std::optional<std::string>
gramfold::tokenSpelling(const Grammar &G, SymbolId Token,
                        const LexerSpellings &Lexer) {
  const Symbol &S = G[Token];
  if (Token < NumBuiltinTokens)
    return std::nullopt;
  if (auto Known = Lexer.find(S.Name); Known != Lexer.end())
    return Known->second.empty() ? std::nullopt : std::optional(Known->second);
  if (S.isLiteral())
    return S.Name.size() > 2 ? literalText(S) : std::nullopt;
  return S.Alias.empty() ? std::nullopt : aliasSpelling(S);
}

std::string gramfold::tokenIdentifier(const Symbol &Token) {
  std::optional<std::string> Literal = literalText(Token);
  if (!Literal)
    return toIdentifier(Token.Name);
  std::vector<std::string> Words;
  for (StringRef Rest = *Literal; !Rest.empty();) {
    StringRef Word = Rest.take_while(llvm::isAlnum);
    bool IsBetweenWords = Rest.size() > 1 && !Words.empty() &&
                          StringRef(" _-").contains(Rest[0]) &&
                          llvm::isAlnum(Rest[1]);
    if (!IsBetweenWords)
      Words.push_back(Word.empty() ? characterName(Rest.front())
                                   : Word.upper());
    Rest = Rest.drop_front(std::max<size_t>(1, Word.size()));
  }
  return Words.empty() ? "EMPTY" : llvm::join(Words, "_");
}

std::string gramfold::operatorWord(const Symbol &Token) {
  std::string Lower = StringRef(tokenIdentifier(Token)).lower();
  StringRef Word = Lower;
  for (StringRef Prefix : {"t_", "k_", "tk_", "tok_", "token_", "kw_"})
    if (Word.size() > Prefix.size())
      Word.consume_front(Prefix);
  if (!Token.isLiteral())
    return Word.str();
  return llvm::StringSwitch<StringRef>(Word)
      .Case("plus", "add")
      .Case("minus", "sub")
      .Case("star", "mul")
      .Case("slash", "div")
      .Case("equal", "assign")
      .Case("question", "cond")
      .Case("lbracket", "index")
      .Case("lparen", "call")
      .Case("bang", "not")
      .Default(Word)
      .str();
}
