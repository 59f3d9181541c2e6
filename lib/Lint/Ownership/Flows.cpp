//===- Flows.cpp - Following the actions of each rule ---------------------===//

#include "Flows.h"
#include "gramfold/CCode/Tokenizer.h"

using namespace gramfold;
using namespace gramfold::ownership;

Flows::Flows(GrammarCode &Code, const FlatGrammar &F)
    : Code(Code), Source(Code.Source), F(F), Known(Code),
      Uses(indexUses(F, [](RuleId) { return true; })), Holders(F.numSymbols()),
      Endings(Source.Reductions.size()), Results(Endings.size()),
      Operands(Source.Rules.size()) {
  findHolders();
  readDestructors();
  readErrorCalls();
  findRead();
  auto FollowAll = [&] {
    for (SourceRuleId Id : ids<SourceRuleId>(Source.Rules.size()))
      follow(Id);
    gatherEvidence();
    dropScantEvidence();
    spreadEvidence();
  };
  FollowAll();
  if (learnReaders())
    FollowAll();
}

void Flows::readErrorCalls() {
  auto Note = [&](const Node &Each, bool HasCodeAfter) {
    if (Each.What == Node::Kind::Call &&
        Calls::reportsError(Each.Parts[0]->Text))
      Known.noteErrorCall(Each.Parts[0]->Text, HasCodeAfter);
  };
  for (Node *Body : Code.Actions)
    ccode::forEachNode(*Body, [&](Node &Outer) {
      for (size_t I = 0; I < Outer.Parts.size(); ++I)
        Note(*Outer.Parts[I],
             Outer.What == Node::Kind::Block && I + 1 < Outer.Parts.size() &&
                 Outer.Parts[I + 1]->What != Node::Kind::Break);
    });
  ccode::forEachNode(*Code.ErrorCall, [&](Node &Each) {
    if (Each.What == Node::Kind::Call)
      ErrorsAreFatal |=
          Known.seemsToExit(Each.Parts[0]->Text) ||
          Known.neverReturns(
              {Each.Parts[0]->Text, CallSite::Kind::Function, {}});
  });
}

/// Bison sets `$$` to `$1` before it runs the action of a rule.
void Flows::begin(MarkerId Action, Path &S) const {
  const Reduction &Own = Source.Reductions[Action];
  S.forget("$$");
  if (Own.IsMidRule || Own.Position == 0 || !Holders[Results[Action]].IsRead ||
      (Source.Settings.UsesVariants && Own.Code.isValid()))
    return;
  Value First = S.variable("$1");
  if (Holders[Results[Action]].Tag == Holders[operandsOf(Action).front()].Tag)
    S.Variables["$$"] = First;
  else if (First.pointsTo(1) && S.Objects.at(1).Is == Fate::Owned &&
           llvm::none_of(Own.References,
                         [](const Reference &Ref) {
                           return Ref.IsResult && !Ref.IsLocation;
                         }) &&
           Holders[Results[Action]].Tag.empty())
    S.Objects.at(1).Is = Fate::Lent;
}

/// Makes the `$$` of a mid-rule action the operand at \p Position.
static void push(Path &S, int Position, StringRef Tag) {
  Value Result = S.variable("$$");
  Result.IsOutside = false;
  S.Objects[Position] = {Tag};
  if (Result.Pointers.size() == 1 && Result.Pointers[0].Target >= FirstMade) {
    Object &Made = S.Objects.at(Result.Pointers[0].Target);
    S.Objects[Position].Is = Made.Is == Fate::Owned ? Fate::Owned : Fate::Lent;
    Result.Pointers[0].Target = Position;
  } else if (Result.Pointers.empty() && Result.Constant.empty()) {
    Result.Pointers = {{Position}};
  }
  S.Variables[operandName(Position)] = std::move(Result);
}

static auto likelihood(const Ending &End) {
  return std::tuple(End.How != Exit::Normal, !End.At.Complaint.empty(),
                    End.At.Fault.has_value(), End.At.IsDoubtful,
                    End.At.variable("$$").Pointers.empty(),
                    End.At.Assumptions.size());
}

