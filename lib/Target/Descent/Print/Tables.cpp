//===- Tables.cpp - The arrays for parse.lac and traces -------------------===//

#include "Runtime.h"
#include "gramfold/Analysis/ActionTable.h"

using namespace gramfold;
using namespace gramfold::descent;

static std::string array(StringRef Name, ArrayRef<int> Numbers) {
  Lines Items;
  for (int Number : Numbers)
    Items.push_back(std::to_string(Number));
  return fillLines(0, "static const int " + Name + "[] YYUNUSED = {", Items,
                   ",", "};");
}

std::string descent::ruleTables(const Program &Whole) {
  const FlatGrammar &F = Whole.F;
  std::vector<int> Made, Lengths, Places;
  for (RuleId R : F.rules()) {
    Made.push_back(static_cast<int>(Whole.Symbols.number(F[R].Lhs)));
    Lengths.push_back(static_cast<int>(F.rhs(R).size()));
    SourceRange Place = F.place(R);
    Places.push_back(
        Place.isValid() ? static_cast<int>(
                              Whole.API.Source.File->position(Place.Begin).Line)
                        : 0);
  }
  return "/* By the number of a rule. */\n" + array("yyrule_results", Made) +
         (Whole.API.HasLAC ? array("yyrule_lengths", Lengths) : "") +
         (Whole.API.Traces ? array("yyrule_lines", Places) : "");
}

std::string descent::automatonTables(const Program &Whole) {
  const Automaton &A = Whole.A;
  const FlatGrammar &F = Whole.F;
  using Row = std::map<int, int>;
  std::vector<int> Rows, TokenRows, GotoRows, Defaults;
  std::map<Row, int> Known;
  auto Add = [&](const Row &Moves) {
    auto [Entry, IsNew] = Known.try_emplace(Moves, Rows.size());
    if (IsNew) {
      Rows.push_back(static_cast<int>(Moves.size()));
      for (auto [Kind, Move] : Moves)
        Rows.insert(Rows.end(), {Kind, Move});
    }
    return Entry->second;
  };
  auto MoveOf = [](const Action &Step) {
    return Step.What == Action::Kind::Shift    ? static_cast<int>(Step.Target)
           : Step.What == Action::Kind::Reduce ? ~static_cast<int>(Step.Rule)
                                               : 0;
  };
  auto KindOf = [&](SymbolId Id) {
    return static_cast<int>(Whole.Symbols.number(Id));
  };
  ActionTable Table(A, Whole.API.Recovers);
  for (StateId Id : A.states()) {
    ArrayRef<Action> Steps = Table[Id].Actions;
    Defaults.push_back(std::min(0, MoveOf(Steps[F.token(UndefinedToken)])));
    Row Tokens, Gotos;
    for (TokenId Token : ids<TokenId>(F.numTokens()))
      if (MoveOf(Steps[Token]) != Defaults.back())
        Tokens[KindOf(F.symbol(Token))] = MoveOf(Steps[Token]);
    for (const Transition &Each : A[Id].Transitions)
      if (!F.isToken(Each.Symbol))
        Gotos[KindOf(Each.Symbol)] = static_cast<int>(Each.Target);
    TokenRows.push_back(Add(Tokens));
    GotoRows.push_back(Add(Gotos));
  }
  return array("yyrows", Rows) + array("yytoken_rows", TokenRows) +
         array("yygoto_rows", GotoRows) + array("yydefault_moves", Defaults);
}
