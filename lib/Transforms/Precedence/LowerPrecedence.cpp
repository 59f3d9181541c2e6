//===- LowerPrecedence.cpp - Compile precedence into the rules ------------===//
//
// Chooses what to compile; Note [Lowering precedence] says how. A result counts
// only if Bison's parser for it provably does what the input's does. If all at
// once does not, the precedence of some nonterminals stays as declared.
//
//===----------------------------------------------------------------------===//

#include "Lowering.h"
#include "Passes.h"
#include "Utils/Rewriting.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/IntEqClasses.h"
#include "llvm/ADT/MapVector.h"
#include <set>

using namespace gramfold;
using namespace gramfold::lowering;

static Analyses &factsFor(PassContext &Context) {
  return Context.Twin ? *Context.Twin : Context.Facts;
}

namespace {
class Lowerer {
public:
  Lowerer(const Grammar &G, PassContext &Context)
      : G(G), Context(Context), A(factsFor(Context).automaton()),
        F(A.grammar()) {}

  std::optional<Grammar> lowerForBison();
  /// Leaves no precedence, whether or not Bison can parse the result.
  std::optional<Grammar> lowerRegardless();

private:
  using Owners = std::set<SymbolId>;

  std::optional<Lowered> build(const Request &Wanted) const {
    return buildLowered(A, Wanted);
  }
  std::optional<Grammar> attempt(function_ref<bool(const Veto &)> Compiles);
  std::optional<Grammar> attempt(const Owners &Chosen);
  std::vector<SymbolId> ownersByWeight() const;
  std::vector<Owners> clusters() const;
  /// Adds as many of \p Parts to what is compiled as halving can find.
  void compileSome(ArrayRef<Owners> Parts, bool AllFail);
  void reportRules(function_ref<bool(const Veto &)> Picks, StringRef Check,
                   const Twine &Message);

  const Grammar &G;
  PassContext &Context;
  const Automaton &A;
  const FlatGrammar &F;
  Owners Compiled;
  std::optional<Grammar> Best;
};
} // namespace

std::optional<Lowered> lowering::buildLowered(const Automaton &A,
                                              const Request &Wanted) {
  // Variants are counted before equal ones are merged, so this is generous.
  constexpr size_t FreeInstances = 100000;
  constexpr size_t InstancesPerRule = 100;
  // Beyond this, nobody could read the result.
  constexpr size_t FreeSize = 500;
  constexpr size_t MaxGrowth = 10;
  const FlatGrammar &F = A.grammar();
  size_t MaxInstances = FreeInstances + InstancesPerRule * F.numRules();
  std::optional<SplitGrammar> Variants =
      splitByFollower(A, Wanted, splitByContext(A, Wanted), MaxInstances);
  if (!Variants)
    return std::nullopt;
  splitUnitRules(F, Variants->Nodes);
  Lowered Result = buildLadders(A, Wanted, *Variants);
  if (Result.G.size() > FreeSize + MaxGrowth * F.grammar().size())
    return std::nullopt;
  return Result;
}

std::optional<Grammar>
Lowerer::attempt(function_ref<bool(const Veto &)> Compiles) {
  Request Wanted{.SharesActions = true};
  std::vector<Veto> Kept;
  for (const Veto &V : A.vetoes())
    (Compiles(V) ? Wanted.Vetoes : Kept).push_back(V);
  std::optional<Lowered> Result = build(Wanted);
  if (!Result)
    return std::nullopt;
  if (llvm::none_of(Kept, [](const Veto &V) { return V.Decider.isValid(); }))
    Result->G.dropPrecedence();

  Analyses Facts(Result->G);
  const Automaton &New = Facts.automaton();
  ConflictCounts Was = A.conflicts();
  ConflictCounts Is = New.conflicts();
  // A conflict may show in more states than before, but none may be new.
  if (!New.isComplete() || (Is.ShiftReduce > 0 && Was.ShiftReduce == 0) ||
      (Is.ReduceReduce > 0 && Was.ReduceReduce == 0) ||
      (G.source().Settings.IsGLR && Is.total() != Was.total()) ||
      !parsersMatch(A, Kept, *Result, New))
    return std::nullopt;
  return std::move(Result->G);
}

std::optional<Grammar> Lowerer::attempt(const Owners &Chosen) {
  return attempt([&](const Veto &V) {
    return V.Decider.isValid() && Chosen.count(F[V.Decider].Owner) != 0;
  });
}

