//===- Outline.cpp - Parsing the shorthand in a Bison file ----------------===//

#include "Outline.h"
#include "../Dialects.h"
#include "../Directives.h"
#include "../Lexer.h"

using namespace gramfold;
using namespace gramfold::shorthand;

static constexpr StandardRule StandardRules[] = {
    {"option", 1, "|=0"},
    {"ioption", 1, "|=0", {}, /*IsInline=*/true},
    {"list", 1, "|=S0", "nonempty_list"},
    {"nonempty_list", 1, "=0|=S0"},
    {"separated_list", 2, "|=N", "separated_nonempty_list"},
    {"separated_nonempty_list", 2, "=1|=S01"},
    {"preceded", 2, "0=1"},
    {"terminated", 2, "=01"},
    {"delimited", 3, "0=12"},
};

ArrayRef<StandardRule> shorthand::standardRules() { return StandardRules; }

static constexpr StringRef LramaDirectives[] = {
    "%after-shift",     "%before-reduce",
    "%after-reduce",    "%after-shift-error-token",
    "%after-pop-stack", "%error-token",
    "%categories"};

/// As for groups in the other notations.
static constexpr unsigned MaxFormNesting = 200;

namespace {
class OutlineParser {
public:
  OutlineParser(const std::shared_ptr<const SourceFile> &File,
                Diagnostics &Diags);

  bool hasShorthand() const { return HasShorthand; }
  std::optional<Outline> run();

private:
  struct Lexeme {
    int Kind;
    SourceRange Range;
  };

  int peek(size_t Ahead = 0) const {
    return Lexemes[std::min(Next + Ahead, Lexemes.size() - 1)].Kind;
  }
  SourceRange here() const { return Lexemes[Next].Range; }
  StringRef text() const { return Source.text(here()); }
  uint32_t lastEnd() const { return Lexemes[Next - 1].Range.End; }
  bool touchesLast() const { return here().Begin == lastEnd(); }
  /// Invalid if the next token is another.
  SourceRange take(int Kind) {
    return peek() == Kind ? Lexemes[Next++].Range : SourceRange();
  }
  void fail(SourceRange Place, const Twine &Message);
  void expect(char Kind, const Twine &What);

  void survey();
  void readDirective();
  void readTemplate();
  void readBlock();
  void readChoices(std::vector<Choice> &Into, uint32_t After);
  std::optional<Form> readItem();
  std::optional<Form> readOperand();
  void readSuffixes(Form &Operand);

  SourceGrammar Source;
  Diagnostics &Diags;
  std::vector<Lexeme> Lexemes;
  size_t Next = 0;
  /// The rules that take arguments, and the symbols that the file defines.
  std::set<StringRef> Callable, Defined;
  Outline Result;
  unsigned Depth = 0;
  bool HasShorthand = false;
};
} // namespace

OutlineParser::OutlineParser(const std::shared_ptr<const SourceFile> &File,
                             Diagnostics &Diags)
    : Source(File), Diags(Diags) {
  Source.HasGoCode = reader::hasGoCode(File->text());
  reader::Lexer Lex(Source, Diags, /*TakesShorthand=*/true);
  do {
    Lexeme &New = Lexemes.emplace_back();
    New.Kind = Lex.next(New.Range);
  } while (Lexemes.back().Kind != Tok_YYEOF);
  Lexemes.back().Range = SourceRange::at(File->text().size());
  survey();
}

void OutlineParser::survey() {
  for (const StandardRule &Each : StandardRules)
    Callable.insert(Each.Name);
  bool InRules = false;
  bool Describes = false;
  StringRef Directive;
  for (; peek() != Tok_YYEOF; ++Next) {
    StringRef Text = text();
    bool IsName = peek() == Tok_NAME || peek() == Tok_HEAD;
    if (startsWith(Text, "%") || peek() == Tok_HEAD) {
      InRules |= peek() == Tok_MARK;
      HasShorthand |= Text == "%rule" || Text == "%no-stdlib" ||
                      llvm::is_contained(LramaDirectives, Text);
      const reader::Directive *Known = reader::findDirective(Text);
      Describes = Known && (Known->Kind == DeclarationKind::Type ||
                            Known->Kind == DeclarationKind::Nonterminal ||
                            Known->Lexeme == Tok_TAKES_CODE_AND_SYMBOLS);
    }
    if (IsName && (Directive == "%rule" || Directive == "%inline")) {
      Callable.insert(Text);
    } else if (IsName && !Describes) {
      Result.Names.insert(Text);
      if (peek() == Tok_HEAD || Directive == "%token")
        Defined.insert(Text);
    }
    if (startsWith(Text, "%") || Directive != "%token" || peek() == ';')
      Directive = Text;
    HasShorthand |=
        InRules && Text.size() == 1 && StringRef("?*+(").contains(Text);
    // In Bison no tag follows an action, unless it is the next action's.
    if (InRules && peek() == Tok_CODE && !Describes) {
      size_t Behind = peek(1) == Tok_LABEL ? 2 : 1;
      HasShorthand |= peek(Behind) == Tok_TAG && peek(Behind + 1) != Tok_CODE;
    }
  }
  HasShorthand &= InRules;
  Next = 0;
}

