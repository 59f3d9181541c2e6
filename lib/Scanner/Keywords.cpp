//===- Keywords.cpp - Tables of keywords ----------------------------------===//
//
// Tables in C have many shapes: `{"if", IF}`, `{IF, "if", 2}`, `KEYWORD("if",
// IF, RESERVED)`, `table["if"] = IF`. In all of them a string stands near a
// token, and that is what is looked for.
//
//===----------------------------------------------------------------------===//

#include "gramfold/Scanner/Keywords.h"
#include "gramfold/CCode/Macros.h"
#include "gramfold/CCode/Tokenizer.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::ccode;

TokenNamesInCode::TokenNamesInCode(const Grammar &G) {
  std::string Prefix = G.source().definedValue("api.token.prefix").str();
  for (SymbolId Id : G.symbols()) {
    if (!G[Id].isToken() || G[Id].isLiteral())
      continue;
    std::string Name = Id == ErrorToken ? "YYerror" : G[Id].Name;
    ByName[Name] = ByName[Prefix + Name] = Id;
    // An ending that two tokens have means neither.
    if (StringRef Ending = StringRef(Name).split('_').second; !Ending.empty())
      if (auto [Entry, IsNew] = ByEnding.try_emplace(Ending, Id); !IsNew)
        Entry->second = {};
  }
  for (auto [Name, Id] :
       {std::pair("YYEOF", EndToken), {"YYUNDEF", UndefinedToken}})
    ByName[Name] = ByName[Prefix + Name] = Id;
}

SymbolId TokenNamesInCode::find(StringRef Name) const {
  SymbolId Found = ByName.lookup(Name);
  return !Found.isValid() && Name.consume_front("make_") ? ByName.lookup(Name)
                                                         : Found;
}

SymbolId TokenNamesInCode::findByEnding(StringRef Ending) const {
  SymbolId Found = find(Ending);
  return Found.isValid() ? Found : ByEnding.lookup(Ending);
}

bool gramfold::changesCase(StringRef Name) {
  std::string Lower = Name.lower();
  std::erase(Lower, '_');
  return isName(Name) &&
         llvm::any_of(
             ArrayRef<StringRef>{"tolower", "toupper", "lowercase", "uppercase",
                                 "downcase", "upcase", "strlwr", "strupr",
                                 "strlower", "strupper", "strdown"},
             [&](StringRef Part) { return StringRef(Lower).contains(Part); });
}

LetterCase gramfold::findLetterCase(Words Code) {
  for (StringRef Word : Code) {
    if (changesCase(Word) ||
        (isName(Word) && (Word.contains("casecmp") || Word.contains("icmp") ||
                          Word.contains("cmpi"))))
      return LetterCase::Ignored;
    if (isOneOf(Word, {"strcmp", "strncmp", "memcmp", "find"}))
      return LetterCase::Exact;
  }
  return LetterCase::Unknown;
}

static bool isString(StringRef Word) {
  return Word.size() > 2 && Word.front() == '"';
}

/// The token that goes with the string at \p At.
static SymbolId findPartner(Words Code, size_t At,
                            const TokenNamesInCode &Tokens) {
  // An entry of a table, or a comparison with its `return`, is no longer.
  constexpr size_t Reach = 16;
  for (size_t I = At + 1;
       I < std::min(Code.size(), At + Reach) && !isString(Code[I]) &&
       Code[I] != ";" && Code[I] != "}";
       ++I) {
    if (SymbolId Token = Tokens.find(Code[I]); Token.isValid())
      return Token;
    // In a list of macro calls, the next entry starts here.
    if (Code[I] == ")" && I + 2 < Code.size() && isName(Code[I + 1]) &&
        Code[I + 2] == "(" && Code[I + 1] != "return")
      break;
  }
  for (size_t I = At; I-- > 0 && At - I < Reach && !isString(Code[I]) &&
                      !isOneOf(Code[I], {";", "{", "(", "}", ")"});)
    if (SymbolId Token = Tokens.find(Code[I]); Token.isValid())
      return Token;
  return {};
}

