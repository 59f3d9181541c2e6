//===- Inline.cpp - Replace nonterminals by their rules -------------------===//
//
// Without options it takes each nonterminal that is used once and, where there
// are no actions, each that has one short rule. With actions it never copies
// one to where Bison would have to choose between the copies.
//
//===----------------------------------------------------------------------===//

#include "EntryPoints.h"
#include "Utils/Rewriting.h"
#include "gramfold/Support/Text.h"

using namespace gramfold;

namespace {
class Inliner {
public:
  Inliner(Grammar &G, PassContext &Context)
      : G(G), Context(Context), Uses(countUses(G)), Users(G.numSymbols()) {
    for (SymbolId Lhs : G.symbols())
      for (const Rule &R : G.rules(Lhs))
        G.forEachSymbol(R.Rhs, [&](SymbolId Used) { addUser(Used, Lhs); });
  }

  /// Why \p Id cannot be inlined, or nothing.
  StringRef obstacle(SymbolId Id) const;
  bool isWorthwhile(SymbolId Id) const;
  bool dissolve(SymbolId Id);

private:
  void addUser(SymbolId Used, SymbolId User) {
    if (!G[Used].isToken() &&
        (Users[Used].empty() || Users[Used].back() != User))
      Users[Used].push_back(User);
  }
  void forget(SymbolId Lhs) {
    for (const Rule &R : G.rules(Lhs))
      G.forEachSymbol(R.Rhs, [&](SymbolId Used) { --Uses[Used]; });
  }
  bool dissolveIn(SymbolId User, SymbolId Id);

  Grammar &G;
  PassContext &Context;
  std::vector<unsigned> Uses;
  /// May name a user twice, or one that no longer is one.
  std::vector<SmallVector<SymbolId, 2>> Users;
};
} // namespace

static bool mentions(const Rule &R, SymbolId Id) {
  return llvm::is_contained(R.Rhs, Term(Id));
}

StringRef Inliner::obstacle(SymbolId Id) const {
  if (G[Id].isToken())
    return "it is a token";
  if (G.isStart(Id))
    return "it is the start symbol";
  if (G.rules(Id).empty())
    return "it has no rules";
  if (llvm::any_of(G.rules(Id), [&](const Rule &R) { return mentions(R, Id); }))
    return "it is recursive";
  return "";
}

bool Inliner::isWorthwhile(SymbolId Id) const {
  constexpr size_t MaxCopiedTerms = 64;
  const RuleList &Rules = G.rules(Id);
  if (!obstacle(Id).empty() || Uses[Id] == 0 || Context.isPinned(Id))
    return false;
  if (Uses[Id] > 1 &&
      (G.hasMarkers() || Rules.size() > 1 || Rules[0].Rhs.size() > 1))
    return false;
  for (SymbolId User : Users[Id])
    for (const Rule &R : G.rules(User)) {
      const auto *Place = llvm::find(R.Rhs, Term(Id));
      if (Place == R.Rhs.end())
        continue;
      bool CopiesAction =
          Rules.size() > 1 && std::any_of(R.Rhs.begin(), Place,
                                          [](Term T) { return T.isMarker(); });
      if (CopiesAction || Context.isPinned(User) ||
          (Rules.size() - 1) * (R.Rhs.size() - 1) > MaxCopiedTerms)
        return false;
    }
  return true;
}

bool Inliner::dissolveIn(SymbolId User, SymbolId Id) {
  RuleList Rules;
  for (const Rule &Old : G.rules(User)) {
    RuleList Partial{Old};
    for (size_t I = Old.Rhs.size(); I-- > 0;) {
      if (Old.Rhs[I] != Id)
        continue;
      if (!Context.mayGrow(User, Old, Partial.size() * G.rules(Id).size() - 1))
        return false;
      RuleList Next;
      for (const Rule &Body : G.rules(Id))
        for (const Rule &R : Partial)
          Next.push_back(substitute(R, I, Body.Rhs));
      Partial = std::move(Next);
    }
    llvm::move(Partial, std::back_inserter(Rules));
  }
  if (Rules == G.rules(User))
    return true;
  removeDuplicates(Rules);
  forget(User);
  G.setRules(User, std::move(Rules));
  for (const Rule &R : G.rules(User))
    G.forEachSymbol(R.Rhs, [&](SymbolId Used) {
      ++Uses[Used];
      addUser(Used, User);
    });
  return true;
}

bool Inliner::dissolve(SymbolId Id) {
  for (SymbolId User : std::exchange(Users[Id], {}))
    if (!dissolveIn(User, Id))
      return false;
  forget(Id);
  G.remove(Id);
  Context.count("nonterminals inlined");
  return true;
}

bool gramfold::inlineNonterminals(Grammar &G, PassContext &Context,
                                  ArrayRef<std::string> Names) {
  Inliner Worker(G, Context);
  for (const std::string &Name : Names) {
    SymbolId Id = G.findSymbol(Name);
    StringRef Why =
        Id.isValid() ? Worker.obstacle(Id) : "no symbol has that name";
    if (!Why.empty()) {
      Context.Diags.error(Id.isValid() ? G[Id].Origin : SourceRange(), "inline",
                          "cannot inline " + quoted(Name) + ": " + Why);
      return false;
    }
    if (!Worker.dissolve(Id))
      return false;
  }
  if (!Names.empty())
    return true;
  return llvm::all_of(G.nonterminals(), [&](SymbolId Id) {
    return !Worker.isWorthwhile(Id) || Worker.dissolve(Id);
  });
}
