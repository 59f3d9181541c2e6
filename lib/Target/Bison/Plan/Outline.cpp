//===- Outline.cpp - Letting moved actions end a rule again ---------------===//
//
// See Note [Shaping for Bison]. The terms that make an action's operands move
// into a helper with it. Bison reduces the helper just where it would have run
// the action, so this adds no conflict. Equal helpers are one, which takes away
// the conflicts between copies of an action.
//
//===----------------------------------------------------------------------===//

#include "Shape.h"

using namespace gramfold;
using namespace gramfold::bison;

/// Up to this many copies of an action read better than `$0` and `$-1` do.
static constexpr unsigned MaxCopies = 8;

static std::vector<unsigned> countMarkers(const Grammar &G) {
  std::vector<unsigned> Copies(G.source().Reductions.size());
  for (SymbolId Lhs : G.symbols())
    for (const Rule &R : G.rules(Lhs))
      for (Term T : R.Rhs)
        if (T.isMarker())
          ++Copies[T.marker()];
  return Copies;
}

namespace {
class Outliner {
public:
  Outliner(Shape &S, const ParserPlanOptions &Options)
      : S(S), G(S.G), Types(*S.Types), Deciding(Options.Deciding),
        Copies(countMarkers(G)), FirstNew(G.numSymbols()), InLoop(FirstNew),
        HasPrecedence(G.hasPrecedence()) {
    for (const std::vector<unsigned> &Loop : S.findLoops())
      for (unsigned Member : Loop)
        InLoop.set(Member);
  }

  void outlineRules();
  void mergeParts();
  void shareActions();

private:
  bool isLoop(Term T) const {
    return T.isSymbol() && T.symbol() < FirstNew && InLoop.test(T.symbol());
  }
  bool needsOwnRule(SymbolId Lhs, MarkerId Marker, ArrayRef<Term> Before,
                    ArrayRef<Term> After) const;
  SymbolId partFor(Sequence Terms, unsigned Takes, StringRef Suffix,
                   SymbolId User);
  Sequence outline(SymbolId Lhs, ArrayRef<Term> Terms);

  Shape &S;
  Grammar &G;
  const ValueTypes &Types;
  ArrayRef<SymbolId> Deciding;
  std::vector<unsigned> Copies;
  size_t FirstNew;
  SymbolSet InLoop;
  bool HasPrecedence;
  std::map<Sequence, SymbolId> Parts;
};
} // namespace

/// \p Before are the terms that make the operands, and \p After the rest.
bool Outliner::needsOwnRule(SymbolId Lhs, MarkerId Marker,
                            ArrayRef<Term> Before, ArrayRef<Term> After) const {
  const Reduction &Action = G.reduction(Marker);
  bool IsLent = After.front().isSymbol() && S.takes(After.front()) > 0 &&
                Types.isOwned(Types.result(Marker));
  if (IsLent ||
      (HasPrecedence && !Deciding.empty() && Deciding[Marker].isValid()))
    return true;
  if (Action.IsMidRule)
    return Copies[Marker] > 1 && !Action.IsPredicate;
  if (Types.isTransparent(Marker))
    return isLoop(Lhs) && isLoop(After.back()) &&
           llvm::count_if(Before, [](Term T) { return T.isSymbol(); }) > 1;
  return isLoop(After.back()) || Copies[Marker] > 1 || Action.MayAbort ||
         Action.IsPredicate || Types.touchesOwnedValue(Marker);
}

SymbolId Outliner::partFor(Sequence Terms, unsigned Takes, StringRef Suffix,
                           SymbolId User) {
  auto [Entry, IsNew] = Parts.try_emplace(Terms);
  if (IsNew) {
    MarkerId Marker = Terms.back().marker();
    const Reduction &Action = G.reduction(Marker);
    Entry->second = S.add(
        G.source().Rules[Action.Rule].Lhs, Suffix,
        {std::move(Terms), Action.IsMidRule ? SourceRuleId() : Action.Rule},
        {.Takes = Takes, .Leaves = {Types.result(Marker)}});
  }
  S[Entry->second].MadeFor.push_back(User);
  return Entry->second;
}

