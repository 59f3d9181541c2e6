//===- Flex.cpp - Spellings from a Flex file ------------------------------===//

#include "CodeScanner.h"
#include "gramfold/Reader/Reader.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"
#include <set>

using namespace gramfold;
using namespace gramfold::reader;

/// Consumes a pattern, which ends at the first blank outside quotes and
/// classes.
static StringRef consumePattern(StringRef &Line) {
  char Closer = 0;
  size_t End = 0;
  for (; End < Line.size() && !isLineBreak(Line[End]) &&
         (Closer != 0 || !isBlank(Line[End]));
       ++End) {
    if (Line[End] == '\\')
      ++End;
    else if (Line[End] == Closer)
      Closer = 0;
    else if (Closer == 0 && (Line[End] == '"' || Line[End] == '['))
      Closer = Line[End] == '"' ? '"' : ']';
  }
  StringRef Pattern = Line.take_front(End);
  Line = Line.substr(End);
  return Pattern;
}

/// The one text that \p Pattern matches, apart from the case of letters.
static std::optional<std::string>
fixedText(StringRef Pattern, const llvm::StringMap<std::string> &Definitions) {
  if (Pattern.consume_front("(?i:") && !Pattern.consume_back(")"))
    return std::nullopt;
  std::string Text;
  for (bool IsQuoted = false; !Pattern.empty();) {
    char C = Pattern.front();
    Pattern = Pattern.drop_front();
    if (C == '"') {
      IsQuoted = !IsQuoted;
    } else if (C == '\\' && !Pattern.empty() &&
               !llvm::isAlnum(Pattern.front())) {
      Text += Pattern.front();
      Pattern = Pattern.drop_front();
    } else if (C != '\\' &&
               (IsQuoted || !StringRef("[]{}()|*+?.^$/").contains(C))) {
      Text += C;
    } else if (C == '[' || C == '{') {
      auto [Inside, After] = Pattern.split(C == '[' ? ']' : '}');
      bool IsLetter = Inside.size() == 1 ||
                      (Inside.size() == 2 && Inside[0] != Inside[1] &&
                       llvm::toLower(Inside[0]) == llvm::toLower(Inside[1]));
      if (C == '[' ? !IsLetter : Definitions.count(Inside) == 0)
        return std::nullopt;
      Text += C == '[' ? Inside.take_front().str() : Definitions.lookup(Inside);
      Pattern = After;
    } else {
      return std::nullopt;
    }
  }
  return Text.empty() ? std::nullopt : std::optional(Text);
}

/// Consumes an action, and returns the tokens that it names if it returns.
static std::set<std::string>
consumeAction(StringRef Text, StringRef &Rest,
              const llvm::StringMap<SymbolId> &Tokens) {
  using Piece = CodeScanner::Piece;
  std::set<std::string> Named;
  auto Done = static_cast<uint32_t>(Rest.data() - Text.data());
  CodeScanner Scanner(Text, Done);
  int Depth = 0;
  bool Returns = false;
  for (Piece Next = Scanner.next(); Next != Piece::End; Next = Scanner.next()) {
    if (Depth <= 0 &&
        llvm::any_of(Text.slice(Done, Scanner.range().Begin), isLineBreak))
      break;
    Done = Scanner.range().End;
    Depth += Next == Piece::Open                                    ? 1
             : Next == Piece::Close || Next == Piece::PrologueClose ? -1
                                                                    : 0;
    StringRef Word = Scanner.text();
    // A macro may do the returning.
    Returns |= Word == "return" ||
               (Next == Piece::Word && startsWith(Text.substr(Done), "("));
    Word.consume_front("make_");
    for (StringRef Name : {Word, Word.split('_').second})
      if (Next == Piece::Word && Returns && Tokens.count(Name) != 0) {
        Named.insert(Name.str());
        break;
      }
  }
  Rest = Text.substr(Done);
  return Named;
}

LexerSpellings gramfold::readFlexSpellings(Diagnostics &Diags,
                                           const Grammar &G) {
  llvm::StringMap<SymbolId> Tokens;
  for (SymbolId Id : G.source().TokenOrder)
    if (Id >= NumBuiltinTokens)
      Tokens[G[Id].Name] = Id;

  StringRef Text = Diags.file().text();
  llvm::StringMap<std::string> Definitions;
  LexerSpellings Spellings;
  std::set<std::string> Variable;
  // Patterns whose action is `|`, which means the next one's.
  std::vector<std::optional<std::string>> Waiting;
  unsigned Section = 1;
  unsigned Scopes = 0;
  for (StringRef Rest = Text; !Rest.empty() && Section < 3;
       Rest = Rest.drop_until(isLineBreak).drop_while(isLineBreak)) {
    if (Scopes > 0)
      Rest = Rest.drop_while(isBlank);
    if (startsWith(Rest, "%%")) {
      ++Section;
    } else if (startsWith(Rest, "%{") ||
               startsWith(Rest.drop_while(isBlank), "/*")) {
      Rest = Rest.substr(Rest.find(Rest.front() == '%' ? "%}" : "*/"));
    } else if (Section == 1) {
      StringRef Name = Rest.take_while(isNameCharacter);
      StringRef Line = Rest.drop_front(Name.size()).drop_while(isBlank);
      if (auto Fixed = fixedText(consumePattern(Line), Definitions);
          Fixed && !Name.empty())
        Definitions[Name] = *Fixed;
    } else if (Scopes > 0 && Rest.take_until(isLineBreak).trim() == "}") {
      --Scopes;
    } else if (!Rest.empty() && !llvm::isSpace(Rest.front())) {
      if (startsWith(Rest, "<") && !startsWith(Rest, "<<"))
        Rest = Rest.substr(Rest.find('>') + 1);
      if (Rest.take_until(isLineBreak).trim() == "{") {
        ++Scopes;
        continue;
      }
      StringRef Pattern = consumePattern(Rest);
      Waiting.push_back(Pattern == "<<EOF>>" ? std::nullopt
                                             : fixedText(Pattern, Definitions));
      if (startsWith(Rest.drop_while(isBlank), "|"))
        continue;
      std::set<std::string> Named = consumeAction(Text, Rest, Tokens);
      for (const std::optional<std::string> &Fixed :
           std::exchange(Waiting, {})) {
        if (!Fixed)
          Variable.insert(Named.begin(), Named.end());
        else if (Named.size() == 1)
          Spellings.try_emplace(*Named.begin(), *Fixed);
      }
    }
  }
  // `true` is no spelling of a token that also stands for every number.
  for (const std::string &Name : Variable)
    Spellings.erase(Name);
  if (Section == 1)
    Diags.error({}, "syntax", "this is not a Flex file: it has no '%%'");
  else if (Spellings.empty())
    Diags.warning({}, "lexer",
                  "no rule here matches a fixed text and returns one token");
  return Spellings;
}
