//===- Variables.cpp - How variables start, and what changes them ---------===//
//
// See Note [Running a scanner's code].
//
//===----------------------------------------------------------------------===//

#include "Binder.h"

using namespace gramfold;
using namespace gramfold::flex;
using ccode::isOneOf;

Value Binder::firstValue(const Node *Initializer, StringRef Name) const {
  if (!Initializer)
    return Value::number(0);
  if (Initializer->What == Node::Kind::String)
    return {Value::Kind::String, 0, Initializer->Text};
  // `{}` and `{0}` make zeros.
  if (Initializer->What == Node::Kind::Call &&
      Initializer->Parts[0]->Text.empty() && Initializer->Parts.size() <= 2 &&
      (Initializer->Parts.size() == 1 ||
       firstValue(Initializer->Parts[1], Name) == Value::number(0)))
    return Value::number(0);
  std::optional<int64_t> Number =
      ccode::foldConstant(*Initializer, [&](StringRef Each) {
        SymbolId Token = P.Tokens.find(Each);
        return Token.isValid() ? P.Codes[Token] : constant(Each);
      });
  return Number ? Value::number(*Number) : Value::unknown(Name);
}

void Binder::noteWrites(const Body &Own, bool IsDuringParse) {
  ccode::forEachNode(*Own.Code, [&](Node &Each) {
    const Node *Target = &Each;
    const Node *Given = nullptr;
    if (Each.What == Node::Kind::Assign ||
        (Each.What == Node::Kind::Declare && !Each.IsStatic))
      Given = Each.Parts.empty() ? nullptr : Each.Parts.back();
    else if (!isOneOf(Each.Text, {"++", "--"}) &&
             !(P[Each].What == Kind::Method &&
               changesObject(Each.Parts[0]->Text)) &&
             !(Each.What == Node::Kind::Prefix && Each.Text == "&"))
      return;
    if (Each.What == Node::Kind::String)
      return;
    if (P[Each].What == Kind::Nothing && !Each.Parts.empty())
      Target = Each.Parts[0];
    bool IsElement = Target->What == Node::Kind::Index;
    const Binding &Bound = P[IsElement ? *Target->Parts[0] : *Target];
    if (Bound.What != Kind::Variable && Bound.What != Kind::Method)
      return;
    Variable &Var = P.Variables[Bound.Index];
    Var.IsArray |= IsElement;
    bool IsPlain =
        Given && (Each.What == Node::Kind::Declare || Each.Text == "=");
    Value New = IsPlain && Given->What != Node::Kind::Call
                    ? firstValue(Given, Var.Name)
                    : Value();
    if (New.isNumber() && !llvm::is_contained(Var.Given, New.Number))
      Var.Given.push_back(New.Number);
    Var.IsComputed |= !New.isNumber();
    if (IsPlain || Bound.What == Kind::Method)
      Var.HoldsCondition |= P[*Each.Parts.back()].Meaning == Builtin::Condition;
    Var.IsWritten |= IsDuringParse;
    Var.IsRaised |=
        IsDuringParse && New != Value::number(0) && Each.Text != "--";
  });
}

/// A flag that the scanner raises itself starts at 0. One that it only reads or
/// clears is set by code that is not there, unless all code is.
void Binder::findFirstValues() {
  for (const auto &Entry : Shared) {
    Variable &Var = P.Variables[Entry.second];
    const Node *Declared = Defined.Variables.lookup(Entry.first());
    const Node *Whole =
        Defined.Variables.lookup(Entry.first().split('.').first);
    const Node *Initializer =
        Declared ? (Declared->Parts.empty() ? nullptr : Declared->Parts[0])
                 : Defined.MemberValues.lookup(Var.Name);
    if (!Declared && Whole && !Whole->Parts.empty())
      Initializer = Whole->Parts[0];
    Var.Initial = firstValue(Initializer, Var.Name);
    Var.IsArray |= Declared && Declared->IsArray;
    bool IsOwn = Var.IsRaised ||
                 (Whole && !Whole->IsExtern && (Whole->IsStatic || P.IsWhole));
    if (!IsOwn && Var.Initial.What != Value::Kind::String)
      Var.Initial = Value::unknown(Var.Name, Var.Initial.Number);
  }
}
