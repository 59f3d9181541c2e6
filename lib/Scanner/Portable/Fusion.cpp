//===- Fusion.cpp - One pattern for a string or a comment -----------------===//
//
// A string or comment is often read by several rules in a start condition of
// its own. Their matches in a row are again a regular language, once each is
// known to be the longest. So they are fused into one automaton, and that into
// a pattern.
//
//===----------------------------------------------------------------------===//

#include "Steps.h"
#include "gramfold/Support/Graph.h"
#include <set>

using namespace gramfold;
using namespace gramfold::portable;

namespace {
/// Follows the rules from an opening one until the scanner is back outside.
class Fuser {
public:
  Fuser(const PortableScanner &Port, const llvm::BitVector &Outer, int Opener,
        unsigned Home)
      : Port(Port), S(Port.Simple), M(S.Matcher), Outer(Outer), Opener(Opener),
        Home(Home) {}

  /// One rule for each way to end. Nothing if the text has no short pattern.
  std::optional<std::vector<ScanRule>> run();
  /// Whether those rules call a text an error that just ends too early for
  /// Flex.
  bool refusesUnclosed() const { return RefusesUnclosed; }

private:
  /// One guess at where the matches so far have ended.
  struct Thread {
    ConditionStack Stack;
    uint32_t State;
    /// Those matches as they would have gone on. None may match again.
    std::set<uint32_t> Passed;
    bool IsOpening;

    bool operator<(const Thread &Other) const {
      return std::tie(Stack, State, Passed, IsOpening) <
             std::tie(Other.Stack, Other.State, Other.Passed, Other.IsOpening);
    }
  };
  using Key = std::pair<std::set<Thread>, int>;

  int endingFor(const ScanEffect &Effect);
  void noteInner(unsigned Condition);
  bool explore();
  void closeAtEnd();
  /// Adds where \p From is after a byte of \p Class. Returns how it can end
  /// there.
  int advance(Thread From, unsigned Class, std::set<Thread> &Into);

  const PortableScanner &Port;
  const Scanner &S;
  const Machine &M;
  const llvm::BitVector &Outer;
  int Opener;
  unsigned Home;
  std::vector<ScanEffect> Endings;
  Machine Fused{M.ClassOf, M.NumClasses};
  std::map<Key, uint32_t> Known;
  std::vector<const Key *> States;
  uint32_t Start = 0;
  std::set<unsigned> Entered;
  /// Whether only a line end closes it.
  bool EndsWithLine = true;
  /// Whether some text inside is an error, and whether the end of input is
  /// none.
  bool HasErrors = false, MayStayOpen = false;
  bool RefusesUnclosed = false;
  bool HasFailed = false;
};
} // namespace

int Fuser::endingFor(const ScanEffect &Effect) {
  if (!llvm::is_contained(Endings, Effect))
    Endings.push_back(Effect);
  return static_cast<int>(llvm::find(Endings, Effect) - Endings.begin());
}

/// Takes note of what the condition does at the start of a line, and at the
/// end.
void Fuser::noteInner(unsigned Condition) {
  HasFailed |= llvm::any_of(S.Rules, [&](const ScanRule &Rule) {
    return Rule.AtLineStart && Rule.Conditions.test(Condition);
  });
  auto Own = llvm::find_if(Port.AtEnd, [&](const ScanRule &Rule) {
    return Rule.Conditions.test(Condition);
  });
  if (Own == Port.AtEnd.end()) {
    MayStayOpen = true;
    return;
  }
  // To go on outside, as after a comment, is to skip what was read.
  const ScanEffect &Effect = Own->Effect;
  (Effect.Token == UndefinedToken ? HasErrors : MayStayOpen) = true;
  HasFailed |= !Own->Ways.empty() || isRealToken(Effect.Token);
}

