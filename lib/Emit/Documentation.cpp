//===- Documentation.cpp - What the formats for people share --------------===//

#include "Documentation.h"
#include "gramfold/Analysis/Classify.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"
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

std::vector<SymbolId> gramfold::shownNonterminals(const Grammar &G,
                                                  const EmitOptions &Options) {
  std::vector<SymbolId> Order = startsFirst(G);
  llvm::erase_if(Order, [&](SymbolId Id) { return !Options.shows(G, Id); });
  return Order;
}

bool gramfold::checkSoleStart(const Grammar &G, StringRef Format,
                              Diagnostics &Diags) {
  if (G.starts().size() == 1)
    return checkStartsHaveRules(G, Diags);
  Diags.error(G[G.starts()[1]].Origin, "several-starts",
              Format + " has only one start symbol; leave one in %start");
  return false;
}

bool gramfold::checkStartsHaveRules(const Grammar &G, Diagnostics &Diags) {
  return llvm::all_of(G.starts(), [&](SymbolId Start) {
    if (G.rules(Start).empty())
      Diags.error(G[Start].Origin, "empty-language",
                  "the language is empty: the start symbol " +
                      quoted(G[Start].Name) + " has no rules");
    return !G.rules(Start).empty();
  });
}

static Sequence simplify(Grammar &G, SymbolId Lhs, ArrayRef<Term> Terms,
                         bool NameChoices) {
  Sequence Result;
  for (Term T : Terms) {
    if (!T.isGroup()) {
      Result.push_back(T);
      continue;
    }
    auto [Times, Choices] = G.group(T);
    for (Sequence &Choice : Choices)
      Choice = simplify(G, Lhs, Choice, NameChoices);
    if (Times == Repeat::Optional || Times == Repeat::Star) {
      Result.push_back(G.makeGroup(Times, std::move(Choices)));
      continue;
    }
    Sequence Once = Choices.front();
    if (Choices.size() > 1 && NameChoices) {
      Once = {G.addHelper(Lhs, "choice")};
      for (Sequence &Choice : std::exchange(Choices, {Once}))
        G.addRule(Once.front().symbol(), {std::move(Choice), SourceRuleId()});
    } else if (Choices.size() > 1) {
      Once = {G.makeGroup(Repeat::Once, Choices)};
    }
    Result.append(Once);
    if (Times == Repeat::Plus)
      Result.push_back(G.makeGroup(Repeat::Star, std::move(Choices)));
  }
  return Result;
}

void gramfold::simplifyGroups(Grammar &G, bool NameChoices) {
  for (SymbolId Lhs : G.nonterminals()) {
    RuleList Rules = G.rules(Lhs);
    for (Rule &R : Rules)
      R.Rhs = simplify(G, Lhs, R.Rhs, NameChoices);
    G.setRules(Lhs, std::move(Rules));
  }
  G.nameGeneratedSymbols();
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

std::vector<SymbolId> gramfold::usedTokens(const Grammar &G) {
  llvm::BitVector Used(G.numSymbols());
  for (SymbolId Lhs : G.symbols())
    for (const Rule &R : G.rules(Lhs))
      G.forEachSymbol(R.Rhs, [&](SymbolId Id) { Used.set(Id); });
  std::vector<SymbolId> Tokens = G.source().TokenOrder;
  llvm::erase_if(Tokens, [&](SymbolId Id) { return !Used.test(Id); });
  return Tokens;
}

void gramfold::reportGuessedSpellings(const Grammar &G,
                                      ArrayRef<SymbolId> Tokens,
                                      const LexerSpellings &Lexer,
                                      Diagnostics &Diags) {
  std::vector<std::string> Aliases;
  SourceRange Place;
  for (SymbolId Token : Tokens) {
    const Symbol &S = G[Token];
    std::optional<std::string> Text = tokenSpelling(G, Token, {});
    if (S.isLiteral() || Lexer.count(S.Name) || !Text ||
        llvm::none_of(*Text, llvm::isAlnum))
      continue;
    Aliases.push_back(S.Alias);
    if (!Place.isValid())
      Place = S.Origin;
  }
  if (!Aliases.empty())
    Diags.note(Place, "guessed-spelling",
               "taken as what users type, which is a guess: " +
                   listed(Aliases, SIZE_MAX) +
                   "; --lexer reads the real spellings");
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
