//===- Hover.cpp - What there is to say of a symbol -----------------------===//

#include "Requests.h"
#include "gramfold/Support/Text.h"
#include "gramfold/Target/RegexPrinter.h"
#include "gramfold/Transforms/PassManager.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::server;

namespace {
class HoverNotation : public PostfixNotation {
public:
  using PostfixNotation::PostfixNotation;
  std::string atom(Term T) const override {
    return T.isSymbol() ? G[T.symbol()].spelling().str() : "";
  }
};
} // namespace

Descriptions server::describeNonterminals(const Grammar &G) {
  // More would not fit the editor's box.
  constexpr uint64_t MaxExample = 60;
  Descriptions All;
  FlatGrammar F(G);
  llvm::BitVector IsValid(F.numRules());
  for (RuleId R : F.rules())
    IsValid[R] = !llvm::is_contained(F.rhs(R), ErrorToken);
  ShortestYields Yields(F, IsValid);
  for (SymbolId Id : G.nonterminals())
    if (Sentence Words; Yields.length(Id) <= MaxExample) {
      Yields.append(Id, Words);
      All[G[Id].Name].Example = Words.empty() ? "%empty" : F.spell(Words);
    }

  Grammar Folded = G;
  Diagnostics Unshown(G.source().File);
  PipelineOptions Options;
  Options.DropActions = Options.ShowsPrecedenceTable = true;
  for (const Symbol &Each : G.source().Symbols)
    Options.NeverInlined.push_back(!Each.IsShorthand);
  if (!PassManager(Options, Folded, Unshown)
           .run(passes::foldEBNF({.IsForReading = true})))
    return All;
  HoverNotation Style(Folded);
  for (SymbolId Id : Folded.nonterminals())
    if (!Folded.rules(Id).empty()) {
      std::string &Text = All[Folded[Id].Name].EBNF = Folded[Id].Name + ": ";
      RegexPrinter(Folded, Style, Text).printRules(Id);
    }
  return All;
}

/// \p Text as a block of code in Markdown, whatever it holds.
static std::string fenced(StringRef Text, StringRef Language = "") {
  std::string Fence = "```";
  while (Text.contains(Fence))
    Fence += '`';
  return (Fence + Language + "\n" + Text + "\n" + Fence + "\n\n").str();
}

/// \p Text as a paragraph in which no sign means anything to Markdown.
static std::string plain(StringRef Text) {
  std::string Result;
  for (char Each : Text)
    (Result += StringRef("\\`*_[]<>&#|~!").contains(Each) ? "\\" : "") += Each;
  return Result + "\n\n";
}

/// The comments right above the line of \p Token, or else the one that ends it.
static std::string commentOn(const Index &Names, size_t Token) {
  const SourceFile &File = *Names.File;
  auto IsComment = [&](size_t I) {
    return I < Names.Tokens.size() &&
           Names.Tokens[I].What == FileToken::Kind::Comment;
  };
  auto Breaks = [&](size_t I) {
    StringRef Gap =
        File.text({Names.Tokens[I - 1].Range.End, Names.Tokens[I].Range.Begin});
    return std::max(Gap.count('\n'), Gap.count('\r'));
  };
  size_t End = Token;
  while (End > 0 && Breaks(End) == 0)
    --End;
  size_t Begin = End;
  while (Begin > 0 && IsComment(Begin - 1) && Breaks(Begin) < 2 &&
         File.startsLine(Names.Tokens[Begin - 1].Range.Begin))
    --Begin;
  for (size_t I = Token + 1; I < Names.Tokens.size() && Breaks(I) == 0 &&
                             Names.Tokens[Token].What != FileToken::Kind::Head;
       ++I)
    if (IsComment(I))
      End = (Begin = I) + 1;
  SmallVector<StringRef> Lines;
  for (size_t I = Begin; I < End; ++I)
    for (StringRef Line : llvm::split(Names.text(I), '\n'))
      if (Line = Line.trim("/* \t\r"); !Line.empty())
        Lines.push_back(Line);
  return llvm::join(Lines, " ");
}

static std::string describeToken(const Request &R, StringRef Name,
                                 const SymbolFacts &Facts) {
  // A keyword table can have hundreds.
  constexpr size_t MaxPatterns = 8;
  SmallVector<StringRef> Patterns;
  for (const Mention &Each : R.Whole.mentions(/*InGrammar=*/false))
    if (Each.Token == Name && !Each.Pattern.empty() &&
        Patterns.size() < MaxPatterns &&
        !llvm::is_contained(Patterns, Each.Pattern))
      Patterns.push_back(Each.Pattern);
  std::string Text = Patterns.empty() ? ""
                                      : "The scanner returns it for:\n" +
                                            fenced(llvm::join(Patterns, "\n"));
  if (Facts.Level == 0)
    return Text;
  return Text + ("`" + Facts.Grouping + "`, on level " + Twine(Facts.Level) +
                 " of " + Twine(R.Whole.Names->NumLevels) +
                 "; a higher level binds tighter.\n\n")
                    .str();
}

static std::string describeNonterminal(const Request &R, StringRef Name) {
  std::shared_ptr<const Descriptions> All =
      R.Linter.descriptionsOf(R.Whole.Rules->path().str());
  Description Own = All ? All->lookup(Name) : Description();
  return (Own.EBNF.empty() ? "" : fenced(Own.EBNF)) +
         (Own.Example.empty() ? ""
                              : "A shortest example:\n" + fenced(Own.Example));
}

void server::hover(const Request &R) {
  const NumberedReference *Number =
      R.ownIndex() ? R.ownIndex()->numberAt(R.offset()) : nullptr;
  std::optional<Occurrence> Subject = R.subject();
  if (!Subject && !Number)
    return R.replyNull();
  const Index &Names = *R.Whole.Names;
  // A label stands for the symbol before it.
  Entity Shown = Subject ? Subject->Of : Entity();
  for (size_t I = 1; Shown.Scope != 0 && I < Names.Occurrences.size(); ++I)
    if (const Occurrence &Each = Names.Occurrences[I];
        Each.Of == Shown && Each.What == Occurrence::Role::Definition) {
      const Occurrence &Before = Names.Occurrences[I - 1];
      Shown = Names.File->text({Before.Range.End, Each.Range.Begin})
                          .trim("?*+ \t") == "["
                  ? Before.Of
                  : Shown;
      break;
    }
  std::string Text;
  if (Number)
    Text = plain((Names.File->text(Number->Range) + " refers to " +
                  (Subject ? Shown.Name : "a mid-rule action or a group") + ".")
                     .str());
  if (const SymbolFacts *Facts =
          Shown.Scope == 0 ? Names.factsOf(Shown.Name) : nullptr) {
    SmallVector<StringRef> Words{Facts->IsToken ? "%token" : "%nterm",
                                 Facts->Tag, Shown.Name, Facts->Alias};
    llvm::erase_if(Words, [](StringRef Word) { return Word.empty(); });
    Text += fenced(llvm::join(Words, " "), "yacc");
    if (std::string Comment = commentOn(Names, Facts->Token); !Comment.empty())
      Text += plain(Comment);
    Text += Facts->IsToken ? describeToken(R, Shown.Name, *Facts)
                           : describeNonterminal(R, Shown.Name);
  }
  if (Text.empty())
    return R.replyNull();
  R.replyObject([&](JSONWriter &J) {
    J.attributeObject("contents", [&] {
      J.attribute("kind", "markdown");
      J.attribute("value", StringRef(Text).rtrim());
    });
    R.Own.writeRange(J, "range", Number ? Number->Range : Subject->Range);
  });
}
