//===- ActionText.cpp - The user's code at its new place ------------------===//
//
// Before each action Bison sets $$ to $1 and @$ to the span of the rule. Once
// an action has moved, those can be the wrong operands, so it does both itself.
//
//===----------------------------------------------------------------------===//

#include "ActionText.h"
#include "gramfold/Target/Template.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"

using namespace gramfold;
using namespace gramfold::bison;

static constexpr llvm::StringLiteral SpanMacro = "YYSPAN";

static std::string location(int Position) {
  return "@" + std::to_string(Position);
}

/// Bison takes nested tags in declarations, but not in `$<tag>1`.
static bool isNested(StringRef Tag) { return Tag.contains('<'); }

static bool hasMacros(const ParserSettings &Settings) {
  return Settings.Language == TargetLanguage::C ||
         Settings.Language == TargetLanguage::Cxx;
}

/// What follows the `$` or `@` and the tag.
static StringRef operandOf(const SourceGrammar &Source, const Reference &Ref) {
  return Source.text(Ref.Range).drop_front(
      Ref.Tag.empty() ? 1 : Ref.Tag.size() + 3);
}

StringRef bison::nameIn(const SourceGrammar &Source, const Reference &Ref) {
  return operandOf(Source, Ref).trim("[]");
}

/// Whether Bison's own @$ does not span the operands of \p Action.
static bool needsSpan(const Job &J, const RulePlan &Plan, const Step &Action) {
  if (!J.Types->usesLocations() || J.G.reduction(Action.Subject).pops() == 0)
    return false;
  bool IsLast = Plan.Last && &*Plan.Last == &Action;
  return !IsLast || Action.Operands.front() != 1 ||
         Action.Operands.back() != static_cast<int>(Plan.Steps.size()) ||
         (Action.Operands.size() != Plan.Steps.size() &&
          !llvm::is_contained(Action.Operands, Nowhere));
}

static void forEachAction(const RulePlan &Plan,
                          function_ref<void(const Step &)> Visit) {
  for (const Step &Each : Plan.Steps)
    if (Each.Subject.isMarker())
      Visit(Each);
  if (Plan.Last)
    Visit(*Plan.Last);
}

ActionWriter::ActionWriter(const Job &J, SymbolId Lhs, StringRef Head,
                           const RulePlan &Plan)
    : J(J), Source(J.Source), Types(*J.Types), Lhs(Lhs), Head(Head),
      Plan(Plan) {
  chooseNames();
}

StringRef ActionWriter::ownName(int Position) const {
  Term Subject = Plan.Steps[Position - 1].Subject;
  return Subject.isSymbol() ? J.G[Subject.symbol()].spelling() : "";
}

/// A name stays if it still means one item of the rule, and nothing else.
void ActionWriter::chooseNames() {
  forEachAction(Plan, [&](const Step &Action) {
    for (const Reference &Ref : J.G.reduction(Action.Subject).References)
      if (Ref.IsNamed && !Ref.IsResult && Action.Operands[Ref.Position - 1] > 0)
        Names.emplace(Action.Operands[Ref.Position - 1], nameIn(Source, Ref));
  });
  // Taking a label away uncovers the symbol's own name, which can clash too.
  for (size_t Count = 0; std::exchange(Count, Names.size()) != Names.size();) {
    llvm::StringMap<unsigned> Meanings{{Head, 1}};
    for (int Position = 1; Position <= static_cast<int>(Plan.Steps.size());
         ++Position)
      ++Meanings[Names.count(Position) ? Names[Position] : ownName(Position)];
    std::erase_if(
        Names, [&](const auto &Entry) { return Meanings[Entry.second] > 1; });
  }
}

std::string ActionWriter::label(int Position) const {
  auto Found = Names.find(Position);
  if (Found == Names.end() || Found->second == ownName(Position))
    return "";
  return ("[" + Found->second + "]").str();
}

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

std::string ActionWriter::result(StringRef Tag, StringRef Name) {
  return "$" + (Tag.empty() || Tag == ResultTag ? "" : spellTag(Tag)) +
         Name.str();
}

