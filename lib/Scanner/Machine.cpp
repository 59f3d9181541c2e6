//===- Machine.cpp - Deterministic automata over bytes --------------------===//
//
// Patterns become one automaton by Thompson's construction and then the subset
// construction, over classes of bytes that no pattern tells apart. The way
// back, from states to a pattern, removes one state at a time.
//
//===----------------------------------------------------------------------===//

#include "gramfold/Scanner/Machine.h"
#include "gramfold/Support/Partition.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/Support/Allocator.h"
#include <map>
#include <unordered_map>

using namespace gramfold;

namespace {
/// Thompson's automaton. A node steps on a set of bytes, or on nothing.
struct Network {
  struct Node {
    /// The index of its set, or none.
    int Set = -1;
    int Match = Machine::NoMatch;
    SmallVector<uint32_t, 2> Next = {};
  };
  std::vector<Node> Nodes;
  std::unordered_map<ByteSet, int> Sets;

  uint32_t add(Node New) {
    Nodes.push_back(std::move(New));
    return Nodes.size() - 1;
  }
  /// The node from which \p P leads to \p End.
  uint32_t add(const Pattern &P, uint32_t End);
};
} // namespace

uint32_t Network::add(const Pattern &P, uint32_t End) {
  switch (P.kind()) {
  case Pattern::Kind::Bytes:
    return add({Sets.try_emplace(P.set(), Sets.size()).first->second,
                Machine::NoMatch,
                {End}});
  case Pattern::Kind::Sequence:
    for (const Pattern &Part : llvm::reverse(P.parts()))
      End = add(Part, End);
    return End;
  case Pattern::Kind::Choice: {
    Node Fork;
    for (const Pattern &Part : P.parts())
      Fork.Next.push_back(add(Part, End));
    return add(std::move(Fork));
  }
  case Pattern::Kind::Repeat:
    break;
  }
  const Pattern &Body = P.parts().front();
  uint32_t Entry = End;
  unsigned Required = P.min();
  if (P.max() == Pattern::Endless) {
    uint32_t Loop = add(Node());
    uint32_t Turn = add(Body, Loop);
    Nodes[Loop].Next = {Turn, End};
    Entry = Required > 0 ? Turn : Loop;
    Required -= Required > 0 ? 1 : 0;
  } else {
    for (unsigned Count = P.min(); Count < P.max(); ++Count)
      Entry = add({-1, Machine::NoMatch, {add(Body, Entry), End}});
  }
  for (; Required > 0; --Required)
    Entry = add(Body, Entry);
  return Entry;
}

ByteSet Machine::bytesOf(unsigned Class) const {
  ByteSet Set;
  for (unsigned Byte = 0; Byte < ClassOf.size(); ++Byte)
    Set[Byte] = ClassOf[Byte] == Class;
  return Set;
}

/// Fills in the classes, and returns those of each set of \p Net.
static std::vector<std::vector<unsigned>> classify(const Network &Net,
                                                   Machine &M) {
  std::map<std::vector<bool>, unsigned> Classes;
  std::vector<std::vector<unsigned>> OfSet(Net.Sets.size());
  for (unsigned Byte = 0; Byte < M.ClassOf.size(); ++Byte) {
    std::vector<bool> Within(Net.Sets.size());
    for (const auto &[Set, Index] : Net.Sets)
      Within[Index] = Set[Byte];
    auto [Entry, IsNew] = Classes.try_emplace(Within, Classes.size());
    M.ClassOf[Byte] = Entry->second;
    for (size_t Index = 0; IsNew && Index < Within.size(); ++Index)
      if (Within[Index])
        OfSet[Index].push_back(Entry->second);
  }
  M.NumClasses = Classes.size();
  return OfSet;
}

std::optional<Machine> Machine::build(ArrayRef<Pattern> Patterns,
                                      ArrayRef<std::vector<unsigned>> Active) {
  // Flex's own scanner has about a thousand states, and one with every SQL
  // keyword ten times that. These limits are reached within a second.
  constexpr size_t MaxStates = 100000;
  constexpr size_t MaxNodes = 1000000;
  constexpr size_t MaxWork = 60000000;
  Network Net;
  std::vector<uint32_t> Entries;
  for (const Pattern &P : Patterns) {
    if (P.size() > MaxNodes || Net.Nodes.size() > MaxNodes)
      return std::nullopt;
    Entries.push_back(
        Net.add(P, Net.add({-1, static_cast<int>(Entries.size())})));
  }
  Machine M;
  std::vector<std::vector<unsigned>> ClassesOf = classify(Net, M);

  llvm::BumpPtrAllocator Storage;
  llvm::DenseMap<ArrayRef<uint32_t>, uint32_t> Known;
  std::vector<ArrayRef<uint32_t>> States;
  std::vector<size_t> Stamps(Net.Nodes.size());
  size_t Work = 0;
  std::vector<uint32_t> Closed;
  // Uses \p Pending up.
  auto StateFor = [&](std::vector<uint32_t> &Pending) {
    size_t Stamp = ++Work;
    int Match = NoMatch;
    Closed.assign(1, ~0U);
    for (; !Pending.empty(); ++Work) {
      uint32_t Id = Pending.back();
      Pending.pop_back();
      const Network::Node &Own = Net.Nodes[Id];
      if (std::exchange(Stamps[Id], Stamp) == Stamp)
        continue;
      if (Own.Set >= 0)
        Closed.push_back(Id);
      else
        llvm::append_range(Pending, Own.Next);
      if (Own.Match != NoMatch && (Match == NoMatch || Own.Match < Match))
        Match = Own.Match;
    }
    Closed[0] = Match;
    std::sort(Closed.begin() + 1, Closed.end());
    if (auto Found = Known.find(Closed); Found != Known.end())
      return Found->second;
    States.push_back(ArrayRef<uint32_t>(Closed).copy(Storage));
    M.Matches.push_back(Match);
    return Known[States.back()] = States.size() - 1;
  };

  std::vector<std::vector<uint32_t>> Moves(M.NumClasses);
  StateFor(Moves[0]);
  for (const std::vector<unsigned> &Tried : Active) {
    for (unsigned Index : Tried)
      Moves[0].push_back(Entries[Index]);
    M.Starts.push_back(StateFor(Moves[0]));
  }
  for (size_t State = 0; State < States.size(); ++State) {
    if (States.size() > MaxStates || Work > MaxWork)
      return std::nullopt;
    for (uint32_t Id : States[State].drop_front())
      for (unsigned Class : ClassesOf[Net.Nodes[Id].Set])
        Moves[Class].push_back(Net.Nodes[Id].Next.front());
    for (std::vector<uint32_t> &Move : Moves)
      M.Next.push_back(Move.empty() ? Dead : StateFor(Move));
  }
  return M;
}

