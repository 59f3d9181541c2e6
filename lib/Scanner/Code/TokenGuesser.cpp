//===- TokenGuesser.cpp - The tokens that unseen code may return ----------===//
//
// A token that the rules use and no known code returns is an *orphan*. If an
// action returns what it computes, that is a keyword of some table or else an
// orphan, and the names of the orphans say which are likely.
//
//===----------------------------------------------------------------------===//

#include "TokenGuesser.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::flex;

static unsigned rankAsName(StringRef Name) {
  std::string Upper = Name.upper();
  SmallVector<StringRef> Parts;
  StringRef(Upper).split(Parts, '_', -1, /*KeepEmpty=*/false);
  // Such as T_, TOK_ and yy.
  if (Parts.size() > 1 && (Parts[0].size() <= 2 || startsWith(Parts[0], "TOK")))
    Parts.erase(Parts.begin());
  if (Parts.empty() || endsWith(Upper, "_P"))
    return 0;
  StringRef Last = Parts.back();
  bool IsPlain = Parts.size() == 1;
  if (Last == "ID" || Last.contains("IDENTIFIER") || endsWith(Last, "IDENT"))
    return IsPlain ? 4 : 2;
  if (ccode::isOneOf(
          Last, {"NAME", "WORD", "SYMBOL", "SYM", "VAR", "VARIABLE", "ATOM"}))
    return IsPlain ? 3 : 1;
  return endsWith(Last, "NAME") ||
                 (!IsPlain &&
                  ccode::isOneOf(Last, {"TYPE", "FUNCTION", "FUNC"}))
             ? 1
             : 0;
}

TokenGuesser::TokenGuesser(const Grammar &G)
    : IsUsed(G.numSymbols()), IsReturned(G.numSymbols(), true),
      IsListed(G.numSymbols()), OnlyStarts(G.numSymbols(), true) {
  for (SymbolId Id : G.symbols()) {
    Symbols.push_back(G[Id]);
    NameRanks.push_back(
        G[Id].isToken() && !G[Id].isLiteral() ? rankAsName(G[Id].Name) : 0);
  }
  const SourceGrammar &Source = G.source();
  for (const SourceRule &Rule : Source.Rules)
    for (const SourceItem &Item : Rule.Items) {
      if (!Item.Symbol.isValid() || Item.Symbol < NumBuiltinTokens)
        continue;
      IsUsed.set(Item.Symbol);
      if (&Item != Rule.Items.data() ||
          !llvm::is_contained(Source.Starts, Rule.Lhs))
        OnlyStarts.reset(Item.Symbol);
    }
  for (unsigned Index : IsUsed.set_bits())
    if (NameRanks[Index] > 0)
      Names.emplace_back(Index);
}

void TokenGuesser::addTable(const KeywordTable &Table, bool IsGiven) {
  IsTableGiven |= IsGiven;
  HasDialects |= Table.HasDialects;
  for (const auto &[Word, Token] : Table.Words) {
    std::vector<Entry> &Same = Listed[StringRef(Word).lower()];
    Entry New{Word, Token, Table.Case};
    if (llvm::none_of(Same, [&](const Entry &Old) {
          return Old.Word == New.Word && Old.Token == New.Token;
        }))
      Same.push_back(New);
    IsListed.set(Token);
  }
}

/// The words that a keyword with this token may be.
void TokenGuesser::addSpellings(SymbolId Token) {
  // As in KW_IF, TOKEN_IF and END_P.
  constexpr size_t MaxPrefix = 7, MaxSuffix = 3;
  const Symbol &Own = Symbols[Token];
  StringRef Name = Own.Name;
  std::string Alias = decodeLiteral(Own.isLiteral()     ? Own.Name
                                    : Own.Alias.empty() ? "\"\""
                                                        : Own.Alias)
                          .value_or("");
  std::vector<StringRef> Words{StringRef(Alias).trim("'`")};
  if (!Own.isLiteral() && NameRanks[Token] < 2) {
    if (Name.size() > 2 && Name[0] != llvm::toUpper(Name[0]) &&
        llvm::isAlpha(Name[1]) && Name[1] == llvm::toUpper(Name[1]))
      Name = Name.drop_front();
    auto [Front, Suffix] = Name.rsplit('_');
    bool HasSuffix =
        !Suffix.empty() && (Suffix.size() <= MaxSuffix ||
                            startsWith(Suffix, "TOK") || Suffix == "KEYWORD");
    for (StringRef Stem : {Name, HasSuffix ? Front : Name}) {
      Words.push_back(Stem);
      if (auto [Prefix, Rest] = Stem.split('_'); Prefix.size() <= MaxPrefix)
        Words.push_back(Rest);
    }
  }
  for (StringRef Word : Words) {
    // With a table, this finds only the second token of one of its words.
    if (Word.empty() || llvm::any_of(Word, llvm::isSpace) ||
        (Word.size() == 1 && Word != Alias) ||
        (IsTableGiven && Listed.count(Word.lower()) == 0))
      continue;
    std::vector<Entry> &Same = Spelt[Word.lower()];
    if (Same.empty() || Same.back().Token != Token)
      Same.push_back(
          {Word == Word.upper() && Word != Alias ? Word.lower() : Word.str(),
           Token});
  }
}

