//===- Relevance.cpp - Which code can change scanning ---------------------===//
//
// A statement matters if it returns from yylex, changes the start condition or
// the input, or assigns to a variable that something that matters reads. That
// is found by marking until nothing changes.
//
// A check that only gives up or complains does not make its variables matter,
// or every length and line number would. It runs on what is known anyway.
//
//===----------------------------------------------------------------------===//

#include "Program.h"

using namespace gramfold;
using namespace gramfold::flex;

namespace {
class Marker {
public:
  explicit Marker(Program &P) : P(P) {}

  void run();

private:
  using Kind = Node::Kind;
  enum class Need { No, ForCheck, Yes };

  void raise(bool &Flag, bool Now) {
    Changed |= Now && !Flag;
    Flag |= Now;
  }
  Variable *targetOf(const Node &Own);
  /// Returns the binding of \p Own.
  const Binding &mark(const Node &Own, Need Wanted);
  void include(Binding &Whole, const Binding &Part);
  void markAll(Binding &Whole, ArrayRef<Node *> Parts, Need Wanted);
  void markAssignment(const Node &Own, Binding &Bound, Need Wanted);
  void markCall(const Node &Own, Binding &Bound, Need Wanted);
  void markControl(const Node &Own, Binding &Bound);
  static Need needOfTest(const Binding &Whole, Need Otherwise = Need::No);

  Program &P;
  Body *Current = nullptr;
  /// Whether the innermost loop or switch matters, and so its `break`.
  bool JumpsMatter = false;
  bool Changed = false;
};
} // namespace

Marker::Need Marker::needOfTest(const Binding &Whole, Need Otherwise) {
  return std::max(Otherwise, Whole.Matters ? Need::Yes
                             : Whole.MayGiveUp || Whole.MayComplain
                                 ? Need::ForCheck
                                 : Need::No);
}

void Marker::include(Binding &Whole, const Binding &Part) {
  raise(Whole.Matters, Part.Matters);
  raise(Whole.MayGiveUp, Part.MayGiveUp);
  raise(Whole.MayComplain, Part.MayComplain);
  raise(Whole.MentionsText, Part.MentionsText);
}

void Marker::markAll(Binding &Whole, ArrayRef<Node *> Parts, Need Wanted) {
  for (const Node *Part : Parts)
    include(Whole, mark(*Part, Wanted));
}

Variable *Marker::targetOf(const Node &Own) {
  const Binding &Bound = P[Own.What == Kind::Index ? *Own.Parts[0] : Own];
  return Bound.What == Binding::Kind::Variable ? &P.Variables[Bound.Index]
                                               : nullptr;
}

void Marker::markAssignment(const Node &Own, Binding &Bound, Need Wanted) {
  bool Declares = Own.What == Kind::Declare;
  if (Declares && Own.IsStatic)
    return;
  Variable *Target = targetOf(Declares ? Own : *Own.Parts[0]);
  bool Begins = !Declares && P[*Own.Parts[0]].Meaning == Builtin::Begin;
  raise(Bound.Matters, Begins || (Target && Target->IsRelevant));
  Need ForParts = Bound.Matters ? Need::Yes : Wanted;
  markAll(Bound, Own.Parts, ForParts);
  if (Target && !Own.Parts.empty())
    raise(Target->HoldsText, P[*Own.Parts.back()].MentionsText);
}

