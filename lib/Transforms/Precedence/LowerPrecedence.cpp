//===- LowerPrecedence.cpp - Compile precedence into the rules ------------===//
//
// Chooses what to compile; Note [Lowering precedence] says how. A result counts
// only if Bison's parser for it provably does what the input's does. If all at
// once does not, the precedence of some nonterminals stays as declared.
//
//===----------------------------------------------------------------------===//

#include "EntryPoints.h"
#include "Lowering.h"
#include "Utils/Rewriting.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/IntEqClasses.h"
#include "llvm/ADT/MapVector.h"
#include <set>

using namespace gramfold;
using namespace gramfold::lowering;
using passes::Lowering;

static Analyses &factsFor(PassContext &Context) {
  return Context.Twin ? *Context.Twin : Context.Facts;
}

namespace {
class Lowerer {
public:
  Lowerer(const Grammar &G, PassContext &Context)
      : G(G), Context(Context), A(factsFor(Context).automaton()),
        F(A.grammar()), Contexts(A) {}

  std::optional<Grammar> lowerForBison();
  /// Leaves no precedence, whether or not Bison can parse the result.
  Grammar lowerForLL(passes::LowerPrecedenceOptions Options,
                     passes::LowerPrecedenceResult &Outcome);

private:
  using Owners = std::set<SymbolId>;

  std::optional<Lowered> build(const Request &Wanted) const {
    return buildLowered(Contexts, Wanted);
  }
  std::optional<Grammar>
  attempt(function_ref<bool(const LostAction &)> Compiles);
  std::optional<Grammar> attempt(const Owners &Chosen);
  std::vector<SymbolId> ownersByWeight() const;
  std::vector<Owners> clusters() const;
  /// Adds as many of \p Parts to what is compiled as halving can find.
  void compileSome(ArrayRef<Owners> Parts, bool AllFail);
  /// The written rules behind the lost actions that \p Picks accepts.
  using RulesByOwner = std::map<SymbolId, std::set<SourceRuleId>>;
  RulesByOwner findRules(function_ref<bool(const LostAction &)> Picks) const;
  /// Returns the number of warnings.
  size_t warn(const RulesByOwner &ByOwner, StringRef Check, StringRef Message);
  /// What %nonassoc no longer rejects at all, and after a loose prefix
  /// operator.
  std::array<RulesByOwner, 2> findLostNonassoc(const Request &Wanted,
                                               Lowering How,
                                               const Owners &Dropped) const;

  const Grammar &G;
  PassContext &Context;
  const Automaton &A;
  const FlatGrammar &F;
  ContextTable Contexts;
  Owners Compiled;
  std::optional<Grammar> Best;
};
} // namespace

std::optional<Lowered> lowering::buildLowered(const ContextTable &Contexts,
                                              const Request &Wanted) {
  // Variants are counted before equal ones are merged, so this is generous.
  constexpr size_t FreeInstances = 100000;
  constexpr size_t InstancesPerRule = 100;
  // Beyond this, nobody could read the result.
  constexpr size_t FreeSize = 500;
  constexpr size_t MaxGrowth = 10;
  const Automaton &A = Contexts.A;
  const FlatGrammar &F = A.grammar();
  size_t MaxInstances = FreeInstances + InstancesPerRule * F.numRules();
  std::optional<SplitGrammar> Variants =
      splitByFollower(A, Wanted, Contexts.select(Wanted.Losses), MaxInstances);
  if (!Variants)
    return std::nullopt;
  splitUnitRules(F, Variants->Nodes);
  Lowered Result = buildLadders(A, Wanted, *Variants);
  if (Result.G.size() > FreeSize + MaxGrowth * F.grammar().size())
    return std::nullopt;
  return Result;
}

std::optional<Grammar>
Lowerer::attempt(function_ref<bool(const LostAction &)> Compiles) {
  Request Wanted{.SharesActions = true};
  std::vector<LostAction> Kept;
  for (const LostAction &Loss : A.lostActions())
    (Compiles(Loss) ? Wanted.Losses : Kept).push_back(Loss);
  std::optional<Lowered> Result = build(Wanted);
  if (!Result)
    return std::nullopt;
  if (llvm::none_of(
          Kept, [](const LostAction &Loss) { return Loss.isByPrecedence(); }))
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
  return attempt([&](const LostAction &Loss) {
    return Loss.isByPrecedence() && Chosen.count(F[Loss.Decider].Owner) != 0;
  });
}

