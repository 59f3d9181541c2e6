//===- Forest.h - All the trees of a sentence -------------------*- C++ -*-===//

#ifndef GRAMFOLD_LANGUAGE_FOREST_H
#define GRAMFOLD_LANGUAGE_FOREST_H

#include "gramfold/Analysis/Analyses.h"
#include "gramfold/Language/Earley.h"
#include "gramfold/Language/ParseTree.h"

namespace gramfold {

struct Forest {
  std::vector<ParseTree> Trees;
  /// Whether the search stopped before it had seen every tree.
  bool HasMore = false;
  /// Whether a nonterminal derives itself in some tree, which can be repeated
  /// without end.
  bool HasCycle = false;
};

/// Up to \p Limit trees for \p Words, which \p Chart has just accepted. A
/// nonterminal stands at most \p Repeats times over itself with the same
/// tokens.
Forest findTrees(Analyses &Facts, const Earley &Chart, ArrayRef<TokenId> Words,
                 size_t Limit, unsigned Repeats = 0);

struct AmbiguitySearch {
  /// Two trees of one sentence, or none.
  std::vector<ParseTree> Trees;
  Sentence Words;
  /// Every sentence up to this length was tried; -1 if not even the empty one.
  int ExhaustiveLength = -1;
  size_t Sentences = 0;
};

/// Tries the shortest sentences up to \p MaxLength, and then sentences of any
/// length that are aimed at the conflicts of the LALR(1) parser.
AmbiguitySearch findAmbiguity(Analyses &Facts, unsigned MaxLength);

} // namespace gramfold

#endif // GRAMFOLD_LANGUAGE_FOREST_H