/// Also skips to the end, since what follows an error is mostly noise.
void OutlineParser::fail(SourceRange Place, const Twine &Message) {
  if (Diags.errorCount() == 0)
    Diags.error(Place, "syntax", Message);
  Next = Lexemes.size() - 1;
}

void OutlineParser::expect(char Kind, const Twine &What) {
  if (!take(Kind).isValid())
    fail(here(), "expected " + What);
}

void OutlineParser::readSuffixes(Form &Operand) {
  for (unsigned Count = 0; peek() == '?' || peek() == '*' || peek() == '+';
       ++Count) {
    // `e: e + e` is a token that has lost its quotes.
    if (!touchesLast() && Lexemes[Next - 1].Kind != ')')
      return fail(here(), "'" + text() +
                              "' must touch the symbol that it follows; for "
                              "the token, write it in quotes");
    if (Depth + Count > MaxFormNesting)
      return fail(here(), "this is nested too deeply");
    Form Use{Form::Kind::Use,
             {Operand.Range.Begin, here().End},
             peek() == '?'   ? "option"
             : peek() == '*' ? "list"
                             : "nonempty_list"};
    Use.HasSuffix = true;
    Use.Label = std::exchange(Operand.Label, {});
    Use.Arguments.push_back(std::move(Operand));
    Operand = std::move(Use);
    ++Next;
  }
}

/// A symbol, a use or a group, with its suffixes, label and tag.
std::optional<Form> OutlineParser::readOperand() {
  int Kind = peek();
  if (Kind != Tok_NAME && Kind != Tok_CHARACTER && Kind != Tok_STRING &&
      Kind != '(')
    return std::nullopt;
  Form New{Form::Kind::Symbol, here(), text()};
  if (++Depth > MaxFormNesting) {
    fail(here(), "this is nested too deeply");
    return New;
  }
  ++Next;
  if (Kind == '(') {
    New.What = Form::Kind::Group;
    readChoices(New.Choices, New.Range.End);
    if (!take(')').isValid())
      fail(New.Range, "this '(' is never closed");
  } else if (Kind == Tok_NAME && peek() == '(' &&
             (touchesLast() || (Callable.count(New.Name) != 0 &&
                                Defined.count(New.Name) == 0))) {
    New.What = Form::Kind::Use;
    do {
      ++Next;
      if (std::optional<Form> Argument = readOperand())
        New.Arguments.push_back(std::move(*Argument));
      else
        fail(here(), "expected a symbol as an argument");
    } while (peek() == ',');
    expect(')', "',' or ')'; a group needs a space before its '('");
  }
  New.Range.End = lastEnd();
  auto ReadTag = [&] {
    // In `x? <tag>{ ... } y` the tag is the action's.
    bool IsActions =
        peek(1) == Tok_CODE && Lexemes[Next + 1].Range.Begin == here().End &&
        !touchesLast() &&
        llvm::is_contained(ArrayRef<int>{Tok_NAME, Tok_CHARACTER, Tok_STRING,
                                         Tok_CODE, Tok_LABEL, '('},
                           peek(2));
    if (peek() == Tok_TAG && !New.Tag.isValid() && !IsActions &&
        (New.What != Form::Kind::Symbol || peek(1) != Tok_CODE))
      New.Tag = take(Tok_TAG);
  };
  for (size_t Before = 0; std::exchange(Before, Next) != Next;) {
    if (!New.Label.isValid())
      New.Label = take(Tok_LABEL);
    ReadTag();
    readSuffixes(New);
  }
  --Depth;
  return New;
}