/// The nonterminals whose precedence decides something, the busiest first.
std::vector<SymbolId> Lowerer::ownersByWeight() const {
  std::map<SymbolId, size_t> Weights;
  for (const LostAction &Loss : A.lostActions())
    if (Loss.isByPrecedence())
      ++Weights[F[Loss.Decider].Owner];
  std::vector<SymbolId> Order;
  Order.reserve(Weights.size());
  for (auto [Owner, Weight] : Weights)
    Order.push_back(Owner);
  llvm::stable_sort(
      Order, [&](SymbolId X, SymbolId Y) { return Weights[X] > Weights[Y]; });
  return Order;
}

Lowerer::RulesByOwner
Lowerer::findRules(function_ref<bool(const LostAction &)> Picks) const {
  RulesByOwner ByOwner;
  for (const LostAction &Loss : A.lostActions())
    if (Loss.isByPrecedence() && Picks(Loss))
      ByOwner[F[Loss.Decider].Owner].insert(F[Loss.Decider].Origin);
  return ByOwner;
}

size_t Lowerer::warn(const RulesByOwner &ByOwner, StringRef Check,
                     StringRef Message) {
  size_t FirstMessage = Context.Diags.all().size();
  for (const auto &[Owner, Rules] : ByOwner) {
    std::string Others;
    if (Rules.size() > 1)
      Others = " and " + std::to_string(Rules.size() - 1) + " more of " +
               quoted(G[Owner].Name);
    Context.Diags.warning(G.place(Owner, {{}, *Rules.begin()}), Check,
                          "the precedence of this rule" + Others + " " +
                              Message);
  }
  Context.Diags.sortByPlace(FirstMessage);
  return ByOwner.size();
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
  for (const LostAction &Loss : A.lostActions())
    if (Loss.isByPrecedence())
      Linked.join(F[Loss.Decider].Owner, F.symbol(Loss.Token));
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
  Best = attempt([](const LostAction &Loss) { return Loss.isByPrecedence(); });
  // Conflicts that Bison settles by default can stand in the way. A GLR parser
  // follows both sides of those, so there they have to stay.
  if (!Best && A.conflicts().total() > 0 && !G.source().Settings.IsGLR)
    Best = attempt([](const LostAction &) { return true; });
  if (Best)
    return std::move(Best);

  compileSome(clusters(), /*AllFail=*/true);
  warn(findRules([&](const LostAction &Loss) {
         return Compiled.count(F[Loss.Decider].Owner) == 0;
       }),
       "precedence-kept",
       "cannot be expressed by rules that Bison can parse, so its declaration "
       "stays");
  Context.count("nonterminals that keep precedence",
                ownersByWeight().size() - Compiled.size());
  return std::move(Best);
}

std::array<Lowerer::RulesByOwner, 2>
Lowerer::findLostNonassoc(const Request &Wanted, Lowering How,
                          const Owners &Dropped) const {
  // After a greedy rule's operand has refused a token, the rule's own user may
  // still take it. That needs a rule no tighter than the token.
  TokenSet IsForbidden = findForbiddenTokens(A);
  Owners WithGreedyRules;
  for (const LostAction &Loss : A.lostActions())
    if (Loss.isReduction() && Loss.Loser < Wanted.Greedy.size() &&
        Wanted.Greedy.test(Loss.Loser) && IsForbidden.test(Loss.Token))
      WithGreedyRules.insert({F[Loss.Loser].Owner, F.rhs(Loss.Loser).back()});
  auto IsError = [&](const LostAction &Loss) {
    return Loss.isReduction() && A.isForbidden(Loss);
  };
  Owners Enforcing;
  for (const LostAction &Loss : llvm::make_filter_range(Wanted.Losses, IsError))
    Enforcing.insert(F[Loss.Decider].Owner);
  return {findRules([&](const LostAction &Loss) {
            SymbolId Owner = F[Loss.Decider].Owner;
            return IsError(Loss) && !Enforcing.count(Owner) &&
                   !Dropped.count(Owner);
          }),
          findRules([&](const LostAction &Loss) {
            SymbolId Owner = F[Loss.Decider].Owner;
            return IsError(Loss) && How != Lowering::KeepNonassoc &&
                   Enforcing.count(Owner) && WithGreedyRules.count(Owner);
          })};
}

