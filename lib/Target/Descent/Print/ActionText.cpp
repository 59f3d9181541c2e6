//===- ActionText.cpp - The user's code, with variables for $n ------------===//

#include "Actions.h"
#include "gramfold/CCode/Tokenizer.h"
#include "gramfold/Support/SourceEdits.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::descent;

static std::string parenthesized(const std::string &Value) {
  return startsWith(Value, "*") ? "(" + Value + ")" : Value;
}

/// The references of \p Code, by their offsets, that no macro has for an
/// argument.
static std::vector<uint32_t> findOpenReferences(const SourceGrammar &Source,
                                                SourceRange Code) {
  using Piece = ccode::Tokenizer::Piece;
  std::vector<uint32_t> Found;
  int Depth = 0;
  ccode::Tokenizer Tokens(Source.text(Code));
  for (Piece Next; (Next = Tokens.next()) != Piece::End;) {
    if (Tokens.text() == "#")
      return {};
    Depth += Tokens.text() == "(" ? 1 : Tokens.text() == ")" ? -1 : 0;
    if (Next == Piece::Reference && Depth == 0)
      Found.push_back(Code.Begin + Tokens.range().Begin);
  }
  return Found;
}

/// Whether `*p` would mean something else in place of \p Ref.
static bool needsParentheses(const SourceGrammar &Source, SourceRange Ref) {
  StringRef After = Source.File->text().substr(Ref.End).ltrim();
  return Source.File->text()[Ref.Begin - 1] == '/' ||
         llvm::any_of(
             ArrayRef<StringRef>{"->", ".", "[", "(", "++", "--", "/*", "//"},
             [&](StringRef Tighter) { return startsWith(After, Tighter); });
}

std::string Actions::wrapped(SourceRange Code, std::vector<TextEdit> Edits,
                             const Twine &Front, StringRef Back,
                             unsigned Indent) const {
  SourceEdits Changes(*Source.File);
  for (TextEdit &Edit : Edits)
    Changes.replace(Edit.Range, std::move(Edit.Text));
  return API.quote(Code, (std::string(Indent, ' ') + Front +
                          reindent(Changes.apply(Code), Indent) + Back)
                             .str());
}

std::string Actions::ruleArguments(RuleId R) const {
  if (!API.hasStack())
    return "";
  std::string Length = std::to_string(F.rhs(R).size());
  return "(" + Length + (API.listsSymbols() ? ", " + std::to_string(R) : "") +
         ")";
}

std::string Actions::actionText(RuleId R, Lookup VariableOf, bool SkipsCopy,
                                llvm::StringSet<> &Read,
                                unsigned Indent) const {
  const Reduction &Action = *Types.actionOf(R);
  std::vector<uint32_t> Open = findOpenReferences(Source, Action.Code);
  ArrayRef<Reference> References = Action.References;
  std::vector<TextEdit> Edits;
  if (SkipsCopy) {
    StringRef Rest = Source.File->text()
                         .substr(References[1].Range.End)
                         .split(';')
                         .second.ltrim();
    Edits.push_back(
        {{References[0].Range.Begin, Source.File->rangeOf(Rest).Begin}, ""});
    References = References.drop_front(2);
  }
  for (const Reference &Ref : References) {
    if (Ref.IsLocation) {
      int Offset =
          Ref.Position - static_cast<int>(Action.Position - Action.pops());
      Edits.push_back(
          {Ref.Range,
           Ref.IsResult ? "YYHERE" : "YYAT(" + std::to_string(Offset) + ")"});
      continue;
    }
    const Variable &Var = VariableOf(Ref);
    std::string Value = Types.access(Var, Types.tagOf(Action, Ref));
    bool IsOpen = llvm::is_contained(Open, Ref.Range.Begin);
    if (IsOpen && !Ref.IsResult && !Ref.IsWritten)
      Read.insert(Var.Name);
    if (API.HasVariants && Source.Settings.MovesAutomatically && !Ref.IsResult)
      Value.insert(0, "std::move(").append(")");
    else if (!IsOpen || needsParentheses(Source, Ref.Range))
      Value = parenthesized(Value);
    Edits.push_back({Ref.Range, Value});
  }
  return wrapped(Action.Code, std::move(Edits),
                 "YYACTION" + ruleArguments(R) + " ", " YYEND;", Indent);
}

