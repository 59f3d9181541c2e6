//===- Portable.cpp - A scanner that other tools can say ------------------===//
//
// A string or comment is often read by several rules in a start condition of
// its own. Their matches in a row are again a regular language, once each is
// known to be the longest. So they are fused into one automaton, and that into
// a pattern.
//
//===----------------------------------------------------------------------===//

#include "gramfold/Scanner/Scanner.h"
#include "gramfold/Support/Graph.h"
#include <set>

using namespace gramfold;

namespace {
/// Follows the rules from an opening one until the scanner is back outside.
class Fuser {
public:
  Fuser(const Scanner &S, const llvm::BitVector &Outer, int Opener,
        unsigned Home)
      : S(S), M(S.Matcher), Outer(Outer), Opener(Opener), Home(Home) {}

  /// One rule for each way to end. Nothing if the text has no short pattern.
  std::optional<std::vector<ScanRule>> run();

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
  int endingFor(const ScanEffect &Effect);
  /// Adds where \p From is after a byte of \p Class. Returns how it can end
  /// there.
  int advance(Thread From, unsigned Class, std::set<Thread> &Into);

  const Scanner &S;
  const Machine &M;
  const llvm::BitVector &Outer;
  int Opener;
  unsigned Home;
  std::vector<ScanEffect> Endings;
  /// Whether only a line end closes it, so that the end of the text does too.
  bool EndsWithLine = true;
  bool HasFailed = false;
};
} // namespace

