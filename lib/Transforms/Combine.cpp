//===- Combine.cpp - The closure constructions ----------------------------===//

#include "gramfold/Transforms/Combine.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringMap.h"
#include <set>

using namespace gramfold;

namespace {
class Combiner {
public:
  explicit Combiner(Diagnostics &Diags)
      : Source(std::make_shared<SourceGrammar>(Diags.sharedFile())) {
    Source->IsBison = false;
  }

  /// For each symbol of \p Part, its id in the result.
  std::vector<SymbolId> addSymbols(const Grammar &Part);
  SymbolId addNonterminal(StringRef Name);

  std::shared_ptr<SourceGrammar> Source;

private:
  SymbolId addToken(const Symbol &Token);

  llvm::StringMap<SymbolId> Tokens;
  std::set<int> Codes;
};
} // namespace

SymbolId Combiner::addNonterminal(StringRef Name) {
  Source->Symbols.push_back({.Name = Name.str()});
  return SymbolId(Source->Symbols.size() - 1);
}

SymbolId Combiner::addToken(const Symbol &Token) {
  auto [Entry, IsNew] =
      Tokens.try_emplace(Token.Name, SymbolId(Source->Symbols.size()));
  SymbolId Id = Entry->second;
  if (!IsNew)
    return Id;
  Symbol New{.Kind = SymbolKind::Token, .Name = Token.Name, .Code = Token.Code};
  New.HasFixedCode =
      Token.isCharacter() || (Token.HasFixedCode && Token.Code > UCHAR_MAX &&
                              Codes.insert(Token.Code).second);
  if (!Token.Alias.empty() && Tokens.try_emplace(Token.Alias, Id).second)
    New.Alias = Token.Alias;
  Source->Symbols.push_back(std::move(New));
  return Id;
}

std::vector<SymbolId> Combiner::addSymbols(const Grammar &Part) {
  std::vector<SymbolId> Map(Part.numSymbols());
  for (SymbolId Id : Part.source().TokenOrder)
    Map[Id] = Id < NumBuiltinTokens ? Id : addToken(Part[Id]);
  for (SymbolId Id : Part.nonterminals())
    Map[Id] = addNonterminal(Part[Id].Name);
  return Map;
}

Grammar gramfold::combine(Combination How, ArrayRef<const Grammar *> Parts,
                          Diagnostics &Diags) {
  Combiner Worker(Diags);
  SourceGrammar &Source = *Worker.Source;
  std::vector<std::vector<SymbolId>> Maps;
  std::vector<SymbolId> Starts;
  for (const Grammar *Part : Parts)
    Starts.push_back(
        Maps.emplace_back(Worker.addSymbols(*Part))[Part->starts().front()]);

  SymbolId Start = Worker.addNonterminal("start");
  Source.Starts = {Start};
  if (How == Combination::Concatenation)
    Source.addRule(Start, Starts, {});
  if (How == Combination::Star)
    Source.addRule(Start, {}, {});
  for (SymbolId Old : Starts) {
    if (How == Combination::Union)
      Source.addRule(Start, Old, {});
    else if (How == Combination::Star)
      Source.addRule(Start, {Start, Old}, {});
  }
  for (auto [Part, Own] : llvm::zip(Parts, Maps))
    for (SymbolId Lhs : Part->nonterminals())
      for (const Rule &R : Part->rules(Lhs)) {
        SmallVector<SymbolId> Rhs;
        for (Term T : R.Rhs)
          Rhs.push_back(Own[T.symbol()]);
        Source.addRule(Own[Lhs], Rhs, {});
      }
  Source.finishSymbols();

  std::vector<std::string> Moved;
  for (auto [Part, Own] : llvm::zip(Parts, Maps))
    for (SymbolId Id : Part->source().TokenOrder)
      if (Part->source().IsBison && Id >= NumBuiltinTokens &&
          Source.Symbols[Own[Id]].Code != (*Part)[Id].Code)
        Moved.push_back(quoted((*Part)[Id].Name));
  if (!Moved.empty())
    Diags.warning({}, "token-codes",
                  "the result has other codes for " + listed(Moved));
  return Grammar(std::move(Worker.Source));
}
