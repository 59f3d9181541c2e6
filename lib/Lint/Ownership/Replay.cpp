//===- Replay.cpp - What becomes of the values of one input ---------------===//

#include "Replay.h"
#include "gramfold/Language/TableParser.h"
#include "gramfold/Support/Text.h"

using namespace gramfold;
using namespace gramfold::ownership;

std::string ownership::describeHolder(const FlatGrammar &F, SymbolId Id) {
  return F.isShared(Id) ? quoted(F.name(Id)) : "a mid-rule action";
}

SourceRange ownership::placeOfAction(const SourceGrammar &Source,
                                     MarkerId Action) {
  const Reduction &Own = Source.Reductions[Action];
  return Own.Code.isValid() ? Own.Code : Source.Rules[Own.Rule].place();
}

namespace {
struct Stacked {
  SymbolId Symbol;
  /// When it was pushed, and after the mid-rule actions since.
  Content Born = Content::Unknown, Now = Born;
  Steps Story = {};
  SourceRange Place = {};
  /// Whether the path of the goal has released it.
  bool IsWatched = false;
};

class Replay {
public:
  Replay(const Flows &Values, const Automaton &A, ActionTable &Table,
         const Goal &Sought, ArrayRef<TokenId> Words)
      : Values(Values), F(Values.F), Source(Values.Source), A(A), Table(Table),
        Sought(Sought), Words(Words) {}

  std::optional<Sighting> run();

private:
  enum class Drop { Lookahead, Stack, Operand, Success };
  /// Bison reports no error until it has shifted this many tokens after the
  /// last.
  static constexpr unsigned QuietTokens = 3;

  /// These return false once the parser has stopped.
  bool step();
  bool reduce(RuleId R);
  bool recover();
  bool abort();

  Action nextAction();
  void follow(MarkerId Marker, const Ending &End, bool IsSought);
  Stacked resultOf(MarkerId Marker, const Path &End, ArrayRef<Content> Given,
                   bool IsSought) const;
  void drop(const Stacked &Own, Drop How);
  void see(const Stacked &Own, const Steps &Last, bool IsOnSuccess = false);
  void push(Stacked New);
  void pop(size_t Count);
  Stacked &operand(MarkerId Marker, int Position) {
    return Stack[Stack.size() - Source.Reductions[Marker].Position + Position -
                 1];
  }

  const Flows &Values;
  const FlatGrammar &F;
  const SourceGrammar &Source;
  const Automaton &A;
  ActionTable &Table;
  const Goal &Sought;
  ArrayRef<TokenId> Words;

  size_t NumRead = 0;
  std::optional<Stacked> Lookahead;
  std::vector<StateId> StateStack{StateId(0)};
  std::vector<Stacked> Stack;
  unsigned Quiet = 0;
  /// Why the parser is dropping values.
  Diagnostic::Note Cause;
  std::optional<Sighting> Seen;
};
} // namespace

void Replay::push(Stacked New) {
  StateStack.push_back(A.successor(StateStack.back(), New.Symbol));
  Stack.push_back(std::move(New));
}

void Replay::pop(size_t Count) {
  StateStack.resize(StateStack.size() - Count);
  Stack.resize(Stack.size() - Count);
}

void Replay::see(const Stacked &Own, const Steps &Last, bool IsOnSuccess) {
  if (Seen)
    return;
  Seen = {Own.Story, Own.Place, IsOnSuccess};
  llvm::append_range(Seen->Story, Last);
}

void Replay::drop(const Stacked &Own, Drop How) {
  const Holder &Of = Values[Own.Symbol];
  bool Leaks = Sought.What == Goal::Kind::Discard &&
               Own.Symbol == Sought.Symbol && Own.Now == Content::Live;
  bool IsFreedAgain =
      Of.IsDestroyed &&
      (Own.IsWatched ? Own.Now == Content::Dangling
                     : Sought.What == Goal::Kind::KeptResult &&
                           Own.Now == Content::Kept && How == Drop::Success);
  if (!Leaks && !IsFreedAgain)
    return;
  std::string Name = describeHolder(F, Own.Symbol);
  Steps Last{Cause};
  if (How == Drop::Success)
    Last = {{{}, "the parse succeeds, and yyparse drops the value of " + Name}};
  else if (How == Drop::Operand)
    Last = {
        {{},
         "with variants, the parser destroys each operand after the action"}};
  else if (How == Drop::Stack)
    Last.push_back(
        {{}, "the parser pops the value of " + Name + " off its stack"});
  else
    Last.push_back(
        {{}, "the parser drops " + Name + ", which is its lookahead token"});
  if (Leaks)
    Last.back().Message += ", and nothing releases it";
  else
    Last.push_back(
        {Of.Destructor->Value,
         Own.Now == Content::Kept
             ? "this %destructor releases it, while the program still holds it"
             : "this %destructor releases it again"});
  see(Own, Last, How == Drop::Success);
}