std::string ActionWriter::value(int Position, StringRef Tag, StringRef Name) {
  bool IsImplied =
      Tag.empty() || (Position > 0 && Plan.Steps[Position - 1].Tag == Tag);
  std::string Text = "$" + (IsImplied ? "" : spellTag(Tag)) +
                     (Name.empty() ? std::to_string(Position) : Name.str());
  if (!IsImplied && isNested(Tag) &&
      Source.Settings.Language == TargetLanguage::Java)
    return "((" + Tag.str() + ")" + Text + ")";
  return Text;
}

void ActionWriter::addMove(const Move &Made) {
  const ParserSettings &Settings = Source.Settings;
  bool Moves =
      Settings.UsesVariants && !Settings.MovesAutomatically && !Made.IsCopy;
  for (StringRef Tag : Made.Members) {
    const Field &Part = Made.FromField;
    std::string Value = Part.Path.empty()
                            ? value(Made.From, Tag)
                            : value(Part.Position, Part.Tag) + Part.Path;
    std::string Target = !Made.ToPath.empty() ? "$$" + Made.ToPath
                         : Made.To == 1       ? result(Tag)
                                              : value(Made.To, Tag);
    Statements.push_back(Target + " = " +
                         (Moves ? "YY_MOVE(" + Value + ")" : Value) + ";");
  }
}

void ActionWriter::addSpan(ArrayRef<int> Operands) {
  const ParserSettings &Settings = Source.Settings;
  if (hasMacros(Settings)) {
    std::string Text = SpanMacro.str() + "(@$";
    for (int Position : Operands)
      if (Position != Nowhere)
        Text += ", " + location(Position);
    Statements.push_back(Text + ");");
    return;
  }
  std::string Type = Source.definedValue("api.location.type").str();
  Statements.push_back(
      std::string("@$ = ") +
      (Settings.Language == TargetLanguage::Java ? "new " : "") +
      (Type.empty() ? "Location" : Type) + "(" + location(Operands.front()) +
      ".begin, " + location(Operands.back()) + ".end);");
}

std::string ActionWriter::renumberedCode(const Step &Self) {
  const Reduction &Action = J.G.reduction(Self.Subject);
  bool IsLast = Plan.Last && &*Plan.Last == &Self;
  SourceEdits Edits(*Source.File);
  for (const Reference &Ref : Action.References) {
    StringRef Tag = Ref.Tag;
    StringRef Name = Ref.IsNamed ? nameIn(Source, Ref) : "";
    if (Ref.IsResult) {
      if (Tag.empty())
        Tag = Types.tag(Types.result(Self.Subject.marker()));
      StringRef Operand = IsLast && Name == Head ? operandOf(Source, Ref) : "$";
      Edits.replace(Ref.Range, Ref.IsLocation ? "@" + Operand.str()
                                              : result(Tag, Operand));
      continue;
    }
    int Position = Ref.Position > 0 ? Self.Operands[Ref.Position - 1]
                                    : Self.Below[-Ref.Position];
    Tag = Types.tag(Action, Ref);
    std::string Operand = Names.count(Position) && Names[Position] == Name
                              ? operandOf(Source, Ref).str()
                              : std::to_string(Position);
    Edits.replace(Ref.Range, Ref.IsLocation ? "@" + Operand
                                            : value(Position, Tag, Operand));
  }
  return Edits.apply(Action.Code);
}

/// Puts the statements so far ahead of \p Code, which has its braces.
std::string ActionWriter::finish(std::string Code) {
  for (size_t I = Typedefs.size(); I-- > 0;)
    Statements.insert(Statements.begin(), "typedef " + Typedefs[I].str() +
                                              " yyvalue" + std::to_string(I) +
                                              "_type;");
  Typedefs.clear();
  if (Statements.empty())
    return Code;
  if (!Code.empty())
    Statements.push_back(std::move(Code));
  return "{ " + llvm::join(std::exchange(Statements, {}), " ") + " }";
}

