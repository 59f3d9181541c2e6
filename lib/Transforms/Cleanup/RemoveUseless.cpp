//===- RemoveUseless.cpp - Remove rules that no sentence uses -------------===//
//
// Unproductive rules go first, because a symbol that only they mention is then
// unreachable. Bison ignores the same rules, so its parser does not change.
//
//===----------------------------------------------------------------------===//

#include "EntryPoints.h"
#include "Utils/Rewriting.h"
#include "gramfold/Support/Text.h"

using namespace gramfold;

static void removeUnusedTokens(Grammar &G, PassContext &Context) {
  std::vector<unsigned> Uses = countUses(G);
  for (SymbolId Lhs : G.symbols())
    for (const Rule &R : G.rules(Lhs))
      if (R.Prec.isValid())
        ++Uses[R.Prec];
  std::vector<std::string> Removed;
  SourceRange Place;
  for (SymbolId Id : G.source().TokenOrder) {
    if (Id < NumBuiltinTokens || Uses[Id] > 0 || G[Id].IsRemoved ||
        G.isStart(Id))
      continue;
    if (Removed.empty())
      Place = G[Id].Origin;
    Removed.push_back(quoted(G[Id].Name));
    G.remove(Id);
  }
  Context.count("tokens removed", Removed.size());
  if (!Removed.empty())
    Context.Diags.warning(
        Place, "token-codes",
        "removed the unused " +
            Twine(Removed.size() == 1 ? "token " : "tokens ") +
            listed(Removed) +
            "; the codes of other tokens may move, so "
            "rebuild the lexer");
}

static void removeUselessRulesOf(Grammar &G, SymbolId Lhs, Usefulness Useful) {
  SymbolSet Gone(G.numSymbols());
  auto Uses = [&](const Rule &R, function_ref<bool(SymbolId)> Picks) {
    bool Found = false;
    G.forEachSymbol(R.Rhs, [&](SymbolId Id) { Found |= Picks(Id); });
    return Found;
  };
  G.eraseRules(Lhs, [&](const Rule &R) {
    return !Useful.Reachable.test(Lhs) ||
           Uses(R, [&](SymbolId Id) { return !Useful.Productive.test(Id); });
  });
  for (bool Changed = true; std::exchange(Changed, false);)
    for (SymbolId Id : G.nonterminals()) {
      G.eraseRules(Id, [&](const Rule &R) {
        return Uses(R, [&](SymbolId Used) { return Gone.test(Used); });
      });
      if (G.rules(Id).empty() && !G.isStart(Id)) {
        G.remove(Id);
        Gone.set(Id);
        Changed = true;
      }
    }
}

bool gramfold::removeUseless(Grammar &G, PassContext &Context,
                             passes::RemoveUselessOptions Options) {
  const Usefulness &Useful = Context.Facts.usefulness();
  if (Options.Only.isValid()) {
    removeUselessRulesOf(G, Options.Only, Useful);
    return true;
  }
  if (Options.Reports && allIn(G.starts(), Useful.Productive))
    for (const UselessPart &Part :
         findUselessParts(Context.Facts.flat(), Useful))
      Context.Diags.note(Part.Place, "useless", "left out: " + Part.Why);

  SymbolSet Reachable = Useful.Reachable;
  size_t OldRules = G.numRules();
  size_t OldNonterminals = G.nonterminals().size();
  Context.explainProductive();
  if (!removeUnproductive(G, Context))
    return false;
  Context.explainChanges(
      "a rule with an unproductive symbol derives no sentence");
  Context.explainReachable();
  Context.count("unproductive rules removed", OldRules - G.numRules());

  OldRules = G.numRules();
  for (SymbolId Id : G.symbols())
    if (!G[Id].isToken() && !G[Id].IsRemoved && !Reachable.test(Id))
      G.remove(Id);
  Context.explainChanges(
      "no sentence uses the rules of an unreachable nonterminal");
  Context.count("unreachable rules removed", OldRules - G.numRules());
  Context.count("nonterminals removed",
                OldNonterminals - G.nonterminals().size());

  if (Options.RemovesTokens)
    removeUnusedTokens(G, Context);
  return true;
}