/// The nonterminals whose precedence decides something, the busiest first.
std::vector<SymbolId> Lowerer::ownersByWeight() const {
  std::map<SymbolId, size_t> Weights;
  for (const Veto &V : A.vetoes())
    if (V.Decider.isValid())
      ++Weights[F[V.Decider].Owner];
  std::vector<SymbolId> Order;
  Order.reserve(Weights.size());
  for (auto [Owner, Weight] : Weights)
    Order.push_back(Owner);
  llvm::stable_sort(
      Order, [&](SymbolId X, SymbolId Y) { return Weights[X] > Weights[Y]; });
  return Order;
}

void Lowerer::reportRules(function_ref<bool(const Veto &)> Picks,
                          StringRef Check, const Twine &Message) {
  std::map<SymbolId, std::set<SourceRuleId>> ByOwner;
  for (const Veto &V : A.vetoes())
    if (V.Decider.isValid() && Picks(V))
      ByOwner[F[V.Decider].Owner].insert(F[V.Decider].Origin);
  size_t FirstMessage = Context.Diags.all().size();
  for (auto &[Owner, Rules] : ByOwner) {
    std::string Others;
    if (Rules.size() > 1)
      Others = " and " + std::to_string(Rules.size() - 1) + " more of " +
               quoted(G[Owner].Name);
    Context.Diags.warning(G.place(Owner, {{}, *Rules.begin()}), Check,
                          "the precedence of this rule" + Others + " " +
                              Message);
  }
  Context.Diags.sortByPlace(FirstMessage);
}

static llvm::BitVector writtenRulesIn(const Grammar &G) {
  llvm::BitVector Present(G.source().Rules.size());
  for (SymbolId Lhs : G.symbols())
    for (const Rule &R : G.rules(Lhs))
      if (R.Origin.isValid())
        Present.set(R.Origin);
  return Present;
}

/// Owners that contest the same token often stand or fall together, as all the
/// rules that an `else` can follow do.
std::vector<Lowerer::Owners> Lowerer::clusters() const {
  llvm::IntEqClasses Linked(G.numSymbols());
  for (const Veto &V : A.vetoes())
    if (V.Decider.isValid())
      Linked.join(F[V.Decider].Owner, F.symbol(V.Token));
  llvm::MapVector<unsigned, Owners> ByLeader;
  for (SymbolId Owner : ownersByWeight())
    ByLeader[Linked.findLeader(Owner)].insert(Owner);
  std::vector<Owners> Result;
  for (auto &[Leader, Members] : ByLeader)
    Result.push_back(std::move(Members));
  return Result;
}

void Lowerer::compileSome(ArrayRef<Owners> Parts, bool AllFail) {
  if (!AllFail) {
    Owners Trial = Compiled;
    for (const Owners &Part : Parts)
      Trial.insert(Part.begin(), Part.end());
    if (std::optional<Grammar> Result = attempt(Trial)) {
      Best = std::move(Result);
      Compiled = std::move(Trial);
      return;
    }
  }
  if (Parts.size() > 1) {
    ArrayRef<Owners> Front = Parts.take_front(Parts.size() / 2);
    size_t Expected = Compiled.size();
    for (const Owners &Part : Front)
      Expected += Part.size();
    compileSome(Front, /*AllFail=*/false);
    compileSome(Parts.drop_front(Front.size()), Compiled.size() == Expected);
  } else if (Parts.front().size() > 1) {
    std::vector<Owners> Singles;
    for (SymbolId Owner : ownersByWeight())
      if (Parts.front().count(Owner))
        Singles.push_back({Owner});
    compileSome(Singles, /*AllFail=*/true);
  }
}

std::optional<Grammar> Lowerer::lowerForBison() {
  Best = attempt([](const Veto &V) { return V.Decider.isValid(); });
  // Conflicts that Bison settles by default can stand in the way. A GLR parser
  // follows both sides of those, so there they have to stay.
  if (!Best && A.conflicts().total() > 0 && !G.source().Settings.IsGLR)
    Best = attempt([](const Veto &) { return true; });
  if (Best)
    return std::move(Best);

  compileSome(clusters(), /*AllFail=*/true);
  reportRules(
      [&](const Veto &V) { return Compiled.count(F[V.Decider].Owner) == 0; },
      "precedence-kept",
      "cannot be compiled into rules that Bison can parse, so it stays "
      "declared");
  Context.count("nonterminals that keep precedence",
                ownersByWeight().size() - Compiled.size());
  return std::move(Best);
}