int Fuser::advance(Thread From, unsigned Class, std::set<Thread> &Into) {
  // Deeper than this is a comment that nests, which no pattern can follow.
  constexpr size_t MaxDepth = 4;
  for (uint32_t Old : std::exchange(From.Passed, {})) {
    uint32_t Next = M.successors(Old)[Class];
    if (M.Matches[Next] != Machine::NoMatch)
      return Machine::NoMatch;
    if (Next != Machine::Dead)
      From.Passed.insert(Next);
  }
  From.State = M.successors(From.State)[Class];
  if (From.State == Machine::Dead)
    return Machine::NoMatch;
  Into.insert(From);
  int Index = M.Matches[From.State];
  if (Index == Machine::NoMatch || (From.IsOpening && Index != Opener))
    return Machine::NoMatch;

  const ScanRule &Rule = S.Rules[Index];
  const ScanEffect &Effect = Rule.Effect;
  HasFailed |= Rule.Context || !Rule.Ways.empty();
  if (Effect.Token.isValid() && !isRealToken(Effect.Token)) {
    (Effect.Token == EndToken ? MayStayOpen : HasErrors) = true;
    return Machine::NoMatch;
  }
  HasFailed |= !Effect.apply(From.Stack) || From.Stack.size() > MaxDepth ||
               Effect.Takes || Effect.GivesBack > 0;
  if (!Effect.Token.isValid() && !Outer.test(From.Stack.back())) {
    if (Entered.insert(From.Stack.back()).second)
      noteInner(From.Stack.back());
    From.Passed.insert(
        std::exchange(From.State, M.Starts[2 * From.Stack.back()]));
    From.IsOpening = false;
    Into.insert(From);
    return Machine::NoMatch;
  }
  HasFailed |= From.Stack.size() > 1;
  EndsWithLine &= M.bytesOf(Class) == byteSet("\n");
  ScanEffect Whole{Effect.Token};
  if (From.Stack.back() != Home)
    Whole.Changes = {{ConditionChange::Kind::Begin, From.Stack.back()}};
  return endingFor(Whole);
}

/// Builds Fused. Returns false if no pattern can say what the rules do.
bool Fuser::explore() {
  // Strings with all their escapes stay well under this.
  constexpr size_t MaxStates = 3000;

  auto StateFor = [&](Key New) {
    auto [Entry, IsNew] = Known.try_emplace(std::move(New), States.size());
    if (IsNew) {
      States.push_back(&Entry->first);
      Fused.Matches.push_back(Entry->first.second);
    }
    return Entry->second;
  };
  // Only the states on the way to the opener are of interest.
  llvm::BitVector Leads(M.numStates());
  for (bool Changed = true; std::exchange(Changed, false);)
    for (uint32_t State = M.numStates(); State-- > 1;)
      if (!Leads.test(State) &&
          (M.Matches[State] == Opener ||
           llvm::any_of(M.successors(State),
                        [&](uint32_t To) { return Leads.test(To); })))
        Leads[State] = Changed = true;

  StateFor({{}, Machine::NoMatch});
  Start =
      StateFor({{{{Home},
                  M.Starts[2 * Home + (S.Rules[Opener].AtLineStart ? 1 : 0)],
                  {},
                  true}},
                Machine::NoMatch});
  for (size_t I = 0; I < States.size(); ++I) {
    if (HasFailed || States.size() > MaxStates)
      return false;
    for (unsigned Class = 0; Class < M.NumClasses; ++Class) {
      Key Next{{}, Machine::NoMatch};
      for (const Thread &From : States[I]->first)
        Next.second = std::max(Next.second, advance(From, Class, Next.first));
      std::erase_if(Next.first, [&](const Thread &T) {
        return T.IsOpening && !Leads.test(T.State);
      });
      Fused.Next.push_back(StateFor(std::move(Next)));
    }
  }
  return !HasFailed;
}

/// Lets the text end anywhere inside. Before the end of the input, a longer
/// match then always wins.
void Fuser::closeAtEnd() {
  // A comment to the end of its line stays one pattern.
  auto Skip = llvm::find_if(
      Endings, [](const ScanEffect &E) { return !E.Token.isValid(); });
  int Ending = EndsWithLine && Skip != Endings.end()
                   ? static_cast<int>(Skip - Endings.begin())
                   : endingFor({.KeepsText = true});
  for (size_t I = 0; I < States.size(); ++I)
    if (Fused.Matches[I] == Machine::NoMatch &&
        llvm::any_of(States[I]->first, [&](const Thread &T) {
          return !T.IsOpening && T.State == M.Starts[2 * T.Stack.back()];
        }))
      Fused.Matches[I] = Ending;
}

