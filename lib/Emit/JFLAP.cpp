//===- JFLAP.cpp - JFLAP's grammars and finite automata -------------------===//
//
// JFLAP has one character for each symbol. Longer names are shortened, and
// listed in an element that JFLAP passes over and gramfold reads back.
//
//===----------------------------------------------------------------------===//

#include "Documentation.h"
#include "gramfold/Emit/Emit.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"
#include <cmath>
#include <pugixml.hpp>
#include <sstream>

using namespace gramfold;

namespace {
class JFLAPWriter {
public:
  JFLAPWriter(const Grammar &G, Diagnostics &Diags) : G(G), Diags(Diags) {
    pugi::xml_node Declaration = Document.append_child(pugi::node_declaration);
    Declaration.append_attribute("version") = "1.0";
    Declaration.append_attribute("encoding") = "UTF-8";
    Structure = Document.append_child("structure");
  }

  bool writeGrammar();
  bool writeAutomaton(const FiniteAutomaton &Machine);
  std::string text();

private:
  bool assignLetters(ArrayRef<SymbolId> Symbols, StringRef Alphabet,
                     StringRef Kind);
  bool assignTokens(bool AllowsCapitals);

  const Grammar &G;
  Diagnostics &Diags;
  pugi::xml_document Document;
  pugi::xml_node Structure;
  std::map<SymbolId, char> Letters;
  std::vector<SymbolId> Renamed;
};
} // namespace

static constexpr llvm::StringLiteral Capitals = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

static void addText(pugi::xml_node Parent, const char *Name,
                    const std::string &Text) {
  pugi::xml_node Child = Parent.append_child(Name);
  if (!Text.empty())
    Child.text() = Text.c_str();
}

bool JFLAPWriter::assignLetters(ArrayRef<SymbolId> Symbols, StringRef Alphabet,
                                StringRef Kind) {
  if (Symbols.size() > Alphabet.size()) {
    Diags.error(G[Symbols[Alphabet.size()]].Origin, "limit",
                "JFLAP has characters for " + counted(Alphabet.size(), Kind) +
                    ", and the grammar has " + Twine(Symbols.size()));
    return false;
  }
  std::string Free = Alphabet.str();
  auto Take = [&](SymbolId Id, char Letter) {
    if (Letters.count(Id) == 0 && std::erase(Free, Letter) > 0)
      Letters[Id] = Letter;
  };
  for (SymbolId Id : Symbols)
    if (G[Id].Name.size() == 1 || G[Id].isCharacter())
      Take(Id, G[Id].isCharacter() ? static_cast<char>(G[Id].Code)
                                   : G[Id].Name.front());
  for (SymbolId Id : Symbols) {
    char Initial = G[Id].Name[G[Id].isLiteral() ? 1 : 0];
    Take(Id, G[Id].isToken() ? llvm::toLower(Initial) : llvm::toUpper(Initial));
    Take(Id, Free.empty() ? '\0' : Free.front());
    // The reader takes a letter for a name, and any other character as itself.
    std::string Letter(1, Letters[Id]);
    if (G[Id].Name !=
        (llvm::isAlpha(Letters[Id]) ? Letter : encodeLiteral(Letter, '\'')))
      Renamed.push_back(Id);
  }
  return true;
}

bool JFLAPWriter::assignTokens(bool AllowsCapitals) {
  std::string Alphabet =
      "abcdefghijklmnopqrstuvwxyz0123456789!\"#$%&'()*+,-./:;<=>?@[\\]^`{|}~";
  return assignLetters(usedTokens(G),
                       Alphabet + (AllowsCapitals ? Capitals.str() : ""),
                       "token");
}

bool JFLAPWriter::writeGrammar() {
  std::vector<SymbolId> Nonterminals = startsFirst(G);
  if (!assignLetters(Nonterminals, Capitals, "nonterminal") ||
      !assignTokens(false))
    return false;
  addText(Structure, "type", "grammar");
  for (SymbolId Lhs : Nonterminals)
    for (const Rule &R : G.rules(Lhs)) {
      pugi::xml_node Production = Structure.append_child("production");
      addText(Production, "left", {Letters[Lhs]});
      std::string Right;
      G.forEachSymbol(R.Rhs, [&](SymbolId Id) { Right += Letters[Id]; });
      addText(Production, "right", Right);
    }
  return true;
}

bool JFLAPWriter::writeAutomaton(const FiniteAutomaton &Machine) {
  if (!assignTokens(true))
    return false;
  addText(Structure, "type", "fa");
  pugi::xml_node Automaton = Structure.append_child("automaton");
  std::vector<std::string> Names = stateNames(G, Machine);
  // On a circle, no edge runs through a state.
  auto Count = static_cast<double>(Names.size());
  double Radius = 60 + 20 * Count;
  for (unsigned I = 0; I < Names.size(); ++I) {
    pugi::xml_node State = Automaton.append_child("state");
    State.append_attribute("id") = I;
    State.append_attribute("name") = Names[I].c_str();
    double Angle = 2 * llvm::numbers::pi * I / Count;
    addText(State, "x",
            std::to_string(std::lround(80 + Radius * (1 - std::cos(Angle)))) +
                ".0");
    addText(State, "y",
            std::to_string(std::lround(80 + Radius * (1 - std::sin(Angle)))) +
                ".0");
    if (I == 0)
      State.append_child("initial");
    if (Machine.States[I].IsFinal)
      State.append_child("final");
  }
  for (size_t From = 0; From < Names.size(); ++From)
    for (auto [Token, Target] : Machine.States[From].Edges) {
      pugi::xml_node Transition = Automaton.append_child("transition");
      addText(Transition, "from", std::to_string(From));
      addText(Transition, "to", std::to_string(Target));
      addText(Transition, "read", {Letters[Token]});
    }
  return true;
}

std::string JFLAPWriter::text() {
  std::vector<std::string> Changes;
  pugi::xml_node List =
      Renamed.empty() ? pugi::xml_node() : Structure.append_child("names");
  for (SymbolId Id : Renamed) {
    std::string Letter(1, Letters[Id]);
    addText(List, "name", toUTF8(G[Id].Name));
    List.last_child().append_attribute("letter") = Letter.c_str();
    if (G[Id].Name != encodeLiteral(Letter, '\''))
      Changes.push_back(Letter + " for " + quoted(G[Id].Name));
  }
  if (!Changes.empty())
    Diags.note({}, "short-names",
               "JFLAP has one character a symbol: " + listed(Changes, 30));
  std::ostringstream Out;
  Document.save(Out);
  return Out.str();
}

Emitted gramfold::emitJFLAP(const Grammar &G, Diagnostics &Diags,
                            const EmitOptions &Options) {
  if (!checkSoleStart(G, "JFLAP", Diags))
    return std::nullopt;
  JFLAPWriter Writer(G, Diags);
  if (!Options.AsAutomaton.value_or(isInAutomatonForm(G)))
    return Writer.writeGrammar() ? Emitted(Writer.text()) : std::nullopt;
  std::optional<FiniteAutomaton> Machine = linearAutomaton(G);
  if (!Machine)
    Diags.error(G[G.starts().front()].Origin, "not-regular",
                "the rules are neither left- nor right-linear; the pass "
                "'regular' makes them so");
  return Machine && Writer.writeAutomaton(*Machine) ? Emitted(Writer.text())
                                                    : std::nullopt;
}
