//===- SyntaxBuilder.cpp - What the parser's actions do -------------------===//

#include "SyntaxBuilder.h"
#include "Directives.h"
#include "gramfold/CCode/Tokenizer.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::reader;

using Kind = DeclarationKind;

void SyntaxBuilder::declare(SourceRange Name, SourceRange Value,
                            SourceRange Key) {
  Declaration New{Kind::Code, Name, Name, Key, Value};
  if (const Directive *Known = findDirective(Source.text(Name))) {
    New.Kind = Known->Kind;
    New.Grouping = Known->Grouping;
  }
  for (SourceRange Operand : {Key, Value})
    if (Operand.isValid())
      New.Range.End = Operand.End;
  Source.Declarations.push_back(std::move(New));
  CurrentTag = {};
  TagIsUnused = false;
}

void SyntaxBuilder::addEntry(SourceRange Name) {
  Declaration &Current = Source.Declarations.back();
  Current.Range.End = Name.End;
  StringRef Text = Source.text(Name);
  bool IsTranslated = startsWith(Text, "_(");
  bool MayHaveAlias = !Current.Items.empty() && !TagIsUnused &&
                      !Current.Items.back().Alias.isValid();
  TagIsUnused = false;
  if (Current.Kind == Kind::Token && (IsTranslated || Text.front() == '"')) {
    if (!MayHaveAlias) {
      Diags.error(Name, "syntax", "an alias must follow the name of its token");
      return;
    }
    DeclaredItem &Named = Current.Items.back();
    Named.Alias =
        IsTranslated ? SourceRange{Name.Begin + 2, Name.End - 1} : Name;
    Named.Range.End = Name.End;
  } else if (IsTranslated) {
    Diags.error(Name, "syntax", "only %token takes a translated alias");
  } else {
    Current.Items.push_back({{}, Name, {}, {}, CurrentTag, Name});
  }
}

void SyntaxBuilder::addTagEntry(SourceRange Tag) {
  Declaration &Current = Source.Declarations.back();
  Current.Range.End = Tag.End;
  if (Current.Kind == Kind::Destructor || Current.Kind == Kind::Printer) {
    Current.Items.push_back({{}, {}, {}, {}, Tag, Tag});
    return;
  }
  StringRef Text = Source.text(Tag);
  if (Current.Kind == Kind::Start || TagIsUnused || Text == "<*>" ||
      Text == "<>")
    Diags.error(Tag, "syntax", "this tag cannot stand here");
  CurrentTag = Tag;
  TagIsUnused = true;
}

void SyntaxBuilder::addCodeEntry(SourceRange Code) {
  Declaration &Current = Source.Declarations.back();
  Current.Range.End = Code.End;
  bool DeclaresTokens =
      Current.Kind == Kind::Token || Current.Kind == Kind::Precedence;
  if (!DeclaresTokens || Current.Items.empty() || TagIsUnused ||
      Current.Items.back().Range != Current.Items.back().Name) {
    Diags.error(Code, "syntax", "a code must follow the name of its token");
    return;
  }
  Current.Items.back().Code = Code;
  Current.Items.back().Range.End = Code.End;
}

void SyntaxBuilder::endEntries() {
  if (TagIsUnused)
    Diags.error(CurrentTag, "syntax", "expected a symbol after this tag");
}

void SyntaxBuilder::endDeclaration(SourceRange Semicolon) {
  Source.Declarations.back().Range.End = Semicolon.End;
}

SourceRange SyntaxBuilder::nameInside(SourceRange Label) const {
  if (!Label.isValid())
    return {};
  ccode::Tokenizer PastComments(Source.File->text(), Label.Begin + 1);
  PastComments.next();
  uint32_t Begin = PastComments.range().Begin;
  StringRef Name = Source.text({Begin, Label.End}).take_while(isNameCharacter);
  return {Begin, static_cast<uint32_t>(Begin + Name.size())};
}

void SyntaxBuilder::beginRules(SourceRange Mark) {
  Source.RulesMark = Mark;
  // Growing these tables would take longer than filling them. With huge pages,
  // far too much room would take time too.
  constexpr size_t MaxGuess = 1 << 20;
  StringRef Text = Source.File->text().drop_front(Mark.End);
  auto Count = [&](char C) {
    size_t Found = 0;
    for (size_t At = 0; Found < MaxGuess && (At = Text.find(C, At) + 1) != 0;)
      ++Found;
    return Found;
  };
  size_t Blocks = Count(':');
  size_t Rules = Blocks + Count('|');
  Source.Rules.reserve(Rules);
  Source.Reductions.reserve(Rules);
  Source.Blocks.reserve(Blocks);
  Source.Symbols.reserve(Source.Declarations.size() + 2 * Blocks);
}

void SyntaxBuilder::beginBlock(SourceRange Name, SourceRange Label) {
  endRule();
  Source.Blocks.push_back(
      {{}, Name, nameInside(Label), Name, SourceRuleId(Source.Rules.size())});
}

void SyntaxBuilder::beginRule(SourceRange Separator) {
  endRule();
  SourceRule &New = Source.Rules.emplace_back();
  New.Block = Source.Blocks.size() - 1;
  New.Separator = Separator;
  New.Range = SourceRange::at(Separator.End);
  ++Source.Blocks.back().NumRules;
  Source.Blocks.back().Range.End = Separator.End;
}

