//===- Resolve.h - From syntax to meaning -----------------------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_READER_RESOLVE_H
#define GRAMFOLD_LIB_READER_RESOLVE_H

#include "gramfold/IR/SourceGrammar.h"
#include "gramfold/Support/Diagnostics.h"

namespace gramfold::reader {

/// A decimal or hexadecimal number; nothing if it is too large for Bison.
std::optional<unsigned> parseNumber(StringRef Text);

/// Fills in Source.Settings from the directives and from Source.Options.
void readSettings(SourceGrammar &Source, Diagnostics &Diags);

/// Builds the symbol table and binds every name to it. Returns false if the
/// grammar is unusable. An undefined name is an error but leaves it usable, as
/// a nonterminal without rules.
bool resolveSymbols(SourceGrammar &Source, Diagnostics &Diags);

/// Finds the references in each action, and the positions that names stand for.
void resolveReferences(SourceGrammar &Source, Diagnostics &Diags);

} // namespace gramfold::reader

#endif // GRAMFOLD_LIB_READER_RESOLVE_H
