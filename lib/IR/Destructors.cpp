//===- Destructors.cpp - Which %destructor applies ------------------------===//

#include "gramfold/IR/Destructors.h"

using namespace gramfold;

Destructors::Destructors(const SourceGrammar &Source, DeclarationKind Kind)
    : Source(Source) {
  for (const Declaration &D : Source.Declarations) {
    if (D.Kind != Kind)
      continue;
    for (const DeclaredItem &Item : D.Items)
      if (Item.Symbol.isValid())
        BySymbol[Item.Symbol] = &D;
      else
        ByTag[Source.text(Item.Tag).drop_front().drop_back()] = &D;
  }
}

const Declaration *Destructors::naming(SymbolId Id) const {
  auto Found = BySymbol.find(Id);
  return Found == BySymbol.end() ? nullptr : Found->second;
}

const Declaration *Destructors::of(SymbolId Id) const {
  if (const Declaration *Own = naming(Id))
    return Own;
  return Id == ErrorToken ? nullptr : ofTag(Source.Symbols[Id].Tag);
}

const Declaration *Destructors::namingTag(StringRef Tag) const {
  auto Found = ByTag.find(Tag);
  return Found == ByTag.end() ? nullptr : Found->second;
}

const Declaration *Destructors::ofTag(StringRef Tag) const {
  const Declaration *Own = namingTag(Tag);
  return Own || Tag.empty() ? Own : namingTag("*");
}