void SyntaxBuilder::extendRule(SourceRange Range) {
  SourceRange &Whole = Source.Rules.back().Range;
  Whole = {Whole.empty() ? Range.Begin : Whole.Begin, Range.End};
  Source.Blocks.back().Range.End = Range.End;
}

void SyntaxBuilder::flushAction(bool IsMidRule) {
  SourceRule &Rule = Source.Rules.back();
  MarkerId Marker(Source.Reductions.size());
  Reduction &New =
      Source.Reductions.emplace_back(LastAction.value_or(Reduction()));
  LastAction.reset();
  New.Rule = SourceRuleId(Source.Rules.size() - 1);
  New.Position = Rule.Items.size();
  New.IsMidRule = IsMidRule;
  if (IsMidRule)
    Rule.Items.push_back({{}, Marker, New.Whole, LastActionLabel, New.Whole});
  else
    Rule.Marker = Marker;
}

void SyntaxBuilder::endRule() {
  if (Source.Rules.empty() || Source.Rules.back().Marker.isValid())
    return;
  flushAction(/*IsMidRule=*/false);
  const SourceRule &Rule = Source.Rules.back();
  if (Rule.EmptyRange.isValid() && !Rule.Items.empty())
    Diags.error(Rule.EmptyRange, "syntax", "%empty in a rule that has symbols");
}

void SyntaxBuilder::addSymbol(SourceRange Name, SourceRange Label) {
  if (LastAction)
    flushAction(/*IsMidRule=*/true);
  SourceRange Whole{Name.Begin, Label.isValid() ? Label.End : Name.End};
  Source.Rules.back().Items.push_back({{}, {}, Name, nameInside(Label), Whole});
  extendRule(Whole);
}

void SyntaxBuilder::addAction(SourceRange Opening, SourceRange Code,
                              SourceRange Label) {
  if (LastAction)
    flushAction(/*IsMidRule=*/true);
  Reduction &Action = LastAction.emplace();
  Action.Code = Code;
  Action.Whole = {Opening.isValid() ? Opening.Begin : Code.Begin,
                  Label.isValid() ? Label.End : Code.End};
  if (StringRef Tag = Source.text(Opening); Tag.consume_front("<"))
    Action.Tag = Tag.drop_back().str();
  LastActionLabel = nameInside(Label);
  extendRule(Action.Whole);
}

void SyntaxBuilder::addPredicate(SourceRange Predicate) {
  uint32_t Brace = Predicate.Begin + Source.text(Predicate).find('{');
  addAction({Predicate.Begin, Brace}, {Brace, Predicate.End}, {});
  LastAction->IsPredicate = true;
}

void SyntaxBuilder::annotate(SourceRange SourceRule::*Slot, SourceRange Name,
                             SourceRange Operand) {
  SourceRule &Rule = Source.Rules.back();
  if ((Rule.*Slot).isValid())
    Diags.error(Name, "syntax", "a rule takes only one " + Source.text(Name))
        .note(Rule.*Slot, "the first is here");
  Rule.*Slot = {Name.Begin, Operand.End};
  if (Slot == &SourceRule::PrecRange)
    Rule.PrecName = Operand;
  extendRule(Rule.*Slot);
}

void SyntaxBuilder::addExpect(SourceRange Name, SourceRange Count) {
  Source.Rules.back().ExpectRanges.push_back({Name.Begin, Count.End});
  extendRule({Name.Begin, Count.End});
}

void SyntaxBuilder::endBlock(SourceRange Semicolon) {
  Source.Blocks.back().Range.End = Semicolon.End;
}

void SyntaxBuilder::finish(SourceRange Epilogue) {
  endRule();
  Source.Epilogue = Epilogue;
}

void SyntaxBuilder::reportUnexpected(SourceRange Found,
                                     ArrayRef<std::string> Expected,
                                     bool StartsRule) {
  if (!Found.isValid())
    return;
  bool InRules = Source.RulesMark.isValid();
  StringRef Text = Source.text(Found);
  std::string Message;
  if (!InRules && StartsRule) {
    Message = "a rule starts here, but no '%%' stands before it";
  } else if (!InRules && Text.empty()) {
    Message = "the file ends before the '%%' that opens the rules";
  } else {
    if (startsWith(Text, "{") || startsWith(Text, "%{") ||
        startsWith(Text, "%%"))
      Text = Text.take_front(Text.front() == '{' ? 1 : 2);
    Message = "unexpected " + (Text.empty() ? "end of file" : quoted(Text));
    if (!Expected.empty())
      Message += "; expected " + llvm::join(Expected, " or ");
    else if (InRules && startsWith(Text, "%"))
      Message += "; it cannot stand here among the rules";
    else if (InRules && !Text.empty() && llvm::isAlpha(Text.front()))
      Message += "; a rule starts with a name and ':'";
  }
  Diags.error(Found, "syntax", Message);
}

void SyntaxBuilder::reportFailure(StringRef Message) {
  Diags.error({}, "syntax", Message);
}