namespace {
/// An automaton with patterns on its edges.
struct Web {
  std::map<unsigned, std::map<unsigned, Pattern>> Out;
  std::map<unsigned, std::vector<unsigned>> In;

  void link(unsigned From, unsigned To, const Pattern &P) {
    auto [Entry, IsNew] = Out[From].try_emplace(To, P);
    if (!IsNew)
      Entry->second = Pattern::choice({Entry->second, P});
    else if (From != To)
      In[To].push_back(From);
  }
  /// Routes each way through \p State around it. Returns the largest new size.
  uint64_t bypass(unsigned State);
};
} // namespace

uint64_t Web::bypass(unsigned State) {
  std::map<unsigned, Pattern> Onward = std::move(Out[State]);
  Out.erase(State);
  Pattern Loop;
  if (auto Self = Onward.extract(State))
    Loop = Pattern::repeat(Self.mapped(), 0);
  for (const auto &Edge : Onward)
    std::erase(In[Edge.first], State);
  uint64_t Largest = 0;
  for (unsigned From : std::exchange(In[State], {})) {
    Pattern Way = Out[From].extract(State).mapped();
    for (const auto &[To, Rest] : Onward) {
      link(From, To, Pattern::sequence({Way, Loop, Rest}));
      Largest = std::max(Largest, Out[From][To].size());
    }
  }
  return Largest;
}

std::optional<Pattern> Machine::toPattern(uint32_t Start,
                                          function_ref<bool(int)> Counts,
                                          size_t MaxSize) const {
  auto IsFinal = [&](unsigned State) {
    return Matches[State] != NoMatch && Counts(Matches[State]);
  };
  Graph Users(numStates());
  for (uint32_t State = 0; State < numStates(); ++State)
    for (uint32_t Target : successors(State))
      if (Users[Target].empty() || Users[Target].back() != State)
        Users[Target].push_back(State);
  std::vector<unsigned> First =
      findEqualNodes(Users, [&](unsigned State, ArrayRef<unsigned> Classes) {
        Signature Sign{IsFinal(State)};
        for (uint32_t Target : successors(State))
          Sign.push_back(Classes[Target]);
        return Sign;
      });

  unsigned Entry = numStates();
  unsigned Exit = Entry + 1;
  Web Edges;
  std::vector<unsigned> Left;
  auto Link = [&](unsigned From, unsigned To, const Pattern &P) {
    if (To == Dead)
      return;
    if (!Edges.In.count(To) && To != Exit && To != From)
      Left.push_back(To);
    Edges.link(From, To, P);
  };
  Link(Entry, First[Start], Pattern());
  for (size_t I = 0; I < Left.size(); ++I) {
    unsigned State = Left[I];
    if (Left.size() > MaxSize)
      return std::nullopt;
    if (IsFinal(State))
      Link(State, Exit, Pattern());
    for (unsigned Class = 0; Class < NumClasses; ++Class)
      Link(State, First[successors(State)[Class]],
           Pattern::bytes(bytesOf(Class)));
  }
  // Of equally cheap states the latest goes first, so loops form at their head.
  while (!Left.empty()) {
    auto Cost = [&](unsigned State) {
      return Edges.In[State].size() *
             (Edges.Out[State].size() - Edges.Out[State].count(State));
    };
    auto Cheapest = std::min_element(
        Left.rbegin(), Left.rend(),
        [&](unsigned X, unsigned Y) { return Cost(X) < Cost(Y); });
    if (Edges.bypass(*Cheapest) > MaxSize)
      return std::nullopt;
    Left.erase(std::next(Cheapest).base());
  }
  return Edges.Out[Entry].count(Exit) ? Edges.Out[Entry][Exit]
                                      : Pattern::choice({});
}