std::string ActionWriter::withCode(const Step &Self, bool IsLast) {
  const Reduction &Action = J.G.reduction(Self.Subject);
  if (Action.IsPredicate)
    return "%?" + renumberedCode(Self);
  if (needsSpan(J, Plan, Self))
    addSpan(Self.Operands);
  // Any action at all turns Bison's default one off, as far as warnings go.
  bool FirstIsOwn =
      IsLast && Action.pops() > 0 && Self.Operands[0] == 1 &&
      Plan.Steps[0].Tag == Types.tag(Types.operand(Action, 1)) &&
      (Action.Code.isValid() ||
       (Statements.empty() && Plan.Steps.back().Subject.isSymbol()));
  if (!FirstIsOwn && Types.startsFromFirstOperand(Action)) {
    ArrayRef<StringRef> Members =
        Types.members(Types.result(Self.Subject.marker()));
    addMove({Self.Operands.front(), 1, {Members.begin(), Members.end()}});
  }
  return finish(Action.Code.isValid() ? renumberedCode(Self) : "");
}

std::string ActionWriter::midRuleAction(const Step &Action) {
  ResultTag = Action.Tag;
  std::string Code = withCode(Action, /*IsLast=*/false);
  return (Action.Tag.empty() ? "" : "<" + Action.Tag.str() + ">") +
         (Code.empty() ? "{}" : Code);
}

std::string ActionWriter::lastAction() {
  ResultTag = J.Plan->Symbols[Lhs].Tag;
  for (int Position : Plan.Unused) {
    const Step &Item = Plan.Steps[Position - 1];
    StringRef Tag = Item.Tag;
    if (Tag.empty() && Source.Settings.IsTyped) {
      std::optional<ValueKind> Kind =
          Item.Subject.isMarker()
              ? Types.result(Item.Subject.marker())
              : J.Plan->Symbols[Item.Subject.symbol()].Result;
      if (!Kind || Types.members(*Kind).empty())
        continue;
      Tag = Types.members(*Kind).front();
    }
    if (hasMacros(Source.Settings) && !Source.HasGoCode)
      Statements.push_back("(void) " + value(Position, Tag) + ";");
  }
  if (Plan.Last)
    return withCode(*Plan.Last, /*IsLast=*/true);
  std::vector<std::string> Voids = std::exchange(Statements, {});
  // A bundle is handed on whole: with automove, Bison warns of a second use.
  bool IsBundle = J.Plan->Symbols[Lhs].BundleType != nullptr;
  const Move *InBundle = llvm::find_if(Plan.Moves, [](const Move &Each) {
    return !Each.FromField.Path.empty();
  });
  if (InBundle != Plan.Moves.end() && IsBundle)
    addMove({InBundle->FromField.Position, 1, {ResultTag}});
  for (const Move &Each : Plan.Moves) {
    if (Each.FromField.Path.empty() || !IsBundle)
      addMove(Each);
    if (Types.usesLocations())
      Statements.push_back((Each.To == 1 ? "@$" : location(Each.To)) + " = " +
                           location(Each.From) + ";");
  }
  llvm::append_range(Statements, Voids);
  return finish("");
}

static constexpr llvm::StringLiteral SpanTemplate =
#include "span.h.inc"
    ;

void bison::declareSpanMacro(const Job &J, SourceEdits &Edits) {
  const ParserSettings &Settings = J.Source.Settings;
  bool IsUsed = false;
  for (const SymbolPlan &Symbol : J.Plan->Symbols)
    for (const RulePlan &Plan : Symbol.Rules)
      forEachAction(Plan, [&](const Step &Action) {
        IsUsed |= !Plan.IsAsWritten && needsSpan(J, Plan, Action);
      });
  if (!IsUsed || !hasMacros(Settings) ||
      J.Source.File->text().contains(("#define " + SpanMacro + "(").str()))
    return;
  bool IsCxx = Settings.Language == TargetLanguage::Cxx && !Settings.IsGLR;
  TemplateValues Values;
  Values.Text["LOCATION"] = IsCxx ? "location_type" : "YYLTYPE";
  Values.Text["ITEM"] = Settings.IsGLR ? "yyGLRStackItem"
                        : IsCxx        ? "struct { location_type location; }"
                                       : "YYLTYPE";
  Values.Text["LOCATION_OF_ITEM"] = Settings.IsGLR
                                        ? "yyspan[yyat].yystate.yyloc"
                                    : IsCxx ? "yyspan[yyat].location"
                                            : "yyspan[yyat]";
  std::string Text = "%{\n" + Values.fillIn(SpanTemplate) + "%}";
  addDeclaration(J.Source, withLineEnds(J.Source, Text), Edits);
}
