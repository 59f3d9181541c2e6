//===- Ladder.cpp - Writing variants as a ladder --------------------------===//
//
// The last stage of Note [Lowering precedence]. The variants of one nonterminal
// mostly contain each other: `sum` has all the rules of `term`, and more. Each
// is a *rung*, which keeps only its own rules and refers to the rungs below it.
//
//===----------------------------------------------------------------------===//

#include "Lowering.h"
#include "gramfold/IR/TokenNames.h"
#include "llvm/ADT/StringSet.h"

using namespace gramfold;
using namespace gramfold::lowering;

/// Outweighs all other uses, since the start symbol must keep its name.
static constexpr unsigned UseAsStart = 1U << 30;

namespace {
/// A variant, or rules that several variants share.
struct Rung {
  /// Unsplit for shared rules.
  unsigned Variant;
  /// Indices into the ladder's rules: all that it derives by, and its own.
  llvm::BitVector All, Own;
  /// The rungs that hold the rest.
  SmallVector<unsigned, 2> Below;
  SymbolId Symbol = {};
};

/// The variants of one nonterminal.
struct Ladder {
  std::vector<const Instance *> Rules;
  /// The largest first.
  std::vector<Rung> Rungs;
};

class LadderBuilder {
public:
  LadderBuilder(const Automaton &A, const Request &Wanted,
                const SplitGrammar &Variants);
  Lowered run();

private:
  Ladder collect(ArrayRef<unsigned> Variants) const;
  void shareRules(Ladder &L) const;
  bool isWorthSharing(const Ladder &L, ArrayRef<unsigned> Rules,
                      size_t Owners) const;
  unsigned chooseMain(SymbolId Base, const Ladder &L) const;
  std::string levelName(const Ladder &L, const Rung &R) const;
  std::string suffix(SymbolId Base, const Ladder &L, const Rung &R) const;
  void addSymbols(SymbolId Base, Ladder &L);
  Rule toRule(const Instance &R) const;
  void shareActions(SymbolId Base, const Ladder &L);
  void addRules(const Ladder &L);

  const FlatGrammar &F;
  const Grammar &Input;
  const std::vector<Node> &Nodes;
  llvm::BitVector Contested;
  /// The nonterminals that some rule still uses as they were.
  SymbolSet UsedWhole;
  /// For each variant, how often other nonterminals use it.
  std::vector<unsigned> OutsideUses;
  std::vector<SymbolId> SymbolOf;
  Lowered Result;
  bool SharesActions;
  std::map<SymbolId, SymbolId> SharedActions;
};
} // namespace

LadderBuilder::LadderBuilder(const Automaton &A, const Request &Wanted,
                             const SplitGrammar &Variants)
    : F(A.grammar()), Input(F.grammar()), Nodes(Variants.Nodes),
      Contested(F.numRules()), OutsideUses(Nodes.size()),
      SymbolOf(Nodes.size()), Result{Input, {}},
      SharesActions(Wanted.SharesActions) {
  for (const LostAction &Loss : Wanted.Losses) {
    if (Loss.isByPrecedence())
      Contested.set(Loss.Decider);
    // A rule whose operator takes part is contested too.
    if (StateId Next = A.successor(Loss.State, F.symbol(Loss.Token));
        Next.isValid())
      for (ItemId Item : A[Next].Kernel)
        if (Item == F[F.ruleOf(Item)].Begin + 2)
          Contested.set(F.ruleOf(Item));
  }
  std::vector<unsigned> Whole;
  for (const Node &User : Nodes)
    for (const Instance &R : User.Rules)
      for (auto [Child, Id] : llvm::zip(R.Children, F.rhs(R.Rule))) {
        if (Child == Unsplit)
          Whole.push_back(Id);
        else if (Id != User.Symbol)
          OutsideUses[Child] += User.Symbol == F.accept() ? UseAsStart : 1;
      }
  UsedWhole = reachableFrom(dependencyGraph(F), Whole);
}

/// Numbers the distinct rules, and lets each rung refer to the largest ones
/// that it contains.
Ladder LadderBuilder::collect(ArrayRef<unsigned> Variants) const {
  auto Less = [](const Instance *A, const Instance *B) { return *A < *B; };
  std::map<const Instance *, unsigned, decltype(Less)> Numbers(Less);
  for (unsigned Variant : Variants)
    for (const Instance &R : Nodes[Variant].Rules)
      Numbers.emplace(&R, 0);
  Ladder L;
  for (auto &[R, Number] : Numbers) {
    Number = L.Rules.size();
    L.Rules.push_back(R);
  }
  for (unsigned Variant : Variants) {
    llvm::BitVector All(L.Rules.size());
    for (const Instance &R : Nodes[Variant].Rules)
      All.set(Numbers[&R]);
    L.Rungs.push_back({Variant, All, All, {}});
  }
  llvm::stable_sort(L.Rungs, [](const Rung &A, const Rung &B) {
    return A.All.count() > B.All.count();
  });
  for (unsigned Upper = 0; Upper < L.Rungs.size(); ++Upper)
    for (unsigned Lower = Upper + 1; Lower < L.Rungs.size(); ++Lower)
      if (Rung &R = L.Rungs[Upper]; !L.Rungs[Lower].All.test(R.Own)) {
        R.Own.reset(L.Rungs[Lower].All);
        R.Below.push_back(Lower);
      }
  return L;
}

