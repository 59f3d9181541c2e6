//===- TokenStream.cpp - Scanning text as Flex would ----------------------===//

#include "gramfold/Scanner/TokenStream.h"
#include "Code/Outcomes.h"

using namespace gramfold;

/// A scanner that gets no further in this many matches never will. Some do
/// stand still for a while, as when they close blocks by indentation.
static constexpr unsigned MaxIdle = 20000;

bool ScanState::scansAlike(const ScanState &Other) const {
  auto Key = [](const ScanState &Own) {
    return std::tie(Own.At, Own.Stack, Own.PutBack, Own.Kept, Own.Rejected,
                    Own.AtLineStart, Own.IsInCall, Own.HasEnded);
  };
  return Key(*this) == Key(Other) &&
         (Variables == Other.Variables || *Variables == *Other.Variables);
}

ScanRunner::ScanRunner(const Scanner &Lexer, bool RunsChecks)
    : Lexer(Lexer), RunsChecks(RunsChecks), Longest(Lexer) {
  if (Lexer.Code)
    Known = std::make_unique<flex::Outcomes>(*Lexer.Code);
}

ScanRunner::~ScanRunner() = default;

void ScanRunner::setText(StringRef New) { Longest.setText(Text = New); }

std::vector<ScanBranch> ScanRunner::starts() const {
  if (!Lexer.Code)
    return {ScanBranch()};
  std::vector<ScanBranch> All;
  for (const flex::Start &Each : Lexer.Code->Starts)
    All.push_back(
        {{.Stack = Each.Stack, .Variables = Each.Variables}, {}, Each.Cost});
  return All;
}

bool ScanRunner::hasFeedback() const {
  return Lexer.Code &&
         llvm::any_of(Lexer.Code->Feedback, [](std::optional<unsigned> Body) {
           return Body.has_value();
         });
}

/// Ends the match that began at \p From, now that State.At is past it.
inline Lexeme ScanRunner::conclude(const ScanEffect &Effect,
                                   const ScanRule *Rule, uint32_t From,
                                   ScanState &State) const {
  if (Rule)
    State.Kept =
        Effect.KeepsText ? std::min(State.Kept, From) : SourceRange::Nowhere;
  State.Idle = State.At > State.Furthest ? 0 : State.Idle + 1;
  State.Furthest = std::max(State.Furthest, State.At);
  // Flex stops at the first, and would never stop at the second.
  bool Fails = (!Effect.Changes.empty() && !Effect.apply(State.Stack)) ||
               State.Idle > MaxIdle;
  SymbolId Token = Fails ? UndefinedToken : Effect.Token;
  State.HasEnded |= Fails || Token == EndToken;
  State.IsInCall &= !Token.isValid();
  return {Token,
          {Rule ? std::min(State.Begin, State.At) : State.At, State.At},
          Rule};
}

Lexeme ScanRunner::apply(const flex::Outcome &Taken, const ScanRule *Rule,
                         uint32_t Length, ScanState &State) const {
  const flex::Path &Does = Taken.Does;
  State.Variables = Taken.Variables;
  State.HasAccepted |= Does.Accepts;
  State.HasComplained |= Does.Complains;
  State.Rejected = Does.Rejects ? State.Rejected + 1 : 0;
  uint32_t From = State.At;
  if (!Does.Rejects) {
    size_t Count = Length + Does.NumRead;
    size_t Own = std::min(Count, State.PutBack.size());
    if (Length > 0)
      State.AtLineStart =
          (Length <= Own ? State.PutBack[Length - 1]
                         : Text[State.At + Length - Own - 1]) == '\n';
    State.AtLineStart = Does.AtLineStart.value_or(State.AtLineStart);
    State.PutBack.erase(0, Own);
    State.At += Count - Own;
    if (State.PutBack.empty() &&
        endsWith(Text.take_front(State.At), Does.PutBack))
      State.At -= Does.PutBack.size();
    else
      State.PutBack.insert(0, Does.PutBack);
  }
  return conclude(Does.Way.Effect, Rule, std::min(From, State.At), State);
}