int Fuser::endingFor(const ScanEffect &Effect) {
  if (!llvm::is_contained(Endings, Effect))
    Endings.push_back(Effect);
  return static_cast<int>(llvm::find(Endings, Effect) - Endings.begin());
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

  const ScanEffect &Effect = S.Rules[Index].Effect;
  HasFailed |= !Effect.apply(From.Stack) || From.Stack.size() > MaxDepth;
  if (Effect.Token.isValid() && Effect.Token < NumBuiltinTokens)
    return Machine::NoMatch;
  if (!Effect.Token.isValid() && !Outer.test(From.Stack.back())) {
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

std::optional<std::vector<ScanRule>> Fuser::run() {
  // Strings with all their escapes stay well under both.
  constexpr size_t MaxStates = 3000;
  constexpr size_t MaxSize = 200;
  Machine Fused{M.ClassOf, M.NumClasses};
  using Key = std::pair<std::set<Thread>, int>;
  std::map<Key, uint32_t> Known;
  std::vector<const Key *> States;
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
  uint32_t Start =
      StateFor({{{{Home}, M.Starts[2 * Home], {}, true}}, Machine::NoMatch});
  for (size_t I = 0; I < States.size(); ++I) {
    if (HasFailed || States.size() > MaxStates)
      return std::nullopt;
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
  if (HasFailed)
    return std::nullopt;
  if (auto Skip = llvm::find_if(
          Endings, [](const ScanEffect &E) { return !E.Token.isValid(); });
      EndsWithLine && Skip != Endings.end()) {
    // Past a line end, it may only be looking for a continuation.
    Graph OnLine(States.size());
    for (size_t I = 0; I < States.size(); ++I)
      for (unsigned Class = 0; Class < M.NumClasses; ++Class)
        if (Class != M.ClassOf['\n'])
          OnLine[I].push_back(Fused.successors(I)[Class]);
    llvm::BitVector Reached = reachableFrom(OnLine, {Start});
    for (unsigned I : Reached.set_bits())
      if (Fused.Matches[I] == Machine::NoMatch &&
          llvm::any_of(States[I]->first,
                       [](const Thread &T) { return !T.IsOpening; }))
        Fused.Matches[I] = static_cast<int>(Skip - Endings.begin());
  }

  std::vector<ScanRule> Rules;
  for (const ScanEffect &Ending : Endings) {
    std::optional<Pattern> Whole = Fused.toPattern(
        Start, [&](int Index) { return Endings[Index] == Ending; }, MaxSize);
    if (!Whole)
      return std::nullopt;
    ScanRule &New = Rules.emplace_back(ScanRule{S.Rules[Opener].Place, *Whole});
    New.Conditions.resize(S.Conditions.size());
    New.Conditions.set(Home);
    New.Effect = Ending;
  }
  return Rules;
}

/// Whether \p Bytes are all skipped, each by itself, in \p Condition.
static bool areSkipped(const Scanner &S, const ByteSet &Bytes,
                       unsigned Condition) {
  for (unsigned Byte = 0; Byte < Bytes.size(); ++Byte) {
    int Index =
        S.Matcher
            .Matches[S.Matcher.step(S.Matcher.Starts[2 * Condition], Byte)];
    if (Bytes[Byte] &&
        (Index == Machine::NoMatch || S.Rules[Index].Effect != ScanEffect()))
      return false;
  }
  return true;
}

static void dropContexts(const Scanner &Whole, PortableScanner &Result) {
  for (ScanRule &Rule : Result.Simple.Rules) {
    auto Lose = [&](StringRef Why) {
      Result.Losses.push_back({Rule.Place, Why.str()});
      if (Rule.Effect.Token.isValid() && Rule.Effect.Token >= NumBuiltinTokens)
        Result.Losses.back().Tokens = {Rule.Effect.Token};
    };
    if (std::exchange(Rule.AtLineStart, false))
      Lose("matches anywhere in the port, and not just at the start of a line");
    Rule.Ways.clear();
    if (Rule.ReadsOn)
      Rule.Head =
          Pattern::sequence({Rule.Head, *std::exchange(Rule.ReadsOn, {})});
    bool GivesBack = std::exchange(Rule.Effect.GivesBack, 0) > 0;
    if (std::exchange(Rule.Effect.Takes, {}) || GivesBack)
      Lose("keeps all of its text in the port");
    if (std::optional<Pattern> Context = std::exchange(Rule.Context, {})) {
      bool IsSpace = true;
      for (unsigned Condition : Rule.Conditions.set_bits()) {
        ConditionStack Stack{Condition};
        IsSpace &= Rule.Effect.apply(Stack) &&
                   areSkipped(Whole, Context->allBytes(), Stack.back());
      }
      if (IsSpace)
        Rule.Head = Pattern::sequence({*(Rule.Shown = Rule.Head), *Context});
      else
        Lose("matches whatever follows it in the port");
    }
    Rule.Head = Rule.Head.startingWith(~ByteSet());
  }
}

/// Takes each rule out of the conditions in which it never matches, or which
/// the scanner never gets to.
static void dropIdleRules(Scanner &S) {
  std::vector<llvm::BitVector> Winners = S.findWinners();
  llvm::BitVector Reached = S.findReachedConditions().set(0);
  for (size_t I = 0; I < S.Rules.size(); ++I)
    S.Rules[I].Conditions = Winners[I] &= Reached;
  llvm::erase_if(S.Rules,
                 [](const ScanRule &Rule) { return Rule.Conditions.none(); });
}

/// The conditions that the scanner can be in between two tokens.
static llvm::BitVector findOuter(const Scanner &S, bool IgnoresInherited) {
  llvm::BitVector Outer(S.Conditions.size());
  Outer.set(0);
  for (const ScanRule &Rule : S.Rules) {
    if (!Rule.Effect.Token.isValid() || Rule.Effect.Token < NumBuiltinTokens)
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
static bool fuseRules(Scanner &S, llvm::BitVector &Outer) {
  std::vector<ScanRule> Rules;
  for (size_t I = 0; I < S.Rules.size(); ++I) {
    ScanRule Rule = S.Rules[I];
    Rule.Conditions &= Outer;
    if (Rule.Effect.Changes.empty() ||
        Outer.test(Rule.Effect.Changes.back().Condition)) {
      Rules.push_back(std::move(Rule));
      continue;
    }
    size_t From = Rules.size();
    for (unsigned Home : Rule.Conditions.set_bits()) {
      auto Fused = Rule.Effect.Token.isValid()
                       ? std::nullopt
                       : Fuser(S, Outer, static_cast<int>(I), Home).run();
      if (!Fused) {
        Outer.set(Rule.Effect.Changes.back().Condition);
        return false;
      }
      for (ScanRule &New : *Fused)
        addMerged(Rules, From, std::move(New));
    }
  }
  S.Rules = std::move(Rules);
  return true;
}

static void mergeConditions(PortableScanner &Result) {
  Scanner &S = Result.Simple;
  // What only another condition has must not take text from INITIAL's tokens.
  std::stable_partition(
      S.Rules.begin(), S.Rules.end(), [](const ScanRule &Rule) {
        return Rule.Conditions.test(0) && Rule.Effect.Token != UndefinedToken &&
               Rule.Place.isValid();
      });
  for (ScanRule &Rule : S.Rules) {
    bool IsElsewhere = !Rule.Conditions.test(0) && Rule.Conditions.any();
    bool IsToken =
        Rule.Effect.Token.isValid() && Rule.Effect.Token >= NumBuiltinTokens;
    if (IsElsewhere && Rule.Place.isValid())
      Result.Losses.push_back(
          {Rule.Place, "has a start condition, which the port cannot have",
           IsToken ? std::vector{Rule.Effect.Token} : std::vector<SymbolId>()});
    bool Stays = Rule.Conditions.test(0) || (IsElsewhere && IsToken);
    Rule.Conditions.reset()[0] = Stays;
    Rule.Effect.Changes.clear();
  }
}

PortableScanner gramfold::makePortable(const Scanner &Whole,
                                       bool OneCondition) {
  PortableScanner Result{Whole, Whole.Simplified};
  Scanner &S = Result.Simple;
  // If a step makes the automaton too large, the rules stay as they were.
  auto Step = [&](function_ref<void()> Change) {
    std::vector<ScanRule> Before = S.Rules;
    Change();
    if (!S.compile())
      S.Rules = std::move(Before);
  };
  Step([&] { dropContexts(Whole, Result); });
  Step([&] { dropIdleRules(S); });
  llvm::BitVector Outer = findOuter(S, OneCondition);
  Step([&] {
    while (!fuseRules(S, Outer))
      ;
  });
  if (OneCondition)
    Step([&] { mergeConditions(Result); });
  Step([&] { dropIdleRules(S); });
  return Result;
}
