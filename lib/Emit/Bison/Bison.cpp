//===- Bison.cpp - Bison files --------------------------------------------===//
//
// The output is the input with a list of edits, so whatever no pass touched
// stays byte for byte. What only Bison's view of the result can tell, the codes
// of tokens and the number of conflicts, is found by reading it back.
//
//===----------------------------------------------------------------------===//

#include "../Documentation.h"
#include "Rewrite.h"
#include "gramfold/Emit/Emit.h"
#include "gramfold/Reader/BisonReader.h"
#include "gramfold/Support/Text.h"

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

/// GLR annotations choose between whole rules, so they cannot move.
static bool checkAnnotations(const Job &J, Diagnostics &Diags) {
  llvm::BitVector Reported(J.Source.Rules.size());
  for (SymbolId Lhs : J.G.symbols())
    for (size_t I = 0; I < J.G.rules(Lhs).size(); ++I) {
      SourceRuleId Origin = J.G.rules(Lhs)[I].Origin;
      if (!Origin.isValid() || Reported.test(Origin) || J.isAsWritten(Lhs, I))
        continue;
      const SourceRule &Written = J.Source.Rules[Origin];
      if (Written.DprecRange.isValid() && !J.G.hasDroppedDynamicPrecedence()) {
        reportLostPrecedence(Diags, Written.DprecRange,
                             "%dprec cannot follow a rule that is reshaped");
        Reported.set(Origin);
      }
      if (Written.MergeRange.isValid() && !J.G.hasDroppedActions()) {
        reportLostActions(Diags, Written.MergeRange,
                          "%merge cannot follow a rule that is reshaped");
        Reported.set(Origin);
      }
    }
  return Reported.none();
}

/// Recovery pops states until one can shift `error`, so it depends on the shape
/// of the rules around that.
static void warnOfRecovery(const Job &J, Diagnostics &Diags) {
  llvm::BitVector Reshaped(J.Source.Symbols.size());
  llvm::BitVector Recovers(J.Source.Rules.size());
  for (SymbolId Lhs : J.G.symbols())
    for (size_t I = 0; I < J.G.rules(Lhs).size(); ++I) {
      const Rule &R = J.G.rules(Lhs)[I];
      if (!R.Origin.isValid())
        continue;
      SymbolId Owner = J.Source.Rules[R.Origin].Lhs;
      if (!J.isAsWritten(Lhs, I) || Lhs != Owner)
        Reshaped.set(Owner);
      if (llvm::is_contained(R.Rhs, Term(ErrorToken)))
        Recovers.set(R.Origin);
    }
  for (unsigned Index : Recovers.set_bits()) {
    const SourceRule &Written = J.Source.Rules[Index];
    if (!Reshaped.test(Written.Lhs))
      continue;
    Reshaped.reset(Written.Lhs);
    Diags.warning(Written.place(), "error-recovery",
                  quoted(J.G[Written.Lhs].Name) +
                      " is rewritten, so recovery through 'error' may resume "
                      "at another place");
  }
}

static std::optional<Grammar> readBack(const SourceEdits &Edits,
                                       Diagnostics &Diags) {
  Diagnostics Own(std::make_shared<SourceFile>("<output>", Edits.apply()));
  std::optional<Grammar> Output = readBison(Own, {.ReadReferences = false});
  if (!Output)
    Diags.error({}, "internal",
                "the output would not be a valid grammar: " +
                    Own.all().front().Message);
  return Output;
}

/// The output as Bison will read it, once its tokens have their old codes.
static std::optional<Grammar> keepTokenCodes(const Job &J, SourceEdits &Edits,
                                             Diagnostics &Diags) {
  // An unchanged parser also keeps the order of its character tokens.
  bool ExactOrder = !J.IsReshaped;
  std::optional<Grammar> Unpinned = readBack(Edits, Diags);
  if (!Unpinned || tokensAgree(J.G, Unpinned->source(), ExactOrder))
    return Unpinned;
  for (bool All : {false, true}) {
    SourceEdits Trial = Edits;
    pinTokens(J.G, Unpinned->source(), ExactOrder, All, Trial);
    std::optional<Grammar> Output = readBack(Trial, Diags);
    if (!Output || tokensAgree(J.G, Output->source(), ExactOrder)) {
      Edits = std::move(Trial);
      return Output;
    }
  }
  Diags.error({}, "internal", "the output would change the codes of tokens");
  return std::nullopt;
}

Emitted gramfold::emitBison(const Grammar &G, Diagnostics &Diags,
                            const EmitOptions &Options) {
  const SourceGrammar &Source = G.source();
  if (!checkStartsHaveRules(G, Diags))
    return std::nullopt;
  if (!Source.IsBison)
    return writeNewFile(G);
  if (G.isAsWritten() && !Options.LineDirectives)
    return Source.File->encode(Source.File->text());
  Job J{
      .G = G, .Source = Source, .WantsLineDirectives = Options.LineDirectives};
  std::vector<SymbolId> Nonterminals = G.nonterminals();
  bool RulesChanged = !llvm::all_of(
      Nonterminals, [&](SymbolId Lhs) { return isUntouched(G, Lhs); });
  J.IsReshaped =
      RulesChanged || (G.hasDroppedActions() && Source.hasActions()) ||
      llvm::any_of(ids<SymbolId>(Source.Symbols.size()), [&](SymbolId Id) {
        return G[Id].Prec.Level != Source.Symbols[Id].Prec.Level;
      });

  if (RulesChanged && G.hasMarkers()) {
    J.Plan = planValues(G, J.Types.emplace(Source), Diags);
    if (!J.Plan)
      return std::nullopt;
  }
  J.InPlace.resize(G.numSymbols(), true);
  if (RulesChanged) {
    for (SymbolId Lhs : Nonterminals)
      J.InPlace[Lhs] =
          G.staysInPlace(Lhs) &&
          llvm::all_of(llvm::seq<size_t>(0, G.rules(Lhs).size()),
                       [&](size_t Index) { return J.isAsWritten(Lhs, Index); });
    if (!checkAnnotations(J, Diags))
      return std::nullopt;
    warnOfRecovery(J, Diags);
  }

  SourceEdits Edits(*Source.File);
  editDeclarations(J, Edits);
  editRules(J, Edits);
  if (!Edits.empty()) {
    std::optional<Grammar> Output = keepTokenCodes(J, Edits, Diags);
    if (!Output)
      return std::nullopt;
    if (J.IsReshaped)
      checkConflicts(J, *Output, Options.WarnOfConflicts, Edits, Diags);
  }
  if (Options.LineDirectives)
    addLineDirectives(Source, Edits);
  return Source.File->encode(Edits.apply());
}
