//===- Navigation.cpp - Definitions, references and highlights ------------===//

#include "Requests.h"

using namespace gramfold;
using namespace gramfold::server;

std::optional<Occurrence> Request::subject() const {
  uint32_t Offset = offset();
  if (const Index *Names = ownIndex()) {
    if (const Occurrence *Found = Names->occurrenceAt(Offset))
      return *Found;
    if (const NumberedReference *Found = Names->numberAt(Offset);
        Found && !Found->Symbol.empty())
      if (const Occurrence *Meant = Names->occurrenceAt(Found->Target.Begin))
        return Occurrence{Found->Range, Meant->Of, Occurrence::Role::Alias};
  }
  for (const Mention &Each : Whole.mentions(!Own.isScanner()))
    if (Each.In == &Own && Each.Range.contains(SourceRange::at(Offset)))
      return Occurrence{Each.Range, {Each.Token}, Occurrence::Role::Use};
  return std::nullopt;
}

/// Visits each place of \p Sought once, and says whether that defines it.
static void
forEachPlace(const Request &R, Entity Sought, bool InCode,
             function_ref<void(const Document &, SourceRange, bool)> Visit) {
  const SymbolFacts *Facts =
      Sought.Scope == 0 ? R.Whole.Names->factsOf(Sought.Name) : nullptr;
  for (const Occurrence &Each : R.Whole.Names->Occurrences)
    if (Each.Of == Sought)
      Visit(*R.Whole.Rules, Each.Range,
            Each.What == Occurrence::Role::Definition ||
                (Facts && Facts->Place == Each.Range));
  if (!InCode || !Facts || !Facts->IsToken)
    return;
  const char *Last = nullptr;
  for (const Mention &Each : R.Whole.mentions(/*InGrammar=*/true))
    // Rules of a scanner that say `|` share an action.
    if (Each.Token == Sought.Name && (Each.Pattern.empty() || !Last ||
                                      std::less<>()(Last, Each.Token.data()))) {
      Last = Each.Token.data();
      Visit(*Each.In, Each.Range, false);
    }
}

void server::findDefinition(const Request &R) {
  const NumberedReference *Number =
      R.ownIndex() ? R.ownIndex()->numberAt(R.offset()) : nullptr;
  std::optional<Occurrence> Subject = Number ? std::nullopt : R.subject();
  R.replyArray([&](JSONWriter &J) {
    if (Number)
      J.object([&] { R.Own.writeLocation(J, Number->Target); });
    if (Subject)
      forEachPlace(R, Subject->Of, /*InCode=*/false,
                   [&](const Document &In, SourceRange Range, bool Defines) {
                     if (Defines)
                       J.object([&] { In.writeLocation(J, Range); });
                   });
  });
}

void server::findReferences(const Request &R) {
  bool WantsDefinitions =
      R.Parameters["context"]["includeDeclaration"].Number != 0;
  R.replyArray([&](JSONWriter &J) {
    if (std::optional<Occurrence> Subject = R.subject())
      forEachPlace(R, Subject->Of, /*InCode=*/true,
                   [&](const Document &In, SourceRange Range, bool Defines) {
                     if (WantsDefinitions || !Defines)
                       J.object([&] { In.writeLocation(J, Range); });
                   });
  });
}

void server::highlight(const Request &R) {
  constexpr int Read = 2, Written = 3;
  R.replyArray([&](JSONWriter &J) {
    if (std::optional<Occurrence> Subject = R.subject())
      forEachPlace(R, Subject->Of, /*InCode=*/true,
                   [&](const Document &In, SourceRange Range, bool Defines) {
                     if (&In == &R.Own)
                       J.object([&] {
                         In.writeRange(J, "range", Range);
                         J.attribute("kind", Defines ? Written : Read);
                       });
                   });
  });
}
