//===- Documentation.cpp - What the formats for people share --------------===//

#include "Documentation.h"
#include "gramfold/Analysis/Classify.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"
#include <set>

using namespace gramfold;

TokenTexts::TokenTexts(const Grammar &G, const EmitOptions &Options)
    : Spellings(Options.Lexer) {
  if (Options.Scan)
    Shapes = findTokenShapes(
        makePortable(*Options.Scan, /*OneCondition=*/false).Simple);
  if (Spellings.empty())
    Spellings = soleSpellings(Shapes, G);
}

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

std::vector<std::string>
gramfold::precedenceLines(const Grammar &G,
                          function_ref<std::string(SymbolId)> Spell) {
  constexpr size_t Indent = 14;
  constexpr size_t Width = 76;
  std::vector<std::string> Lines;
  for (const PrecedenceLevel &Level : precedenceTable(G)) {
    if (Lines.empty())
      Lines.emplace_back("Precedence, from loosest to tightest:");
    std::string Front = "  %" + associativityName(Level.Grouping).str();
    Front.resize(Indent, ' ');
    auto Words = llvm::to_vector(llvm::map_range(Level.Tokens, Spell));
    std::string Text =
        wrapWords(Front, Words, Width, "\n" + std::string(Indent, ' '));
    for (StringRef Line : llvm::split(Text, '\n'))
      Lines.push_back(Line.str());
  }
  return Lines;
}

std::vector<SymbolId> gramfold::shownNonterminals(const Grammar &G,
                                                  const EmitOptions &Options) {
  std::vector<SymbolId> Order = startsFirst(G);
  llvm::erase_if(Order, [&](SymbolId Id) { return !Options.shows(G, Id); });
  return Order;
}

std::optional<FiniteAutomaton> gramfold::linearAutomaton(const Grammar &G) {
  constexpr size_t MaxEdges = 1000000;
  Analyses Facts(G);
  Forms Form(Facts);
  if (!Form.IsRightLinear && !Form.IsLeftLinear)
    return std::nullopt;
  return FiniteAutomaton::build(Facts, MaxEdges);
}

std::vector<std::string> gramfold::stateNames(const Grammar &G,
                                              const FiniteAutomaton &Machine) {
  std::set<std::string> Taken;
  for (SymbolId Id : G.symbols())
    Taken.insert(G[Id].Name);
  std::vector<std::string> Names;
  unsigned Number = 0;
  for (const FiniteAutomaton::Node &State : Machine.States) {
    std::string &Name =
        Names.emplace_back(State.Name.isValid() ? G[State.Name].Name : "");
    while (!State.Name.isValid() && (Name.empty() || Taken.count(Name) != 0))
      Name = "q" + std::to_string(++Number);
  }
  return Names;
}
