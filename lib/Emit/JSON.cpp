//===- JSON.cpp - The grammar as JSON, for other tools --------------------===//
//
// docs/formats.md defines the format. A change that an old reader would
// misread needs a new version.
//
//===----------------------------------------------------------------------===//

#include "Documentation.h"
#include "gramfold/Emit/Emit.h"
#include "gramfold/Support/JSONWriter.h"

using namespace gramfold;

namespace {
class Writer {
public:
  Writer(const Grammar &G, const EmitOptions &Options, JSONWriter &J)
      : G(G), Source(G.source()), Tokens(G, Options), J(J) {}

  void write();

private:
  void writeName(StringRef Key, SymbolId Id) { J.attribute(Key, G[Id].Name); }
  void writeOrigin(SourceRange Place);
  void writeToken(SymbolId Id);
  void writeTerms(ArrayRef<Term> Terms);
  void writeNonterminal(SymbolId Id);
  void writeReduction(MarkerId Marker);

  const Grammar &G;
  const SourceGrammar &Source;
  TokenTexts Tokens;
  JSONWriter &J;
};
} // namespace

void Writer::writeOrigin(SourceRange Place) {
  if (!Place.isValid())
    return;
  LineColumn Start = Source.File->position(Place.Begin);
  J.attributeObject("origin", [&] {
    J.attribute("line", Start.Line);
    J.attribute("column", Start.Column);
  });
}

void Writer::writeToken(SymbolId Id) {
  const Symbol &S = G[Id];
  writeName("name", Id);
  J.attribute("code", S.Code);
  if (!S.Alias.empty())
    J.attribute("alias", S.Alias);
  if (std::optional<std::string> Text = tokenSpelling(G, Id, Tokens.Spellings))
    J.attribute("text", *Text);
  if (!S.Tag.empty())
    J.attribute("type", S.Tag);
  if (S.Prec.Level != 0) {
    J.attribute("precedence", S.Prec.Level);
    J.attribute("associativity", associativityName(S.Prec.Grouping));
  }
  writeOrigin(S.Origin);
}

void Writer::writeTerms(ArrayRef<Term> Terms) {
  static constexpr const char *Repeats[] = {"once", "optional", "star", "plus"};
  for (Term T : Terms)
    J.object([&] {
      if (T.isSymbol()) {
        writeName(G.isToken(T) ? "token" : "nonterminal", T.symbol());
      } else if (T.isMarker()) {
        J.attribute("reduce", reductionNumber(T.marker()));
      } else {
        J.attribute("repeat", Repeats[static_cast<unsigned>(G.group(T).Times)]);
        J.attributeArray("alternatives", [&] {
          for (const Sequence &Choice : G.group(T).Alternatives)
            J.array([&] { writeTerms(Choice); });
        });
      }
    });
}

void Writer::writeNonterminal(SymbolId Id) {
  writeName("name", Id);
  if (G[Id].isGenerated())
    writeName("made_from", G.writtenAncestor(Id));
  else if (!G[Id].Tag.empty())
    J.attribute("type", G[Id].Tag);
  writeOrigin(G[Id].Origin);
  J.attributeObjects("rules", G.rules(Id), [&](const Rule &R) {
    writeOrigin(G.place(Id, R));
    if (R.Prec.isValid())
      writeName("prec", R.Prec);
    J.attributeArray("rhs", [&] { writeTerms(R.Rhs); });
  });
}

void Writer::writeReduction(MarkerId Marker) {
  const Reduction &R = Source.Reductions[Marker];
  J.attribute("number", reductionNumber(Marker));
  J.attribute("rule", Source.describe(R.Rule));
  J.attribute("mid_rule", R.IsMidRule);
  J.attribute("takes", R.pops());
  if (R.Code.isValid())
    J.attribute("action", Source.text(R.Code));
  writeOrigin(R.IsMidRule ? R.Whole : Source.Rules[R.Rule].place());
}

void Writer::write() {
  J.attribute("source", Source.File->name());
  J.attributeArray("start", [&] {
    for (SymbolId Start : G.starts())
      J.value(G[Start].Name);
  });
  J.attributeArray("tokens", [&] {
    for (SymbolId Id : Source.TokenOrder)
      if (!G[Id].IsRemoved)
        J.object([&] { writeToken(Id); });
  });
  J.attributeObjects("nonterminals", G.nonterminals(),
                     [&](SymbolId Id) { writeNonterminal(Id); });
  J.attributeObjects("reductions", usedMarkers(G),
                     [&](MarkerId Marker) { writeReduction(Marker); });
}

Emitted gramfold::emitJSON(const Grammar &G, Diagnostics &,
                           const EmitOptions &Options) {
  return JSONWriter::document("gramfold-grammar", 1, [&](JSONWriter &J) {
    Writer(G, Options, J).write();
  });
}
