//===- Expressions.cpp - What expressions do with values ------------------===//

#include "Walker.h"
#include "gramfold/CCode/Tokenizer.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace gramfold;
using namespace gramfold::ownership;

std::string Walker::referenceName(StringRef Word) const {
  if (Word.size() < 2 || Word[0] != '$')
    return "";
  if (!Action)
    return "$$";
  for (const Reference &Each : Action->References)
    if (Code.Source.text(Each.Range).data() == Word.data())
      return Each.IsResult ? "$$" : operandName(Each.Position);
  return "";
}

void Walker::read(const Value &Given, Path &S) const {
  for (const Pointer &Each : Given.Pointers) {
    Object &Own = S.Objects.at(Each.Target);
    Own.IsUsed = true;
    if (Own.isFreed(Each.Member) && !S.Fault && !IsOptional)
      S.Fault = {Each.Target, Own.Place, Here, false};
  }
}

void Walker::store(const Value &Given, Path &S) const {
  read(Given, S);
  for (const Pointer &Each : Given.Pointers)
    if (Object &Own = S.Objects.at(Each.Target); Own.Is != Fate::Released) {
      Own.Is = Fate::Stored;
      Own.Place = Here;
    }
}

void Walker::release(const Value &Given, Node &By, Path &S) const {
  for (const Pointer &Each : Given.Pointers) {
    Object &Own = S.Objects.at(Each.Target);
    if (Own.Has == Presence::Null)
      continue;
    Own.IsCounted |= Own.IsDecremented;
    if (!Each.IsExact || !Each.Slot.empty() || IsOptional || Own.IsRetained) {
      store({{Each}}, S);
      continue;
    }
    // A macro may repeat its argument where a release has failed.
    if (Own.isFreed(Each.Member) && !S.Fault && Own.Place != Here)
      S.Fault = {Each.Target, Own.Place, Here, true};
    Own.Freed.push_back(Each.Member);
    sortUnique(Own.Freed);
    Own.Is = Fate::Released;
    Own.IsUsed = true;
    Own.Release = &By;
    Own.Place = Here;
  }
}

static Value inexact(Value Given) {
  for (Pointer &Each : Given.Pointers)
    Each.IsExact = false;
  Given.Constant.clear();
  return Given;
}

static Value either(Value First, const Value &Second) {
  llvm::append_range(First.Pointers, Second.Pointers);
  return inexact(std::move(First));
}

static void markAliased(const Value &Given, Path &S) {
  for (const Pointer &Each : Given.Pointers)
    S.Objects.at(Each.Target).MayBeAliased = true;
}

/// What \p Place is a member or an element of, or is itself.
static Node &rootOf(Node &Place) {
  bool IsPart = Place.What == Node::Kind::Member ||
                Place.What == Node::Kind::Index ||
                Place.What == Node::Kind::Cast ||
                (Place.What == Node::Kind::Prefix && Place.Text == "*");
  return IsPart ? rootOf(*Place.Parts[0]) : Place;
}

/// Whether \p Place is a variable, or a member of one that no pointer leads to.
static bool isDirect(const Node &Place) {
  return Place.What == Node::Kind::Member
             ? !Place.IsQualified && isDirect(*Place.Parts[0])
             : Place.What == Node::Kind::Name ||
                   Place.What == Node::Kind::Opaque;
}

void Walker::escape(Words Unread, Path &S) {
  llvm::SaveAndRestore<bool> Outer(IsOptional, true);
  for (StringRef Word : Unread) {
    std::string Name = ccode::isName(Word) ? Word.str() : referenceName(Word);
    if (Name.empty())
      continue;
    store(S.variable(Name), S);
    // The code may assign to it.
    S.forget(Name);
  }
}

void Walker::assignMember(Node &Target, const Value &New, Path &S) {
  Value &Whole = S.Variables[textOf(rootOf(Target))];
  Whole.Constant.clear();
  llvm::erase_if(Whole.Pointers,
                 [&](const Pointer &Each) { return Each.Slot == Target.Text; });
  for (const Pointer &Each : Whole.Pointers) {
    Object &Own = S.Objects.at(Each.Target);
    if (!Each.Slot.empty() || !Own.isFreed(Target.Text))
      continue;
    Own.Freed.erase(llvm::find(Own.Freed, Target.Text));
    Own.Is = Own.Freed.empty() ? Fate::Stored : Fate::Released;
  }
  for (Pointer Each : New.Pointers) {
    Each.Slot = Target.Text;
    Whole.Pointers.push_back(Each);
  }
}

