//===- Refactor.h - Rewriting one nonterminal of a file ---------*- C++ -*-===//

#ifndef GRAMFOLD_CONVERT_REFACTOR_H
#define GRAMFOLD_CONVERT_REFACTOR_H

#include "gramfold/Formatter/Style.h"
#include "gramfold/IR/Grammar.h"

namespace gramfold {

enum class Refactoring {
  RemoveLeftRecursion,
  FactorPrefixes,
  Inline,
  RemoveUseless,
  RemoveAllUseless
};

/// The text of the file of \p G with \p What done to \p Lhs. Nothing if that
/// changes nothing, or might change what Bison's parser does.
std::optional<std::string>
refactor(const Grammar &G, SymbolId Lhs, Refactoring What,
         const std::optional<formatter::Style> &Layout);

} // namespace gramfold

#endif // GRAMFOLD_CONVERT_REFACTOR_H
