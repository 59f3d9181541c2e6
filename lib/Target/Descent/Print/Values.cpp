//===- Values.cpp - The types of semantic values --------------------------===//

#include "Values.h"
#include "UnionMembers.h"
#include "gramfold/CCode/Tokenizer.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::descent;

Values::Values(const Interface &API, const SymbolTable &Symbols, const Plan &P)
    : API(API), F(API.F), Source(API.Source), Symbols(Symbols), Uses(Source),
      Releasers(Source), Printers(Source, DeclarationKind::Printer),
      Passed(F.numSymbols()), WholeType(API.IsCxx ? "value_type" : "YYSTYPE"),
      TagsAreTypes(API.HasVariants || API.value({"api.value.type"}) == "union"),
      Types(F.numSymbols()), Actions(F.numRules()) {
  for (const Function &Each : P.Functions)
    for (SymbolId Goal : Each.Goals)
      Passed.set(Goal);
  for (SymbolId Start : F.grammar().starts())
    Passed.set(Start);
  if (!API.Code.defines("YYSTYPE"))
    MemberTypes = readUnionMembers(Source);
  for (SymbolId Id : Symbols.all())
    if (TagsAreTypes && !Symbols[Id].Tag.empty())
      MemberNames.try_emplace(Symbols[Id].Tag, memberName(Id));
  if (F.grammar().hasDroppedActions())
    return;
  findActions();
}

const Declaration *Values::applying(const Destructors &Code,
                                    SymbolId Id) const {
  const Symbol &S = Symbols[Id];
  if (F.grammar().hasDroppedActions() || startsWith(S.Name, "$"))
    return nullptr;
  if (Symbols.midRule(Id))
    return Code.ofTag(S.Tag);
  if (Id >= Source.Symbols.size())
    return nullptr;
  return Id == UndefinedToken || S.Name == "YYEOF" ? Code.naming(Id)
                                                   : Code.of(Id);
}

std::string Values::tagOf(const Reduction &Action, const Reference &Ref) const {
  const SourceRule &Rule = Source.Rules[Action.Rule];
  if (!Ref.Tag.empty() || (!Ref.IsResult && Ref.Position <= 0))
    return Ref.Tag;
  if (!Ref.IsResult)
    return Source.tagOf(Rule.Items[Ref.Position - 1]).str();
  return Action.IsMidRule ? Action.Tag : Source.Symbols[Rule.Lhs].Tag;
}

void Values::findActions() {
  for (RuleId R : F.rules()) {
    if (!F[R].Marker.isValid())
      continue;
    const Reduction &Action = Source.Reductions[F[R].Marker];
    std::string Text = Source.text(Action.Code).str();
    llvm::erase_if(Text, llvm::isSpace);
    bool IsIdle =
        Text.size() <= 2 || (Text == "{$$=$1;}" && !Action.IsMidRule &&
                             tagOf(Action, Action.References[0]) ==
                                 tagOf(Action, Action.References[1]));
    Actions[R] = IsIdle ? nullptr : &Action;
    for (const Reference &Ref : Action.References)
      if (!Ref.IsResult && !Ref.IsLocation && Ref.Position <= 0)
        TagsBelow.emplace_back(Ref.Tag);
  }
  KeepsAll |= API.Code.mentions("yyval");
  for (const Declaration &D : Source.Declarations)
    if (D.Kind == DeclarationKind::Destructor ||
        D.Kind == DeclarationKind::Printer)
      KeepsAll |= Source.text(D.Value).contains("$<");
  KeepsAll &= !API.HasVariants;
}

ValueType Values::typeOfMember(StringRef Tag) const {
  // The name of a variable would have to stand inside a type such as int (*)().
  if (API.HasVariants ||
      (TagsAreTypes && Tag.find_first_of("([") == StringRef::npos))
    return {Tag.trim().str(), Tag.str()};
  std::string Known = MemberTypes.lookup(Tag);
  return Known.empty() ? ValueType{WholeType} : ValueType{Known, Tag.str()};
}

