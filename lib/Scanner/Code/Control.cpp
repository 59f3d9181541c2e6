//===- Control.cpp - Running statements -----------------------------------===//

#include "Run.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace gramfold;
using namespace gramfold::flex;

/// No action takes more steps than this, beside those for each byte that it
/// has matched or read.
static constexpr size_t MaxSteps = 100000, StepsForByte = 100;

Run::Run(const Program &P, unsigned Index, Situation &Where,
         std::vector<Fork> &Forks, llvm::UniqueStringSaver &Strings)
    : P(P), Action(P.Bodies[Index]), Where(Where), Forks(Forks),
      Strings(Strings), Stack(Where.Stack), Text(Where.Text) {
  if (Where.Variables)
    Done.Variables = *Where.Variables;
}

unsigned Run::choose(unsigned Count) {
  if (Count == 1)
    return 0;
  if (NextFork == Forks.size())
    Forks.push_back({0, Count});
  return Forks[NextFork++].Taken;
}

Path Run::finish() {
  Flow Last = runBody(*Action.Code);
  // The label may stand in another action.
  for (StringRef Sought;
       Last == Flow::Goto && Sought != Label && P.Labels.count(Label) != 0;)
    Last = runBody(*P.Bodies[P.Labels.lookup(Sought = Label)].Code);
  if (Last == Flow::Goto)
    Done.Oddity = "jumps with goto to a label that gramfold cannot find";
  if (Last == Flow::Return && Action.Plays == Body::Role::Scanning)
    returnToken(Result);
  if (isSummingUp())
    noteAssignments();
  Done.IsRough |= Done.MovesInput || Done.GuessesCondition;
  return std::move(Done);
}

void Run::noteAssignments() {
  for (const auto &[Place, New] : std::exchange(Done.Variables, {})) {
    bool IsRelative = New.What == Kind::AnyState && New.Id == Place.Variable;
    if (Place.Index != Cell::Whole || (!IsRelative && !New.isNumber())) {
      Done.IsRough = true;
      Done.Way.Assignments.push_back(
          {Place.Variable, false, 0, /*IsKnown=*/false});
    } else if (!IsRelative || New.Number != 0) {
      Done.Way.Assignments.push_back({Place.Variable, IsRelative, New.Number});
    }
  }
  if (Done.PutBack.empty())
    return;
  if (StringRef Whole = Where.Text.value_or("");
      Whole.consume_back(Done.PutBack))
    Done.Way.Effect.Takes = Whole.size();
  else if (Where.IsOneByte &&
           Done.PutBack == std::string(1, static_cast<char>(Where.FirstByte)))
    Done.Way.Effect.Takes = 0;
  else
    Done.MovesInput = true;
  Done.PutBack.clear();
}

void Run::returnToken(Value Given) {
  Given = settle(Given);
  if (Given.IsConstant) {
    // The header that defines it has not been found.
    SymbolId Token = P.Tokens.findByEnding(Given.Cause.split('_').second);
    Done.Way.Effect.Token = Token.isValid()  ? Token
                            : Where.HasMatch ? UndefinedToken
                                             : EndToken;
    if (Where.HasMatch)
      Done.Oddity =
          ("returns '" + Given.Cause + "', which is no token of the grammar")
              .str();
    return;
  }
  if (Given.isUnknown() && Given.IsToken) {
    if (Given.Number != P.Codes[UndefinedToken])
      Done.Oddity = ("is taken to return the token that it gives to '" +
                     Given.Cause + "', which gramfold cannot see")
                        .str();
  } else if (Given.isUnknown() && Given.Cause.empty()) {
    Done.IsRough = true;
    Given = guessToken(Given);
  } else if (!Given.isNumber()) {
    Given = guessToken(Given);
  }
  Done.ReturnsAny = Given.isUnknown() && !Given.IsToken;
  Done.ReturnsNegativeByte =
      Given.isNumber() && Given.FromText && Given.Number < 0;
  Done.Way.Effect.Token =
      Done.ReturnsAny ? UndefinedToken : P.tokenFor(Given.Number);
}