Lexeme ScanRunner::run(unsigned Body, const ScanRule *Rule, StringRef Matched,
                       uint32_t Length, ScanState &State,
                       std::vector<ScanBranch> &Others) {
  ArrayRef<flex::Outcome> All =
      Known->of(Body, State.Stack.back(), State.Variables, Matched, [&] {
        size_t Own = std::min<size_t>(Length, State.PutBack.size());
        return flex::Situation{
            .Stack = State.Stack,
            .Variables = State.Variables.get(),
            .Text = Matched,
            .PutBack = StringRef(State.PutBack).drop_front(Own),
            .Rest = Text.substr(State.At + Length - Own),
            .AtLineStart =
                Length > 0 ? Matched.back() == '\n' : State.AtLineStart,
            .HasMatch = Rule != nullptr};
      });
  for (const flex::Outcome &Each : All) {
    if (&Each == All.data() && !Each.Does.ReturnsAny)
      continue;
    ScanBranch New{State,
                   {},
                   std::max(Each.Does.Cost, All.front().Does.Cost + 1) -
                       All.front().Does.Cost,
                   Each.Does.ReturnsAny && Rule};
    New.Found = apply(Each, Rule, Length, New.State);
    if (!Each.Does.ReturnsAny)
      Others.push_back(New);
    for (SymbolId Token : Each.Does.ReturnsAny ? Lexer.Code->Guesser.orphans()
                                               : ArrayRef<SymbolId>())
      Others.emplace_back(New).Found.Token = Token;
  }
  return apply(All.front(), Rule, Length, State);
}

bool ScanRunner::reactsTo(MarkerId Action) const {
  return Action.isValid() && Lexer.Code &&
         Action < Lexer.Code->Feedback.size() && Lexer.Code->Feedback[Action];
}

void ScanRunner::react(MarkerId Action, std::vector<ScanBranch> &Branches) {
  if (!reactsTo(Action))
    return;
  std::vector<ScanBranch> All;
  for (ScanBranch &Each : Branches) {
    std::vector<ScanBranch> Others;
    // The scanner has not moved, but it is not idle either.
    Each.State.Idle -= std::min(Each.State.Idle, 1U);
    if (!Each.State.HasAccepted)
      run(*Lexer.Code->Feedback[Action], nullptr, "", 0, Each.State, Others);
    for (ScanBranch &Other : Others)
      Other.Cost += Each.Cost;
    Others.insert(Others.begin(), std::move(Each));
    for (ScanBranch &Other : Others)
      if (llvm::none_of(All, [&](const ScanBranch &Old) {
            return Old.State.scansAlike(Other.State) &&
                   Old.State.HasAccepted == Other.State.HasAccepted;
          }))
        All.push_back(std::move(Other));
  }
  Branches = std::move(All);
}

/// At the end of the text, which is met again until an action returns.
Lexeme ScanRunner::finish(ScanState &State, std::vector<ScanBranch> &Others) {
  const ScanState Before = State;
  size_t NumOthers = Others.size();
  Lexeme Found = Lexer.Code ? run(Lexer.Code->AtEnd[State.Stack.back()],
                                  nullptr, "", 0, State, Others)
                            : conclude(Lexer.AtEnd[State.Stack.back()], nullptr,
                                       State.At, State);
  // An action that neither returns nor changes anything does not come back.
  auto Stop = [&](ScanState &After, Lexeme &Own) {
    if (Own.Token.isValid() || !After.scansAlike(Before))
      return;
    After.HasEnded = true;
    Own.Token = After.HasComplained && !Before.HasComplained ? UndefinedToken
                                                             : EndToken;
  };
  Stop(State, Found);
  for (ScanBranch &Other : llvm::drop_begin(Others, NumOthers))
    Stop(Other.State, Other.Found);
  return Found;
}

