//===- Documentation.cpp - What the formats for people share --------------===//

#include "Documentation.h"
#include <set>

using namespace gramfold;

std::vector<PrecedenceLevel> gramfold::precedenceTable(const Grammar &G) {
  std::vector<PrecedenceLevel> Levels;
  for (const Declaration &D : G.source().Declarations) {
    if (D.Kind != DeclarationKind::Precedence)
      continue;
    PrecedenceLevel Level{D.Grouping, {}};
    for (const DeclaredItem &Item : D.Items)
      if (G[Item.Symbol].Prec.Level != 0 && !G[Item.Symbol].IsRemoved)
        Level.Tokens.push_back(Item.Symbol);
    if (!Level.Tokens.empty())
      Levels.push_back(std::move(Level));
  }
  return Levels;
}

StringRef gramfold::associativityName(Associativity Grouping) {
  static constexpr const char *Names[] = {"left", "right", "nonassoc",
                                          "precedence"};
  return Names[static_cast<unsigned>(Grouping)];
}

std::vector<std::string>
gramfold::precedenceLines(const Grammar &G,
                          function_ref<std::string(SymbolId)> Spell) {
  constexpr size_t Indent = 13;
  constexpr size_t Width = 76;
  std::vector<std::string> Lines;
  for (const PrecedenceLevel &Level : precedenceTable(G)) {
    if (Lines.empty())
      Lines.emplace_back("Precedence, from loosest to tightest:");
    Lines.push_back("  %" + associativityName(Level.Grouping).str());
    Lines.back().resize(Indent, ' ');
    for (SymbolId Token : Level.Tokens) {
      std::string Word = Spell(Token);
      if (Lines.back().size() > Indent &&
          Lines.back().size() + Word.size() >= Width)
        Lines.emplace_back(Indent, ' ');
      Lines.back() += " " + Word;
    }
  }
  return Lines;
}

std::vector<SymbolId> gramfold::startsFirst(const Grammar &G) {
  std::vector<SymbolId> Order = G.starts().vec();
  for (SymbolId Id : G.nonterminals())
    if (!G.isStart(Id))
      Order.push_back(Id);
  return Order;
}

static void findMarkers(const Grammar &G, ArrayRef<Term> Terms,
                        std::set<MarkerId> &Found) {
  for (Term T : Terms) {
    if (T.isMarker())
      Found.insert(T.marker());
    else if (T.isGroup())
      for (const Sequence &Choice : G.group(T).Alternatives)
        findMarkers(G, Choice, Found);
  }
}

std::vector<MarkerId> gramfold::usedMarkers(const Grammar &G) {
  std::set<MarkerId> Found;
  for (SymbolId Lhs : G.symbols())
    for (const Rule &R : G.rules(Lhs))
      findMarkers(G, R.Rhs, Found);
  return {Found.begin(), Found.end()};
}

std::string gramfold::defuse(StringRef Text, StringRef Closer) {
  std::string Result = Text.str();
  for (size_t At = 0; (At = Result.find(Closer, At)) != std::string::npos;)
    Result.insert(++At, " ");
  return Result;
}
