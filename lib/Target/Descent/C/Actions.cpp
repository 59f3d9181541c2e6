//===- Actions.cpp - The user's actions, on local variables ---------------===//
//
// Bison's stack is gone, so `$n` becomes the local variable of that value and
// `$$` the variable of `$1`. Where an action still reads `$1` after it has set
// `$$`, it works on `yyval` as in Bison, which is then copied back.
//
//===----------------------------------------------------------------------===//

#include "Actions.h"
#include "gramfold/CCode/Tokenizer.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"

using namespace gramfold;
using namespace gramfold::descent;

std::string descent::fillLines(unsigned Indent, const Twine &Front,
                               std::vector<std::string> Items,
                               StringRef Separator, StringRef Back) {
  constexpr size_t Width = 80;
  constexpr size_t MaxHanging = 4;
  if (Items.empty())
    Items.emplace_back();
  for (std::string &Item : Items)
    Item += &Item == &Items.back() ? Back : Separator;
  std::string Margin(Indent + std::min(Front.str().size(), MaxHanging), ' ');
  return wrapWords(Margin.substr(0, Indent) + Front, Items, Width,
                   "\n" + Margin) +
         "\n";
}

std::string Slots::name(int Slot) {
  return (Slot < 0 ? "yy_" : "yy") + std::to_string(std::abs(Slot));
}

std::string Slots::address(int Slot) {
  Named.insert(Slot);
  Passed.insert(Slot);
  return (Slot > LastPointer ? "&" : "") + name(Slot);
}

std::string Slots::value(int Slot) {
  Named.insert(Slot);
  if (API.TracksLocations)
    return name(Slot) + (Slot > LastPointer ? ".value" : "->value");
  return (Slot > LastPointer ? "" : "*") + name(Slot);
}

std::string Slots::location(int Slot) {
  Named.insert(Slot);
  return name(Slot) + (Slot > LastPointer ? ".loc" : "->loc");
}

std::string Slots::declare(StringRef Body,
                           ArrayRef<std::string> Parameters) const {
  std::vector<std::string> Own;
  std::string Casts;
  for (int Slot : Named)
    if (Slot > LastPointer) {
      Own.push_back(name(Slot));
      if (Passed.count(Slot) == 0)
        Casts += "  (void) " + name(Slot) + ";\n";
    }
  std::string Out;
  if (!Own.empty())
    Out = fillLines(2, API.slotType() + " ", Own, ",", ";");
  llvm::SmallDenseSet<StringRef, 32> Used;
  ccode::forEachName(Body, [&](StringRef Name) { Used.insert(Name); });
  auto Needs = [&](StringRef Name) {
    return Used.contains(Name) || (HasUserCode && API.Code.mentions(Name));
  };
  if (Needs("yyval"))
    Out += API.Code.mentions("yyval") ? "  YYSTYPE yyval YY_ATTRIBUTE_UNUSED;\n"
                                      : "  YYSTYPE yyval;\n";
  if (Needs("yyloc") && API.TracksLocations)
    Out += API.Code.mentions("yyloc") ? "  YYLTYPE yyloc YY_ATTRIBUTE_UNUSED;\n"
                                      : "  YYLTYPE yyloc;\n";
  if (HasUserCode && !API.ParseParameters.empty()) {
    Out += "  YYPARAMS;\n";
    Used.insert("yyp");
  }
  for (const std::string &Name : Parameters)
    if (!Used.contains(Name))
      Casts += "  (void) " + Name + ";\n";
  return Out + Casts;
}

CActions::CActions(const Interface &API)
    : API(API), F(API.F), Source(API.Source), Types(Source) {}

std::optional<bison::ValueKind> CActions::kindOf(SymbolId Symbol) const {
  if (F.grammar().hasDroppedActions())
    return std::nullopt;
  if (Symbol < Source.Symbols.size())
    return bison::ValueKind(Symbol);
  if (F.isShared(Symbol))
    return std::nullopt;
  return bison::ValueKind(F[F.rulesOf(Symbol).front()].Marker);
}