KeywordTable gramfold::findKeywords(Words Code,
                                    const TokenNamesInCode &Tokens) {
  KeywordTable Table;
  for (size_t At = 0; At < Code.size(); ++At) {
    std::string Word =
        isString(Code[At]) ? decodeLiteral(Code[At]).value_or("") : "";
    if (Word.empty() || llvm::any_of(Word, llvm::isSpace))
      continue;
    if (SymbolId Token = findPartner(Code, At, Tokens);
        Token.isValid() && Token >= NumBuiltinTokens)
      Table.Words.emplace_back(Word, Token);
  }
  return Table;
}

static std::vector<StringRef> wordsOf(StringRef Code) {
  std::vector<StringRef> All;
  splitDirectives(
      Code, [&](StringRef Word) { All.push_back(Word); },
      [&](Words Line) {
        llvm::append_range(All, Line);
        All.emplace_back(";");
      });
  return All;
}

/// The token among \p Fields, or else the one that is named after \p Word.
static SymbolId tokenOfEntry(StringRef Word, Words Fields,
                             const TokenNamesInCode &Tokens) {
  for (auto Find : {&TokenNamesInCode::find, &TokenNamesInCode::findByEnding})
    for (StringRef Field : Fields)
      if (SymbolId Token = (Tokens.*Find)(Field); Token.isValid())
        return Token;
  SymbolId Token = Tokens.findByEnding(Word);
  return Token.isValid() ? Token : Tokens.findByEnding(Word.upper());
}

static std::string unquoted(StringRef Word) {
  return isString(Word) ? decodeLiteral(Word).value_or("") : Word.str();
}

/// The word that \p Line starts with, which it consumes.
static std::string takeFirstField(StringRef &Line, StringRef Separators) {
  Tokenizer Quoted(Line);
  Quoted.next();
  StringRef Field = startsWith(Line, "\"")
                        ? Quoted.text()
                        : Line.take_front(std::max<size_t>(
                              Line.find_first_of(Separators), 1));
  Line = Line.drop_front(Field.size());
  return unquoted(Field.rtrim());
}

static KeywordTable readGperf(StringRef Text, const TokenNamesInCode &Tokens) {
  KeywordTable Table{{},
                     Text.contains("ignore-case") ? LetterCase::Ignored
                                                  : LetterCase::Exact};
  StringRef Entries = Text;
  if (size_t Mark = ("\n" + Text).str().find("\n%%"); Mark != std::string::npos)
    Entries = Text.substr(Mark + 2).split("\n%%").first;
  for (StringRef Line : llvm::split(Entries, '\n')) {
    if (Line.trim().empty() || startsWith(Line, "#") || startsWith(Line, "%"))
      continue;
    std::string Word = takeFirstField(Line, ",\r");
    if (SymbolId Token = tokenOfEntry(Word, wordsOf(Line), Tokens);
        Token.isValid())
      Table.Words.emplace_back(Word, Token);
  }
  return Table;
}

/// Calls such as `X(select, SELECT)`, whose macro makes the string or the
/// token.
static void addMacroCalls(Words Code, const TokenNamesInCode &Tokens,
                          KeywordTable &Table) {
  for (size_t At = 1; At + 1 < Code.size(); ++At) {
    if (Code[At] != "(" || !isName(Code[At - 1]) ||
        Code[At - 1] != Code[At - 1].upper())
      continue;
    Words Fields = inside(Code, At);
    const StringRef *Word = llvm::find_if(Fields, isString);
    if (Word == Fields.end())
      Word = llvm::find_if(Fields, [&](StringRef Each) {
        return Fields.size() == 1 ||
               (isName(Each) && !Tokens.find(Each).isValid());
      });
    if (Word == Fields.end())
      continue;
    if (SymbolId Token = tokenOfEntry(unquoted(*Word), Fields, Tokens);
        Token.isValid())
      Table.Words.emplace_back(unquoted(*Word), Token);
  }
}

