//===- Port.cpp - What the LL generators' formats share -------------------===//
//
// This gives each symbol a name that the generator accepts, finds the text of
// each token, and moves the user's comments to the rules that come from theirs.
//
//===----------------------------------------------------------------------===//

#include "Port.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/Format.h"
#include "llvm/Support/Path.h"

using namespace gramfold;
using namespace gramfold::generators;

static std::string grammarName(const Grammar &G, Diagnostics &Diags,
                               const WriterOptions &Options) {
  StringRef Path = Options.OutputPath;
  bool IsFile = !Path.empty() && Path != "-";
  StringRef Stem =
      llvm::sys::path::stem(IsFile ? Path : G.source().File->name());
  std::string Name = toIdentifier(Stem == "<stdin>" ? "Grammar" : Stem, "G");
  if (NameTable(G, {}, {false, {JavaKeywords, CxxKeywords}}, "").claim(Name) !=
      Name)
    Name += "_";
  if (IsFile && Name != Stem)
    Diags.warning({}, "grammar-name",
                  quoted(Stem) + " cannot name a grammar, so it is called " +
                      quoted(Name) +
                      "; ANTLR needs the file to have that name");
  return Name;
}

static std::vector<SymbolId> tokensToDefine(const Grammar &G) {
  std::vector<SymbolId> Tokens = usedTokens(G);
  std::erase(Tokens, EndToken);
  return Tokens;
}

static std::vector<SymbolId> concatenated(std::vector<SymbolId> Front,
                                          ArrayRef<SymbolId> Back) {
  llvm::append_range(Front, Back);
  return Front;
}

Port::Port(const Grammar &G, const PortLayout &Layout, const Traits &Tool,
           Diagnostics &Diags, const WriterOptions &Options)
    : G(G), Layout(Layout), Name(grammarName(G, Diags, Options)),
      Tokens(tokensToDefine(G)), Nonterminals(startsFirst(G)),
      Names(G, concatenated(Nonterminals, Tokens), Tool.Naming, Name),
      MaxLookahead(Options.MaxLookahead), KeepsComments(Options.KeepsComments),
      CommentOwners(G.source().Rules.size()) {

  const FlatGrammar &F = Facts.flat();
  for (const auto &Members :
       cyclicComponents(leftCornerGraph(F, Facts.nullable()))) {
    IsLeftRecursive = true;
    const Symbol &Owner =
        G[F[F.rulesOf(SymbolId(Members.front())).front()].Owner];
    if (!Tool.TakesLeftRecursion || Members.size() > 1)
      Diags.warning(Owner.Origin, "left-recursion",
                    quoted(Owner.Name) +
                        " is left-recursive, which the generator "
                        "will refuse; 'gramfold ll' removes that");
  }
  for (SymbolId Lhs : Nonterminals)
    for (const Rule &R : G.rules(Lhs))
      if (R.Origin.isValid() && G.rules(Lhs).size() > 1 &&
          !CommentOwners[R.Origin])
        CommentOwners[R.Origin] = &R;
  if (Options.Scan)
    Spellings =
        Lexer.emplace(G, Tokens, Names, *Options.Scan, Tool.Powers).Spellings;
  else
    findSpellings(Tool, Diags, Options);
}

void Port::findSpellings(const Traits &Tool, Diagnostics &Diags,
                         const WriterOptions &Options) {
  llvm::StringSet<> Seen;
  // A character has the first right to its text.
  for (bool Characters : {true, false})
    for (SymbolId Token : Tokens) {
      std::optional<std::string> Text = tokenSpelling(G, Token, Options.Lexer);
      if (!Text || G[Token].isCharacter() != Characters)
        continue;
      if (StringRef Why = Tool.WhyNoMatch ? Tool.WhyNoMatch(*Text) : "";
          !Why.empty())
        Diags.warning(G[Token].Origin, "token-spelling",
                      Why + ", so " + G[Token].spelling() +
                          " needs a pattern that you write");
      else if (Seen.insert(*Text).second)
        Spellings[Token] = std::move(*Text);
    }
  reportGuessedSpellings(G, Tokens, Options.Lexer, Diags);
}

Decisions &Port::decisions() {
  if (!Made)
    Made.emplace(Facts, IsLeftRecursive ? 0 : MaxLookahead);
  return *Made;
}

std::array<std::vector<std::string>, 2> Port::defineTokens(
    function_ref<std::string(const std::string &, StringRef)> Define) const {
  std::array<std::vector<std::string>, 2> Lists;
  for (SymbolId Token : Tokens) {
    const std::string &Own = Names[Token];
    if (auto Text = Spellings.find(Token); Text != Spellings.end())
      Lists[0].push_back(Define(Own, Text->second));
    else
      Lists[1].push_back(Define(
          Own, llvm::is_contained(llvm::make_second_range(Spellings), Own)
                   ? "<" + Own + ">"
                   : Own));
  }
  return Lists;
}

std::string Port::skippable() const {
  std::string Characters = " \t\r\n";
  for (const auto &[Token, Text] : Spellings)
    std::erase(Characters, Text.front());
  return Characters;
}

/// \p Text as part of a `//` comment. Java reads `\u` even there.
static std::string commentText(StringRef Text) {
  std::string Result = breakUp(toUTF8(Text), {"\\u"});
  std::replace_if(
      Result.begin(), Result.end(),
      [](char C) { return !llvm::isPrint(C) && C != '\t'; }, '?');
  return Result;
}

