//===- SourceGrammar.cpp - The grammar as written -------------------------===//

#include "gramfold/IR/SourceGrammar.h"
#include "gramfold/Support/Text.h"

using namespace gramfold;

SourceGrammar::SourceGrammar(std::shared_ptr<const SourceFile> File)
    : File(std::move(File)) {
  for (const char *Name : {"YYEOF", "error", "YYUNDEF"}) {
    Symbol &Builtin = Symbols.emplace_back();
    Builtin.Kind = SymbolKind::Token;
    Builtin.Name = Name;
  }
  Symbols[EndToken].Code = 0;
  Symbols[EndToken].HasFixedCode = true;
}

bool SourceGrammar::hasActions() const {
  return llvm::any_of(Reductions,
                      [](const Reduction &R) { return R.Code.isValid(); });
}

static const Declaration *definition(const SourceGrammar &Source,
                                     StringRef Variable) {
  for (const Declaration &D : Source.Declarations)
    if (D.Kind == DeclarationKind::Define && Source.text(D.Key) == Variable)
      return &D;
  return nullptr;
}

SourceRange SourceGrammar::findDefine(StringRef Variable) const {
  const Declaration *D = definition(*this, Variable);
  return D ? D->Range : SourceRange();
}

StringRef SourceGrammar::definedValue(StringRef Variable) const {
  const Declaration *D = definition(*this, Variable);
  return D ? text(D->Value).trim("{}\" \t\r\n") : "";
}

static size_t firstCommentFrom(ArrayRef<SourceRange> Comments,
                               uint32_t Offset) {
  return llvm::partition_point(
             Comments, [&](SourceRange C) { return C.Begin < Offset; }) -
         Comments.begin();
}

ArrayRef<SourceRange> SourceGrammar::commentsIn(SourceRange Range) const {
  return ArrayRef<SourceRange>(Comments)
      .take_front(firstCommentFrom(Comments, Range.End))
      .drop_front(firstCommentFrom(Comments, Range.Begin));
}

/// Whether \p Gap is white space with no empty line in it.
static bool isAdjoining(StringRef Gap) {
  Gap = Gap.drop_while(isBlank);
  if (!Gap.consume_front("\r\n") && !Gap.consume_front("\n"))
    Gap.consume_front("\r");
  return llvm::all_of(Gap, isBlank);
}

ArrayRef<SourceRange> SourceGrammar::commentsAbove(uint32_t Offset) const {
  size_t End = firstCommentFrom(Comments, Offset);
  size_t Begin = End;
  while (Begin > 0 && isAdjoining(text({Comments[Begin - 1].End, Offset})))
    Offset = Comments[--Begin].Begin;
  // A comment that ends a line of other text belongs to that text.
  while (Begin < End && !File->startsLine(Comments[Begin].Begin))
    ++Begin;
  return ArrayRef<SourceRange>(Comments).slice(Begin, End - Begin);
}

ArrayRef<SourceRange> SourceGrammar::commentsAfter(uint32_t Offset) const {
  size_t Begin = firstCommentFrom(Comments, Offset);
  size_t End = Begin;
  while (End < Comments.size() &&
         llvm::all_of(text({Offset, Comments[End].Begin}), isBlank))
    Offset = Comments[End++].End;
  StringRef Rest = File->text().substr(Offset).drop_while(isBlank);
  if (!Rest.empty() && !isLineBreak(Rest.front()) && Rest.front() != '|' &&
      Rest.front() != ';')
    return {};
  return ArrayRef<SourceRange>(Comments).slice(Begin, End - Begin);
}

SourceRange SourceGrammar::withComments(SourceRange Range) const {
  if (auto Above = commentsAbove(Range.Begin); !Above.empty())
    Range.Begin = Above.front().Begin;
  if (auto After = commentsAfter(Range.End); !After.empty())
    Range.End = After.back().End;
  return Range;
}

std::string SourceGrammar::describe(SourceRuleId Id) const {
  const SourceRule &Rule = Rules[Id];
  std::string Text = Symbols[Rule.Lhs].Name + ":";
  for (const SourceItem &Item : Rule.Items)
    Text += " " + (Item.Symbol.isValid() ? Symbols[Item.Symbol].spelling().str()
                                         : "{...}");
  return Rule.Items.empty() ? Text + " %empty" : Text;
}
