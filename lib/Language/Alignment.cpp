//===- Alignment.cpp - Putting two grammars side by side ------------------===//

#include "Alignment.h"
#include "gramfold/IR/TokenNames.h"
#include "gramfold/Support/Partition.h"
#include "llvm/ADT/StringMap.h"

using namespace gramfold;

/// \p G with the tokens \p Tokens first; \p Map says which are its own.
static Grammar renumber(const Grammar &G, const std::vector<Symbol> &Tokens,
                        std::vector<SymbolId> Map, bool KeepsPrecedence) {
  auto Source = std::make_shared<SourceGrammar>(G.source().File);
  Source->IsBison = false;
  Source->Settings = G.source().Settings;
  Source->Symbols = Tokens;
  for (Symbol &Token : Source->Symbols)
    Token.Prec = {};
  for (SymbolId Id : G.symbols()) {
    if (G[Id].isToken()) {
      Source->Symbols[Map[Id]].Prec =
          KeepsPrecedence ? G[Id].Prec : Precedence();
      Source->Symbols[Map[Id]].Origin = G[Id].Origin;
      continue;
    }
    Map[Id] = SymbolId(Source->Symbols.size());
    Symbol &Copy = Source->Symbols.emplace_back(G[Id]);
    Copy.Kind = SymbolKind::Nonterminal;
    Copy.Parent = Copy.NamedAfter = {};
  }
  for (SymbolId Start : G.starts())
    Source->Starts.push_back(Map[Start]);

  // In the order of the file, which settles reduce/reduce conflicts.
  std::vector<std::pair<SymbolId, const Rule *>> Rules;
  for (SymbolId Lhs : G.nonterminals())
    for (const Rule &R : G.rules(Lhs))
      Rules.emplace_back(Lhs, &R);
  llvm::stable_sort(Rules, [](const auto &X, const auto &Y) {
    return X.second->Origin < Y.second->Origin;
  });
  for (auto [Lhs, R] : Rules) {
    SmallVector<SymbolId> Rhs;
    G.forEachSymbol(R->Rhs, [&](SymbolId Id) { Rhs.push_back(Map[Id]); });
    Source->addRule(Map[Lhs], Rhs, G.place(Lhs, *R)).Prec =
        R->Prec.isValid() && KeepsPrecedence ? Map[R->Prec] : SymbolId();
  }
  return Grammar(std::move(Source));
}

std::pair<Grammar, Grammar> gramfold::alignTokens(const Grammar &First,
                                                  const Grammar &Second,
                                                  const LexerSpellings &Lexer,
                                                  bool KeepsPrecedence) {
  std::vector<Symbol> Tokens;
  std::vector<SymbolId> FirstMap(First.numSymbols());
  std::vector<SymbolId> SecondMap(Second.numSymbols());
  llvm::StringMap<SymbolId> ByName;
  for (SymbolId Id : First.symbols())
    if (First[Id].isToken()) {
      FirstMap[Id] = ByName[First[Id].Name] = SymbolId(Tokens.size());
      if (!First[Id].Alias.empty())
        ByName[First[Id].Alias] = FirstMap[Id];
      Tokens.push_back(First[Id]);
    }

  std::vector<bool> IsMatched(Tokens.size());
  auto Match = [&](SymbolId Id, SymbolId Partner) {
    if (!Second[Id].isToken() || SecondMap[Id].isValid() ||
        !Partner.isValid() || IsMatched[Partner])
      return;
    SecondMap[Id] = Partner;
    IsMatched[Partner] = true;
  };
  for (SymbolId Id : Second.symbols())
    Match(Id, Id < NumBuiltinTokens ? Id : ByName.lookup(Second[Id].Name));
  // EBNF has texts for names, and may quote them in another way.
  auto TextOf = [&](const Grammar &G, SymbolId Id) {
    return G[Id].isToken() ? tokenSpelling(G, Id, Lexer).value_or("") : "";
  };
  llvm::StringMap<SymbolId> ByText;
  for (SymbolId Id : First.symbols())
    if (std::string Text = TextOf(First, Id);
        !Text.empty() && !IsMatched[FirstMap[Id]])
      ByText[Text] = FirstMap[Id];
  for (SymbolId Id : Second.symbols()) {
    Match(Id, ByName.lookup(Second[Id].Alias));
    Match(Id, ByText.lookup(TextOf(Second, Id)));
    if (Second[Id].isToken() && !SecondMap[Id].isValid()) {
      SecondMap[Id] = SymbolId(Tokens.size());
      Tokens.push_back(Second[Id]);
    }
  }
  return {renumber(First, Tokens, std::move(FirstMap), KeepsPrecedence),
          renumber(Second, Tokens, std::move(SecondMap), KeepsPrecedence)};
}

bool gramfold::areEqualUpToNames(const Grammar &First, const Grammar &Second) {
  // The second grammar's symbols follow the first's.
  size_t Offset = First.numSymbols();
  auto GrammarOf = [&](unsigned Node) {
    return Node < Offset ? &First : &Second;
  };
  auto BaseOf = [&](unsigned Node) { return Node < Offset ? 0 : Offset; };
  Graph Users(Offset + Second.numSymbols());
  for (unsigned Node = 0; Node < Users.size(); ++Node)
    for (const Rule &R : GrammarOf(Node)->rules(SymbolId(Node - BaseOf(Node))))
      for (Term T : R.Rhs)
        Users[BaseOf(Node) + T.symbol()].push_back(Node);

  std::vector<unsigned> Classes =
      findEqualNodes(Users, [&](unsigned Node, ArrayRef<unsigned> Known) {
        const Grammar &G = *GrammarOf(Node);
        SymbolId Id(Node - BaseOf(Node));
        if (G[Id].isToken())
          return Signature{UINT32_MAX, Id};
        std::vector<Signature> Rules;
        for (const Rule &R : G.rules(Id)) {
          Signature &Sign = Rules.emplace_back();
          for (Term T : R.Rhs)
            Sign.push_back(Known[BaseOf(Node) + T.symbol()]);
        }
        return signatureOfSet(std::move(Rules));
      });
  return std::equal(First.starts().begin(), First.starts().end(),
                    Second.starts().begin(), Second.starts().end(),
                    [&](SymbolId X, SymbolId Y) {
                      return Classes[X] == Classes[Offset + Y];
                    });
}