const Actions::Function &Actions::functionFor(RuleId R) {
  // The name of a function spells out this much of its rule.
  constexpr size_t MaxWords = 3;
  auto [Entry, IsNew] = Functions.try_emplace(R);
  Function &Made = Entry->second;
  if (!IsNew)
    return Made;
  const Reduction &Action = *Types.actionOf(R);
  const SourceRule &Rule = Source.Rules[Action.Rule];
  std::string Stem =
      (Action.IsMidRule ? "yyinside_" : "yyreduce_") + Symbols.word(Rule.Lhs);
  for (const SourceItem &Item :
       ArrayRef<SourceItem>(Rule.Items)
           .take_front(std::min<size_t>(Action.Position, MaxWords)))
    Stem += Item.Symbol.isValid() ? "_" + Symbols.word(Item.Symbol) : "";
  Made.Name = claimName(
      FunctionNames,
      Stem + (Action.Position == 0 && !Action.IsMidRule ? "_empty" : ""));

  auto PositionOf = [](const Reference &Ref) {
    return Ref.IsResult ? std::nullopt : std::optional(Ref.Position);
  };
  auto Find = [&](std::optional<int> Position) {
    return llvm::find_if(Made.Operands, [&](const Operand &Each) {
      return Each.Position == Position;
    });
  };
  llvm::StringSet<> Taken;
  if (API.Code.mentions(Action.Code, "yyval"))
    Made.Operands.push_back({std::nullopt, Types.whole("yyresult")});
  for (const Reference &Ref : Action.References) {
    if (Ref.IsLocation)
      continue;
    ValueType Type = Types.typeOfTag(Types.tagOf(Action, Ref));
    const SourceItem *Item = Ref.IsResult || Ref.Position <= 0
                                 ? nullptr
                                 : &Rule.Items[Ref.Position - 1];
    // A variant that is read as another type is passed without one.
    if (API.HasVariants && !Ref.Tag.empty())
      Type = Types.typeOfTag("");
    if (auto Known = Find(PositionOf(Ref)); Known != Made.Operands.end()) {
      if (Known->Parameter.Type != Type)
        Known->Parameter.Type = Types.typeOfTag("");
      continue;
    }
    std::string Word = !Item ? "before"
                       : Item->Label.isValid()
                           ? toIdentifier(Source.text(Item->Label))
                       : Item->Symbol.isValid() ? Symbols.word(Item->Symbol)
                                                : "midrule";
    Made.Operands.push_back(
        {PositionOf(Ref),
         {Ref.IsResult ? "yyresult" : claimName(Taken, variableName(API, Word)),
          Type}});
  }
  llvm::stable_sort(Made.Operands, [](const Operand &X, const Operand &Y) {
    return X.Position < Y.Position;
  });
  // A parameter whose type is an array is a pointer, which only these could
  // tell.
  bool NeedsObjects = Source.text(Action.Code).contains('&') ||
                      API.Code.mentions(Action.Code, "sizeof");
  for (Operand &Each : Made.Operands)
    Each.Parameter.IsIndirect =
        !Each.Position || *Each.Position <= 0 || Action.IsMidRule ||
        API.Catches || API.HasVariants || Each.Parameter.Type.isWhole() ||
        (!Types.isAssignable(Each.Parameter.Type) && NeedsObjects);

  llvm::StringSet<> Read;
  std::string Body = actionText(
      R,
      [&](const Reference &Ref) -> const Variable & {
        return Find(PositionOf(Ref))->Parameter;
      },
      false, Read, 2);
  if (API.Code.mentions(Action.Code, "yyval"))
    Body = "#define yyval (*yyresult)\n" + Body + "#undef yyval\n";
  Lines Parameters;
  for (const Operand &Each : Made.Operands)
    Parameters.push_back(Types.declare(Each.Parameter));
  std::string Unneeded;
  ActionFunctions += cComment(Source.describe(Action.Rule)) + "\n" +
                     API.define("int", Made.Name, Parameters,
                                API.IsCxx ? Prototypes : Unneeded) +
                     Body + "  return YYOK;\n}\n\n";
  return Made;
}

std::string Actions::declaredCode(SourceRange Code, const Variable &Value,
                                  StringRef Tag, StringRef Location,
                                  unsigned Indent) const {
  std::vector<TextEdit> Edits;
  for (SourceRange Ref : API.Code.referencesIn(Code)) {
    StringRef Text = Source.text(Ref);
    StringRef Wanted = Text.consume_front("$<") ? Text.rsplit('>').first : Tag;
    Edits.push_back({Ref, parenthesized(startsWith(Text, "@") ? Location.str()
                                        : API.HasVariants && Wanted.empty()
                                            ? Value.Name
                                            : Types.access(Value, Wanted))});
  }
  return wrapped(Code, std::move(Edits), "", "", Indent);
}

