//===- Entries.cpp - What a report says of each nonterminal ---------------===//

#include "Entries.h"
#include "../Documentation.h"
#include "../W3CNotation.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Path.h"

using namespace gramfold;
using namespace gramfold::report;

Entries::Entries(const Grammar &G, const ReportContent &Content,
                 const EmitOptions &Options)
    : G(G), Content(Content), Options(Options), Tokens(G, Options),
      Shown(shownNonterminals(G, Options)), Users(G.numSymbols()) {
  for (SymbolId Lhs : Shown)
    for (const Rule &R : G.rules(Lhs))
      G.forEachSymbol(R.Rhs, [&](SymbolId Used) {
        if (Used != Lhs && (Users[Used].empty() || Users[Used].back() != Lhs))
          Users[Used].push_back(Lhs);
      });
  for (SymbolId Token : G.source().TokenOrder)
    if (std::optional<std::string> Text =
            tokenSpelling(G, Token, Tokens.Spellings);
        Text && !G[Token].isLiteral())
      Spellings[G[Token].Name] = *Text;
  Spellings.insert(Tokens.Spellings.begin(), Tokens.Spellings.end());
}

std::string Entries::title() const {
  return toUTF8(llvm::sys::path::filename(G.source().File->name()));
}

std::string Entries::comment(SymbolId Id) const {
  const SourceGrammar &Source = G.source();
  if (G[Id].isGenerated() || !G[Id].Origin.isValid())
    return "";
  // An empty line may stand between the comment and the rule.
  auto Offset = static_cast<uint32_t>(
      Source.File->text().take_front(G[Id].Origin.Begin).rtrim().size());
  std::vector<StringRef> Lines;
  for (SourceRange Comment : Source.commentsAbove(Offset)) {
    StringRef Text = Source.text(Comment);
    if (Text.contains("NOLINT"))
      continue;
    if (Text.consume_front("/*"))
      Text.consume_back("*/");
    while (!Text.empty()) {
      StringRef Line = Text.take_until(isLineBreak);
      Text = Text.drop_front(Line.size());
      Text = Text.drop_front(
          startsWith(Text, "\r\n") ? 2 : std::min<size_t>(1, Text.size()));
      Line = Line.trim().trim("*/").trim();
      // A row of dashes is only a border.
      if (Line.trim("-=").empty())
        Line = "";
      if (!Line.empty() || (!Lines.empty() && !Lines.back().empty()))
        Lines.push_back(Line);
    }
  }
  return toUTF8(StringRef(llvm::join(Lines, "\n")).rtrim());
}

std::string Entries::ebnf(SymbolId Id) const {
  std::string Text;
  W3CNotation(G, &Spellings).printProduction(Id, Text);
  return Text;
}

std::string Entries::tokens() const {
  return toUTF8(llvm::join(defineTokens(G, Tokens), "\n"));
}

Label Entries::label(SymbolId Id) const {
  const Symbol &S = G[Id];
  if (!S.isToken())
    return {Label::Kind::Nonterminal, S.Name};
  Label Result{Label::Kind::Class,
               S.Alias.empty() ? S.Name
                               : decodeLiteral(S.Alias).value_or(S.Name)};
  if (std::optional<std::string> Text = tokenSpelling(G, Id, Tokens.Spellings))
    Result = {Label::Kind::Spelling, *Text};
  // White space and control characters would leave the box blank.
  if (StringRef(Result.Text).trim().empty() ||
      llvm::any_of(Result.Text, [](char C) {
        return llvm::isASCII(C) && !llvm::isPrint(C);
      }))
    Result.Text =
        encodeLiteral(Result.Text, Result.Text.size() == 1 ? '\'' : '"');
  Result.Text = toUTF8(Result.Text);
  return Result;
}

std::string Entries::diagram(SymbolId Id,
                             function_ref<std::string(SymbolId)> LinkTo,
                             StringRef Extra) const {
  constexpr int MaxWidth = 860;
  Track Root = buildTrack(
      G, Id,
      [&](SymbolId Used) {
        Label Result = label(Used);
        if (!G[Used].isToken() && Options.shows(G, Used))
          Result.Link = LinkTo(Used);
        return Result;
      },
      [&](Term T) {
        return Content.Conflicts.count({Id, T}) != 0;
      });
  // Bare track would say that it derives the empty string.
  if (G.rules(Id).empty())
    Root = {Track::Kind::Box, {Label::Kind::Class, "(no rules)"}};
  layOut(Root, MaxWidth);
  return drawSVG(Root, G[Id].Name, Extra);
}
