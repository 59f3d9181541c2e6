//===- SourceGrammar.cpp - The grammar as written -------------------------===//

#include "gramfold/IR/SourceGrammar.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringSet.h"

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

SourceRule &SourceGrammar::addRule(SymbolId Lhs, ArrayRef<SymbolId> Rhs,
                                   SourceRange Place) {
  SourceRuleId Id(Rules.size());
  if (Blocks.empty() || Blocks.back().Lhs != Lhs)
    Blocks.push_back({Lhs, Place, {}, Place, Id});
  ++Blocks.back().NumRules;
  SourceRule &New = Rules.emplace_back();
  New.Lhs = Lhs;
  New.Block = Blocks.size() - 1;
  New.Separator = New.Range = Place;
  for (SymbolId Item : Rhs)
    New.Items.push_back({Item});
  New.Marker = MarkerId(Reductions.size());
  Reductions.push_back({Id, static_cast<unsigned>(Rhs.size())});
  return New;
}

void SourceGrammar::finishSymbols() {
  llvm::StringSet<> Taken{"YYerror"};
  llvm::StringSet<> Wanted;
  for (SymbolId Id : ids<SymbolId>(Symbols.size())) {
    (Symbols[Id].isToken() ? Taken : Wanted).insert(Symbols[Id].Name);
    if (Symbols[Id].isToken())
      TokenOrder.push_back(Id);
  }
  for (Symbol &S : Symbols) {
    if (S.isToken() || Taken.insert(S.Name).second)
      continue;
    std::string Stem = S.Name + "_";
    for (unsigned Number = 2;
         Wanted.contains(S.Name) || !Taken.insert(S.Name).second; ++Number)
      S.Name = Stem + std::to_string(Number);
  }
  assignTokenCodes();
}

void SourceGrammar::assignTokenCodes() {
  constexpr int ErrorCode = 256;
  int64_t Highest = ErrorCode;
  bool ErrorCodeIsFree = true;
  for (SymbolId Id : TokenOrder)
    if (const Symbol &S = Symbols[Id]; S.HasFixedCode) {
      Highest = std::max<int64_t>(Highest, S.Code);
      ErrorCodeIsFree &= S.Code != ErrorCode;
    }
  for (SymbolId Id : TokenOrder)
    if (Symbol &S = Symbols[Id]; !S.HasFixedCode)
      S.Code = static_cast<int>(Id == ErrorToken && ErrorCodeIsFree
                                    ? ErrorCode
                                    : std::min<int64_t>(++Highest, INT_MAX));
}

SourceRange SourceGrammar::firstAction() const {
  for (const Reduction &R : Reductions)
    if (R.Code.isValid())
      return R.Code;
  return {};
}

bool SourceGrammar::isProgram() const {
  auto MakesProgram = [](const Declaration &D) {
    using Kind = DeclarationKind;
    return D.Kind == Kind::Code || D.Kind == Kind::Union ||
           D.Kind == Kind::Destructor || D.Kind == Kind::Printer ||
           D.Kind == Kind::Expect || D.Kind == Kind::ExpectRR;
  };
  auto Expects = [](const SourceRule &R) { return !R.ExpectRanges.empty(); };
  return IsBison && (llvm::any_of(Declarations, MakesProgram) || hasActions() ||
                     !text(Epilogue).substr(2).trim().empty() ||
                     llvm::any_of(Rules, Expects));
}

void BisonOptions::define(StringRef Text, bool IsForced) {
  auto [Name, Value] = Text.split('=');
  Defines.push_back({Name.str(), Value.str(), IsForced});
}

void BisonOptions::add(const BisonOptions &Later) {
  llvm::append_range(Directives, Later.Directives);
  llvm::append_range(Defines, Later.Defines);
  if (!Later.Language.empty())
    Language = Later.Language;
  if (!Later.Skeleton.empty())
    Skeleton = Later.Skeleton;
}

const BisonOptions::Define *BisonOptions::find(StringRef Name) const {
  for (const Define &Each : llvm::reverse(Defines))
    if (Each.Name == Name)
      return &Each;
  return nullptr;
}

