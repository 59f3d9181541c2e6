//===- Refactor.cpp - Rewriting one nonterminal of a file -----------------===//

#include "gramfold/Convert/Refactor.h"
#include "gramfold/Convert/Convert.h"
#include "gramfold/Target/Bison/Writer.h"

using namespace gramfold;

/// A quick test, since the passes look at the whole grammar.
static bool applies(Analyses &Facts, SymbolId Lhs, Refactoring What) {
  const FlatGrammar &F = Facts.flat();
  ArrayRef<RuleId> Rules = F.rulesOf(Lhs);
  std::set<SymbolId> Firsts;
  switch (What) {
  case Refactoring::RemoveLeftRecursion:
    return numberLeftRecursion(F, Facts.nullable())[Lhs] != 0;
  case Refactoring::FactorPrefixes:
    return llvm::any_of(Rules, [&](RuleId R) {
      return !F.rhs(R).empty() && F.rhs(R)[0] != Lhs &&
             !Firsts.insert(F.rhs(R)[0]).second;
    });
  case Refactoring::Inline:
    return !F.grammar().isStart(Lhs) && !Rules.empty() &&
           Facts.usefulness().UsefulRules.test(Rules[0]) &&
           llvm::none_of(Rules, [&](RuleId R) {
             return llvm::is_contained(F.rhs(R), Lhs);
           });
  case Refactoring::RemoveUseless:
  case Refactoring::RemoveAllUseless:
    return llvm::any_of(Rules, [&](RuleId R) {
      return !Facts.usefulness().UsefulRules.test(R);
    });
  }
  return false;
}

std::optional<std::string>
gramfold::refactor(const Grammar &Original, SymbolId Lhs, Refactoring What,
                   const std::optional<formatter::Style> &Layout) {
  const SourceFile &File = *Original.source().File;
  bool Removes = What == Refactoring::RemoveUseless ||
                 What == Refactoring::RemoveAllUseless;
  // The other passes would write out all the shorthand.
  if (Analyses Facts(Original);
      (File.provenance() && !Removes) || !applies(Facts, Lhs, What))
    return std::nullopt;
  Grammar G = Original;
  Diagnostics Diags(G.source().File);
  std::vector<std::string> Names{G[Lhs].Name};
  PipelineOptions Options;
  Options.WritesBison = true;
  PassManager Passes(Options, G, Diags);
  Pass Step = What == Refactoring::RemoveAllUseless ? passes::removeUseless()
              : Removes ? passes::removeUseless({.Only = Lhs})
              : What == Refactoring::Inline ? passes::inlineNonterminals(Names)
              : What == Refactoring::FactorPrefixes
                  ? passes::leftFactor(Lhs)
                  : passes::removeLeftRecursion({.Only = Lhs});
  if (!Passes.run(Step) || !Passes.makePlain() || G.isAsWritten())
    return std::nullopt;
  Emitted Text = bison::write(G, Diags,
                              {.KeepsShorthand = Removes,
                               .WarnOfRecovery = !Passes.keptRecovery(),
                               .Layout = Layout});
  Diags.pointAtWrittenFile();
  if (!Text || *Text == Diags.file().text() ||
      llvm::any_of(Diags.all(), [](const Diagnostic &D) {
        return D.Level != Severity::Note;
      }))
    return std::nullopt;
  return Text;
}