bool CActions::hasValue(SymbolId Symbol) const {
  std::optional<bison::ValueKind> Kind = kindOf(Symbol);
  return API.TracksLocations ||
         (Kind && (!Types.members(*Kind).empty() || Types.isOwned(*Kind) ||
                   API.Code.mentions("yyval")));
}

/// Moves the lines after the first so that the least indented has \p Indent.
static std::string reindent(StringRef Text, unsigned Indent) {
  constexpr unsigned TabWidth = 8;
  SmallVector<StringRef> Lines;
  Text.split(Lines, '\n');
  auto Column = [](StringRef Line) {
    unsigned Width = 0;
    for (char C : Line.take_while(isBlank))
      Width += C == '\t' ? TabWidth - Width % TabWidth : 1;
    return Width;
  };
  unsigned Least = UINT_MAX;
  for (StringRef Line : Lines)
    // The spaces of a literal that spans lines are its own.
    if (endsWith(Line.rtrim(), "\\") || Line.contains("R\""))
      return Text.str();
  for (StringRef Line : llvm::drop_begin(Lines))
    if (!Line.trim().empty() && !startsWith(Line.ltrim(), "#"))
      Least = std::min(Least, Column(Line));
  // Without a brace on a line of its own, the least indented line is inside.
  if (!startsWith(Lines.back().ltrim(), "}"))
    Indent += 2;
  std::string Out = Lines.front().rtrim().str();
  for (StringRef Line : llvm::drop_begin(Lines)) {
    Out += '\n';
    if (!Line.trim().empty() && !startsWith(Line.ltrim(), "#"))
      Out.append(Indent + Column(Line) - Least, ' ');
    Out += Line.trim();
  }
  return Out;
}

std::string CActions::statements(SourceRange Code, std::vector<TextEdit> Edits,
                                 unsigned Indent) const {
  for (SourceRange Return : API.Code.returnsIn(Code)) {
    uint32_t AfterWord = Return.Begin + StringRef("return").size();
    Edits.push_back({{Return.Begin, AfterWord}, "YYRETURN("});
    Edits.push_back({SourceRange::at(Return.End), ")"});
  }
  SourceEdits Changes(*Source.File);
  for (TextEdit &Edit : Edits)
    Changes.replace(Edit.Range, std::move(Edit.Text));
  std::string Margin(Indent, ' ');
  std::string Text = reindent(Changes.apply(Code), Indent);
  // In Bison's parser, `break` ends the action.
  if (API.Code.mentions(Code, "break"))
    Text = "do " + Text + " while (0);";
  Text = API.quote(Code, Margin + Text);
  for (const Parameter &Each : API.ParseParameters)
    if (Each.IsWritten && API.Code.mentions(Code, Each.Name))
      Text = llvm::formatv("{0}{1} = yyp->{1};\n{2}{0}yyp->{1} = {1};\n",
                           Margin, Each.Name, Text);
  return Text;
}

std::string CActions::declaredCode(SourceRange Code, StringRef Value,
                                   StringRef Tag, StringRef Location) const {
  std::vector<TextEdit> Edits;
  for (SourceRange Ref : API.Code.referencesIn(Code)) {
    StringRef Text = Source.text(Ref);
    Edits.push_back({Ref, startsWith(Text, "@")
                              ? Location.str()
                              : API.member(Value, Text.consume_front("$<")
                                                      ? Text.rsplit('>').first
                                                      : Tag)});
  }
  return statements(Code, std::move(Edits), 2);
}