bool Replay::abort() {
  if (Lookahead)
    drop(*Lookahead, Drop::Lookahead);
  for (const Stacked &Each : llvm::reverse(Stack))
    drop(Each, Drop::Stack);
  return false;
}

bool Replay::recover() {
  Quiet = QuietTokens;
  while (!A.shifts(StateStack.back(), F.token(ErrorToken))) {
    if (Stack.empty())
      return abort();
    drop(Stack.back(), Drop::Stack);
    pop(1);
  }
  push({ErrorToken});
  return true;
}

Stacked Replay::resultOf(MarkerId Marker, const Path &End,
                         ArrayRef<Content> Given, bool IsSought) const {
  // A longer chain of rules says no more.
  constexpr size_t MaxSteps = 3;
  ObjectId Origin = 0;
  Stacked New{Values.resultOf(Marker),
              Values.produce(Marker, End, Given, &Origin)};
  if (New.Born < Content::Live)
    return New;
  const Object &Own = End.Objects.at(Origin);
  SourceRange Place =
      Own.Place.isValid() ? Own.Place : placeOfAction(Source, Marker);
  if (Origin < FirstMade) {
    const Stacked &From = Stack[Stack.size() - Given.size() + Origin - 1];
    New.Story = From.Story;
    New.Place = From.Place;
    New.IsWatched = From.IsWatched;
  } else if (New.Born == Content::Live) {
    New.Story = {
        {Place, "this makes the value of " + describeHolder(F, New.Symbol)}};
    return New;
  }
  if (IsSought && New.Born == Content::Dangling) {
    New.IsWatched = true;
    llvm::append_range(New.Story, Sought.OnPath);
  } else if (New.Born == Content::Kept && End.keeps(Origin)) {
    New.Story.push_back(
        {New.Place = Place, "this keeps the value, which also stays in $$"});
  } else if (New.Story.size() < MaxSteps) {
    New.Story.push_back({{},
                         "'" + Source.describe(Source.Reductions[Marker].Rule) +
                             "' passes it on in $$"});
  }
  return New;
}

/// Applies what the path does to the values that are on the stack.
void Replay::follow(MarkerId Marker, const Ending &End, bool IsSought) {
  const Reduction &Own = Source.Reductions[Marker];
  bool Stays = Own.IsMidRule;
  for (int Position = 1; Position <= static_cast<int>(Own.Position);
       ++Position) {
    Stacked &Each = operand(Marker, Position);
    const Object &Done = End.At.Objects.at(Position);
    if (Each.IsWatched && Each.Born == Content::Dangling && Done.IsUsed)
      see(Each,
          {{Done.Place.isValid() ? Done.Place : Own.Code,
            Done.Release ? "this releases it again" : "this action uses it"}});
    if (!Stays && !Values.destroysOperand(Each.Symbol))
      continue;
    if (!Flows::isInPlace(End.At, Position))
      Each.Now = Content::Unknown;
    else if (Each.Now == Content::Live && Done.Is != Fate::Owned)
      Each.Now = Values.wouldFreeAgain(Each.Symbol, Done) ? Content::Dangling
                                                          : Content::Set;
    if (IsSought && Position == Sought.Position &&
        Sought.What == Goal::Kind::Reuse && Each.Now == Content::Dangling &&
        !std::exchange(Each.IsWatched, true))
      llvm::append_range(Each.Story, Sought.OnPath);
    if (!Stays)
      drop(Each, Drop::Operand);
  }
  if (End.At.SaysErrok)
    Quiet = 0;
  if (!End.At.Clearin.isValid())
    return;
  if (IsSought && Sought.What == Goal::Kind::Clearin && Lookahead &&
      Lookahead->Now == Content::Live)
    see(*Lookahead, Sought.OnPath);
  Lookahead.reset();
}

