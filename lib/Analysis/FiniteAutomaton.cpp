//===- FiniteAutomaton.cpp - Automata for regular grammars ----------------===//
//
// Without self-embedding, each recursive set of nonterminals recurs on one side
// only, and is a loop in the automaton. Each use of a nonterminal gets a copy
// of its states, unless one that leads to the same place exists.
//
//===----------------------------------------------------------------------===//

#include "gramfold/Analysis/FiniteAutomaton.h"
#include "gramfold/Analysis/Classify.h"
#include "gramfold/Support/Partition.h"
#include "llvm/ADT/DenseSet.h"

using namespace gramfold;

namespace {
class Builder {
public:
  explicit Builder(Analyses &Facts);
  std::optional<FiniteAutomaton> run(size_t MaxEdges);

private:
  static constexpr unsigned Final = 0;
  struct Task {
    SymbolId Symbol;
    unsigned From, To;
  };

  unsigned addState() {
    Raw.emplace_back();
    EmptyMoves.emplace_back();
    return Raw.size() - 1;
  }
  /// A state from which a sentence of \p Id leads to \p To.
  unsigned enter(SymbolId Id, unsigned To);
  void connect(unsigned From, ArrayRef<SymbolId> Symbols, unsigned To);
  void expand(const Task &T);
  std::optional<FiniteAutomaton> removeEmptyMoves(std::vector<unsigned> Kept,
                                                  size_t MaxEdges);

  const FlatGrammar &F;
  const Usefulness &Useful;
  SymbolSet Solid;
  std::vector<Recursion> Sets;
  std::vector<const Recursion *> LeftRecursion;
  std::vector<FiniteAutomaton::Node> Raw;
  Graph EmptyMoves;
  std::map<std::pair<SymbolId, unsigned>, unsigned> Entries;
  std::deque<Task> Pending;
};
} // namespace

Builder::Builder(Analyses &Facts)
    : F(Facts.flat()), Useful(Facts.usefulness()), Solid(findSolid(F)),
      Sets(findRecursion(Facts)), LeftRecursion(F.numSymbols()) {
  for (const Recursion &Set : Sets)
    for (SymbolId Member : Set.Members)
      LeftRecursion[Member] = Set.HasAfter ? &Set : nullptr;
  Raw[addState()].IsFinal = true;
}

unsigned Builder::enter(SymbolId Id, unsigned To) {
  auto [Entry, IsNew] = Entries.try_emplace({Id, To}, Raw.size());
  if (IsNew) {
    addState();
    Raw.back().Name = To == Final && F.isShared(Id) ? Id : SymbolId();
    Pending.push_back({Id, Entry->second, To});
  }
  return Entry->second;
}

void Builder::connect(unsigned From, ArrayRef<SymbolId> Symbols, unsigned To) {
  for (const SymbolId &Id : llvm::reverse(Symbols)) {
    if (!F.isToken(Id)) {
      To = Solid.test(Id) ? enter(Id, To) : To;
      continue;
    }
    unsigned Before = &Id == Symbols.begin() ? From : addState();
    Raw[Before].Edges.push_back({Id, std::exchange(To, Before)});
  }
  if (From != To)
    EmptyMoves[From].push_back(To);
}

void Builder::expand(const Task &T) {
  auto RulesOf = [&](SymbolId Id) {
    return llvm::make_filter_range(
        F.rulesOf(Id), [this](RuleId R) { return Useful.UsefulRules.test(R); });
  };
  const Recursion *Set = LeftRecursion[T.Symbol];
  if (!Set) {
    for (RuleId R : RulesOf(T.Symbol))
      connect(T.From, F.rhs(R), T.To);
    return;
  }
  // Here a state means that its member has just been read.
  std::map<SymbolId, unsigned> After;
  for (SymbolId Member : Set->Members)
    After[Member] = addState();
  EmptyMoves[After[T.Symbol]].push_back(T.To);
  for (SymbolId Member : Set->Members)
    for (RuleId R : RulesOf(Member)) {
      ArrayRef<SymbolId> Rhs =
          F.rhs(R).drop_until([&](SymbolId Id) { return Solid.test(Id); });
      if (!Rhs.empty() && LeftRecursion[Rhs.front()] == Set)
        connect(After[Rhs.front()], Rhs.drop_front(), After[Member]);
      else
        connect(T.From, Rhs, After[Member]);
    }
}

