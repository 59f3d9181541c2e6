//===- Combine.h - The closure constructions --------------------*- C++ -*-===//

#ifndef GRAMFOLD_TRANSFORMS_COMBINE_H
#define GRAMFOLD_TRANSFORMS_COMBINE_H

#include "gramfold/IR/Grammar.h"
#include "gramfold/Support/Diagnostics.h"

namespace gramfold {

enum class Combination { Union, Concatenation, Star };

/// A grammar for the union or concatenation of the languages of \p Parts, or
/// for the star of their union. They have plain rules, no markers and no
/// precedence. Tokens are shared by name; nonterminals whose names clash are
/// renamed. The result belongs to the file of \p Diags, but has no places in
/// it.
Grammar combine(Combination How, ArrayRef<const Grammar *> Parts,
                Diagnostics &Diags);

} // namespace gramfold

#endif // GRAMFOLD_TRANSFORMS_COMBINE_H