Grammar Lowerer::lowerForLL(passes::LowerPrecedenceOptions Options,
                            passes::LowerPrecedenceResult &Outcome) {
  using Warn = passes::LowerPrecedenceOptions::Warn;
  Request All;
  llvm::copy_if(A.lostActions(), std::back_inserter(All.Losses),
                std::mem_fn(&LostAction::isByPrecedence));
  Request Wanted =
      Options.How == Lowering::Everything ? All : requestForLL(A, Options.How);
  std::optional<Lowered> Result = build(Wanted);
  auto Shorten = [&](unsigned RulesPerLevel, bool GiveUpNonassoc) {
    if (shortenLadders(A, Result ? &Result->G : nullptr, RulesPerLevel,
                       GiveUpNonassoc, Wanted))
      Result = build(Wanted);
  };
  if (Options.How == Lowering::OneRulePerLevel) {
    // What the first round leaves out can make other ladders longer.
    Shorten(1, /*GiveUpNonassoc=*/true);
    Shorten(1, /*GiveUpNonassoc=*/true);
  } else if (Options.How == Lowering::LeaveLoosePrefixes ||
             Options.How == Lowering::KeepNonassoc) {
    Shorten(2, /*GiveUpNonassoc=*/false);
    // %nonassoc is worth a third nonterminal for each level.
    if (Options.How == Lowering::LeaveLoosePrefixes || !Result)
      Shorten(3, /*GiveUpNonassoc=*/true);
  }
  size_t NumLeft = All.Losses.size() - Wanted.Losses.size();
  Context.count("choices left to the longest match", NumLeft);
  // Wanted has its losses in the order of All.
  auto Compiles = Wanted.Losses.begin();
  for (const LostAction &Loss : All.Losses)
    if (Compiles != Wanted.Losses.end() && *Compiles == Loss)
      ++Compiles;
    else
      Outcome.Left.emplace(F[Loss.Loser].Origin, Loss.Token);

  // While the result is too large, the busiest nonterminal loses its
  // precedence.
  Owners Dropped;
  for (SymbolId Owner : ownersByWeight()) {
    if (Result)
      break;
    Dropped.insert(Owner);
    llvm::erase_if(Wanted.Losses, [&](const LostAction &Loss) {
      return F[Loss.Decider].Owner == Owner;
    });
    Result = build(Wanted);
  }
  if (Options.Warnings != Warn::Never)
    Outcome.NumWarnings += warn(
        findRules([&](const LostAction &Loss) {
          return Dropped.count(F[Loss.Decider].Owner) != 0;
        }),
        "precedence-dropped", "is lost: it cannot be expressed by rules alone");
  auto [Everywhere, AfterPrefix] =
      findLostNonassoc(Wanted, Options.How, Dropped);
  Outcome.LosesNonassoc = !Everywhere.empty() || !AfterPrefix.empty();
  if (Options.Warnings == Warn::OfAllLosses) {
    Outcome.NumWarnings += warn(Everywhere, "precedence-dropped",
                                "is kept, except that a chain such as a < b < "
                                "c, which %nonassoc rejects, is now accepted");
    Outcome.NumWarnings += warn(
        AfterPrefix, "precedence-dropped",
        "is kept, except that a chain such as a < b < c, which %nonassoc "
        "rejects, is now accepted after a prefix operator of lower precedence");
  }
  Grammar Out = Result ? std::move(Result->G) : Grammar(G);
  Out.dropPrecedence();
  return Out;
}

bool gramfold::lowerPrecedence(Grammar &G, PassContext &Context,
                               passes::LowerPrecedenceOptions Options,
                               passes::LowerPrecedenceResult &Outcome) {
  if (!factsFor(Context).precedenceDecides()) {
    if (G.hasPrecedence())
      G.dropPrecedence();
    return true;
  }

  size_t OldSymbols = G.numSymbols();
  OrphanSweeper Sweeper(G);
  Lowerer Worker(G, Context);
  std::optional<Grammar> Result = Options.How == Lowering::ForBison
                                      ? Worker.lowerForBison()
                                      : Worker.lowerForLL(Options, Outcome);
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