void Values::findTypes(const SymbolSet &ReadBelow) {
  if (F.grammar().hasDroppedActions())
    return;
  Passed |= SeenBelow = ReadBelow;
  // Returns whether that changed the type.
  auto Widen = [&](SymbolId Id, const ValueType &Wanted) {
    std::optional<ValueType> &Type = Types[Id];
    if (Type && (*Type == Wanted || Type->isWhole() || API.HasVariants))
      return false;
    Type = Type ? ValueType{WholeType} : Wanted;
    return true;
  };
  for (SymbolId Id : Symbols.all()) {
    if (SeenBelow.test(Id) && !API.HasVariants)
      Widen(Id, {WholeType});
    StringRef Tag = Symbols[Id].Tag;
    bool HasCode = destructor(Id) || printer(Id);
    if (KeepsAll || !Tag.empty() ||
        (HasCode && !Source.Settings.IsTyped && !API.HasVariants))
      Widen(Id, typeOfTag(Tag));

    if (API.HasVariants || isTypedInPlace(Id) ||
        (Id >= Source.Symbols.size() && !Symbols.midRule(Id)))
      continue;
    for (StringRef Read : Uses.members(
             Symbols.midRule(Id) ? Term(F[F.rulesOf(Id)[0]].Marker) : Term(Id)))
      Widen(Id, typeOfTag(Read));
  }
  for (RuleId R : F.rules())
    for (const Reference &Ref :
         Actions[R] ? ArrayRef<Reference>(Actions[R]->References)
                    : ArrayRef<Reference>())
      if (Ref.IsResult && !Ref.IsLocation)
        Widen(F[R].Lhs, typeOfTag(tagOf(*Actions[R], Ref)));
  for (bool Changed = !API.HasVariants; std::exchange(Changed, false);)
    for (RuleId R : F.rules())
      if (passesFirst(R) && !isTypedInPlace(F.rhs(R)[0]))
        Changed |= Widen(F.rhs(R)[0], *Types[F[R].Lhs]);
}

bool Values::setsResult(RuleId R) const {
  const Reduction *Action = Actions[R];
  if (!Action || !Action->SetsResult ||
      API.Code.mentions(Action->Code, "break") ||
      API.Code.mentions(Action->Code, "goto") ||
      API.Code.mentions(Action->Code, "yyval"))
    return false;
  if (!Types[F[R].Lhs] || !Types[F[R].Lhs]->isWhole())
    return true;
  // Setting one member leaves the others as they came from $1.
  const Reference &First =
      *llvm::find_if(Action->References, [](const Reference &Ref) {
        return Ref.IsResult && !Ref.IsLocation;
      });
  std::string Tag = tagOf(*Action, First);
  auto IsSame = [&](StringRef Read) { return Read == Tag; };
  return Tag.empty() ||
         (!KeepsAll &&
          llvm::all_of(Uses.members(Uses.result(F[R].Marker)), IsSame) &&
          (!SeenBelow.test(F[R].Lhs) || llvm::all_of(TagsBelow, IsSame)));
}

bool Values::passesFirst(RuleId R) const {
  SymbolId Lhs = F[R].Lhs;
  if (F.rhs(R).empty() || !Types[Lhs])
    return false;
  if (!API.HasVariants)
    return !setsResult(R);
  const Reduction &Written = Source.Reductions[F[R].Marker];
  return !Actions[R] && Symbols[Lhs].Tag == Symbols[F.rhs(R)[0]].Tag &&
         !Symbols[Lhs].Tag.empty() &&
         (!Written.Code.isValid() || !Written.References.empty());
}

std::string Values::memberName(SymbolId Id) const {
  const std::string &Name = Symbols[Id].Name;
  return Name == toIdentifier(Name)
             ? (F.isToken(Id) ? API.value({"api.token.prefix"}) : "") + Name
             : "yykind_" + std::to_string(Symbols.number(Id));
}

