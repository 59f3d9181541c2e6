//===- Writing.cpp - What all writers share -------------------------------===//

#include "gramfold/Target/Writing.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/BitVector.h"
#include "llvm/ADT/StringExtras.h"
#include <set>

using namespace gramfold;

std::vector<SymbolId> gramfold::startsFirst(const Grammar &G) {
  std::vector<SymbolId> Order = G.starts().vec();
  std::erase_if(Order, [&](SymbolId Id) { return G[Id].isToken(); });
  for (SymbolId Id : G.nonterminals())
    if (!G.isStart(Id))
      Order.push_back(Id);
  return Order;
}

bool gramfold::checkSoleStart(const Grammar &G, StringRef Format,
                              Diagnostics &Diags) {
  if (G.starts().size() == 1)
    return checkStartsHaveRules(G, Diags);
  Diags.error(G[G.starts()[1]].Origin, "several-starts",
              Format + " has only one start symbol; leave one in %start");
  return false;
}

bool gramfold::checkStartsHaveRules(const Grammar &G, Diagnostics &Diags) {
  return llvm::all_of(G.starts(), [&](SymbolId Start) {
    if (G[Start].isToken() || !G.rules(Start).empty())
      return true;
    Diags.error(G[Start].Origin, "empty-language",
                "the language is empty: the start symbol " +
                    quoted(G[Start].Name) + " has no rules");
    return false;
  });
}

std::vector<SymbolId> gramfold::usedTokens(const Grammar &G) {
  llvm::BitVector Used(G.numSymbols());
  for (SymbolId Lhs : G.symbols())
    for (const Rule &R : G.rules(Lhs))
      G.forEachSymbol(R.Rhs, [&](SymbolId Id) { Used.set(Id); });
  std::vector<SymbolId> Tokens = G.source().TokenOrder;
  llvm::erase_if(Tokens,
                 [&](SymbolId Id) { return !Used.test(Id) && !G.isStart(Id); });
  return Tokens;
}

void gramfold::reportGuessedSpellings(const Grammar &G,
                                      ArrayRef<SymbolId> Tokens,
                                      const LexerSpellings &Lexer,
                                      Diagnostics &Diags) {
  std::vector<std::string> Aliases;
  SourceRange Place;
  for (SymbolId Token : Tokens) {
    const Symbol &S = G[Token];
    std::optional<std::string> Text = tokenSpelling(G, Token, {});
    if (S.isLiteral() || Lexer.count(S.Name) || !Text ||
        llvm::none_of(*Text, llvm::isAlnum))
      continue;
    Aliases.push_back(S.Alias);
    if (!Place.isValid())
      Place = S.Origin;
  }
  if (!Aliases.empty())
    Diags.note(
        Place, "guessed-spelling",
        "guessing that these aliases are the exact text of their tokens: " +
            listed(Aliases, SIZE_MAX) + "; --lexer reads the real spellings");
}

static void findMarkers(const Grammar &G, ArrayRef<Term> Terms,
                        std::set<MarkerId> &Found) {
  for (Term T : Terms) {
    if (T.isMarker())
      Found.insert(T.marker());
    else if (T.isGroup())
      for (const Sequence &Choice : G.group(T).Alternatives)
        findMarkers(G, Choice, Found);
  }
}

std::vector<MarkerId> gramfold::usedMarkers(const Grammar &G) {
  std::set<MarkerId> Found;
  for (SymbolId Lhs : G.symbols())
    for (const Rule &R : G.rules(Lhs))
      findMarkers(G, R.Rhs, Found);
  return {Found.begin(), Found.end()};
}

std::string gramfold::remarkAbove(const Grammar &G, SymbolId Lhs,
                                  StringRef Newline) {
  constexpr size_t Width = 76;
  if (G[Lhs].Remark.empty())
    return "";
  std::vector<std::string> Words;
  std::string Text = breakUp(G[Lhs].Remark, {"\\u", "/*", "*/"});
  for (StringRef Word : llvm::split(Text, ' '))
    Words.push_back(Word.str());
  return wrapWords("/* ", Words, Width, (Newline + "   ").str()) + " */" +
         Newline.str();
}