static const Declaration *definition(const SourceGrammar &Source,
                                     StringRef Variable) {
  for (const Declaration &D : Source.Declarations)
    if (D.Kind == DeclarationKind::Define && Source.text(D.Key) == Variable)
      return &D;
  return nullptr;
}

bool SourceGrammar::isDirective(const Declaration &D, StringRef Name) const {
  StringRef Own = text(D.Directive).take_until(isLineBreak);
  return std::equal(
      Own.begin(), Own.end(), Name.begin(), Name.end(),
      [](char X, char Y) { return X == Y || (X == '_' && Y == '-'); });
}

const Declaration *SourceGrammar::findDirective(StringRef Name) const {
  auto Found = llvm::find_if(
      Declarations, [&](const Declaration &D) { return isDirective(D, Name); });
  return Found == Declarations.end() ? nullptr : &*Found;
}

llvm::VersionTuple SourceGrammar::requiredBison() const {
  llvm::VersionTuple Required;
  return Required.tryParse(operandOf("%require")) ? llvm::VersionTuple()
                                                  : Required;
}

SourceRange SourceGrammar::findDefine(StringRef Variable) const {
  const Declaration *D = definition(*this, Variable);
  return D ? D->Range : SourceRange();
}

StringRef SourceGrammar::definedValue(StringRef Variable) const {
  StringRef Value;
  if (const BisonOptions::Define *Given = Options.find(Variable))
    Value = Given->Value;
  else if (const Declaration *D = definition(*this, Variable))
    Value = text(D->Value);
  return Value.trim("{}\" \t\r\n");
}

bool SourceGrammar::listsTokensOfState() const {
  StringRef Style = definedValue("parse.error");
  bool IsVerbose = (!Style.empty() && Style != "simple") ||
                   llvm::any_of(Declarations, [&](const Declaration &D) {
                     return startsWith(text(D.Directive), "%error");
                   });
  return IsVerbose && definedValue("parse.lac") != "full";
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

ArrayRef<SourceRange> SourceGrammar::commentsOf(SourceRuleId Id) const {
  const RuleBlock &Block = Blocks[Rules[Id].Block];
  auto Start = [&](SourceRuleId Rule) {
    SourceRange Separator = Rules[Rule].Separator;
    // After a bar that ends a line, a comment is about the rule before it.
    if (Rule != Block.FirstRule && !File->startsLine(Separator.Begin))
      return withComments(Separator).End;
    return Rule == Block.FirstRule ? Block.Name.End
                                   : withComments(Separator).Begin;
  };
  bool IsLast = Id + 1 == Block.FirstRule + Block.NumRules;
  return commentsIn(
      {Start(Id), IsLast ? Block.Range.End : Start(SourceRuleId(Id + 1))});
}

bool SourceGrammar::isOperatorRule(const SourceRule &Rule) const {
  SmallVector<SymbolId> Rhs;
  SymbolId Ranking = Rule.Prec;
  for (const SourceItem &Item : Rule.Items) {
    if (!Item.Symbol.isValid())
      continue;
    Rhs.push_back(Item.Symbol);
    if (!Rule.Prec.isValid() && Symbols[Item.Symbol].isToken())
      Ranking = Item.Symbol;
  }
  return Rhs.size() > 1 && Ranking.isValid() &&
         Symbols[Ranking].Prec.Level != 0 &&
         !(Symbols[Rhs.front()].isToken() && Symbols[Rhs.back()].isToken());
}

std::string SourceGrammar::describe(SourceRuleId Id) const {
  const SourceRule &Rule = Rules[Id];
  std::string Text = Symbols[Rule.Lhs].Name + ":";
  for (const SourceItem &Item : Rule.Items)
    Text += " " + (Item.Symbol.isValid() ? Symbols[Item.Symbol].spelling().str()
                                         : "{...}");
  return Rule.Items.empty() ? Text + " %empty" : Text;
}

std::vector<StringRef> SourceGrammar::prologues() const {
  std::vector<StringRef> Pieces;
  for (const Declaration &D : Declarations) {
    if (StringRef Code = text(D.Range); Code.consume_front("%{"))
      Pieces.push_back(Code.drop_back(2));
    else if (isDirective(D, "%code"))
      Pieces.push_back(text(D.Value).drop_front().drop_back());
  }
  return Pieces;
}