std::string Values::generatedMembers() const {
  std::string Members;
  for (SymbolId Id : Symbols.all())
    if (TagsAreTypes && !Symbols[Id].Tag.empty())
      Members += "  " + declarator(Symbols[Id].Tag, memberName(Id)) + ";\n";
  return Members;
}

bool Values::needsSlot(const ValueType &Type) const {
  bool IsNumber =
      llvm::all_of(llvm::split(Type.Text, ' '), ccode::isNumberType);
  return API.HasVariants && !IsNumber && !endsWith(Type.Text, "*");
}

std::string Values::construct(const Variable &Var) const {
  return Var.Name + (needsSlot(Var.Type) ? ".emplace();" : " = {};");
}

Lines Values::destroy(const Variable &Var) const {
  return needsSlot(Var.Type) ? Lines{Var.Name + ".clear();"} : Lines();
}

std::string Values::address(const Variable &Var) const {
  bool IsPointer = Var.IsIndirect && (!API.HasVariants || Var.Type.isWhole());
  return (IsPointer ? "" : "&") + Var.Name;
}

std::string Values::access(const Variable &Var, StringRef Tag) const {
  if (API.HasVariants && Var.Type.isWhole() && !Var.IsIndirect)
    return Var.Name + ".template as< " + Tag.str() + " >()";
  if (API.HasVariants)
    return Var.Type == typeOfTag(Tag)
               ? (needsSlot(Var.Type) ? "*" : "") + Var.Name
               : "yyas< " + Tag.str() + " >(" + address(Var) + ")";
  if (Tag.empty() || !Var.Type.isWhole())
    return (Var.IsIndirect ? "*" : "") + Var.Name;
  std::string Member = TagsAreTypes ? MemberNames.lookup(Tag) : Tag.str();
  if (Member.empty())
    return "*YY_REINTERPRET_CAST(" + Tag.str() + " *, " + address(Var) + ")";
  return Var.Name + (Var.IsIndirect ? "->" : ".") + Member;
}

std::string Values::declare(const Variable &Var) const {
  if (!API.HasVariants)
    return declarator(Var.Type.Text, (Var.IsIndirect ? "*" : "") + Var.Name);
  if (Var.Type.isWhole())
    return "void *" + Var.Name;
  if (!needsSlot(Var.Type))
    return declarator(Var.Type.Text, (Var.IsIndirect ? "&" : "") + Var.Name);
  return std::string(startsWith(Var.Type.Text, ":") ? "yyslot< " : "yyslot<") +
         Var.Type.Text + (Var.IsIndirect ? "> &" : "> ") + Var.Name;
}

std::string Values::argument(const Variable &From,
                             const Variable &Parameter) const {
  if (API.HasVariants)
    return Parameter.Type.isWhole() ? address(From) : From.Name;
  std::string Value = access(From, Parameter.Type.Tag);
  return !Parameter.IsIndirect    ? Value
         : startsWith(Value, "*") ? Value.substr(1)
                                  : "&" + Value;
}

bool Values::isAssignable(const ValueType &Type) const {
  bool IsScalar = Type.isWhole() || endsWith(Type.Text, "*");
  ccode::forEachName(Type.Text, [&](StringRef Word) {
    IsScalar |= ccode::isNumberType(Word) || Word == "enum" ||
                Word == "struct" || Word == "union";
  });
  return IsScalar;
}

std::string Values::assign(const Variable &To, const Variable &From) const {
  if (API.HasVariants)
    return To.Name +
           (needsSlot(To.Type)
                ? ".take(" + From.Name + ");"
                : " = " + From.Name +
                      (From.Type.isWhole() ? ".as<" + To.Type.Text + ">();"
                                           : ";"));
  const ValueType &Type = To.Type.isWhole() ? From.Type : To.Type;
  if (isAssignable(Type))
    return access(To, Type.Tag) + " = " + access(From, Type.Tag) + ";";
  return "YYASSIGN(" + access(To, Type.Tag) + ", " + access(From, Type.Tag) +
         ");";
}