void Marker::markCall(const Node &Own, Binding &Bound, Need Wanted) {
  ArrayRef<Node *> Arguments = ArrayRef<Node *>(Own.Parts).drop_front();
  if (Bound.What == Binding::Kind::Function) {
    Body &Callee = P.Bodies[Bound.Index];
    raise(Callee.ValueMatters, Wanted == Need::Yes);
    raise(Bound.Matters, Callee.Matters);
    raise(Bound.MayGiveUp, Callee.MayGiveUp);
    raise(Bound.MayComplain, Callee.MayComplain);
    for (size_t I = 0; I < Arguments.size(); ++I) {
      Variable *Parameter = I < Callee.Parameters.size()
                                ? &P.Variables[Callee.Parameters[I]]
                                : nullptr;
      bool IsRead = Parameter && Parameter->IsRelevant &&
                    (Bound.Matters || Wanted == Need::Yes);
      include(Bound, mark(*Arguments[I], IsRead ? Need::Yes : Need::No));
      if (Parameter)
        raise(Parameter->HoldsText, P[*Arguments[I]].MentionsText);
    }
    return;
  }
  if (Bound.What == Binding::Kind::Method) {
    Variable &Object = P.Variables[Bound.Index];
    raise(Object.IsRelevant, Wanted == Need::Yes);
    raise(Bound.Matters,
          Object.IsRelevant && changesObject(Own.Parts[0]->Text));
    markAll(Bound, Arguments, Bound.Matters ? Need::Yes : Need::No);
    raise(Object.HoldsText, Bound.MentionsText);
    raise(Bound.MentionsText, Object.HoldsText);
    return;
  }
  // What the buffer or the scanner is called is of no interest.
  size_t NumRead =
      Bound.Meaning == Builtin::Library ? Arguments.size()
      : llvm::is_contained(ArrayRef<Builtin>{Builtin::Same, Builtin::Begin,
                                             Builtin::Push, Builtin::Less,
                                             Builtin::Unput,
                                             Builtin::SetLineStart},
                           Bound.Meaning)
          ? std::min<size_t>(Own.Parts[0]->Text == "string" ? 2 : 1,
                             Arguments.size())
          : 0;
  markAll(Bound, Arguments.take_front(NumRead),
          Bound.Meaning >= Builtin::Begin ? Need::Yes : Wanted);
  markAll(Bound, Arguments.drop_front(NumRead), Need::No);
  markAll(Bound, Own.Parts[0]->Parts, Need::No);
}

void Marker::markControl(const Node &Own, Binding &Bound) {
  if (Own.What == Kind::If) {
    for (size_t I = 0; I < Own.Parts.size(); ++I)
      include(Bound, mark(*Own.Parts[I], I % 2 == 0 && I + 1 < Own.Parts.size()
                                             ? needOfTest(Bound)
                                             : Need::No));
    return;
  }
  bool Outer = std::exchange(
      JumpsMatter, Bound.Matters || (Own.What == Kind::Do && JumpsMatter));
  markAll(Bound, ArrayRef<Node *>(Own.Parts).drop_front(), Need::No);
  JumpsMatter = Outer;
  markAll(Bound, Own.Parts.front(), Bound.Matters ? Need::Yes : Need::No);
}