bool Run::holdsLabel(const Node &Own) const {
  return Own.What == Node::Kind::Label
             ? Own.Text == Label
             : Own.What >= Node::Kind::Block &&
                   llvm::any_of(Own.Parts, [&](const Node *Part) {
                     return holdsLabel(*Part);
                   });
}

/// While Label is set, statements are passed over until the one that holds it.
Run::Flow Run::runBody(const Node &Code) {
  Flow Last = execute(Code);
  while (Last == Flow::Goto && holdsLabel(Code))
    Last = execute(Code);
  return Last;
}

Run::Flow Run::sequence(ArrayRef<Node *> Statements) {
  for (const Node *Each : Statements)
    if (Flow Next = execute(*Each); Next != Flow::Next)
      return Next;
  return Flow::Next;
}

Run::Flow Run::branch(const Node &Own) {
  ArrayRef<Node *> Parts = Own.Parts;
  if (!Label.empty())
    return execute(**llvm::find_if(
        Parts, [&](const Node *Part) { return holdsLabel(*Part); }));
  for (; Parts.size() > 1; Parts = Parts.drop_front(2)) {
    // The rest of a chain may have nothing to run.
    if (llvm::none_of(Parts, [&](const Node *Part) {
          return P[*Part].Matters || P[*Part].MayGiveUp || P[*Part].MayComplain;
        }))
      return Flow::Next;
    bool IsCheck = llvm::none_of(
        Parts, [&](const Node *Part) { return P[*Part].Matters; });
    llvm::SaveAndRestore<bool> Checking(IsChecking, IsCheck);
    llvm::SaveAndRestore<bool> Unsure(IsUnsure, false);
    bool WasRough = Done.IsRough;
    bool Holds = test(*Parts[0]);
    if (IsUnsure) {
      Where.MayFail = true;
      Done.IsRough = WasRough || (Done.IsRough && P[Own].MayGiveUp);
      // It may return before its function gives up.
      return CallDepth > 0 && Parts[1]->What == Node::Kind::Return
                 ? Flow::Return
                 : Flow::Next;
    }
    if (Holds)
      return execute(*Parts[1]);
  }
  return sequence(Parts);
}

void Run::forgetWritten(const Node &Own) {
  bool Writes =
      Own.What == Node::Kind::Assign ||
      ((Own.What == Node::Kind::Prefix || Own.What == Node::Kind::Postfix) &&
       ccode::isOneOf(Own.Text, {"++", "--"}));
  if (const Binding &Target = P[Writes ? *Own.Parts[0] : Own];
      Writes && Target.What == Binding::Kind::Variable &&
      P.Variables[Target.Index].IsLocal)
    store({static_cast<unsigned>(Target.Index)}, Value::unknown(Done.Cause));
  for (const Node *Part : Own.Parts)
    forgetWritten(*Part);
}

/// Where it is unknown whether a loop goes on, one more turn stands for any
/// number of them.
Run::Flow Run::loop(const Node &Own) {
  unsigned UnsureTurns = 0;
  for (bool SkipsTest = Own.What == Node::Kind::Do || !Label.empty();;
       SkipsTest = false) {
    size_t ForksBefore = NextFork;
    if (!SkipsTest && !test(*Own.Parts[0]))
      return Flow::Next;
    bool IsOpenEnded = NextFork > ForksBefore;
    if (IsOpenEnded)
      forgetWritten(Own);
    Flow Next = execute(*Own.Parts[1]);
    if (Next != Flow::Next && Next != Flow::Continue)
      return Next == Flow::Break ? Flow::Next : Next;
    if (IsOpenEnded)
      return Flow::Next;
    if (Own.Parts.size() > 2)
      execute(*Own.Parts[2]);
    if (HasStopped)
      return Flow::Stop;
    if (NextFork > ForksBefore && ++UnsureTurns > 1) {
      forgetWritten(Own);
      return Flow::Next;
    }
  }
}

