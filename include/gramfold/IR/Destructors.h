//===- Destructors.h - Which %destructor applies ----------------*- C++ -*-===//

#ifndef GRAMFOLD_IR_DESTRUCTORS_H
#define GRAMFOLD_IR_DESTRUCTORS_H

#include "gramfold/IR/SourceGrammar.h"
#include <map>

namespace gramfold {

class Destructors {
public:
  /// A %printer is chosen by the same rules, so \p Kind may be that too.
  explicit Destructors(const SourceGrammar &Source,
                       DeclarationKind Kind = DeclarationKind::Destructor);

  /// The declaration for the values of \p Id; null if there is none.
  const Declaration *of(SymbolId Id) const;
  /// The one that names the symbol, or the tag, itself.
  const Declaration *naming(SymbolId Id) const;
  const Declaration *namingTag(StringRef Tag) const;
  /// The one for a symbol of this type that no declaration names.
  const Declaration *ofTag(StringRef Tag) const;

private:
  const SourceGrammar &Source;
  std::map<SymbolId, const Declaration *> BySymbol;
  std::map<StringRef, const Declaration *> ByTag;
};

} // namespace gramfold

#endif // GRAMFOLD_IR_DESTRUCTORS_H
