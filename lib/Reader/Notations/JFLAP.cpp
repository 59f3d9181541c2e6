//===- JFLAP.cpp - JFLAP's grammars and finite automata -------------------===//
//
// In a grammar each character is a symbol, and capitals are nonterminals. An
// automaton becomes a right-linear grammar with a nonterminal for each state.
//
//===----------------------------------------------------------------------===//

#include "Notations.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"
#include <pugixml.hpp>

using namespace gramfold;
using namespace gramfold::reader;

namespace {
class JFLAPReader {
public:
  explicit JFLAPReader(Diagnostics &Diags) : Diags(Diags), Build(Diags) {}
  std::optional<Grammar> read();

private:
  SourceRange place(pugi::xml_node Node) const {
    auto Begin =
        static_cast<uint32_t>(std::max<ptrdiff_t>(0, Node.offset_debug()));
    return {Begin,
            static_cast<uint32_t>(Begin + StringRef(Node.name()).size())};
  }
  Sequence symbols(StringRef Text, bool HasNonterminals, SourceRange Place);
  void readProductions(pugi::xml_node Structure);
  SymbolId readAutomaton(pugi::xml_node Automaton);

  Diagnostics &Diags;
  GrammarBuilder Build;
  /// The names that gramfold had to shorten to one letter.
  llvm::StringMap<StringRef> FullNames;
};
} // namespace

static bool isCapital(StringRef Letter) {
  return Letter[0] >= 'A' && Letter[0] <= 'Z';
}

Sequence JFLAPReader::symbols(StringRef Text, bool HasNonterminals,
                              SourceRange Place) {
  Sequence Result;
  if (Text == "\u03BB" || Text == "\u03B5")
    return Result;
  while (!Text.empty()) {
    StringRef Letter = Text.take_front(llvm::getNumBytesForUTF8(Text.front()));
    Text = Text.drop_front(Letter.size());
    StringRef Name = FullNames.lookup(Letter);
    if (Name.empty())
      Name = Letter;
    std::optional<std::string> Literal;
    if (Name.size() > 2 && StringRef("'\"").contains(Name.front()))
      Literal = decodeLiteral(Name);
    Result.push_back(
        HasNonterminals && isCapital(Letter) ? Build.nonterminal(Name, Place)
        : Literal ? Build.literal(*Literal, Name.front() == '\'', Place)
                  : Build.bareToken(Name, Place));
  }
  return Result;
}

void JFLAPReader::readProductions(pugi::xml_node Structure) {
  for (pugi::xml_node Production : Structure.children("production")) {
    StringRef Left = Production.child_value("left");
    SourceRange Place = place(Production);
    if (Left.size() != 1 || !isCapital(Left)) {
      Diags.error(
          Place, "syntax",
          "the left side " + quoted(Left) +
              " is not one capital letter, so the grammar is not context-free");
      continue;
    }
    SymbolId Lhs =
        symbols(Left, /*HasNonterminals=*/true, Place).front().symbol();
    Build.addRule(Lhs,
                  symbols(Production.child_value("right"),
                          /*HasNonterminals=*/true, Place),
                  Place);
  }
}

/// Returns the initial state.
SymbolId JFLAPReader::readAutomaton(pugi::xml_node Automaton) {
  llvm::StringMap<SymbolId> States;
  llvm::StringMap<unsigned> NameCounts;
  SymbolId Initial;
  for (pugi::xml_node State : Automaton.children("state")) {
    std::string Id = State.attribute("id").value();
    std::string Name = State.attribute("name").as_string(("q" + Id).c_str());
    if (NameCounts[Name]++ > 0 || Name.empty())
      Name += " " + Id;
    States[Id] = Build.nonterminal(Name, place(State));
    if (!State.child("initial").empty())
      Initial = States[Id];
  }
  if (!Initial.isValid())
    Diags.error(place(Automaton), "syntax",
                "the automaton has no initial state");

  for (pugi::xml_node Transition : Automaton.children("transition")) {
    SymbolId From =
        States.lookup(StringRef(Transition.child_value("from")).trim());
    SymbolId To = States.lookup(StringRef(Transition.child_value("to")).trim());
    SourceRange Place = place(Transition);
    if (!From.isValid() || !To.isValid()) {
      Diags.error(Place, "syntax",
                  "this transition names a state that does not exist");
      continue;
    }
    StringRef Label = Transition.child_value("read");
    std::vector<std::string> Texts{Label.str()};
    // A label such as `[0-9]` stands for each character of the range.
    if (Label.size() == 5 && Label[0] == '[' && Label[2] == '-' &&
        Label[4] == ']' && llvm::isAlnum(Label[1]) && llvm::isAlnum(Label[3]) &&
        Label[1] <= Label[3]) {
      Texts.clear();
      for (char C = Label[1]; C <= Label[3]; ++C)
        Texts.emplace_back(1, C);
    }
    for (const std::string &Text : Texts)
      Build.addRule(From,
                    concatenate(symbols(Text, /*HasNonterminals=*/false, Place),
                                Term(To)),
                    Place);
  }
  for (pugi::xml_node State : Automaton.children("state"))
    if (!State.child("final").empty())
      Build.addRule(States[State.attribute("id").value()], {}, place(State));
  return Initial;
}

std::optional<Grammar> JFLAPReader::read() {
  StringRef Text = Diags.file().text();
  pugi::xml_document Document;
  pugi::xml_parse_result Parsed = Document.load_buffer(
      Text.data(), Text.size(),
      pugi::parse_default | pugi::parse_ws_pcdata_single, pugi::encoding_utf8);
  if (Parsed.status != pugi::status_ok) {
    Diags.error(SourceRange::at(std::min<size_t>(Parsed.offset, Text.size())),
                "syntax", Twine("this is not XML: ") + Parsed.description());
    return std::nullopt;
  }
  pugi::xml_node Structure = Document.child("structure");
  for (pugi::xml_node Entry : Structure.child("names").children("name"))
    FullNames[Entry.attribute("letter").value()] = Entry.child_value();

  StringRef Type = StringRef(Structure.child_value("type")).trim();
  if (Type == "grammar") {
    readProductions(Structure);
    return Build.finish();
  }
  if (Type == "fa") {
    // Files from before JFLAP 6 have no <automaton>.
    pugi::xml_node Automaton = Structure.child("automaton");
    return Build.finish(
        readAutomaton(Automaton.empty() ? Structure : Automaton));
  }
  Diags.error(
      place(Type.empty() ? Document.document_element()
                         : Structure.child("type")),
      "syntax",
      Type.empty()
          ? "this is not a JFLAP file: it has no <structure> with a <type>"
          : "this JFLAP file holds a " + quoted(Type) +
                ", not a 'grammar' or a finite automaton ('fa')");
  return std::nullopt;
}

std::optional<Grammar> reader::readJFLAP(Diagnostics &Diags) {
  return JFLAPReader(Diags).read();
}