bool Replay::reduce(RuleId R) {
  MarkerId Marker = F[R].Marker;
  std::vector<Content> Given;
  for (const Stacked &Each :
       ArrayRef<Stacked>(Stack).take_back(Source.Reductions[Marker].Position))
    Given.push_back(Each.Born);
  auto Fits = [&](const Ending &End) {
    return llvm::all_of(llvm::seq<int>(0, Given.size()), [&](int I) {
      return Flows::allows(End.At.Objects.at(I + 1).Has, Given[I]);
    });
  };
  bool IsSought =
      Marker == Sought.Action && Fits(*Sought.End) &&
      (Sought.Position == 0 || Given[Sought.Position - 1] == Content::Live);
  const Ending *End =
      IsSought ? Sought.End : llvm::find_if(Values.endings(Marker), Fits);
  if (End == Values.endings(Marker).end())
    return false;
  if (IsSought && Sought.What == Goal::Kind::Path)
    see(Sought.Position > 0 ? operand(Marker, Sought.Position) : Stacked(),
        Sought.OnPath);
  Stacked Result = resultOf(Marker, End->At, Given, IsSought);
  follow(Marker, *End, IsSought);
  pop(F.rhs(R).size());
  if (End->How == Exit::Normal) {
    push(std::move(Result));
    return true;
  }
  Cause = {End->Place, "the action says " + End->Word.str()};
  return End->How == Exit::Error ? recover()
                                 : End->How == Exit::Abort && abort();
}

Action Replay::nextAction() {
  const State &Top = A[StateStack.back()];
  if (Top.Reductions.size() == 1 && Top.Reductions.front().Lookahead.empty() &&
      defaultReductions(Source) != "accepting")
    return {Action::Kind::Reduce, {}, Top.Reductions.front().Rule};
  if (!Lookahead) {
    SymbolId Token =
        NumRead < Words.size() ? F.symbol(Words[NumRead]) : EndToken;
    Lookahead = {Token, Values.contentOfToken(Token)};
    Lookahead->Story = {{{},
                         "the scanner makes the value of " +
                             describeHolder(F, Token) + ", token " +
                             std::to_string(++NumRead) + " of the input"}};
  }
  TokenId Token = F.token(Lookahead->Symbol);
  if (Source.definedValue("parse.lac") == "full" &&
      !TableParser(A).on(StateStack).canShift(Token))
    return {};
  return Table[StateStack.back()].Actions[Token];
}

bool Replay::step() {
  if (A.accepts(StateStack.back())) {
    for (const Stacked &Each : Stack)
      drop(Each, Drop::Success);
    return false;
  }
  Action Next = nextAction();
  if (Next.What == Action::Kind::Reduce)
    return reduce(Next.Rule);
  if (!Lookahead)
    return false;
  if (Next.What == Action::Kind::Shift) {
    Quiet -= Quiet > 0 ? 1 : 0;
    push(std::move(*Lookahead));
    Lookahead.reset();
    return true;
  }
  if (Values.errorsAreFatal() && Quiet == 0)
    return false;
  bool IsAtEnd = Lookahead->Symbol == EndToken;
  Cause = {{},
           IsAtEnd ? "the end of the input is a syntax error"
                   : "token " + std::to_string(NumRead) + ", " +
                         describeHolder(F, Lookahead->Symbol) +
                         ", is a syntax error"};
  if (Quiet == QuietTokens) {
    if (IsAtEnd)
      return abort();
    drop(*Lookahead, Drop::Lookahead);
    Lookahead.reset();
  }
  return recover();
}

std::optional<Sighting> Replay::run() {
  // A grammar can loop, as by yyerrok. Real ones take some tens of steps for a
  // token.
  constexpr size_t StepsPerToken = 200;
  for (size_t Fuel = (Words.size() + 2) * StepsPerToken;
       Fuel > 0 && !Seen && step();)
    --Fuel;
  return Seen;
}

std::optional<Sighting>
ownership::replay(const Flows &Values, const Automaton &A, ActionTable &Table,
                  const Goal &Sought, ArrayRef<TokenId> Words) {
  return Replay(Values, A, Table, Sought, Words).run();
}