std::string CActions::initialAction() const {
  std::string Body;
  for (const Declaration &D : Source.Declarations)
    if (Source.text(D.Directive) == "%initial-action")
      Body += declaredCode(D.Value, "yylval", "", "yylloc");
  if (Body.empty())
    return "";
  Slots Locals(API, 0);
  Locals.HasUserCode = true;
  return "static int yyinitial_action(yyparser *yyp) {\n" +
         Locals.declare(Body, {"yyp"}) + Body + "  return 1;\n}\n\n";
}

std::string CActions::destructor(SymbolId Symbol) {
  std::optional<bison::ValueKind> Kind = kindOf(Symbol);
  SourceRange Place = Kind ? Types.destructor(*Kind) : SourceRange();
  if (!Place.isValid())
    return "";
  StringRef Tag = Types.tag(*Kind);
  auto [Entry, IsNew] = DestructorNames.try_emplace({Place.Begin, Tag});
  if (!IsNew)
    return Entry->second;

  std::string Name = "yydrop_" + (Tag.empty() ? "value" : toIdentifier(Tag));
  if (Definitions.count(Name) != 0)
    Name += "_" + std::to_string(DestructorNames.size());
  auto Declared = llvm::find_if(Source.Declarations, [&](const Declaration &D) {
    return D.Range == Place;
  });
  Slots Locals(API, 1);
  Locals.HasUserCode = true;
  std::string Body =
      declaredCode(Declared->Value, Locals.value(1), Tag, Locals.location(1));
  // A `return` in an action leaves Bison's stack as it is.
  if (API.Code.hasReturns())
    Body = "  if (yyp->yyreturned)\n    return;\n" + Body;
  Definitions[Name] =
      ("static void " + Name + "(yyparser *yyp, " + API.slotType() +
       " *yy1) {\n" + Locals.declare(Body, {"yyp", "yy1"}) + Body + "}\n\n")
          .str();
  return Entry->second = Name;
}

std::string CActions::destructors(const llvm::StringSet<> &Called) const {
  std::string Out;
  for (const auto &[Name, Definition] : Definitions)
    if (Called.contains(Name))
      Out += Definition;
  return Out;
}

std::string CActions::tagOf(const Reduction &Action,
                            const Reference &Ref) const {
  const SourceRule &Rule = Source.Rules[Action.Rule];
  if (!Ref.Tag.empty() || (!Ref.IsResult && Ref.Position <= 0))
    return Ref.Tag;
  if (!Ref.IsResult)
    return Source.tagOf(Rule.Items[Ref.Position - 1]).str();
  return Action.IsMidRule ? Action.Tag : Source.Symbols[Rule.Lhs].Tag;
}

const Reduction *CActions::actionOf(RuleId R) const {
  if (!F[R].Marker.isValid())
    return nullptr;
  const Reduction &Action = Source.Reductions[F[R].Marker];
  std::string Text = Source.text(Action.Code).str();
  llvm::erase_if(Text, llvm::isSpace);
  bool IsIdle = Text.size() <= 2 || (Text == "{$$=$1;}" && !Action.IsMidRule &&
                                     tagOf(Action, Action.References[0]) ==
                                         tagOf(Action, Action.References[1]));
  return IsIdle ? nullptr : &Action;
}

bool CActions::isSilent(RuleId R) const {
  return !API.TracksLocations && !actionOf(R) &&
         !(F.rhs(R).empty() && hasValue(F[R].Lhs));
}

int CActions::reach(RuleId R) const {
  int Furthest = API.TracksLocations ? 1 : 0;
  if (const Reduction *Action = actionOf(R))
    for (const Reference &Ref : Action->References)
      if (!Ref.IsResult)
        Furthest = std::max(
            Furthest, static_cast<int>(Action->Position - Action->pops()) + 1 -
                          Ref.Position);
  return Furthest;
}