const Binding &Marker::mark(const Node &Own, Need Wanted) {
  Binding &Bound = P.Bindings[Own.Id];
  raise(Bound.IsNeeded, Wanted != Need::No);
  bool IsBuffer = Bound.Meaning == Builtin::OpenBuffer ||
                  Bound.Meaning == Builtin::CloseBuffer;
  raise(Bound.Matters, Bound.Meaning >= Builtin::Begin &&
                           (!IsBuffer || P.Variables[P.Buffers].IsRelevant));
  raise(P.Variables[P.Buffers].IsRelevant,
        Bound.Meaning == Builtin::CurrentBuffer && Wanted == Need::Yes);
  raise(Bound.MayGiveUp,
        Bound.Meaning == Builtin::GiveUp || Bound.Meaning == Builtin::Parse);
  raise(Bound.MayComplain, Bound.Meaning == Builtin::Complain);
  raise(Bound.MentionsText, Bound.Meaning == Builtin::Text);
  bool IsRunning = Current->Matters || Current->ValueMatters;
  switch (Own.What) {
  case Kind::Name:
  case Kind::Member:
    if (Bound.What == Binding::Kind::Variable) {
      raise(P.Variables[Bound.Index].IsRelevant, Wanted == Need::Yes);
      raise(Bound.MentionsText, P.Variables[Bound.Index].HoldsText);
    }
    // An object that is not followed is unknown, and so are its members.
    markAll(Bound, Own.Parts,
            Bound.What == Binding::Kind::Variable ? Need::No : Wanted);
    break;
  case Kind::Prefix:
  case Kind::Postfix:
    if (!ccode::isOneOf(Own.Text, {"++", "--", "&"})) {
      markAll(Bound, Own.Parts, Wanted);
      break;
    }
    [[fallthrough]];
  case Kind::Assign:
  case Kind::Declare:
    markAssignment(Own, Bound, Wanted);
    break;
  case Kind::Call:
    markCall(Own, Bound, Wanted);
    break;
  case Kind::Binary:
  case Kind::Conditional:
    markAll(Bound, ArrayRef<Node *>(Own.Parts).drop_front(), Wanted);
    if (Own.Text == ",")
      markAll(Bound, Own.Parts.front(), Need::No);
    else
      markAll(Bound, Own.Parts.front(),
              ccode::isOneOf(Own.Text, {"&&", "||", "?"})
                  ? needOfTest(Bound, Wanted)
                  : Wanted);
    break;
  case Kind::If:
  case Kind::While:
  case Kind::Do:
  case Kind::Switch:
    markControl(Own, Bound);
    break;
  case Kind::Case:
    markAll(Bound, Own.Parts, JumpsMatter ? Need::Yes : Need::No);
    break;
  case Kind::Break:
  case Kind::Continue:
    raise(Bound.Matters, JumpsMatter);
    break;
  case Kind::Goto:
    raise(Bound.Matters, IsRunning || Current->Plays == Body::Role::Scanning);
    break;
  case Kind::Return:
    raise(Bound.Matters, IsRunning || Current->Plays == Body::Role::Scanning);
    markAll(Bound, Own.Parts,
            Current->Plays == Body::Role::Scanning || Current->ValueMatters
                ? Need::Yes
                : Need::No);
    // It may come before a call of exit().
    raise(Bound.MayComplain, Current->MayGiveUp);
    break;
  case Kind::Opaque:
    raise(Bound.Matters, Current->Plays == Body::Role::Scanning &&
                             llvm::any_of(Own.Unread, [](StringRef Word) {
                               return ccode::isOneOf(
                                   Word, {"yy_start", "yy_push_state",
                                          "yy_pop_state", "yyless", "unput"});
                             }));
    break;
  default:
    markAll(Bound, Own.Parts, Wanted);
  }
  return Bound;
}

/// Whether \p Code changes more than the locals of its function.
static bool hasOutsideEffect(const Program &P, Node &Code) {
  bool Has = false;
  ccode::forEachNode(Code, [&](const Node &Own) {
    const Binding &Bound = P[Own];
    bool Writes =
        Own.What == Node::Kind::Assign ||
        (!Own.Parts.empty() && ccode::isOneOf(Own.Text, {"++", "--", "&"}) &&
         Own.What != Node::Kind::Binary);
    const Node *Target = !Writes ? &Own
                         : Own.Parts[0]->What == Node::Kind::Index
                             ? Own.Parts[0]->Parts[0]
                             : Own.Parts[0];
    const Binding &Written = P[*Target];
    if (Writes ? Written.What == Binding::Kind::Variable
               : Bound.What == Binding::Kind::Method &&
                     changesObject(Own.Parts[0]->Text))
      Has |= P.Variables[Written.Index].IsRelevant &&
             !P.Variables[Written.Index].IsLocal;
    Has |= (Bound.Meaning >= Builtin::Begin && Bound.Matters) ||
           (Bound.What == Binding::Kind::Function &&
            P.Bodies[Bound.Index].Matters);
  });
  return Has;
}

void Marker::run() {
  do {
    Changed = false;
    for (Body &Each : P.Bodies) {
      Current = &Each;
      JumpsMatter = Each.Matters;
      const Binding &Whole = mark(*Each.Code, Need::No);
      if (Whole.Matters && !Each.Matters)
        raise(Each.Matters, Each.Plays == Body::Role::Scanning ||
                                hasOutsideEffect(P, *Each.Code));
      raise(Each.MayGiveUp, Whole.MayGiveUp);
      raise(Each.MayComplain, Whole.MayComplain);
    }
  } while (Changed);
}

void flex::markRelevant(Program &P) {
  Marker(P).run();
  for (std::optional<unsigned> &Index : P.Feedback)
    if (Index && !P.Bodies[*Index].Matters)
      Index.reset();
}
