//===- FlatGrammar.cpp - Plain rules in dense tables ----------------------===//

#include "gramfold/Analysis/FlatGrammar.h"
#include "llvm/ADT/StringExtras.h"
#include <numeric>

using namespace gramfold;

FlatGrammar::FlatGrammar(const Grammar &G, MarkerView View,
                         ArrayRef<SymbolId> Starts)
    : G(G), View(View), Starts(Starts.vec()) {
  for (SymbolId Id : G.symbols())
    addSymbol(G[Id].isToken());
  Accept = addSymbol(/*IsToken=*/false);
  for (SymbolId Start : Starts) {
    SmallVector<SymbolId, 3> Rhs;
    if (Starts.size() > 1)
      Rhs.push_back(addSymbol(/*IsToken=*/true));
    Rhs.append({Start, EndToken});
    addRule({Accept}, Rhs);
  }
  FirstMarker = numTokens();
  if (View == MarkerView::AsTokens)
    for (size_t I = 0; I < G.source().Reductions.size(); ++I)
      addSymbol(/*IsToken=*/true);
  addRulesInOrder();
  indexRules();
}

SymbolId FlatGrammar::addSymbol(bool IsToken) {
  SymbolId New(Tokens.size());
  Tokens.push_back(IsToken ? TokenId(TokenSymbols.size()) : TokenId());
  if (IsToken)
    TokenSymbols.push_back(New);
  return New;
}

void FlatGrammar::addRule(FlatRule New, ArrayRef<SymbolId> Rhs) {
  New.Begin = ItemId(Items.size());
  llvm::append_range(Items, Rhs);
  New.End = ItemId(Items.size());
  Items.emplace_back();
  ItemRules.resize(Items.size(), RuleId(Rules.size()));
  Rules.push_back(New);
}

/// The symbol that stands for \p T, which is a group or a visible marker.
SymbolId FlatGrammar::flatten(const FlatRule &Context, Term T) {
  if (T.isMarker() && View == MarkerView::AsTokens)
    return symbol(token(T.marker()));
  if (auto Known = GroupSymbols.find({Context.Owner, T});
      Known != GroupSymbols.end())
    return Known->second;

  FlatRule Part = Context;
  Part.Lhs = addSymbol(/*IsToken=*/false);
  Part.PrecedenceToken = {};
  Part.Marker = T.isMarker() ? T.marker() : MarkerId();
  if (T.isMarker()) {
    addRule(Part, {});
    return Part.Lhs;
  }
  const Group &Nested = G.group(T);
  SymbolId Result = GroupSymbols[{Context.Owner, T}] = Part.Lhs;
  SymbolGroups.emplace(Result, T);
  if (Nested.Times == Repeat::Plus) {
    // x+ is x x*, which has no choice that one token cannot make.
    SymbolId Again = addSymbol(/*IsToken=*/false);
    SymbolGroups.emplace(Again, T);
    for (const Sequence &Alternative : Nested.Alternatives)
      addTerms(Part, Alternative, Again);
    Part.Lhs = Again;
    addRule(Part, Result);
    addRule(Part, {});
    return Result;
  }
  for (const Sequence &Alternative : Nested.Alternatives)
    addTerms(Part, Alternative, Nested.isLoop() ? Result : SymbolId());
  if (Nested.mayBeSkipped())
    addRule(Part, {});
  return Result;
}

void FlatGrammar::addTerms(FlatRule New, ArrayRef<Term> Terms, SymbolId Last) {
  if (View == MarkerView::AsActions && !Last.isValid() && !Terms.empty() &&
      Terms.back().isMarker()) {
    New.Marker = Terms.back().marker();
    Terms = Terms.drop_back();
  }
  SmallVector<SymbolId, 16> Rhs;
  for (Term T : Terms) {
    if (T.isSymbol())
      Rhs.push_back(T.symbol());
    else if (T.isGroup() || View != MarkerView::Hidden)
      Rhs.push_back(flatten(New, T));
  }
  if (Last.isValid())
    Rhs.push_back(Last);
  addRule(New, Rhs);
}