std::optional<Form> OutlineParser::readItem() {
  int Kind = peek();
  Form New{Form::Kind::Annotation, here(), text()};
  if (Kind == Tok_EMPTY || Kind == Tok_PREC || Kind == Tok_DPREC ||
      Kind == Tok_MERGE || Kind == Tok_EXPECT) {
    Next += Kind == Tok_EMPTY || peek(1) == Tok_YYEOF ? 1 : 2;
    New.Range.End = lastEnd();
    return New;
  }
  New.What = Form::Kind::Action;
  if (Kind == Tok_PREDICATE) {
    New.Range.Begin += text().find('{');
    New.Tag = {take(Kind).Begin, New.Range.Begin};
    return New;
  }
  if ((Kind == Tok_TAG || Kind == '=') && peek(1) == Tok_CODE)
    New.Tag = take(Kind);
  if (!(New.Range = take(Tok_CODE)).isValid())
    return readOperand();
  New.Label = take(Tok_LABEL);
  // Lrama puts the tag behind. Between two actions, it is that of the one that
  // it touches, or else the second's.
  if (!New.Tag.isValid() && peek() == Tok_TAG &&
      (peek(1) != Tok_CODE ||
       (touchesLast() && Lexemes[Next + 1].Range.Begin != here().End)))
    New.Tag = take(Tok_TAG);
  return New;
}

void OutlineParser::readChoices(std::vector<Choice> &Into, uint32_t After) {
  for (SourceRange Bar = SourceRange::at(After); Bar.isValid();
       Bar = take('|')) {
    Choice &New = Into.emplace_back(Choice{SourceRange::at(Bar.End)});
    for (;;) {
      while (Depth == 0 && peek() == ',')
        ++Next;
      SourceRange Gap{New.Range.End, here().Begin};
      std::optional<Form> Item = readItem();
      if (!Item)
        break;
      Item->Gap = New.Forms.empty() ? SourceRange() : Gap;
      New.Range = {New.Forms.empty() ? Gap.End : New.Range.Begin, lastEnd()};
      New.Forms.push_back(std::move(*Item));
    }
  }
  if (peek() == '?' || peek() == '*' || peek() == '+' || peek() == ',' ||
      (peek() == ')' && Depth == 0))
    fail(here(),
         "unexpected '" + text() + "'; for the token, write it in quotes");
}

void OutlineParser::readBlock() {
  Definition &New = Result.Blocks.emplace_back(Definition{here(), here()});
  ++Next;
  New.Label = take(Tok_LABEL);
  for (SourceRange Opening = take(':'); Opening.isValid();
       Opening = take('|')) {
    readChoices(New.Choices, Opening.End);
    while (peek() == ';')
      ++Next;
  }
  New.Range.End = lastEnd();
}

void OutlineParser::readTemplate() {
  Definition &New = Result.Templates.emplace_back(Definition{here()});
  ++Next;
  New.IsInline = text() == "%inline";
  Next += New.IsInline ? 1 : 0;
  if (peek() != Tok_NAME && peek() != Tok_HEAD)
    return fail(here(), "expected the name of the rule");
  New.Name = take(peek());
  if (take('(').isValid()) {
    do {
      if (peek() != Tok_NAME || llvm::is_contained(New.Parameters, text()))
        return fail(here(), "expected the name of a new parameter");
      New.Parameters.push_back(Source.text(take(Tok_NAME)));
    } while (take(',').isValid());
    expect(')', "',' or ')'");
  }
  New.Label = take(Tok_LABEL);
  New.Tag = take(Tok_TAG);
  expect(':', "':' before the right side");
  readChoices(New.Choices, lastEnd());
  take(';');
  New.Range.End = lastEnd();
}

void OutlineParser::readDirective() {
  if (text() == "%no-stdlib")
    Result.NoLibrary = here();
  else if (text() == "%inline")
    Diags.error(here(), "syntax", "%inline stands after %rule");
  else if (llvm::is_contained(LramaDirectives, text()))
    Diags.error(here(), "not-bison",
                text() + " is a directive of Lrama that Bison does not have");
  ++Next;
}

std::optional<Outline> OutlineParser::run() {
  // The reader of plain Bison will judge all that is passed over here.
  for (bool InRules = false; peek() != Tok_YYEOF;) {
    InRules |= peek() == Tok_MARK;
    if (text() == "%rule")
      readTemplate();
    else if (peek() == Tok_HEAD && InRules)
      readBlock();
    else
      readDirective();
  }
  return Diags.errorCount() == 0 ? std::optional(std::move(Result))
                                 : std::nullopt;
}

bool shorthand::readOutline(Diagnostics &Diags,
                            std::optional<Outline> &Result) {
  Diagnostics Own(Diags.sharedFile());
  OutlineParser Parser(Diags.sharedFile(), Own);
  if (!Parser.hasShorthand())
    return false;
  if (Own.errorCount() == 0)
    Result = Parser.run();
  Diags.take(Own);
  return true;
}