std::string Actions::initialAction() const {
  std::string Body;
  for (const Declaration &D : Source.Declarations)
    if (Source.text(D.Directive) == "%initial-action")
      Body += declaredCode(D.Value,
                           Types.whole(API.IsCxx ? "yyla.value" : "yylval"), "",
                           API.IsCxx ? "yyla.location" : "yylloc", 4);
  return Body;
}

Lines Actions::release(SymbolId Id, const Variable *Var,
                       const Twine &Location) {
  const Declaration *Code = Types.destructor(Id);
  if (!Code)
    return {};
  StringRef Tag = Symbols[Id].Tag;
  bool HasValue = Var && Types.typeOf(Id);
  Variable Value{"yyvalue", Types.typeOfTag(Tag), true};
  auto [Entry, IsNew] =
      DestructorNames.try_emplace({Code, HasValue ? "<" + Tag.str() : ""});
  if (IsNew) {
    Entry->second = claimName(
        FunctionNames,
        "yydrop_" + (Tag.empty()
                         ? "value"
                         : StringRef(toIdentifier(Tag)).trim('_').str()));
    Lines Parameters;
    if (HasValue)
      Parameters.push_back(Types.declare(Value) + " YYUNUSED");
    if (API.HasLocations)
      Parameters.push_back(
          std::string(API.IsCxx ? "location_type" : "YYLTYPE") +
          " *yyplace YYUNUSED");
    std::string Unneeded;
    DestructorFunctions +=
        API.define("void", Entry->second, Parameters,
                   API.IsCxx ? Prototypes : Unneeded) +
        (API.IsCxx ? "" : "  YYPARAMS;\n") +
        declaredCode(Code->Value, Value, Tag, "*yyplace", 2) + "}\n\n";
  }
  Lines Arguments;
  if (HasValue)
    Arguments.push_back(Types.argument(*Var, Value));
  if (API.HasLocations)
    Arguments.push_back(("&" + Location).str());
  return {API.call(Entry->second, Arguments) + ";"};
}

std::string Actions::casesOf(ArrayRef<SymbolId> Among,
                             function_ref<std::string(SymbolId)> Label,
                             function_ref<std::string(SymbolId)> Body) const {
  llvm::MapVector<std::string, Lines, std::map<std::string, unsigned>> Arms;
  for (SymbolId Id : Among)
    if (std::string Text = Body(Id); !Text.empty())
      Arms[Text].push_back("case " + Label(Id) + ":");
  std::string Out;
  for (const auto &[Text, Labels] : Arms)
    Out += fillLines(2, "", Labels, "", "") + Text + "    break;\n";
  return Out;
}

std::string Actions::printerCases() const {
  return casesOf(
      Symbols.all(), [&](SymbolId Id) { return Symbols.qualifiedKind(Id); },
      [&](SymbolId Id) -> std::string {
        const Declaration *Code = Types.printer(Id);
        if (!Code)
          return "";
        StringRef Tag = Symbols[Id].Tag;
        ValueType Type = Types.typeOfTag(Tag);
        Variable Value =
            API.HasVariants ? Variable{"yyvalue", Types.typeOfTag(""), true}
                            : Variable{"YY_CAST(" + declarator(Type.Text, "*") +
                                           ", yyvalue)",
                                       Type, true};
        return declaredCode(Code->Value, Value, Tag, "*yyplace", 4);
      });
}

std::string Actions::tokenDestructorCases() {
  Variable Value = Types.whole(API.HasVariants ? "value" : API.tokenValue());
  return casesOf(
      Symbols.tokens(),
      [&](SymbolId Id) {
        return API.IsCxx ? Symbols.qualifiedKind(Id) : Symbols.constant(Id);
      },
      [&](SymbolId Id) -> std::string {
        // A variant's runs whenever a symbol_type is cleared.
        if (const Declaration *Code = Types.destructor(Id);
            Code && API.HasVariants)
          return declaredCode(Code->Value, Value, Symbols[Id].Tag, "location",
                              4);
        return indented(4, release(Id, &Value, "YYNEXT_AT"));
      });
}
