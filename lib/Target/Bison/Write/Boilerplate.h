//===- Boilerplate.h - Rules that shorthand can say -------------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_TARGET_BISON_WRITE_BOILERPLATE_H
#define GRAMFOLD_LIB_TARGET_BISON_WRITE_BOILERPLATE_H

#include "gramfold/Analysis/Automaton.h"

namespace gramfold::bison {

/// A nonterminal that only spells out an option or a list, or two rules that
/// differ by an optional part.
struct Boilerplate {
  enum class Kind { Option, Star, Plus, Separated, Pair };

  Kind What;
  SymbolId Lhs;
  /// The alternatives of the item. For a separated list, the separator and the
  /// item; for a pair, the optional part.
  std::vector<ArrayRef<SourceItem>> Parts = {};
  /// For a pair.
  const SourceRule *Shorter = nullptr, *Longer = nullptr;
  /// Whether its name must stay, for its comments or as a start symbol.
  bool KeepsName = false;
};

/// All that can go without a change to any action's values.
std::vector<Boilerplate> findBoilerplate(const Automaton &A);

} // namespace gramfold::bison

#endif // GRAMFOLD_LIB_TARGET_BISON_WRITE_BOILERPLATE_H
