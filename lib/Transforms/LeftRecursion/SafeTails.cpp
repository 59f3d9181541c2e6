//===- SafeTails.cpp - Tails that Bison's parser survives -----------------===//

#include "SafeTails.h"
#include "Endings.h"
#include "Utils/Rewriting.h"
#include "gramfold/IR/TokenNames.h"

using namespace gramfold;

namespace {
/// The bases of one member, or the steps from one member to another.
struct Stage {
  /// Invalid for bases.
  SymbolId From;
  SymbolId To;
  SymbolId Helper;
};

struct Component {
  std::vector<SymbolId> Members;
  std::vector<Stage> Stages;
  /// The number of sets of tails that share the stages.
  unsigned NumEndings = 0;
};

class TailMaker {
public:
  TailMaker(Grammar &G, PassContext &Context, ArrayRef<unsigned> Cycles);
  bool run(function_ref<bool(SymbolId)> Needed);

private:
  /// The member that \p R steps from; invalid if it is a base.
  SymbolId stepsFrom(RuleId R) const {
    ArrayRef<SymbolId> Rhs = F.rhs(R);
    bool IsStep = !Rhs.empty() && F.isShared(Rhs[0]) &&
                  Cycles[Rhs[0]] == Cycles[F[R].Lhs];
    return IsStep ? Rhs[0] : SymbolId();
  }
  SymbolId stageFor(SymbolId From, SymbolId To);
  RuleList addTails(SymbolId Head, SymbolId Parent, StringRef Suffix,
                    const RuleList &Exits);
  SymbolId rankedVariant(SymbolId Head, SymbolId Token);
  RuleList rewrite(RuleId R, size_t Skipped);
  void dissolveStages(const Component &C);

  Grammar &G;
  PassContext &Context;
  ArrayRef<unsigned> Cycles;
  /// The grammar as it was.
  Grammar Input;
  Analyses Facts{Input};
  const Automaton &A;
  const FlatGrammar &F;
  std::vector<Ending> Endings;
  llvm::BitVector Decides;
  /// The tokens that precedence weighs as lookaheads.
  SymbolSet Weighed;
  std::map<unsigned, Component> Components;
  std::map<std::pair<SymbolId, SymbolId>, SymbolId> StageHelpers;
  std::map<std::tuple<SymbolId, unsigned, SymbolId>, SymbolId> Variants;
  SymbolSet UsedPlainly;
};
} // namespace

TailMaker::TailMaker(Grammar &G, PassContext &Context,
                     ArrayRef<unsigned> Cycles)
    : G(G), Context(Context), Cycles(Cycles), Input(G), A(Facts.automaton()),
      F(A.grammar()), Endings(chooseEndings(A, Cycles, Context.KeepsMessages)),
      Decides(F.numRules()), Weighed(F.numSymbols()),
      UsedPlainly(G.numSymbols()) {
  for (const LostAction &Loss : A.lostActions())
    if (Loss.isByPrecedence()) {
      Decides.set(Loss.Decider);
      Weighed.set(F.symbol(Loss.Token));
    }
}

SymbolId TailMaker::stageFor(SymbolId From, SymbolId To) {
  auto [Entry, IsNew] = StageHelpers.try_emplace({From, To});
  if (IsNew) {
    Entry->second = G.addHelper(To, !From.isValid() ? "base"
                                    : From == To    ? "step"
                                                    : "from_" + G[From].Name);
    Components[Cycles[To]].Stages.push_back({From, To, Entry->second});
  }
  return Entry->second;
}

/// Adds one tail for each member, of which that for \p Head ends in \p Exits.
/// Returns the ways into them.
RuleList TailMaker::addTails(SymbolId Head, SymbolId Parent, StringRef Suffix,
                             const RuleList &Exits) {
  Component &C = Components[Cycles[Head]];
  ++C.NumEndings;
  std::map<SymbolId, SymbolId> After{{Head, G.addHelper(Parent, Suffix)}};
  G.setRules(After[Head], Exits);
  for (SymbolId Member : C.Members)
    if (Member != Head)
      After[Member] = G.addHelper(Parent, "after_" + G[Member].Name);
  RuleList Entries;
  for (const Stage &Each : C.Stages) {
    Rule New{{Each.Helper, After[Each.To]}, SourceRuleId()};
    if (Each.From.isValid())
      G.addRule(After[Each.From], std::move(New));
    else
      Entries.push_back(std::move(New));
  }
  return Entries;
}

/// \p Head as the last operand of the rules with the precedence of \p Token.
SymbolId TailMaker::rankedVariant(SymbolId Head, SymbolId Token) {
  unsigned Level = Token.isValid() ? G[Token].Prec.Level : 0;
  // Bison warns of a token whose precedence nothing uses.
  bool MustBeNamed = Level > 0 && !Weighed.test(Token);
  auto [Entry, IsNew] =
      Variants.try_emplace({Head, Level, MustBeNamed ? Token : SymbolId()});
  if (IsNew) {
    SymbolId New = Entry->second =
        G.addVariant(Head, Level > 0 ? operatorWord(G[Token]) : "operand");
    Rule Exit{{}, SourceRuleId(), Level > 0 ? Token : SymbolId()};
    G.setRules(New, addTails(Head, New, "tail", {Exit}));
  }
  return Entry->second;
}