Run::Flow Run::select(const Node &Own) {
  ArrayRef<Node *> Statements = Own.Parts[1]->Parts;
  std::vector<size_t> Cases;
  size_t Default = Statements.size();
  for (size_t I = 0; I < Statements.size(); ++I)
    if (Statements[I]->What == Node::Kind::Case && Statements[I]->Parts.empty())
      Default = I;
    else if (Statements[I]->What == Node::Kind::Case)
      Cases.push_back(I);
  size_t Entry = Label.empty() ? Default : 0;
  if (Label.empty() && !Cases.empty()) {
    Value Subject = evaluate(*Own.Parts[0]);
    auto LabelOf = [&](size_t I) { return evaluate(*Statements[I]->Parts[0]); };
    if (Subject.isUnknown() && (Subject = settle(Subject)).isUnknown() &&
        Subject.FromText && LabelOf(Cases[0]).IsToken)
      Subject = guessToken(Subject);
    if (Subject.isUnknown() && !Subject.IsConstant && !Subject.IsOrphan) {
      // Without `default`, one of the cases is taken to be what the code
      // expects.
      Done.IsRough |= Subject.Cause.empty();
      Done.Cause = Done.Cause.empty() ? Subject.Cause : Done.Cause;
      unsigned Taken = choose(Cases.size() + 1);
      Entry = Taken == 0 ? Default : Cases[Taken - 1];
      Done.Cost += (Taken == 0) == (Default < Statements.size()) ? 0 : 1;
    } else if (auto Found = llvm::find_if(Cases,
                                          [&](size_t I) {
                                            return decide(binary("==", Subject,
                                                                 LabelOf(I)));
                                          });
               Found != Cases.end()) {
      Entry = *Found;
    }
  }
  Flow Next = sequence(Statements.drop_front(Entry));
  return Next == Flow::Break ? Flow::Next : Next;
}

Run::Flow Run::execute(const Node &Own) {
  if (HasStopped)
    return Flow::Stop;
  const Binding &Bound = P[Own];
  if (Label.empty() ? !Bound.isRun() : !holdsLabel(Own))
    return Flow::Next;
  if (++Steps > MaxSteps + StepsForByte * (Where.Text.value_or("").size() +
                                           Done.NumRead)) {
    Done.Oddity = "runs for too long to follow";
    HasStopped = true;
    return Flow::Stop;
  }
  switch (Own.What) {
  case Node::Kind::Block:
    return sequence(Own.Parts);
  case Node::Kind::If:
    return branch(Own);
  case Node::Kind::Do:
    // `do ... while (0)` is a block.
    if (!Bound.Matters && Own.Parts[0]->What == Node::Kind::Number)
      return execute(*Own.Parts[1]);
    [[fallthrough]];
  case Node::Kind::While:
  case Node::Kind::Switch:
    if (Bound.Matters || !Label.empty())
      return Own.What == Node::Kind::Switch ? select(Own) : loop(Own);
    Where.MayFail = true;
    return Flow::Next;
  case Node::Kind::Label:
    Label = {};
    return Flow::Next;
  case Node::Kind::Case:
    return Flow::Next;
  case Node::Kind::Break:
    return Flow::Break;
  case Node::Kind::Continue:
    return Flow::Continue;
  case Node::Kind::Goto:
    Label = Own.Text;
    return Flow::Goto;
  case Node::Kind::Return:
    Result =
        Own.Parts.empty() ? Value::unknown("return") : evaluate(*Own.Parts[0]);
    return HasStopped ? Flow::Stop : Flow::Return;
  default:
    evaluate(Own);
    return HasStopped ? Flow::Stop : Flow::Next;
  }
}