static KeywordTable readC(StringRef Text, const TokenNamesInCode &Tokens) {
  std::vector<StringRef> Code = wordsOf(Text);
  KeywordTable Table = findKeywords(Code, Tokens);
  KeywordTable Called;
  addMacroCalls(Code, Tokens, Called);
  if (Called.Words.size() > 2 * Table.Words.size())
    Table = std::move(Called);
  Table.Case = findLetterCase(Code);
  return Table;
}

/// Returns false after reporting errors.
static bool readPairs(Diagnostics &Diags, const Grammar &G,
                      const TokenNamesInCode &Tokens, KeywordTable &Table) {
  Table.Case = LetterCase::Exact;
  for (StringRef Line : llvm::split(Diags.file().text(), '\n')) {
    Line = Line.trim();
    if (Line == "%ignore-case")
      Table.Case = LetterCase::Ignored;
    if (Line.empty() || Line == "%ignore-case" || startsWith(Line, "#"))
      continue;
    StringRef Whole = Line;
    std::string Word = takeFirstField(Line, " \t,=:");
    StringRef Name = Line.ltrim(" \t,=:").take_until(llvm::isSpace).rtrim(',');
    SymbolId Token =
        Name.empty() ? tokenOfEntry(Word, {}, Tokens) : Tokens.find(Name);
    // The token may stand first.
    if (!Token.isValid() && !Name.empty() &&
        (Token = Tokens.find(Word)).isValid())
      Word = unquoted(Name);
    if (Token.isValid()) {
      Table.Words.emplace_back(Word, Token);
      continue;
    }
    std::vector<StringRef> Names;
    for (SymbolId Id : G.source().TokenOrder)
      Names.emplace_back(G[Id].Name);
    Diags.error(Diags.file().rangeOf(Name.empty() ? Whole : Name), "keywords",
                Name.empty() ? "expected a word and then its token"
                             : "the grammar has no token " + quoted(Name) +
                                   didYouMean(Name, Names));
    return false;
  }
  return true;
}

std::optional<LetterCase> gramfold::statedCase(StringRef Text) {
  if (Text.contains("gramfold: ignore-case"))
    return LetterCase::Ignored;
  if (Text.contains("gramfold: exact-case"))
    return LetterCase::Exact;
  return std::nullopt;
}

std::optional<KeywordTable> gramfold::readKeywords(Diagnostics &Diags,
                                                   const Grammar &G) {
  StringRef Text = Diags.file().text();
  TokenNamesInCode Tokens(G);
  std::vector<StringRef> Code = wordsOf(Text);
  bool IsGperf = startsWith(Text, "%%") || Text.contains("\n%%") ||
                 Diags.file().name().contains(".gperf");
  // In a file of pairs, a line with `#` is a comment.
  bool IsC = llvm::any_of(llvm::split(Text, '\n'), [](StringRef Line) {
    Line = Line.ltrim();
    return !startsWith(Line, "#") && !startsWith(Line, "\"") &&
           Line.find_first_of("({;") != StringRef::npos;
  });
  KeywordTable Table;
  if (IsGperf || IsC)
    Table = IsGperf ? readGperf(Text, Tokens) : readC(Text, Tokens);
  else if (!readPairs(Diags, G, Tokens, Table))
    return std::nullopt;
  Table.Case = statedCase(Text).value_or(Table.Case);
  Table.HasDialects =
      (IsGperf || IsC) &&
      llvm::any_of(Code, [&, Previous = StringRef()](StringRef Word) mutable {
        return isOneOf(std::exchange(Previous, Word), {"->", "."}) &&
               isOneOf(Word.lower(), {"mask", "flags", "version", "dialect",
                                      "standard", "std"});
      });
  if (!Table.Words.empty())
    return Table;
  Diags.error({}, "keywords",
              "found no word with a token of the grammar in this file");
  return std::nullopt;
}