void Walker::assign(Node &Target, Value New, Path &S) {
  std::string Name = textOf(Target);
  Node &Root = rootOf(Target);
  bool IsWhole = &Root == &Target;
  if (!isDirect(Target))
    evaluate(Target, S);
  S.forget(Name);
  if (!IsWhole && isReference(Root) && isDirect(Target))
    return assignMember(Target, New, S);
  bool IsLocal = Root.What == Kind::Name && Locals.count(Root.Text) != 0;
  if (IsOptional)
    return store(New, S);
  if (!IsWhole || !(isReference(Root) || Locals.lookup(Root.Text))) {
    store(New, S);
    New.IsOutside = !isReference(Root) &&
                    (!IsLocal || (!isDirect(Target) &&
                                  S.variable(Root.Text).Pointers.empty()));
    if (New.Pointers.size() == 1 && New.Pointers[0].Target >= FirstMade &&
        S.Objects.at(New.Pointers[0].Target).IsFresh &&
        S.Objects.at(New.Pointers[0].Target).Has == Presence::Set)
      New.Constant = Value::Static;
    // What is of no more interest would only keep paths apart.
    llvm::erase_if(New.Pointers, [&](const Pointer &Each) {
      return IsWhole ? IsLocal && Each.Target >= FirstMade : !New.IsOutside;
    });
    if (Tests.count(Name) == 0)
      New.Constant.clear();
  }
  if (Action && Name == "$$" && New.Pointers.empty() && New.Constant.empty()) {
    New = make(Target, Returns::Unknown, S);
    S.Objects.at(New.Pointers[0].Target).IsFetched = true;
  }
  if (!New.Pointers.empty() || !New.Constant.empty())
    S.Variables[Name] = std::move(New);
}

void Walker::change(Node &Target, bool IsDecrement, Path &S) {
  Value Old = evaluate(Target, S);
  S.forget(textOf(Target));
  if (Target.What != Kind::Member) {
    if (!Old.Pointers.empty())
      S.Variables[textOf(Target)] = inexact(Old);
    return;
  }
  for (const Pointer &Each : evaluate(rootOf(Target), S).Pointers) {
    Object &Own = S.Objects.at(Each.Target);
    Own.IsDecremented |= IsDecrement;
    Own.IsCounted |= Target.Text.contains_insensitive("ref");
  }
}

Value Walker::make(const Node &Maker, Returns What, Path &S) const {
  ObjectId Id = FirstMade + static_cast<ObjectId>(Maker.Id);
  S.Objects[Id] = {.Has = What == Returns::Fresh || What == Returns::Made
                              ? Presence::Set
                              : Presence::Unknown,
                   .IsFresh =
                       What == Returns::Fresh || What == Returns::FreshOrNull,
                   .Place = Here};
  return {{{Id}}};
}

void Walker::pass(const CallSite &Site, Node &Call, unsigned Argument,
                  const Value &Given, Path &S) {
  for (const Pointer &Each : Given.Pointers) {
    Object &Own = S.Objects.at(Each.Target);
    Use What = Known.use(Site, Argument, Own.Tag);
    if (What == Use::Releases) {
      release({{Each}}, Call, S);
      continue;
    }
    read({{Each}}, S);
    Own.MayBeAliased |= What != Use::Reads;
    Own.IsCounted |= What == Use::Counts;
    Own.IsRetained |= What == Use::Retains;
    if (What == Use::Keeps) {
      store({{Each}}, S);
      S.Variables["(kept " + std::to_string(Each.Target) + ")"] = {
          {Each}, "", /*IsOutside=*/true};
    } else if (What == Use::MayReplace) {
      store({{Each}}, S);
      S.forget(textOf(*Site.Arguments[Argument - 1]));
    } else if (What > Use::Borrows && Own.Is <= Fate::Lent) {
      Own.Is = Fate::Lent;
      if (What == Use::MayTake && Each.IsExact)
        Own.LentTo.push_back({Site.Name, Argument, Own.Tag});
    }
  }
}

