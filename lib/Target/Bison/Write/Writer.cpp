//===- Writer.cpp - Writing a grammar for Bison ---------------------------===//
//
// The output is the input with a list of edits, so whatever no pass touched
// stays byte for byte. The codes that Bison will give the tokens are found by
// reading it back.
//
//===----------------------------------------------------------------------===//

#include "Rewrite.h"
#include "gramfold/Formatter/Formatter.h"
#include "gramfold/Reader/BisonReader.h"
#include "gramfold/Support/Provenance.h"

using namespace gramfold;
using namespace gramfold::bison;

/// Whether \p Lhs has only written rules of its own, with the same symbols.
static bool isUntouched(const Grammar &G, SymbolId Lhs) {
  return G.staysInPlace(Lhs) && llvm::all_of(G.rules(Lhs), [&](const Rule &R) {
           const Term *Next = R.Rhs.begin();
           return llvm::all_of(
               G.source().Rules[R.Origin].Items, [&](const SourceItem &Item) {
                 return (Item.Marker.isValid() && !G.hasMarkers()) ||
                        *Next++ == (Item.Marker.isValid() ? Term(Item.Marker)
                                                          : Item.Symbol);
               });
         });
}

/// Whether a rule that Bison used is gone, which can take a conflict away.
static bool lacksUsefulRule(const Grammar &G) {
  const SourceGrammar &Source = G.source();
  if (G.numRules() == Source.Rules.size() ||
      (!Source.Settings.ExpectedShiftReduce &&
       !Source.Settings.ExpectedReduceReduce))
    return false;
  Grammar Input(G.sharedSource());
  return Analyses(Input).usefulness().UsefulRules.count() !=
         Analyses(G).usefulness().UsefulRules.count();
}

/// One %empty makes Bison warn of each empty rule without it. A program with no
/// empty rule yet gets %empty even if it is old, or `bison -Wall` would warn.
static StringRef chooseEmptyRule(const SourceGrammar &Source, bool IsReshaped) {
  bool HasBare = false;
  for (const SourceRule &Rule : Source.Rules) {
    if (Rule.EmptyRange.isValid())
      return "%empty";
    HasBare |= Rule.Items.empty();
  }
  return !HasBare && (Source.Settings.NeedsBison3 ||
                      (IsReshaped && Source.isProgram()))
             ? "%empty"
             : "/* empty */";
}

static std::optional<Grammar> readBack(const Job &J, const SourceEdits &Edits,
                                       Diagnostics &Diags) {
  Diagnostics Own(std::make_shared<SourceFile>("<output>", Edits.apply()));
  std::optional<Grammar> Output =
      readBison(Own, {.ReadReferences = false}, J.Source.Options);
  if (!Output)
    Diags.error({}, "internal",
                "the output would not be a valid grammar: " +
                    Own.all().front().Message);
  return Output;
}

/// Makes sure that the tokens have their old codes in the output.
static bool keepTokenCodes(const Job &J, SourceEdits &Edits,
                           Diagnostics &Diags) {
  // An unchanged parser also keeps the order of its character tokens.
  bool ExactOrder = !J.IsReshaped;
  std::optional<Grammar> Unpinned = readBack(J, Edits, Diags);
  if (!Unpinned || tokensAgree(J.G, Unpinned->source(), ExactOrder))
    return Unpinned.has_value();
  for (bool All : {false, true}) {
    SourceEdits Trial = Edits;
    pinTokens(J.G, Unpinned->source(), ExactOrder, All, Trial);
    std::optional<Grammar> Output = readBack(J, Trial, Diags);
    if (!Output || tokensAgree(J.G, Output->source(), ExactOrder)) {
      Edits = std::move(Trial);
      return Output.has_value();
    }
  }
  Diags.error({}, "internal", "the output would change the codes of tokens");
  return false;
}