std::optional<std::vector<ScanRule>> Fuser::run() {
  // Strings with all their escapes stay well under this.
  constexpr size_t MaxSize = 200;
  if (!explore())
    return std::nullopt;
  RefusesUnclosed = HasErrors && MayStayOpen;
  if (!HasErrors)
    closeAtEnd();
  std::vector<ScanRule> Rules;
  auto Add = [&](const Pattern &Head, const ScanEffect &Effect,
                 bool IsUnclosed) {
    ScanRule &New = Rules.emplace_back(ScanRule{S.Rules[Opener].Place, Head});
    New.Conditions.resize(S.Conditions.size());
    New.Conditions.set(Home);
    New.Effect = Effect;
    New.Effect.KeepsText = false;
    New.IsUnclosed = IsUnclosed;
    New.AtLineStart = S.Rules[Opener].AtLineStart;
  };
  for (const ScanEffect &Ending : Endings) {
    std::optional<Pattern> Whole = Fused.toPattern(
        Start, [&](int Index) { return Endings[Index] == Ending; }, MaxSize);
    if (!Whole)
      return std::nullopt;
    Add(*Whole, Ending, Ending.KeepsText);
  }
  // What opens it matches by itself only if no pattern above does.
  if (HasErrors)
    Add(S.Rules[Opener].Head, {UndefinedToken}, /*IsUnclosed=*/true);
  return Rules;
}

/// The conditions that the scanner can be in between two tokens.
static llvm::BitVector findOuter(const Scanner &S, bool IgnoresInherited) {
  llvm::BitVector Outer(S.Conditions.size());
  Outer.set(0);
  for (const ScanRule &Rule : S.Rules) {
    for (const ScanWay &Way : Rule.Ways)
      for (ConditionChange Change : Way.Effect.Changes)
        if (Rule.Conditions.test(0) || isRealToken(Way.Effect.Token))
          Outer.set(Change.Condition);
    if (!isRealToken(Rule.Effect.Token))
      continue;
    if (Rule.Effect.Changes.empty() &&
        (Rule.NamesConditions || !IgnoresInherited))
      Outer |= Rule.Conditions;
    else if (!Rule.Effect.Changes.empty())
      Outer.set(Rule.Effect.Changes.back().Condition);
  }
  return Outer;
}

static void addMerged(std::vector<ScanRule> &Rules, size_t From, ScanRule New) {
  auto Twin =
      std::find_if(Rules.begin() + static_cast<ptrdiff_t>(From), Rules.end(),
                   [&](const ScanRule &R) {
                     return R.Head == New.Head && R.Effect == New.Effect;
                   });
  if (Twin == Rules.end())
    Rules.push_back(std::move(New));
  else
    Twin->Conditions |= New.Conditions;
}

/// Returns false if a condition had to be added to \p Outer instead.
static bool fuseRules(PortableScanner &Port, LexerPowers Powers,
                      llvm::BitVector &Outer) {
  Scanner &S = Port.Simple;
  std::vector<ScanRule> Rules;
  std::vector<const ScanRule *> Refusing;
  auto Enters = [&](const ScanRule &Rule) {
    size_t Known = Outer.count();
    for (const ScanWay &Way : Rule.ways())
      for (ConditionChange Change : Way.Effect.Changes)
        if (Way.Effect.Token != UndefinedToken)
          Outer.set(Change.Condition);
    return Outer.count() > Known;
  };
  if (llvm::any_of(Port.AtEnd, [&](const ScanRule &Rule) {
        return Rule.Conditions.anyCommon(Outer) && Enters(Rule);
      }))
    return false;
  for (size_t I = 0; I < S.Rules.size(); ++I) {
    ScanRule Rule = S.Rules[I];
    if ((Rule.Conditions &= Outer).none())
      continue;
    if (!Rule.Ways.empty() || Rule.Effect.Token.isValid() ||
        Rule.Effect.Changes.empty() ||
        Outer.test(Rule.Effect.Changes.back().Condition)) {
      if (Enters(Rule))
        return false;
      Rules.push_back(std::move(Rule));
      continue;
    }
    size_t From = Rules.size();
    for (unsigned Home : Rule.Conditions.set_bits()) {
      Fuser Inner(Port, Outer, static_cast<int>(I), Home);
      auto Fused = Inner.run();
      if (!Fused || (Inner.refusesUnclosed() && Powers.HasPredicates)) {
        Enters(Rule);
        return false;
      }
      if (Inner.refusesUnclosed())
        Refusing.push_back(&S.Rules[I]);
      for (ScanRule &New : *Fused)
        addMerged(Rules, From, std::move(New));
    }
  }
  for (const ScanRule *Rule : Refusing)
    lose(Port, *Rule,
         "opens text that Flex drops if the input ends in it, which is an "
         "error in the port");
  S.Rules = std::move(Rules);
  return true;
}

void portable::fuseConditions(PortableScanner &Result, LexerPowers Powers) {
  llvm::BitVector Outer = findOuter(Result.Simple, !Powers.HasConditions);
  while (!fuseRules(Result, Powers, Outer))
    ;
}