Value Walker::call(Node &Call, Path &S, bool IsNew) {
  Node &Callee = *Call.Parts[0];
  bool IsMethod = Callee.What == Kind::Member;
  CallSite Site{Callee.What == Kind::Name || IsMethod ? Callee.Text : "",
                IsNew      ? CallSite::Kind::Constructor
                : IsMethod ? CallSite::Kind::Method
                           : CallSite::Kind::Function,
                ArrayRef<Node *>(Call.Parts).drop_front()};
  Returns Result = Known.result(Site);
  SmallVector<Value> Given{
      Callee.What == Kind::Name
          ? Value()
          : evaluate(IsMethod ? *Callee.Parts[0] : Callee, S)};
  // asprintf only writes through its first argument.
  for (Node *Argument : Site.Arguments)
    Given.push_back(Result == Returns::FreshByAddress && Given.size() == 1 &&
                            Argument->What == Kind::Prefix
                        ? Value()
                        : evaluate(*Argument, S));
  // The object of `a.b()` is no pointer, and looks after itself.
  if (!IsMethod || !Callee.IsQualified)
    store(std::exchange(Given[0], {}), S);
  for (unsigned I = 0; I < Given.size(); ++I)
    pass(Site, Call, I, Given[I], S);
  S.HasEnded |= !IsOptional && Known.neverReturns(Site);
  if (Action && Calls::reportsError(Site.Name) && !IsNew)
    S.Complaint = Site.Name;

  Given.resize(std::max<size_t>(Given.size(), 2));
  switch (Result) {
  case Returns::FirstArgument:
    return Given[1];
  case Returns::InsideFirstArgument:
    return inexact(Given[1]);
  case Returns::FreshByAddress:
    if (!Site.Arguments.empty() && Site.Arguments[0]->What == Kind::Prefix)
      assign(*Site.Arguments[0]->Parts[0], make(Call, Returns::Fresh, S), S);
    return {{}, "1"};
  case Returns::Unowned:
    return {};
  default:
    return make(Call, Result, S);
  }
}

Value Walker::evaluateOpaque(Node &Unread, Path &S) {
  Words Rest = Unread.Unread;
  if (isReference(Unread))
    return S.variable(referenceName(Rest[0]));
  if (Unread.Text == "sizeof" || Rest.empty())
    return {};
  if (Unread.Text == "delete") {
    release(evaluate(Code.expression(
                         Rest[0] == "["
                             ? Rest.drop_front(ccode::skipBrackets(Rest, 0))
                             : Rest),
                     S),
            Unread, S);
    return {};
  }
  // With a parenthesis, `new` is told where the memory is.
  bool IsNew = Unread.Text == "new" && Rest[0] != "(";
  if (IsNew && Code.expression(Rest).What == Kind::Call)
    return call(Code.expression(Rest), S, /*IsNew=*/true);
  escape(Rest, S);
  return IsNew ? make(Unread, Returns::Fresh, S) : Value();
}

Value Walker::evaluateMember(Node &Access, Path &S) {
  Value Whole = evaluate(*Access.Parts[0], S);
  Value Part = S.variable(textOf(Access));
  if (Access.What == Kind::Index || Access.IsQualified) {
    read(Whole, S);
    if (Access.What == Kind::Index)
      evaluate(*Access.Parts[1], S);
    else
      markAliased(Whole, S);
    return Part;
  }
  for (Pointer Each : Whole.Pointers) {
    if (Each.Slot.empty())
      Each.Member = Access.Text;
    else if (std::exchange(Each.Slot, "") != Access.Text)
      continue;
    Part.Pointers.push_back(Each);
  }
  return Part;
}