Sequence Outliner::outline(SymbolId Lhs, ArrayRef<Term> Terms) {
  struct Value {
    /// The index of the first term that went into it.
    size_t Begin;
    /// How many of the caller's values did.
    unsigned Takes;
  };
  std::vector<Value> Stack;
  Sequence Result;
  for (size_t I = 0; I < Terms.size(); ++I) {
    Term T = Terms[I];
    Value New{Result.size(), 0};
    for (unsigned Count = S.takes(T); Count > 0; --Count) {
      Value Operand = Stack.empty() ? Value{0, 1} : Stack.back();
      New = {Operand.Begin, New.Takes + Operand.Takes};
      if (!Stack.empty())
        Stack.pop_back();
    }
    Stack.push_back(New);
    ArrayRef<Term> Before = ArrayRef<Term>(Result).drop_front(New.Begin);
    ArrayRef<Term> After = Terms.drop_front(I + 1);
    if (T.isMarker() && !After.empty() &&
        needsOwnRule(Lhs, T.marker(), Before, After)) {
      StringRef Suffix = G.reduction(T).IsMidRule ? "action"
                         : !isLoop(After.front()) ? "part"
                         : New.Takes > 0          ? "step"
                                                  : "base";
      T = partFor(concatenate(Before, T), New.Takes, Suffix, Lhs);
      Result.truncate(New.Begin);
    }
    Result.push_back(T);
  }
  return Result;
}

void Outliner::outlineRules() {
  for (SymbolId Lhs : G.nonterminals()) {
    RuleList Rules = G.rules(Lhs);
    for (Rule &R : Rules)
      if (!G.hasWrittenShape(R))
        R.Rhs = outline(Lhs, R.Rhs);
    G.setRules(Lhs, std::move(Rules));
  }
}

/// `tail: step1 tail | step2 tail` becomes `tail: step tail`.
void Outliner::mergeParts() {
  for (SymbolId Lhs : ids<SymbolId>(FirstNew)) {
    // By the kind of value, and then the rest of the rule.
    std::map<Sequence, SymbolId> Leaders;
    RuleList Kept;
    for (const Rule &R : G.rules(Lhs)) {
      if (R.Rhs.size() > 1 && R.Rhs[0].isSymbol() && !R.Prec.isValid() &&
          R.Rhs[0].symbol() >= FirstNew &&
          S[R.Rhs[0].symbol()].MadeFor.size() == 1) {
        SymbolId Part = R.Rhs[0].symbol();
        Sequence Key = R.Rhs;
        Key[0] = S[Part].Leaves.front();
        if (auto [Leader, IsNew] = Leaders.emplace(Key, Part); !IsNew) {
          G.addRule(Leader->second, G.rules(Part).front());
          G.remove(Part);
          continue;
        }
      }
      Kept.push_back(R);
    }
    G.setRules(Lhs, std::move(Kept));
  }
}

void Outliner::shareActions() {
  Copies = countMarkers(G);
  for (SymbolId Lhs : G.nonterminals()) {
    RuleList Rules = G.rules(Lhs);
    for (Rule &R : Rules) {
      if (R.Rhs.size() < 2 || !R.Rhs.back().isMarker())
        continue;
      MarkerId Marker = R.Rhs.back().marker();
      const Reduction &Action = G.reduction(Marker);
      const SourceRule &Written = G.source().Rules[Action.Rule];
      // An action that leaves early relies on Bison's popping its operands.
      if (Copies[Marker] <= MaxCopies || !Action.Code.isValid() ||
          Action.IsPredicate || Action.MayRaiseError || Action.MayBackUp ||
          (Action.MayAbort && Types.touchesOwnedValue(Marker)) ||
          Written.DprecRange.isValid() || Written.MergeRange.isValid())
        continue;
      R.Rhs.back() = partFor({Marker}, Action.pops(), "action", Lhs);
      R.Prec = {};
      S.SharedActions.push_back(R.Rhs.back().symbol());
    }
    G.setRules(Lhs, std::move(Rules));
  }
}

void bison::outlineActions(Shape &S, const ParserPlanOptions &Options) {
  Outliner Worker(S, Options);
  Worker.outlineRules();
  if (Options.MayShareActions)
    Worker.shareActions();
  Worker.mergeParts();
  S.findKinds();
}
