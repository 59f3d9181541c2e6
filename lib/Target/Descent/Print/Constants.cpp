//===- Constants.cpp - Names for goals, levels and sets of tokens ---------===//

#include "Constants.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::descent;

static constexpr llvm::StringLiteral SetMark = "#yyset ";
/// Fewer tokens than this are quicker to read than to look up.
static constexpr size_t MinNamedTokens = 4;

const std::string &Constants::found(SymbolId Goal) {
  auto [Entry, IsNew] = Findings.try_emplace(Goal);
  if (IsNew)
    Entry->second = claimName(Taken, "YYFOUND_" + Symbols.word(Goal));
  return Entry->second;
}

const std::string &Constants::level(FunctionId Loop, unsigned Level) {
  auto [Entry, IsNew] = Levels.try_emplace(Loop);
  Lines &Names = Entry->second;
  if (!IsNew)
    return Names[Level];
  const Function &Own = P.Functions[Loop];
  std::string Stem = "YYLEVEL_" + Symbols.word(Own.Goals[0]);
  LevelEnums += cComment("How far " + Symbols[Own.Goals[0]].Name +
                         " goes on, from the loosest level.") +
                "\nenum {\n";
  for (size_t I = 0; I < Own.Levels.size(); ++I) {
    TokenSet Lost = Own.Levels[I == 0 ? 0 : I - 1].Continues;
    std::vector<SymbolId> Stops =
        Symbols.inOrder(Lost.reset(Own.Levels[I].Continues));
    Names.push_back(claimName(
        Taken,
        Stem + (Stops.empty() ? "_any" : "_above_" + Symbols.word(Stops[0]))));
    std::string Item = Names.back() + (I + 1 < Own.Levels.size() ? "," : "");
    Lines Spellings;
    for (SymbolId Token : Stops)
      Spellings.push_back(
          breakUp(Symbols[Token].spelling(), {"*/", "/*", "??"}));
    LevelEnums += Stops.empty() ? indented(2, {Item})
                                : fillLines(2, Item + " /* stops before ",
                                            Spellings, "", " */");
  }
  LevelEnums += "};\n\n";
  return Names[Level];
}

std::string Constants::cases(const TokenSet &Tokens, const Node &Next,
                             unsigned Indent) {
  auto [Entry, IsNew] =
      SetIds.try_emplace(Symbols.inOrder(Tokens), Sets.size());
  if (IsNew) {
    Set &New = Sets.emplace_back();
    for (SymbolId Token : Entry->first)
      New.Tokens.push_back(
          "case " +
          (Token == ErrorToken ? "YYERROR_TOKEN" : Symbols.constant(Token)) +
          ":");
    New.Name =
        Next.What == Node::Kind::Call
            ? "YYSTART_OF_" + Symbols.word(P.Functions[Next.Callee].Goals[0])
        : Next.What == Node::Kind::Reduce
            ? "YYFOLLOWS_" + Symbols.word(Next.Symbol)
        : Entry->first.empty()
            ? ""
            : "YYTOKENS_LIKE_" + Symbols.word(Entry->first[0]);
  }
  if (Entry->first.size() < MinNamedTokens)
    return fillLines(Indent, "", Sets[Entry->second].Tokens, "", "");
  return indented(Indent, {(SetMark + Twine(Entry->second)).str()});
}

std::string Constants::nameSets(StringRef Functions) {
  auto SetOf = [&](StringRef Line) {
    size_t Index = 0;
    Line = Line.ltrim(' ');
    return Line.consume_front(SetMark) && !Line.getAsInteger(10, Index) &&
                   Index < Sets.size()
               ? &Sets[Index]
               : nullptr;
  };
  auto All = llvm::split(Functions.drop_back(), '\n');
  for (StringRef Line : All)
    if (Set *Used = SetOf(Line); Used && ++Used->NumUses == 2) {
      Used->Name = claimName(Taken, Used->Name);
      // Its user writes the first `case` and the last colon.
      Lines Labels = Used->Tokens;
      Labels.front().erase(0, StringRef("case ").size());
      Labels.back().pop_back();
      constexpr size_t Width = 78;
      SetMacros += "#define " + Used->Name + " \\\n" +
                   wrapWords("  ", Labels, Width, " \\\n  ") + "\n";
    }
  std::string Out;
  Out.reserve(Functions.size());
  for (StringRef Line : All) {
    const Set *Used = SetOf(Line);
    if (!Used)
      (Out += Line) += '\n';
    else if (unsigned Indent = Line.find('#'); Used->NumUses > 1)
      Out += indented(Indent, {"case " + Used->Name + ":"});
    else
      Out += fillLines(Indent, "", Used->Tokens, "", "");
  }
  return Out;
}

std::string Constants::definitions() const {
  Lines Names;
  for (const auto &[Goal, Name] : Findings)
    Names.push_back(Name + (Names.empty()
                                ? " = YYOK - " + std::to_string(Findings.size())
                                : ""));
  std::string Out;
  if (!Names.empty())
    Out = "/* In place of YYOK, from functions that can find several things. "
          "*/\n" +
          fillLines(0, "enum { ", Names, ",", " };\n");
  return Out + LevelEnums +
         (SetMacros.empty()
              ? ""
              : "/* Sets of tokens that several switches test for. */\n" +
                    SetMacros + "\n");
}