void Flows::follow(SourceRuleId Id) {
  const SourceRule &Rule = Source.Rules[Id];
  std::vector<MarkerId> Actions;
  for (const SourceItem &Item : Rule.Items)
    if (Item.Marker.isValid())
      Actions.push_back(Item.Marker);
  Actions.push_back(Rule.Marker);

  Path Entry;
  auto Add = [&](int Position, StringRef Tag) {
    Entry.Objects[Position] = {Tag};
    Entry.Variables[operandName(Position)] = {{{Position}}};
  };
  std::vector<Node *> Bodies;
  for (int I = 0; I < static_cast<int>(Rule.Items.size()); ++I)
    Add(I + 1, Holders[Operands[Id][I]].Tag);
  for (MarkerId Action : Actions) {
    Bodies.push_back(Code.Actions[Action]);
    for (const Reference &Ref : Source.Reductions[Action].References)
      if (!Ref.IsResult && !Ref.IsLocation && Ref.Position <= 0)
        Add(Ref.Position, Ref.Tag);
  }

  Walker Paths(Known, Bodies);
  PathSet Going{Entry};
  for (MarkerId Action : Actions) {
    const Reduction &Own = Source.Reductions[Action];
    for (Path &Each : Going)
      begin(Action, Each);
    Endings[Action] =
        Paths.run(*Code.Actions[Action], std::exchange(Going, {}), &Own);
    for (Ending &End : Endings[Action]) {
      if (End.How != Exit::Normal)
        continue;
      End.At.IsDoubtful |= !End.At.Complaint.empty() &&
                           !Known.returnsFromError(End.At.Complaint);
      if (!Own.IsMidRule)
        continue;
      Path &Next = Going.emplace_back(End.At);
      push(Next, static_cast<int>(Own.Position) + 1,
           Holders[Results[Action]].Tag);
      Next.Clearin = {};
      Next.SaysErrok = false;
    }
    llvm::stable_sort(Endings[Action], [](const Ending &X, const Ending &Y) {
      return likelihood(X) < likelihood(Y);
    });
  }
  if (!Paths.hasGivenUp())
    return;
  for (auto &[Position, Each] : Entry.Objects)
    Each.Is = Fate::Stored;
  Entry.IsDoubtful = true;
  for (MarkerId Action : Actions)
    Endings[Action] = {{Exit::Normal, Entry}};
}

bool Flows::allows(Presence Needed, Content Given) {
  return Needed == Presence::Unknown || Given == Content::Unknown ||
         (Needed == Presence::Null) == (Given == Content::Null);
}

bool Flows::wouldFreeAgain(SymbolId Id, const Object &Own) const {
  return llvm::any_of(Own.Freed, [&](StringRef Member) {
    return Holders[Id].Members.count(Member) != 0;
  });
}

Content Flows::contentOf(SymbolId Lhs, const Path &End, const Pointer &Result,
                         ArrayRef<Content> Given) const {
  const Holder &Into = Holders[Lhs];
  const Object &Own = End.Objects.at(Result.Target);
  Content Before = Own.Has == Presence::Set ? Content::Set : Content::Unknown;
  bool IsReleased = Into.IsReleased && (Result.Slot.empty() ||
                                        Into.Members.count(Result.Slot) != 0);
  IsReleased &= !Own.IsFetched || Into.IsAlwaysReleased;
  if (Result.Target > 0 && Result.Target < FirstMade &&
      static_cast<size_t>(Result.Target) <= Given.size())
    Before = Given[Result.Target - 1];
  else if (Result.Target >= FirstMade &&
           (IsReleased || (Own.IsFresh && OwnedTags.count(Into.Tag) != 0)))
    Before = Content::Live;

  if (!Result.IsExact || !Result.Member.empty() || Into.IsManaged)
    return Content::Unknown;
  if (Own.Has == Presence::Null || Before == Content::Null)
    return Result.Slot.empty() ? Content::Null : Content::Unknown;
  if (Before != Content::Live && Before != Content::Kept)
    return Before;
  if (Own.isFreed("") || wouldFreeAgain(Lhs, Own))
    return Content::Dangling;
  if (End.keeps(Result.Target))
    return Content::Kept;
  bool IsStillOwned =
      Own.Is == Fate::Owned ||
      (IsReleased && (Own.Is == Fate::Lent || Into.IsAlwaysReleased));
  return IsStillOwned ? Before : Content::Set;
}

Content Flows::produce(MarkerId Action, const Path &End,
                       ArrayRef<Content> Given, ObjectId *Origin) const {
  const Value &Result = End.variable("$$");
  Content Most = Result.Constant == "0" ? Content::Null
                 : Result.Constant.empty() || ccode::isName(Result.Constant)
                     ? Content::Unknown
                     : Content::Set;
  for (const Pointer &Each : Result.Pointers) {
    Content Own = contentOf(Results[Action], End, Each, Given);
    bool IsOperand =
        Each.Target > 0 && static_cast<size_t>(Each.Target) <= Given.size();
    // The operand's own place on the stack still answers for it.
    if (IsOperand && Given[Each.Target - 1] == Content::Live &&
        Own >= Content::Set && isInPlace(End, Each.Target)) {
      SymbolId From = operandsOf(Action)[Each.Target - 1];
      if (Source.Reductions[Action].IsMidRule)
        Own = Own == Content::Live ? Content::Set : Own;
      else if (destroysOperand(From) && Holders[From].IsDestroyed)
        Own = Content::Dangling;
    }
    if (Own > Most && Origin)
      *Origin = Each.Target;
    Most = std::max(Most, Own);
  }
  return Most;
}