/// A comment of the user's, in a form that all three generators read alike.
/// Its later lines start with \p Indent.
static std::string portComment(StringRef Text, StringRef Indent) {
  bool IsBlock = Text.consume_front("/*");
  Text = IsBlock ? Text.drop_back(2) : Text.drop_front(2);
  std::string Words = Text.trim("* \t.").lower();
  if (Words == "empty" || Words == "nothing" || Words == "epsilon")
    return "";
  std::vector<std::string> Lines;
  for (StringRef Line : llvm::split(Text, '\n')) {
    Line = Lines.empty() ? Line.rtrim('\r') : Line.trim();
    std::string Own = Lines.empty()                           ? ""
                      : startsWith(Line, "*") || Line.empty() ? " "
                                                              : "   ";
    Own += toUTF8(Line);
    // Java reads `\u` even here, and Coco/R nests comments.
    Own = breakUp(Own, {"\\u", "/*", "*/"});
    std::replace(Own.begin(), Own.end(), '\r', ' ');
    Lines.push_back(std::move(Own));
  }
  if (!IsBlock && Indent.empty())
    return "//" + Lines.front();
  // ANTLR has its own use for `/**`.
  std::string Body = llvm::join(Lines, ("\n" + Indent).str());
  return (startsWith(Body, "*") ? "/* " : "/*") + Body +
         (endsWith(Body, " ") ? "*/" : " */");
}

std::string Port::commentsAbove(SymbolId Lhs) const {
  const SourceGrammar &Source = G.source();
  std::string Text = remarkAbove(G, Lhs);
  if (!KeepsComments)
    return Text;
  // A block that was folded into this one has no other place.
  auto BelongsHere = [&](const RuleBlock &Block) {
    return Block.Lhs == Lhs || (G[Block.Lhs].IsRemoved &&
                                llvm::any_of(G.rules(Lhs), [&](const Rule &R) {
                                  return &R == CommentOwners[Block.FirstRule];
                                }));
  };
  auto Add = [&](ArrayRef<SourceRange> Comments) {
    for (SourceRange Comment : Comments)
      if (std::string Own = portComment(Source.text(Comment), ""); !Own.empty())
        Text += Own + "\n";
  };
  for (size_t I = 0; I < Source.Blocks.size(); ++I) {
    const RuleBlock &Block = Source.Blocks[I];
    if (!BelongsHere(Block))
      continue;
    uint32_t From = I == 0
                        ? Source.RulesMark.End
                        : Source.withComments(Source.Blocks[I - 1].Range).End;
    if (From < Block.Range.Begin)
      Add(Source.commentsIn({From, Block.Range.Begin}));
    for (SourceRuleId Id : Block.rules())
      if (!CommentOwners[Id])
        Add(Source.commentsOf(Id));
  }
  return Text;
}

std::string Port::commentsOf(const Rule &R, bool Before) const {
  constexpr llvm::StringLiteral Indent = "      ";
  std::string Text;
  if (!KeepsComments || !R.Origin.isValid() || CommentOwners[R.Origin] != &R)
    return Text;
  const SourceGrammar &Source = G.source();
  for (SourceRange Comment : Source.commentsOf(R.Origin)) {
    std::string Own = portComment(Source.text(Comment), Indent);
    if (Own.empty() ||
        Before != (Comment.End <= Source.Rules[R.Origin].Range.Begin))
      continue;
    bool HasOwnLine = Source.File->startsLine(Comment.Begin);
    Text += (Before       ? Own + "\n" + Indent
             : HasOwnLine ? "\n" + Indent + Own
                          : Twine(" ") + Own)
                .str();
  }
  return Text;
}

std::string Port::heading() const {
  return "// Made by gramfold from " +
         commentText(llvm::sys::path::filename(G.source().File->name())) +
         ".\n";
}

std::string Port::hookTable() const {
  if (!G.hasMarkers())
    return "";
  std::string Text =
      "\n// The rule behind each call of reduce(), and its action. "
      "A rule takes one value\n// for each of its items and leaves one. "
      "A mid-rule action takes none.\n//\n";
  const SourceGrammar &Source = G.source();
  for (MarkerId Marker : usedMarkers(G)) {
    const Reduction &R = Source.Reductions[Marker];
    Text += "// " + std::to_string(reductionNumber(Marker)) + ". ";
    if (R.IsMidRule)
      Text += "after " + counted(R.Position, "item") + " of ";
    Text += commentText(Source.describe(R.Rule)) + "\n";
    for (StringRef Code = Source.text(R.Code); !Code.empty();) {
      StringRef Line = Code.take_until(isLineBreak);
      Code = Code.drop_front(Line.size()).drop_while(isLineBreak);
      Text += "//      " + commentText(Line.rtrim()) + "\n";
    }
  }
  return Text;
}

std::string generators::javaLiteral(StringRef Text, char Quote) {
  SmallVector<llvm::UTF16> Units;
  llvm::convertUTF8ToUTF16String(toUTF8(Text), Units);
  std::string Literal(1, Quote);
  llvm::raw_string_ostream OS(Literal);
  for (llvm::UTF16 Unit : Units) {
    auto C = static_cast<char>(Unit);
    size_t Escape =
        Unit < 0x80 ? StringRef("\n\r\t\\").find(C) : StringRef::npos;
    if (Escape != StringRef::npos)
      OS << '\\' << "nrt\\"[Escape];
    else if (Unit >= 0x80 || !llvm::isPrint(C))
      OS << llvm::format("\\u%04x", Unit);
    else
      OS << (C == Quote ? "\\" : "") << C;
  }
  return Literal + Quote;
}