/// The rules that do what \p R does after its first \p Skipped terms.
RuleList TailMaker::rewrite(RuleId R, size_t Skipped) {
  SymbolId Owner = F[R].Owner;
  // Left of the term at hand, these are all alike.
  RuleList Ways{Input.rules(Owner)[F[R].Index]};
  ArrayRef<SymbolId> Rhs = F.rhs(R);
  for (size_t I = Rhs.size(); I-- > Skipped;) {
    if (!F.isShared(Rhs[I]) || Cycles[Rhs[I]] == 0)
      continue;
    Ending How = Endings[F[R].Begin + I + 1];
    if (How == Ending::Plain) {
      UsedPlainly.set(Rhs[I]);
    } else if (How == Ending::Ranked) {
      Ways.front().Rhs[I] = rankedVariant(Rhs[I], F[R].PrecedenceToken);
    } else {
      Sequence Front = toSequence(ArrayRef<Term>(Ways[0].Rhs).take_front(I));
      for (Rule &Exit : Ways) {
        Exit.Rhs.erase(Exit.Rhs.begin(), Exit.Rhs.begin() + I + 1);
        bool EndsRule = Exit.Origin.isValid();
        if (EndsRule && Decides.test(R) &&
            G.precedenceToken(Exit) != F[R].PrecedenceToken)
          Exit.Prec = F[R].PrecedenceToken;
      }
      Ways = addTails(Rhs[I], Owner, "then", Ways);
      // Bison could not choose between copies of a mid-rule action.
      if (Ways.size() > 1 &&
          llvm::any_of(Front, [](Term T) { return T.isMarker(); })) {
        SymbolId Choice = G.addHelper(Owner, "rest");
        G.setRules(Choice, std::exchange(Ways, {{{Choice}, SourceRuleId()}}));
      }
      for (Rule &Way : Ways)
        Way.Rhs.insert(Way.Rhs.begin(), Front.begin(), Front.end());
    }
  }
  for (Rule &Way : Ways)
    Way.Rhs.erase(Way.Rhs.begin(), Way.Rhs.begin() + Skipped);
  return Ways;
}

/// Writes out the stages that have one use, and no job of their own: a helper
/// keeps an action at the end of a rule, and a step in one slot of the stack.
void TailMaker::dissolveStages(const Component &C) {
  if (C.NumEndings != 1 || C.Members.size() != 1)
    return;
  SymbolId Head = C.Members.front();
  if (G.rules(Head).empty())
    return;
  SymbolId Tail = G.rules(Head).front().Rhs.back().symbol();
  for (const Stage &Each : C.Stages) {
    const RuleList &Bodies = G.rules(Each.Helper);
    auto IsBare = [&](const Rule &R) {
      if (G.hasMarkers())
        return !Each.From.isValid() && R.Rhs.size() == 2 &&
               Bodies.size() == 1 && R.Rhs[1].isMarker() &&
               !G.reduction(R.Rhs[1]).Code.isValid();
      return !Each.From.isValid() || R.Rhs.size() == 1;
    };
    if (!llvm::all_of(Bodies, IsBare))
      continue;
    SymbolId User = Each.From.isValid() ? Tail : Head;
    RuleList Rules = G.rules(User);
    Rules.pop_back();
    for (const Rule &R : Bodies)
      Rules.push_back({concatenate(R.Rhs, Term(Tail)), R.Origin});
    G.setRules(User, std::move(Rules));
    G.remove(Each.Helper);
  }
}

bool TailMaker::run(function_ref<bool(SymbolId)> Needed) {
  if (!A.requireComplete(Context.Diags))
    return false;
  std::vector<SymbolId> Order = Input.nonterminals();
  for (SymbolId Lhs : Order) {
    if (Cycles[Lhs] == 0)
      continue;
    Context.count("left-recursive nonterminals");
    Components[Cycles[Lhs]].Members.push_back(Lhs);
    for (RuleId R : F.rulesOf(Lhs))
      stageFor(stepsFrom(R), Lhs);
  }
  for (SymbolId Lhs : Order) {
    RuleList Own;
    for (RuleId R : F.rulesOf(Lhs)) {
      SymbolId From = Cycles[Lhs] != 0 ? stepsFrom(R) : SymbolId();
      for (Rule &Way : rewrite(R, From.isValid() ? 1 : 0)) {
        if (Cycles[Lhs] == 0)
          Own.push_back(std::move(Way));
        else
          G.addRule(stageFor(From, Lhs), std::move(Way));
      }
      if (!Context.mayGrow(Lhs, Input.rules(Lhs)[F[R].Index]))
        return false;
    }
    G.setRules(Lhs, std::move(Own));
  }
  for (SymbolId Lhs : Order)
    if (Cycles[Lhs] != 0 && (UsedPlainly.test(Lhs) || Needed(Lhs)))
      G.setRules(Lhs, addTails(Lhs, Lhs, "tail", {{{}, SourceRuleId()}}));
  for (const auto &[Number, C] : Components)
    dissolveStages(C);
  return true;
}

bool gramfold::makeSafeTails(Grammar &G, PassContext &Context,
                             ArrayRef<unsigned> Cycles,
                             function_ref<bool(SymbolId)> Needed) {
  return TailMaker(G, Context, Cycles).run(Needed);
}
