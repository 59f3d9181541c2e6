//===- ActionText.cpp - The user's code at its new place ------------------===//
//
// Before each action Bison sets $$ to $1 and @$ to the span of the rule. Once
// an action has moved, those are the wrong operands, so it does both itself.
//
//===----------------------------------------------------------------------===//

#include "ActionText.h"
#include "gramfold/Support/SourceEdits.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::bison;

namespace {
class ActionWriter {
public:
  ActionWriter(const SourceGrammar &Source, const ValueTypes &Types,
               const RulePlan &Plan, const Step &Self)
      : Source(Source), Types(Types), Plan(Plan), Self(Self),
        IsLast(Plan.Last && &*Plan.Last == &Self) {}

  std::string write();

private:
  std::string spellTag(StringRef Tag);
  std::string result(StringRef Tag);
  std::string value(int Position, StringRef Tag);
  void copyValue(ValueKind Kind, int From);
  void spanLocation();
  std::string renumberedCode(const Reduction &Action);

  const SourceGrammar &Source;
  const ValueTypes &Types;
  const RulePlan &Plan;
  const Step &Self;
  bool IsLast;
  SmallVector<StringRef> Typedefs;
  std::vector<std::string> Statements;
};
} // namespace

static std::string location(int Position) {
  return "@" + std::to_string(Position);
}

/// Bison takes nested tags in declarations, but not in `$<tag>1`.
static bool isNested(StringRef Tag) { return Tag.contains('<'); }

std::string ActionWriter::spellTag(StringRef Tag) {
  if (!isNested(Tag))
    return "<" + Tag.str() + ">";
  if (Source.Settings.Language == TargetLanguage::Java)
    return "<Object>";
  if (!llvm::is_contained(Typedefs, Tag))
    Typedefs.push_back(Tag);
  return "<yyvalue" +
         std::to_string(llvm::find(Typedefs, Tag) - Typedefs.begin()) +
         "_type>";
}

std::string ActionWriter::result(StringRef Tag) {
  return Tag.empty() || Tag == Self.Tag ? "$$" : "$" + spellTag(Tag) + "$";
}

std::string ActionWriter::value(int Position, StringRef Tag) {
  bool IsImplied =
      Tag.empty() || (Position > 0 && Plan.Steps[Position - 1].Tag == Tag);
  std::string Text =
      "$" + (IsImplied ? "" : spellTag(Tag)) + std::to_string(Position);
  if (!IsImplied && isNested(Tag) &&
      Source.Settings.Language == TargetLanguage::Java)
    return "((" + Tag.str() + ")" + Text + ")";
  return Text;
}

void ActionWriter::copyValue(ValueKind Kind, int From) {
  const ParserSettings &Settings = Source.Settings;
  bool Moves = Settings.UsesVariants && !Settings.MovesAutomatically;
  for (StringRef Tag : Types.members(Kind)) {
    std::string Value = value(From, Tag);
    Statements.push_back(result(Tag) + " = " +
                         (Moves ? "YY_MOVE(" + Value + ")" : Value) + ";");
  }
}

/// Goes through YYLLOC_DEFAULT, which the user may have defined. Each skeleton
/// has its own idea of the array that the macro takes.
void ActionWriter::spanLocation() {
  const ParserSettings &Settings = Source.Settings;
  ArrayRef<int> Operands = Self.Operands;
  if (Settings.Language == TargetLanguage::Java ||
      Settings.Language == TargetLanguage::D) {
    std::string Type = Source.definedValue("api.location.type").str();
    Statements.push_back(
        std::string("@$ = ") +
        (Settings.Language == TargetLanguage::Java ? "new " : "") +
        (Type.empty() ? "Location" : Type) + "(" + location(Operands.front()) +
        ".begin, " + location(Operands.back()) + ".end);");
    return;
  }
  std::string Type = "YYLTYPE";
  std::string Field;
  if (Settings.IsGLR) {
    Type = "yyGLRStackItem";
    Field = ".yystate.yyloc";
  } else if (Settings.Language == TargetLanguage::Cxx) {
    Type = "struct { location_type location; }";
    Field = ".location";
  }
  std::string Count = std::to_string(Operands.size());
  std::string Text =
      "{ " + Type + " yyspan[" + std::to_string(Operands.size() + 1) + "];";
  for (size_t I = 0; I <= Operands.size(); ++I)
    Text += " yyspan[" + std::to_string(I) + "]" + Field + " = " +
            location(Operands[I == 0 ? 0 : I - 1]) + ";";
  Statements.push_back(Text + " YYLLOC_DEFAULT(@$, yyspan, " + Count + "); }");
}

std::string ActionWriter::renumberedCode(const Reduction &Action) {
  SourceEdits Edits(*Source.File);
  for (const Reference &Ref : Action.References) {
    StringRef Tag = Ref.Tag;
    if (Ref.IsResult) {
      if (Tag.empty())
        Tag = Types.tag(Types.result(Self.Subject.marker()));
      Edits.replace(Ref.Range, Ref.IsLocation ? "@$" : result(Tag));
      continue;
    }
    int Position = Ref.Position > 0 ? Self.Operands[Ref.Position - 1]
                                    : Self.Below[-Ref.Position];
    if (Tag.empty() && Ref.Position > 0)
      Tag = Types.tag(Types.operand(Action, Ref.Position));
    Edits.replace(Ref.Range,
                  Ref.IsLocation ? location(Position) : value(Position, Tag));
  }
  return Edits.apply(Action.Code);
}

std::string ActionWriter::write() {
  std::string Code;
  if (Self.What == Step::Kind::Copy) {
    copyValue(Self.Subject, Self.Operands.front());
    if (Types.usesLocations())
      Statements.push_back("@$ = " + location(Self.Operands.front()) + ";");
  } else {
    const Reduction &Action = Source.Reductions[Self.Subject.marker()];
    if (Action.IsPredicate)
      return "%?" + renumberedCode(Action);
    ValueKind Result = Types.result(Self.Subject.marker());
    bool FirstIsOwn = IsLast && Action.pops() > 0 && Self.Operands[0] == 1 &&
                      Plan.Steps[0].Tag == Types.tag(Types.operand(Action, 1));
    if (!FirstIsOwn && startsFromFirstOperand(Action, Types, Source))
      copyValue(Result, Self.Operands.front());
    bool SpanIsOwn = IsLast && Self.Operands.size() == Plan.Steps.size() &&
                     (Self.Operands.empty() || Self.Operands[0] == 1);
    if (Types.usesLocations() && Action.pops() > 0 && !SpanIsOwn)
      spanLocation();
    if (Action.Code.isValid())
      Code = renumberedCode(Action);
  }

  for (size_t I = Typedefs.size(); I-- > 0;)
    Statements.insert(Statements.begin(), "typedef " + Typedefs[I].str() +
                                              " yyvalue" + std::to_string(I) +
                                              "_type;");
  if (!Statements.empty()) {
    if (!Code.empty())
      Statements.push_back(Code);
    Code = "{ " + llvm::join(Statements, " ") + " }";
  }
  if (IsLast)
    return Code;
  return (Self.Tag.empty() ? "" : "<" + Self.Tag.str() + ">") +
         (Code.empty() ? "{}" : Code);
}

std::string bison::actionText(const SourceGrammar &Source,
                              const ValueTypes &Types, const RulePlan &Plan,
                              const Step &Action) {
  return ActionWriter(Source, Types, Plan, Action).write();
}
