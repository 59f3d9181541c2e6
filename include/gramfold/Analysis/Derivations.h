//===- Derivations.h - What symbols can derive ------------------*- C++ -*-===//
//
// Each of these takes time linear in the size of the grammar.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_ANALYSIS_DERIVATIONS_H
#define GRAMFOLD_ANALYSIS_DERIVATIONS_H

#include "gramfold/Analysis/FlatGrammar.h"
#include "gramfold/Support/Graph.h"

namespace gramfold {

/// The nonterminals that derive the empty string.
SymbolSet findNullable(const FlatGrammar &F);

/// The symbols that derive some string of tokens, tokens included.
SymbolSet findProductive(const FlatGrammar &F, SymbolSet Assumed = {});

/// The symbols whose rules lead to some token, tokens included. Of productive
/// symbols, these are the ones that derive more than the empty string.
SymbolSet findSolid(const FlatGrammar &F);

bool allIn(ArrayRef<SymbolId> Symbols, const SymbolSet &Set);

struct Usefulness {
  /// The symbols in \p Assumed count as productive whatever their rules.
  explicit Usefulness(const FlatGrammar &F, const SymbolSet &Assumed = {});

  SymbolSet Productive;
  /// The symbols that the start reaches through productive rules.
  SymbolSet Reachable;
  /// The rules that take part in some sentence, by RuleId.
  llvm::BitVector UsefulRules;
};

/// A useless nonterminal, or a useless rule of a useful one.
struct UselessPart {
  SourceRange Place;
  std::string Why;
  bool IsUnproductive;
};
std::vector<UselessPart> findUselessParts(const FlatGrammar &F,
                                          const Usefulness &Useful);

/// Leads from each nonterminal to those that can stand first in its rules, once
/// nullable symbols have vanished. Its cycles are the left recursion.
Graph leftCornerGraph(const FlatGrammar &F, const SymbolSet &Nullable);

/// The same for the last place. Its cycles are the right recursion.
Graph rightCornerGraph(const FlatGrammar &F, const SymbolSet &Nullable);

/// Leads from each nonterminal to those that it derives alone in one step. Its
/// cycles are the nonterminals that derive themselves.
Graph unitGraph(const FlatGrammar &F, const SymbolSet &Nullable);

/// Leads from each nonterminal to those in its rules.
Graph dependencyGraph(const FlatGrammar &F);

/// \p Used, and the nonterminals that derive something with one of them in it.
SymbolSet findUsers(const FlatGrammar &F, ArrayRef<unsigned> Used);

} // namespace gramfold

#endif // GRAMFOLD_ANALYSIS_DERIVATIONS_H
