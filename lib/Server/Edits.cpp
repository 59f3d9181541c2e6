//===- Edits.cpp - Formatting, quick fixes and refactorings ---------------===//

#include "Requests.h"
#include "gramfold/Convert/Refactor.h"
#include "gramfold/Formatter/Formatter.h"
#include "gramfold/Support/Text.h"

using namespace gramfold;
using namespace gramfold::server;

void server::writeChanges(JSONWriter &J, const EditsByFile &Edits) {
  J.attributeObject("changes", [&] {
    for (const auto &Entry : Edits)
      J.attributeObjects(
          Entry.first->URI, Entry.second,
          [&](const TextEdit &Edit) { Entry.first->writeEdit(J, Edit); });
  });
}

void server::formatDocument(const Request &R) {
  formatter::Options Given{
      R.Open.settingsFor(R.Own.path()).Format.value_or(formatter::Style())};
  if (const JSONValue &Part = R.Parameters["range"];
      Part.is(JSONValue::Kind::Object)) {
    SourceRange Range = R.Own.rangeOf(Part);
    Given.Lines = {
        {R.Own.positionOf(Range.Begin).Line + 1,
         R.Own.positionOf(Range.End - (Range.empty() ? 0 : 1)).Line + 1}};
  }
  // The errors of a broken file are on the screen already, and it may be being
  // saved.
  Diagnostics Unshown(R.Own.File);
  std::optional<std::string> New =
      R.Own.isScanner() ? std::nullopt : formatter::format(Unshown, Given);
  R.replyArray([&](JSONWriter &J) {
    if (New && *New != R.Own.text())
      J.object([&] { R.Own.writeEdit(J, R.Own.editTo(*New)); });
  });
}

static bool isWanted(const Request &R, StringRef Kind) {
  const JSONValue &Only = R.Parameters["context"]["only"];
  return Only.Items.empty() ||
         llvm::any_of(Only.Items, [&](const JSONValue &Each) {
           return startsWith(Kind, Each.Text);
         });
}

static void writeAction(JSONWriter &J, const Request &R, const Twine &Title,
                        StringRef Kind, std::vector<TextEdit> Edits,
                        const Diagnostic *Mended = nullptr) {
  J.object([&] {
    J.attribute("title", Title.str());
    J.attribute("kind", Kind);
    if (Mended)
      J.attributeArray("diagnostics", [&] {
        J.object([&] { writeDiagnostic(J, R.Own, *Mended); });
      });
    J.attributeObject("edit", [&] {
      writeChanges(J, {{&R.Own, std::move(Edits)}});
    });
  });
}

static void writeRefactorings(JSONWriter &J, const Request &R, const Grammar &G,
                              StringRef Name) {
  struct Offered {
    Refactoring What;
    StringRef Title, Kind;
  };
  static constexpr Offered All[] = {
      {Refactoring::RemoveUseless, "Remove the useless rules of ", "quickfix"},
      {Refactoring::RemoveAllUseless,
       "Remove all useless rules, such as those of ", "quickfix"},
      {Refactoring::RemoveLeftRecursion, "Remove the left recursion of ",
       "refactor.rewrite"},
      {Refactoring::FactorPrefixes, "Factor the common prefixes of ",
       "refactor.rewrite"},
      {Refactoring::Inline, "Inline ", "refactor.inline"}};
  std::optional<formatter::Style> Layout =
      R.Open.settingsFor(R.Own.path()).Format;
  for (SymbolId Lhs : G.nonterminals())
    for (const Offered &Each :
         G[Lhs].Name == Name ? ArrayRef<Offered>(All) : ArrayRef<Offered>())
      if (std::optional<std::string> New =
              isWanted(R, Each.Kind) ? refactor(G, Lhs, Each.What, Layout)
                                     : std::nullopt)
        writeAction(J, R, Each.Title + quoted(Name), Each.Kind,
                    {R.Own.editTo(*New)});
}

void server::offerActions(const Request &R) {
  std::shared_ptr<const Report> Latest =
      R.ownIndex() ? R.Linter.reportOf(R.Own.path().str()) : nullptr;
  SourceRange Chosen = R.Own.rangeOf(R.Parameters["range"]);
  auto IsChosen = [&](SourceRange Range) {
    return Range.Begin <= Chosen.End && Chosen.Begin <= Range.End;
  };
  R.replyArray([&](JSONWriter &J) {
    if (!Latest || Latest->Of.get() != &R.Own)
      return;
    for (const Diagnostic &D : Latest->Findings)
      if (!D.Fix.empty() && IsChosen(D.Range) && isWanted(R, "quickfix"))
        writeAction(J, R, "Fix: " + D.Message, "quickfix", D.Fix, &D);
    // Editors ask at each move of the cursor, and a proof takes time. So it
    // must be on the name.
    ArrayRef<Block> Blocks = R.ownIndex()->Blocks;
    if (const Block *Own = llvm::find_if(
            Blocks, [&](const Block &Each) { return IsChosen(Each.Name); });
        Own != Blocks.end() && Latest->G)
      writeRefactorings(J, R, *Latest->G, R.Own.File->text(Own->Name));
  });
}