/// After unput() or REJECT.
Lexeme ScanRunner::matchSlowly(ScanState &State,
                               std::vector<ScanBranch> &Others) {
  // No match that starts in what was put back is looked for beyond this.
  constexpr size_t Reach = 4096;
  std::string Joined = State.PutBack.empty()
                           ? ""
                           : State.PutBack + Text.substr(State.At, Reach).str();
  StringRef Input = Joined.empty() ? Text.substr(State.At) : Joined;
  auto [Index, Length] = Longest.after(State.Stack.back(), State.AtLineStart,
                                       Input, State.Rejected);
  if (Index == Machine::NoMatch ||
      State.PutBack.size() > Text.size() + SourceFile::MaxBytes / Reach) {
    State.HasEnded = true;
    return {UndefinedToken, SourceRange::at(State.At)};
  }
  const ScanRule &Rule = Lexer.Rules[Index];
  if (Rule.Context)
    Length = Longest.lengthOfHead(Index, Input.take_front(Length));
  std::string Matched = (Text.slice(std::min(State.Kept, State.At), State.At) +
                         Input.take_front(Length))
                            .str();
  return run(*Rule.Action, &Rule, Matched, Length, State, Others);
}

Lexeme ScanRunner::advance(ScanState &State, std::vector<ScanBranch> &Others) {
  size_t NumOthers = Others.size();
  Lexeme Found;
  if (!State.IsInCall && !State.HasEnded) {
    State.IsInCall = true;
    State.Begin = State.At;
    State.Home = State.Stack.back();
    if (!Lexer.AtEntry.empty() && Lexer.Code)
      Found = run(Lexer.Code->Prologue, nullptr, "", 0, State, Others);
  }
  while (!Found.Token.isValid() && Others.size() == NumOthers) {
    if (State.HasEnded)
      return {EndToken, SourceRange::at(State.At)};
    // A token starts with the rule that left the condition of the one before.
    unsigned Condition = State.Stack.back();
    bool IsKept = State.Kept != SourceRange::Nowhere;
    if (!IsKept && (Condition == State.Home || Condition == 0))
      State.Begin = State.At;
    if (!State.PutBack.empty() || State.Rejected > 0) {
      Found = matchSlowly(State, Others);
      continue;
    }
    if (State.At == Text.size()) {
      Found = finish(State, Others);
      continue;
    }
    uint32_t From = State.At;
    auto [Index, Length] = Longest.longest(
        Lexer.Matcher.Starts[2 * Condition + (State.AtLineStart ? 1 : 0)],
        From);
    if (Index == Machine::NoMatch)
      return {UndefinedToken, {State.Begin, ++State.At}};
    const ScanRule &Rule = Lexer.Rules[Index];
    if (Rule.Context)
      Length = Longest.lengthOfHead(Index, Text.substr(From, Length));
    if (!Rule.Place.isValid() && !Rule.Effect.Token.isValid() &&
        !State.Echoed.isValid() && Condition == Lexer.FirstCondition)
      State.Echoed = {From, From + Length};
    if ((!Rule.IsExact || (IsKept && Rule.ReadsText) ||
         (RunsChecks && Rule.MayComplain)) &&
        Rule.Action && Lexer.Code) {
      Found = run(*Rule.Action, &Rule,
                  Text.slice(std::min(State.Kept, From), From + Length), Length,
                  State, Others);
      continue;
    }
    if (Length > 0)
      State.AtLineStart = Text[From + Length - 1] == '\n';
    Length = std::min(Length, Rule.Effect.Takes.value_or(Length));
    State.At += Length - std::min(Length, Rule.Effect.GivesBack);
    if (Lexeme Own = conclude(Rule.Effect, &Rule, From, State);
        Own.Token.isValid())
      return Own;
  }
  return Found;
}

TokenStream::TokenStream(const Scanner &Lexer, StringRef Text)
    : Runner(std::make_shared<ScanRunner>(Lexer)),
      State(Runner->starts().front().State) {
  Runner->setText(Text);
}

Lexeme TokenStream::next() {
  Lexeme Found;
  for (std::vector<ScanBranch> Unused; !Found.Token.isValid(); Unused.clear())
    Found = Runner->advance(State, Unused);
  return Found;
}