/// Makes \p Edits in the file that the source was expanded from.
static Emitted editShorthand(const SourceGrammar &Source,
                             const SourceEdits &Edits, Diagnostics &Diags) {
  const Provenance &Origins = *Source.File->provenance();
  const SourceFile &Written = *Origins.writtenFile();
  SourceEdits Same(Written);
  for (const TextEdit &Edit : Edits.edits())
    if (std::optional<TextEdit> Moved = Origins.written(Edit))
      Same.replace(Moved->Range, Moved->Text);
  Diagnostics Own(std::make_shared<SourceFile>("<output>", Same.apply()));
  if (Same.empty() || readBison(Own, {.ReadReferences = false}, Source.Options))
    return Written.encode(Same.apply());
  Diags.error({}, "shorthand",
              "a useless symbol is used inside a group or a %rule; remove that "
              "use by hand, or give --expand");
  return std::nullopt;
}

Emitted bison::write(const Grammar &G, Diagnostics &Diags,
                     const WriterOptions &Options) {
  const SourceGrammar &Source = G.source();
  if (!checkStartsHaveRules(G, Diags))
    return std::nullopt;
  if (!Source.IsBison) {
    if (!Options.Layout)
      return writeNewFile(G);
    Diagnostics Own(std::make_shared<SourceFile>("", writeNewFile(G)));
    return formatter::format(Own, {*Options.Layout})
        .value_or(Own.file().text().str());
  }
  bool KeepsShorthand = Options.KeepsShorthand && Source.File->provenance();
  if (G.isAsWritten() && !Options.LineDirectives && !KeepsShorthand)
    return Source.File->encode(Source.File->text());
  bool RulesChanged = !llvm::all_of(
      G.nonterminals(), [&](SymbolId Lhs) { return isUntouched(G, Lhs); });
  bool IsReshaped =
      RulesChanged || (G.hasDroppedActions() && Source.hasActions()) ||
      llvm::any_of(ids<SymbolId>(Source.Symbols.size()),
                   [&](SymbolId Id) {
                     return G[Id].Prec.Level != Source.Symbols[Id].Prec.Level;
                   }) ||
      lacksUsefulRule(G);

  std::optional<ParserChecker> Checker;
  std::unique_ptr<CheckedParser> Checked;
  if (IsReshaped) {
    Checker.emplace(G.sharedSource());
    Checked = G.mustKeepParser() ? Checker->check(G) : Checker->plan(G);
    reportObstacles(Checked->Plan.Obstacles, Diags);
    if (!Checked->Plan.Obstacles.empty())
      return std::nullopt;
  }
  Job J{.G = Checked ? Checked->Plan.G : G,
        .Source = Source,
        .Types = Checker ? &Checker->types() : nullptr,
        .Plan = Checked ? &Checked->Plan : nullptr,
        .IsReshaped = IsReshaped,
        .WantsLineDirectives = Options.LineDirectives,
        .Layout = Options.Layout};
  J.EmptyRule = chooseEmptyRule(Source, IsReshaped);
  J.InPlace.resize(J.G.numSymbols(), true);
  SourceEdits Edits(*Source.File);
  if (IsReshaped) {
    for (SymbolId Lhs : J.G.nonterminals())
      J.InPlace[Lhs] =
          J.G.staysInPlace(Lhs) &&
          llvm::all_of(llvm::seq<size_t>(0, J.G.rules(Lhs).size()),
                       [&](size_t Index) { return J.isAsWritten(Lhs, Index); });
    if (!checkParser(J, *Checker, *Checked, Options, Diags))
      return std::nullopt;
    editExpectations(J, *Checked, Edits, Diags);
    if (RulesChanged)
      reportSideEffects(J, *Checker, Options, Diags);
  }

  editDeclarations(J, Edits);
  editRules(J, Edits);
  if (IsReshaped)
    makeRoomForLists(J, Edits, Diags);
  if (!Edits.empty() && !keepTokenCodes(J, Edits, Diags))
    return std::nullopt;
  if (KeepsShorthand)
    return editShorthand(Source, Edits, Diags);
  if (Options.LineDirectives)
    addLineDirectives(Source, Edits);
  return Source.File->encode(Edits.apply());
}