Value Walker::evaluateUnary(Node &Operation, Path &S) {
  Node &Operand = *Operation.Parts[0];
  if (Operation.Text == "++" || Operation.Text == "--") {
    change(Operand, Operation.Text == "--", S);
    return S.variable(textOf(Operand));
  }
  if (Operation.Text == "&") {
    Value Whole = inexact(evaluate(rootOf(Operand), S));
    if (!isDirect(Operand))
      return Whole;
    // Whoever gets the address of a variable may do anything with it.
    llvm::SaveAndRestore<bool> Outer(IsOptional, true);
    store(Whole, S);
    S.forget(textOf(rootOf(Operand)));
    return {};
  }
  Value Inner = evaluate(Operand, S);
  if (Operation.Text == "*") {
    read(Inner, S);
    markAliased(Inner, S);
  }
  return {};
}

Value Walker::evaluateBinary(Node &Operation, Path &S) {
  StringRef Sign = Operation.Text;
  Value Left = evaluate(*Operation.Parts[0], S);
  llvm::SaveAndRestore<bool> Outer(
      IsOptional, IsOptional || ccode::isOneOf(Sign, {"&&", "||", "?"}));
  Value Right = evaluate(*Operation.Parts[1], S);
  if (Sign == "?")
    return either(Right, evaluate(*Operation.Parts[2], S));
  if (Sign == ",")
    return Right;
  if (int64_t X = 0, Y = 0; !StringRef(Left.Constant).getAsInteger(10, X) &&
                            !StringRef(Right.Constant).getAsInteger(10, Y))
    if (std::optional<int64_t> Number = ccode::applyBinary(Sign, X, Y))
      return {{}, std::to_string(*Number)};
  if (ccode::isOneOf(Sign, {"+", "-", "|", "&"}))
    return either(Left, Right);
  if (Sign != "<<")
    return {};
  // Only a stream is known not to keep what it is given.
  Node *Stream = Operation.Parts[0];
  while (Stream->What == Kind::Binary)
    Stream = Stream->Parts[0];
  if (ccode::isOneOf(Stream->Text, {"cout", "cerr", "clog"}) ||
      Streams.contains(Stream->Text))
    read(Right, S);
  else
    store(Right, S);
  return {};
}

Value Walker::evaluate(Node &Expression, Path &S) {
  if (std::string Constant = constantOf(Expression);
      !Constant.empty() && S.Variables.count(Constant) == 0)
    return {{}, Constant};
  Value Result;
  switch (Expression.What) {
  case Kind::String:
    return {{}, Value::Static.str()};
  case Kind::Name:
    S.SaysErrok |= Expression.Text == "yyerrok";
    if (Expression.Text == "yyclearin")
      S.Clearin = Here;
    // It may hold the value of the last token.
    if (Expression.Text == "yylval")
      for (auto &[Id, Own] : S.Objects)
        Own.Is = std::max(Own.Is, Id < FirstMade ? Fate::Stored : Own.Is);
    Result = S.variable(Expression.Text);
    break;
  case Kind::Declare:
    if (!Expression.IsStatic && !Expression.IsExtern)
      Locals[Expression.Text] =
          !Expression.IsArray && !llvm::is_contained(Expression.Type, "&") &&
          !Expression.Type.empty() &&
          (Expression.Type.back() == "*" || (Expression.Type.back() == "auto"));
    if (!Expression.Type.empty() && endsWith(Expression.Type.back(), "stream"))
      Streams.insert(Expression.Text);
    declare(Expression, S);
    return S.variable(Expression.Text);
  case Kind::Block:
    for (Node *Part : Expression.Parts)
      evaluate(*Part, S);
    break;
  case Kind::Assign:
    Result = evaluate(*Expression.Parts[1], S);
    if (Expression.Text == "=") {
      assign(*Expression.Parts[0], Result, S);
      break;
    }
    store(Result, S);
    change(*Expression.Parts[0], Expression.Text == "-=", S);
    return {};
  case Kind::Member:
  case Kind::Index:
    Result = evaluateMember(Expression, S);
    break;
  case Kind::Prefix:
  case Kind::Postfix:
    return evaluateUnary(Expression, S);
  case Kind::Binary:
  case Kind::Conditional:
    return evaluateBinary(Expression, S);
  case Kind::Cast:
    return evaluate(*Expression.Parts[0], S);
  case Kind::Call:
    return call(Expression, S);
  case Kind::Opaque:
    return evaluateOpaque(Expression, S);
  default:
    break;
  }
  Result.IsOutside = false;
  return Result;
}