void TokenGuesser::findOrphans(const llvm::BitVector &Returned) {
  IsReturned = Returned;
  for (unsigned Index : IsUsed.set_bits()) {
    SymbolId Token(Index);
    if (!Symbols[Token].isToken() || Symbols[Token].isCharacter() ||
        Returned.test(Token) || IsListed.test(Token))
      continue;
    Orphans.push_back(Token);
    addSpellings(Token);
  }
}

std::vector<Guess> TokenGuesser::guess(std::optional<StringRef> Text,
                                       bool LooksLikeName,
                                       const LookupClues &Clues) const {
  using Reason = Guess::Reason;
  std::vector<Guess> Found;
  std::string Lower = Text.value_or("").lower();
  bool IsCertain = false;
  if (auto Same = Listed.find(Lower); Same != Listed.end())
    for (const Entry &Each : Same->second) {
      LetterCase Case = Clues.ChangesCase                  ? LetterCase::Ignored
                        : Each.Case == LetterCase::Unknown ? Clues.Case
                                                           : Each.Case;
      bool Fits = Each.Word == *Text || Case == LetterCase::Ignored;
      IsCertain |= Fits;
      if (Fits || Case == LetterCase::Unknown)
        Found.push_back({Fits ? Reason::Listed : Reason::OtherCase, Each.Token,
                         Found.empty() ? 0U : 1U});
    }
  // For `%token` or `optional(`, the action may look up only the word.
  auto IsNoLetter = [](char C) { return !llvm::isAlnum(C) && C != '_'; };
  StringRef Word = StringRef(Lower).drop_while(IsNoLetter);
  if (auto Same = Listed.find(Word.take_until(IsNoLetter).str());
      !IsCertain && Same != Listed.end() && Same->first != Lower &&
      llvm::all_of(Word.drop_until(IsNoLetter), IsNoLetter))
    for (const Entry &Each : Same->second)
      Found.push_back({Reason::Spelt, Each.Token, Found.empty() ? 0U : 1U});
  if (auto Same = Spelt.find(Lower); Same != Spelt.end())
    for (const Entry &Each : Same->second)
      Found.push_back({Reason::Spelt, Each.Token, Found.empty() ? 0U : 1U});
  if (IsCertain && !HasDialects)
    return Found;

  unsigned Cost = Found.empty() ? 0 : 2;
  SymbolId Best;
  for (SymbolId Token : Names) {
    if (!LooksLikeName || IsListed.test(Token))
      continue;
    if (!Best.isValid() || NameRanks[Token] > NameRanks[Best])
      Best = Token;
    if ((!IsReturned.test(Token) &&
         (!OnlyStarts.test(Token) || NameRanks[Token] > 2)) ||
        llvm::is_contained(Clues.Named, Token))
      Found.push_back(
          {Reason::Name, Token, Cost + (NameRanks[Token] > 2 ? 0 : 1)});
  }
  if (Best.isValid())
    Found.push_back({Reason::Filler, Best, Cost});
  Found.push_back({Reason::Any, {}, Cost + 2});
  return Found;
}

SymbolId TokenGuesser::findUnreturnedKeyword(StringRef Text) const {
  if (auto Same = Listed.find(Text.lower()); Same != Listed.end())
    for (const Entry &Each : Same->second)
      if (!IsReturned.test(Each.Token) &&
          (Each.Word == Text || Each.Case != LetterCase::Exact))
        return Each.Token;
  return {};
}

std::vector<std::string> TokenGuesser::words() const {
  std::vector<std::string> All;
  for (const auto *Table : {&Listed, &Spelt})
    for (const auto &[Lower, Entries] : *Table)
      for (const Entry &Each : Entries)
        All.push_back(Each.Word);
  return All;
}

std::vector<SymbolId> TokenGuesser::missingKeywords() const {
  std::vector<SymbolId> Missing;
  llvm::copy_if(Orphans, std::back_inserter(Missing), [&](SymbolId Token) {
    return NameRanks[Token] == 0 && !IsTableGiven && !OnlyStarts.test(Token);
  });
  return Missing;
}

std::vector<SymbolId> TokenGuesser::startTokens() const {
  std::vector<SymbolId> Found;
  llvm::copy_if(Orphans, std::back_inserter(Found),
                [&](SymbolId Token) { return OnlyStarts.test(Token); });
  return Found;
}