bool LadderBuilder::isWorthSharing(const Ladder &L, ArrayRef<unsigned> Rules,
                                   size_t Owners) const {
  size_t Size = 0;
  for (unsigned Index : Rules) {
    ArrayRef<SymbolId> Rhs = F.rhs(L.Rules[Index]->Rule);
    // An action is long, however few symbols it counts as.
    if (llvm::any_of(Rhs, [&](SymbolId Id) { return !F.isShared(Id); }))
      return true;
    Size += Rhs.size();
  }
  return Owners * Size > Size + Owners + 2;
}

/// Gives rules that several rungs still repeat a rung of their own.
void LadderBuilder::shareRules(Ladder &L) const {
  std::map<std::vector<unsigned>, std::vector<unsigned>> ByOwners;
  for (unsigned Index = 0; Index < L.Rules.size(); ++Index) {
    std::vector<unsigned> Owners;
    for (unsigned R = 0; R < L.Rungs.size(); ++R)
      if (L.Rungs[R].Own.test(Index))
        Owners.push_back(R);
    if (Owners.size() > 1)
      ByOwners[Owners].push_back(Index);
  }
  for (auto &[Owners, Rules] : ByOwners) {
    if (!isWorthSharing(L, Rules, Owners.size()))
      continue;
    llvm::BitVector Shared(L.Rules.size());
    for (unsigned Index : Rules)
      Shared.set(Index);
    for (unsigned Owner : Owners) {
      L.Rungs[Owner].Own.reset(Shared);
      L.Rungs[Owner].Below.push_back(L.Rungs.size());
    }
    L.Rungs.push_back({Unsplit, Shared, Shared, {}});
  }
}

/// The rung that keeps the user's name, or Unsplit if the nonterminal is also
/// used whole.
unsigned LadderBuilder::chooseMain(SymbolId Base, const Ladder &L) const {
  if (UsedWhole.test(Base))
    return Unsplit;
  auto Uses = [&](unsigned Index) {
    unsigned Variant = L.Rungs[Index].Variant;
    return Variant == Unsplit ? 0 : OutsideUses[Variant];
  };
  unsigned Main = 0;
  for (unsigned Index = 0; Index < L.Rungs.size(); ++Index)
    if (Uses(Index) >= UseAsStart ||
        (Uses(Index) > 2 * Uses(Main) && Uses(Index) > 2))
      Main = Index;
  return Main;
}

/// A word for the loosest operator among the rung's own rules, if it has one.
std::string LadderBuilder::levelName(const Ladder &L, const Rung &R) const {
  SymbolId Loosest;
  for (unsigned Index : R.Own.set_bits()) {
    RuleId Rule = L.Rules[Index]->Rule;
    SymbolId Token = F[Rule].PrecedenceToken;
    if (Token.isValid() && Input[Token].Prec.Level == 0 &&
        F.rhs(Rule).size() > 1)
      Token = F.rhs(Rule)[1];
    if (!Contested.test(Rule) || !Token.isValid() || !F.isShared(Token) ||
        Input[Token].Prec.Level == 0)
      continue;
    if (!Loosest.isValid() ||
        Input[Token].Prec.Level < Input[Loosest].Prec.Level)
      Loosest = Token;
  }
  return Loosest.isValid() ? operatorWord(Input[Loosest]) : "";
}

std::string LadderBuilder::suffix(SymbolId Base, const Ladder &L,
                                  const Rung &R) const {
  if (R.Variant != Unsplit && Nodes[R.Variant].IsOnlyEmpty)
    return "empty";
  if (R.Variant != Unsplit && Nodes[R.Variant].FirstToken.isValid())
    return operatorWord(Input[F.symbol(Nodes[R.Variant].FirstToken)]);
  if (std::string Level = levelName(L, R); !Level.empty())
    return Level;
  // It differs from its siblings in the variant that some rule starts or ends
  // in.
  for (unsigned Index : R.Own.set_bits()) {
    ArrayRef<unsigned> Children = L.Rules[Index]->Children;
    for (ArrayRef<unsigned> End :
         {Children.take_back(), Children.take_front()}) {
      if (End.empty() || End[0] == Unsplit)
        continue;
      if (Nodes[End[0]].Symbol == Base && End[0] == R.Variant)
        return "closed";
      SymbolId Child = SymbolOf[End[0]];
      if (Nodes[End[0]].Symbol != Base && Child.isValid() &&
          Result.G[Child].Kind == SymbolKind::Variant)
        return Result.G[Child].Suffix;
    }
  }
  return R.Below.empty() ? "primary" : "operand";
}