std::optional<FiniteAutomaton>
Builder::removeEmptyMoves(std::vector<unsigned> Kept, size_t MaxEdges) {
  FiniteAutomaton Result{{}, Kept.size()};
  llvm::DenseMap<unsigned, unsigned> Numbers;
  for (unsigned I = 0; I < Kept.size(); ++I)
    Numbers[Kept[I]] = I;
  size_t NumEdges = 0;
  for (size_t I = 0; I < Kept.size(); ++I) {
    FiniteAutomaton::Node New{Raw[Kept[I]].Name};
    llvm::SmallDenseSet<unsigned> Seen{Kept[I]};
    for (SmallVector<unsigned> Open{Kept[I]}; !Open.empty();) {
      unsigned State = Open.pop_back_val();
      New.IsFinal |= Raw[State].IsFinal;
      for (auto [Token, Target] : Raw[State].Edges) {
        auto [Entry, IsNew] = Numbers.try_emplace(Target, Kept.size());
        if (IsNew)
          Kept.push_back(Target);
        New.Edges.push_back({Token, Entry->second});
      }
      llvm::copy_if(EmptyMoves[State], std::back_inserter(Open),
                    [&](unsigned Next) { return Seen.insert(Next).second; });
    }
    sortUnique(New.Edges);
    if ((NumEdges += New.Edges.size()) > MaxEdges)
      return std::nullopt;
    Result.States.push_back(std::move(New));
  }
  return Result;
}

std::optional<FiniteAutomaton> Builder::run(size_t MaxEdges) {
  std::vector<unsigned> Starts;
  for (SymbolId Start : F.grammar().starts())
    Starts.push_back(enter(Start, Final));
  for (; !Pending.empty(); Pending.pop_front()) {
    if (Raw.size() / 4 > MaxEdges)
      return std::nullopt;
    expand(Pending.front());
  }
  return removeEmptyMoves(std::move(Starts), MaxEdges);
}

std::optional<FiniteAutomaton> FiniteAutomaton::build(Analyses &Facts,
                                                      size_t MaxEdges) {
  return Builder(Facts).run(MaxEdges);
}

std::optional<FiniteAutomaton>
FiniteAutomaton::determinized(size_t MaxEdges) const {
  std::map<std::vector<unsigned>, unsigned> Numbers;
  std::vector<const std::vector<unsigned> *> Subsets;
  auto NumberOf = [&](std::vector<unsigned> Subset) {
    sortUnique(Subset);
    auto [Entry, IsNew] =
        Numbers.try_emplace(std::move(Subset), Subsets.size());
    if (IsNew)
      Subsets.push_back(&Entry->first);
    return Entry->second;
  };
  for (unsigned Start = 0; Start < NumStarts; ++Start)
    NumberOf({Start});

  FiniteAutomaton Result{{}, NumStarts};
  size_t NumEdges = 0;
  for (size_t I = 0; I < Subsets.size(); ++I) {
    const std::vector<unsigned> &Subset = *Subsets[I];
    Node New{Subset.size() == 1 ? States[Subset.front()].Name : SymbolId()};
    std::map<SymbolId, std::vector<unsigned>> Targets;
    for (unsigned State : Subset) {
      New.IsFinal |= States[State].IsFinal;
      for (auto [Token, Target] : States[State].Edges)
        Targets[Token].push_back(Target);
    }
    for (auto &[Token, Next] : Targets)
      New.Edges.push_back({Token, NumberOf(std::move(Next))});
    if ((NumEdges += New.Edges.size()) > MaxEdges)
      return std::nullopt;
    Result.States.push_back(std::move(New));
  }
  return Result;
}

FiniteAutomaton FiniteAutomaton::minimized() const {
  Graph Users(States.size());
  for (unsigned State = 0; State < States.size(); ++State)
    for (const Edge &E : States[State].Edges)
      Users[E.Target].push_back(State);
  std::vector<unsigned> First =
      findEqualNodes(Users, [&](unsigned State, ArrayRef<unsigned> Classes) {
        Signature Sign{States[State].IsFinal};
        for (const Edge &E : States[State].Edges)
          Sign.insert(Sign.end(), {E.Token, Classes[E.Target]});
        return Sign;
      });

  FiniteAutomaton Result{{}, NumStarts};
  std::vector<unsigned> Numbers(States.size());
  for (unsigned State = 0; State < States.size(); ++State) {
    if (First[State] == State || State < NumStarts) {
      Numbers[State] = Result.States.size();
      Result.States.push_back(States[State]);
    } else if (SymbolId &Name = Result.States[Numbers[First[State]]].Name;
               !Name.isValid()) {
      Name = States[State].Name;
    }
  }
  for (Node &N : Result.States)
    for (Edge &E : N.Edges)
      E.Target = Numbers[First[E.Target]];
  return Result;
}

bool gramfold::isInAutomatonForm(const Grammar &G) {
  return llvm::all_of(G.symbols(), [&](SymbolId Lhs) {
    return llvm::all_of(G.rules(Lhs), [&](const Rule &R) {
      return R.Rhs.empty() || (R.Rhs.size() == 2 && G.isToken(R.Rhs[0]) &&
                               G.isNonterminal(R.Rhs[1]));
    });
  });
}