/// Whether `$$` can be the variable of `$1`, since `$1` is not needed after it
/// is set.
bool CActions::mayOverwriteFirst(const Reduction &Action) const {
  if (API.Code.mentions(Action.Code, "yyval"))
    return false;
  const Reference *Result = nullptr;
  for (const Reference &Ref : Action.References)
    if (Ref.IsResult && !Ref.IsLocation && !Result)
      Result = &Ref;
  StringRef Statement =
      Result
          ? Source.text({Result->Range.Begin, Action.Code.End}).split(';').first
          : "";
  return llvm::all_of(Action.References, [&](const Reference &Ref) {
    if (Ref.IsLocation || Ref.IsResult || Ref.Position != 1 || Action.IsMidRule)
      return true;
    return !Ref.IsWritten &&
           (!Result ||
            (Action.SetsResult &&
             Ref.Range.End <= Result->Range.Begin + Statement.size() &&
             (tagOf(Action, Ref) == tagOf(Action, *Result) ||
              endsWith(Statement.rtrim(), ")"))));
  });
}

std::string CActions::reduce(RuleId R, int Top, Slots &Locals,
                             unsigned Indent) const {
  std::string Margin(Indent, ' ');
  int Length = static_cast<int>(F.rhs(R).size());
  int Result = Top - Length + 1;
  const Reduction *Action = actionOf(R);
  auto Has = [&](auto Test) {
    return Action && llvm::any_of(Action->References, Test);
  };
  int Base = Action ? Top - static_cast<int>(Action->Position) : 0;

  std::string Before;
  std::string After;
  bool SparesLocation =
      Has([&](const Reference &Ref) {
        return Ref.IsLocation && !Ref.IsResult && Base + Ref.Position == Result;
      }) ||
      (Action && (API.Code.mentions(Action->Code, "yyloc") ||
                  (API.Recovers && API.Code.mayLeave(Action->Code))));
  std::string Location;
  if (API.TracksLocations) {
    Location = SparesLocation ? "yyloc" : Locals.location(Result);
    std::vector<std::string> Operands{Location, std::to_string(Length)};
    for (int Slot = Result - 1; Slot <= Top; ++Slot)
      Operands.push_back(Locals.location(Slot));
    Before = fillLines(Indent, "YYLOCATE(", Operands, ",", ");");
    if (SparesLocation)
      After = Margin + Locals.location(Result) + " = yyloc;\n";
    Locals.HasUserCode = true;
  }

  std::optional<bison::ValueKind> Kind = kindOf(F[R].Lhs);
  size_t NumMembers = Kind ? Types.members(*Kind).size() : 0;
  bool IsSet = Action && Action->SetsResult && NumMembers <= 1;
  if (Length == 0 && NumMembers > 0 && !IsSet)
    Before += Margin + Locals.value(Result) + " = yynothing;\n";
  if (!Action)
    return Before + After;

  Locals.HasUserCode = true;
  bool IsDirect = mayOverwriteFirst(*Action);
  std::string Tag;
  std::vector<TextEdit> Edits;
  for (const Reference &Ref : Action->References) {
    int Slot = Ref.IsResult ? Result : Base + Ref.Position;
    if (Ref.IsLocation) {
      Edits.push_back(
          {Ref.Range, Ref.IsResult ? Location : Locals.location(Slot)});
      continue;
    }
    if (Ref.IsResult) {
      Tag = tagOf(*Action, Ref);
      IsSet &= NumMembers == 0 || Types.members(*Kind)[0] == Tag;
    }
    Edits.push_back(
        {Ref.Range,
         API.member(Ref.IsResult && !IsDirect ? "yyval" : Locals.value(Slot),
                    tagOf(*Action, Ref))});
  }
  if (!IsDirect) {
    std::string Value = Locals.value(Result);
    if (!IsSet)
      Before += Margin + "yyval = " + Value + ";\n";
    After += Margin +
             (IsSet && !Tag.empty()
                  ? API.member(Value, Tag) + " = " + API.member("yyval", Tag)
                  : Value + " = yyval") +
             ";\n";
  }
  return Before + statements(Action->Code, std::move(Edits), Indent) + After;
}
