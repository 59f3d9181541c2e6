//===- Conditions.cpp - The paths through conditions ----------------------===//
//
// Each test is seen as a comparison of an expression with a constant. A path
// remembers the results, so that it takes the same side when a test comes
// again.
//
//===----------------------------------------------------------------------===//

#include "Walker.h"
#include "gramfold/CCode/Tokenizer.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::ownership;

std::string Walker::constantOf(const Node &Expression) const {
  auto ValueOf = [&](StringRef Name) -> std::optional<int64_t> {
    if (ccode::isOneOf(Name, {"NULL", "nullptr", "false", "true"}))
      return Name == "true";
    auto Found = Code.Defined.Enumerators.find(Name);
    return Found == Code.Defined.Enumerators.end() || Locals.count(Name) != 0
               ? std::nullopt
               : std::optional(Found->second);
  };
  if (std::optional<int64_t> Number = ccode::foldConstant(Expression, ValueOf))
    return std::to_string(*Number);
  StringRef Name = Expression.Text;
  return Expression.What == Kind::Name && Name.size() > 1 &&
                 Name == Name.upper()
             ? Name.str()
             : "";
}

std::string Walker::textOf(const Node &Expression) const {
  if (isReference(Expression))
    return referenceName(Expression.Unread[0]);
  if (std::string Constant = constantOf(Expression); !Constant.empty())
    return Constant;
  switch (Expression.What) {
  case Kind::Name:
  case Kind::Declare:
    return Expression.Text.str();
  case Kind::Cast:
  case Kind::Assign:
    return textOf(*Expression.Parts[0]);
  case Kind::Member:
    return textOf(*Expression.Parts[0]) + " ." + Expression.Text.str();
  default:
    break;
  }
  std::string Text =
      "(" + Expression.Text.str() + llvm::join(Expression.Unread, " ");
  for (const Node *Part : Expression.Parts)
    Text += " " + textOf(*Part);
  return Text + " )";
}

Walker::Comparison Walker::comparisonOf(Node &Condition) const {
  if (Condition.What == Kind::Binary &&
      ccode::isOneOf(Condition.Text, {"==", "!="}))
    for (int Side : {1, 0})
      if (std::string Constant = constantOf(*Condition.Parts[Side]);
          !Constant.empty())
        return {Condition.Parts[1 - Side], Constant, Condition.Text == "=="};
  return {&Condition, "0", false};
}

static bool isLogical(const Node &Condition) {
  return (Condition.What == Node::Kind::Prefix && Condition.Text == "!") ||
         (Condition.What == Node::Kind::Binary &&
          ccode::isOneOf(Condition.Text, {"&&", "||"}));
}

void Walker::countTests(Node &Condition) {
  if (!isLogical(Condition)) {
    ++Tests[textOf(*comparisonOf(Condition).Subject)];
    ccode::forEachNode(Condition, [&](Node &Each) {
      if (Each.What == Kind::Name)
        Tests.try_emplace(Each.Text);
    });
    return;
  }
  for (Node *Part : Condition.Parts)
    countTests(*Part);
}

/// Nothing if one is a name, which may stand for the other.
static std::optional<bool> areEqual(StringRef X, StringRef Y) {
  if (X == Y || ccode::isName(X) == ccode::isName(Y))
    return X == Y;
  return std::nullopt;
}

static std::optional<bool> recall(const Path &S, StringRef Subject,
                                  StringRef Constant) {
  for (const Fact &Each : S.Facts) {
    if (Each.Subject != Subject)
      continue;
    if (Each.Constant == Constant)
      return Each.IsEqual;
    if (Each.IsEqual && areEqual(Each.Constant, Constant))
      return false;
  }
  return std::nullopt;
}

void Walker::compare(const Comparison &Test, Path S, SourceRange Place,
                     Branches &Out) {
  Value Tested = evaluate(*Test.Subject, S);
  if (S.HasEnded)
    return;
  // A structure may own its members only for some values of others.
  for (const Pointer &Each : Tested.Pointers)
    if (Object &Own = S.Objects.at(Each.Target);
        !Each.Member.empty() && Own.Is == Fate::Owned)
      Own.Is = Fate::Lent;
  if (Test.Subject->What == Kind::Member)
    for (const Pointer &Each :
         S.variable(textOf(*Test.Subject->Parts[0])).Pointers)
      S.Objects.at(Each.Target).IsInspected = true;
  // Whatever its name, a function that is only tested may return a status.
  if (Test.Subject->What == Kind::Call)
    llvm::erase_if(Tested.Pointers, [&](const Pointer &Each) {
      return Each.Target >= FirstMade;
    });
  std::optional<ObjectId> Only;
  if (Test.Constant == "0" && Tested.Pointers.size() == 1 &&
      Tested.Pointers[0] == Pointer{Tested.Pointers[0].Target})
    Only = Tested.Pointers[0].Target;

  std::string Subject = textOf(*Test.Subject);
  std::optional<bool> IsEqual;
  if (Only && S.Objects.at(*Only).Has != Presence::Unknown)
    IsEqual = S.Objects.at(*Only).Has == Presence::Null;
  else if (!Tested.Constant.empty())
    IsEqual = areEqual(Tested.Constant, Test.Constant);
  if (!IsEqual)
    IsEqual = recall(S, Subject, Test.Constant);
  bool IsHidden = false;
  ccode::forEachNode(*Test.Subject, [&](Node &Each) {
    IsHidden |= Action && Each.What == Kind::Call &&
                !liesIn(Each.Parts[0]->Text, Code.Source.text(Action->Code));
  });
  for (bool Equal : {true, false}) {
    if (IsEqual == !Equal)
      continue;
    Path &New = (Equal == Test.IsEqual ? Out.True : Out.False).emplace_back(S);
    if (IsEqual)
      continue;
    if (Only)
      New.Objects.at(*Only).Has = Equal ? Presence::Null : Presence::Set;
    else if (Tests.lookup(Subject) > 1)
      New.Facts.push_back({Subject, Test.Constant, Equal});
    if (Place.isValid())
      New.Assumptions.push_back({Place, Equal == Test.IsEqual, IsHidden});
  }
}

Walker::Branches Walker::split(Node &Condition, PathSet In) {
  if (!isLogical(Condition)) {
    moveTo(Condition);
    Branches Ways;
    for (Path &Each : In)
      compare(comparisonOf(Condition), std::move(Each), Here, Ways);
    return Ways;
  }
  Branches First = split(*Condition.Parts[0], std::move(In));
  if (Condition.Text == "!") {
    // A note points at the whole test, with its `!`.
    SourceRange Inner = Here;
    moveTo(Condition);
    for (PathSet *Side : {&First.True, &First.False})
      for (Path &Each : *Side)
        if (!Each.Assumptions.empty() &&
            Each.Assumptions.back().Place == Inner &&
            !isLogical(*Condition.Parts[0]))
          Each.Assumptions.back() = {Here, Side == &First.False,
                                     Each.Assumptions.back().IsHidden};
    return {std::move(First.False), std::move(First.True)};
  }
  bool IsAnd = Condition.Text == "&&";
  Branches Second =
      split(*Condition.Parts[1], std::move(IsAnd ? First.True : First.False));
  PathSet &Shared = IsAnd ? Second.False : Second.True;
  Shared = join(std::move(IsAnd ? First.False : First.True), std::move(Shared));
  return Second;
}