void LadderBuilder::addSymbols(SymbolId Base, Ladder &L) {
  unsigned Main = chooseMain(Base, L);
  llvm::StringSet<> Taken;
  for (unsigned Index = 0; Index < L.Rungs.size(); ++Index) {
    Rung &R = L.Rungs[Index];
    R.Symbol = Base;
    if (Index != Main) {
      std::string Suffix = suffix(Base, L, R);
      if (!Taken.insert(Suffix).second && !endsWith(Suffix, "closed"))
        Suffix =
            R.Variant == Unsplit ? "common" : (Twine(Suffix) + "_closed").str();
      // A part of a helper takes the same values as the helper.
      R.Symbol = Input[Base].Kind == SymbolKind::Helper
                     ? Result.G.addHelper(Base, Input[Base].Suffix)
                     : Result.G.addVariant(Base, Suffix);
    }
    if (R.Variant != Unsplit)
      SymbolOf[R.Variant] = R.Symbol;
  }
}

Rule LadderBuilder::toRule(const Instance &R) const {
  const FlatRule &From = F[R.Rule];
  Rule New = Input.rules(From.Owner)[From.Index];
  for (size_t I = 0; I < R.Children.size(); ++I) {
    if (auto Shared = SharedActions.find(F.rhs(R.Rule)[I]);
        Shared != SharedActions.end())
      New.Rhs[I] = Shared->second;
    else if (R.Children[I] != Unsplit && New.Rhs[I].isSymbol())
      New.Rhs[I] = SymbolOf[R.Children[I]];
  }
  return New;
}

void LadderBuilder::shareActions(SymbolId Base, const Ladder &L) {
  std::map<RuleId, unsigned> Copies;
  for (const Rung &R : L.Rungs)
    for (unsigned Index : R.Own.set_bits())
      ++Copies[L.Rules[Index]->Rule];
  for (auto [R, Count] : Copies)
    for (SymbolId Id : F.rhs(R)) {
      if (Count < 2 || F.isShared(Id))
        continue;
      RuleId Action = F.rulesOf(Id).front();
      SymbolId Helper = SharedActions[Id] = Result.G.addHelper(Base, "action");
      Result.G.setRules(Helper, {{{F[Action].Marker}, SourceRuleId()}});
      Result.InputRules[Helper] = {Action};
    }
}

void LadderBuilder::addRules(const Ladder &L) {
  for (const Rung &R : L.Rungs) {
    RuleList Rules;
    std::vector<RuleId> &Behind = Result.InputRules[R.Symbol];
    for (unsigned Index : R.Own.set_bits()) {
      Rules.push_back(toRule(*L.Rules[Index]));
      Behind.push_back(L.Rules[Index]->Rule);
    }
    for (unsigned Lower : R.Below) {
      Rules.push_back({{L.Rungs[Lower].Symbol}, SourceRuleId()});
      Behind.emplace_back();
    }
    Result.G.setRules(R.Symbol, std::move(Rules));
  }
}

Lowered LadderBuilder::run() {
  std::map<SymbolId, std::vector<unsigned>> VariantsOf;
  for (unsigned I = 0; I < Nodes.size(); ++I)
    if (F.isShared(Nodes[I].Symbol))
      VariantsOf[Nodes[I].Symbol].push_back(I);

  // Ladders with operators come first, since others borrow their names.
  std::vector<std::pair<SymbolId, Ladder>> Ladders;
  forEachComponent(
      unitGraph(F, findNullable(F)), [&](ArrayRef<unsigned> Members, bool) {
        for (unsigned Member : Members)
          if (auto Found = VariantsOf.find(SymbolId(Member));
              Found != VariantsOf.end())
            shareRules(
                Ladders.emplace_back(Found->first, collect(Found->second))
                    .second);
      });
  std::stable_partition(Ladders.begin(), Ladders.end(), [&](const auto &Entry) {
    return llvm::any_of(F.rulesOf(Entry.first),
                        [&](RuleId R) { return Contested.test(R); });
  });
  for (auto &[Base, L] : Ladders)
    addSymbols(Base, L);
  for (auto &[Base, L] : Ladders) {
    if (SharesActions)
      shareActions(Base, L);
    addRules(L);
  }
  return std::move(Result);
}

Lowered lowering::buildLadders(const Automaton &A, const Request &Wanted,
                               const SplitGrammar &Variants) {
  return LadderBuilder(A, Wanted, Variants).run();
}