void FlatGrammar::addRulesInOrder() {
  struct Entry {
    SourceRuleId Place;
    SymbolId Lhs;
    unsigned Index;
  };
  std::vector<Entry> Entries;
  Entries.reserve(G.numRules());
  // Rewritten and generated rules stand where their ancestor's first rule did.
  std::vector<SourceRuleId> FirstWritten(G.numSymbols());
  for (const RuleBlock &Block : llvm::reverse(G.source().Blocks))
    FirstWritten[Block.Lhs] = Block.FirstRule;
  bool OrderMatters = View == MarkerView::AsActions;
  for (SymbolId Lhs : G.nonterminals()) {
    bool Stays = OrderMatters && G.staysInPlace(Lhs);
    const RuleList &List = G.rules(Lhs);
    for (unsigned I = 0; I < List.size(); ++I) {
      SourceRuleId Place = FirstWritten[G.writtenAncestor(Lhs)];
      if (Stays) {
        const SourceRule &Written = G.source().Rules[List[I].Origin];
        Place = G.source().Blocks[Written.Block].FirstRule;
      }
      Entries.push_back({Place, Lhs, I});
    }
  }
  if (OrderMatters)
    llvm::stable_sort(Entries, [](const Entry &A, const Entry &B) {
      return A.Place < B.Place;
    });
  Rules.reserve(Rules.size() + Entries.size());
  Items.reserve(4 * Entries.size());
  ItemRules.reserve(Items.capacity());
  for (const Entry &E : Entries) {
    const Rule &R = G.rules(E.Lhs)[E.Index];
    addTerms({E.Lhs,
              {},
              {},
              E.Lhs,
              E.Index,
              R.Origin,
              OrderMatters ? G.precedenceToken(R) : SymbolId()},
             R.Rhs);
  }
}

void FlatGrammar::indexRules() {
  FirstOfLhs.assign(numSymbols() + 1, 0);
  for (const FlatRule &R : Rules)
    ++FirstOfLhs[R.Lhs];
  std::partial_sum(FirstOfLhs.begin(), FirstOfLhs.end(), FirstOfLhs.begin());
  ByLhs.resize(Rules.size());
  for (size_t I = Rules.size(); I-- > 0;)
    ByLhs[--FirstOfLhs[Rules[I].Lhs]] = RuleId(I);
}

std::string FlatGrammar::name(SymbolId Id) const {
  if (Id == EndToken && G[Id].Name == "YYEOF")
    return "$end";
  if (isShared(Id))
    return G[Id].spelling().str();
  if (Id == Accept)
    return "$accept";
  if (!isToken(Id))
    return termOf(Id).isGroup() ? "(...)" : "{...}";
  if (!isMarker(token(Id)))
    return "YY_PARSE_" + G[Starts[Id - Accept - 1]].Name;
  return toString(G, Term(MarkerId(token(Id) - FirstMarker)),
                  /*ShowMarkers=*/true);
}

std::string FlatGrammar::spell(ArrayRef<TokenId> Words) const {
  std::vector<std::string> Names;
  for (TokenId Word : Words)
    Names.push_back(name(symbol(Word)));
  return Names.empty() ? "the empty input" : llvm::join(Names, " ");
}

std::vector<std::string> FlatGrammar::names(const TokenSet &Set) const {
  std::vector<std::string> Names;
  for (unsigned Token : Set.set_bits())
    Names.push_back(name(symbol(TokenId(Token))));
  return Names;
}

SourceRange FlatGrammar::place(RuleId Id) const {
  const FlatRule &R = Rules[Id];
  if (R.Lhs != R.Owner && R.Marker.isValid() &&
      G.reduction(R.Marker).Code.isValid())
    return G.reduction(R.Marker).Whole;
  if (R.Origin.isValid())
    return G.source().Rules[R.Origin].place();
  return G[R.Owner.isValid() ? R.Owner : Starts.front()].Origin;
}

std::string FlatGrammar::describe(RuleId Id) const {
  std::string Text = name(Rules[Id].Lhs) + ":";
  for (SymbolId Item : rhs(Id))
    Text += " " + name(Item);
  return rhs(Id).empty() ? Text + " %empty" : Text;
}

UseIndex gramfold::indexUses(const FlatGrammar &F,
                             function_ref<bool(RuleId)> Counts) {
  UseIndex Uses(F.numSymbols());
  for (RuleId R : F.rules())
    if (Counts(R))
      for (ItemId Item : ids<ItemId>(F[R].Begin, F[R].End))
        Uses[F.next(Item)].push_back(Item);
  return Uses;
}