std::optional<Grammar> Lowerer::lowerRegardless() {
  bool Climbs = Context.hasOption("climb");
  bool KeepsErrors = Context.hasOption("descent");
  bool LoosePrefixesToo = KeepsErrors || Climbs || Context.hasOption("greedy");
  Request Wanted;
  if (Context.hasOption("exact"))
    llvm::copy_if(A.vetoes(), std::back_inserter(Wanted.Vetoes),
                  [](const Veto &V) { return V.Decider.isValid(); });
  else
    Wanted = requestForLL(A, LoosePrefixesToo, KeepsErrors);
  std::optional<Lowered> Result = build(Wanted);
  // %nonassoc is worth a third rung a level, unless the caller sees to it.
  auto MaxRungs = [&](bool GiveUpErrors) {
    return Climbs ? 1U : GiveUpErrors ? 3U : 2U;
  };
  for (bool GiveUpErrors : {Climbs, true})
    if (LoosePrefixesToo && !(KeepsErrors && GiveUpErrors && Result) &&
        climbTangledLadders(A, Result ? &Result->G : nullptr,
                            MaxRungs(GiveUpErrors), GiveUpErrors, Wanted))
      Result = build(Wanted);
  if (size_t Left =
          llvm::count_if(A.vetoes(),
                         [](const Veto &V) { return V.Decider.isValid(); }) -
          Wanted.Vetoes.size())
    Context.count(ChoicesLeft, Left);
  Owners Lost;
  for (SymbolId Owner : ownersByWeight()) {
    if (Result)
      break;
    Lost.insert(Owner);
    llvm::erase_if(Wanted.Vetoes,
                   [&](const Veto &V) { return F[V.Decider].Owner == Owner; });
    Result = build(Wanted);
  }
  reportRules(
      [&](const Veto &V) { return Lost.count(F[V.Decider].Owner) != 0; },
      "precedence-dropped", "could not be compiled into the rules");

  // After a greedy rule's operand has refused a token, the rule's own user may
  // still take it. That needs a rule no tighter than the token.
  TokenSet IsForbidden = findForbiddenTokens(A);
  std::set<SymbolId> WithGreedyRules;
  for (const Veto &V : A.vetoes())
    if (V.Loser.isValid() && V.Loser < Wanted.Greedy.size() &&
        Wanted.Greedy.test(V.Loser) && IsForbidden.test(V.Token))
      WithGreedyRules.insert({F[V.Loser].Owner, F.rhs(V.Loser).back()});
  auto IsError = [&](const Veto &V) {
    return V.Loser.isValid() &&
           A.action(V.State, V.Token).What == Action::Kind::Error;
  };
  Owners Enforcing;
  for (const Veto &V : llvm::make_filter_range(Wanted.Vetoes, IsError))
    Enforcing.insert(F[V.Decider].Owner);
  reportRules(
      [&](const Veto &V) {
        SymbolId Owner = F[V.Decider].Owner;
        return IsError(V) && !Enforcing.count(Owner) && !Lost.count(Owner);
      },
      "precedence-dropped", ErrorsLeft + "no longer forbids a second operator");
  reportRules(
      [&](const Veto &V) {
        SymbolId Owner = F[V.Decider].Owner;
        return IsError(V) && !KeepsErrors && Enforcing.count(Owner) &&
               WithGreedyRules.count(Owner);
      },
      "precedence-dropped",
      ErrorsLeft + "does not forbid a second operator "
                   "after the operand of a loose prefix operator");
  Grammar Out = Result ? std::move(Result->G) : Grammar(G);
  Out.dropPrecedence();
  return Out;
}

bool gramfold::lowerPrecedence(Grammar &G, PassContext &Context) {
  if (!factsFor(Context).precedenceDecides()) {
    if (G.hasPrecedence())
      G.dropPrecedence();
    return true;
  }

  size_t OldSymbols = G.numSymbols();
  OrphanSweeper Sweeper(G);
  Lowerer Worker(G, Context);
  std::optional<Grammar> Result = Context.Options.empty()
                                      ? Worker.lowerForBison()
                                      : Worker.lowerRegardless();
  if (!Result)
    return true;
  llvm::BitVector Before = writtenRulesIn(G);
  G = std::move(*Result);
  Context.Facts.clear();
  Sweeper.sweep();
  for (unsigned Gone : Before.reset(writtenRulesIn(G)).set_bits())
    Context.Diags.note(G.source().Rules[Gone].place(), "never-reduced",
                       "left out: Bison's parser never uses this rule");
  Context.count("variants made", G.numSymbols() - OldSymbols);
  return G.numRules() <= Context.MaxRules ||
         Context.mayGrow(SymbolId(G.numSymbols() - 1),
                         G.rules(SymbolId(G.numSymbols() - 1)).front());
}
