//===- ValueTypes.h - What is known of each semantic value ------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_EMIT_BISON_VALUETYPES_H
#define GRAMFOLD_LIB_EMIT_BISON_VALUETYPES_H

#include "gramfold/IR/Rule.h"
#include "gramfold/IR/SourceGrammar.h"

namespace gramfold::bison {

/// What a value is the value of: a written symbol, or a mid-rule action.
using ValueKind = Term;

class ValueTypes {
public:
  explicit ValueTypes(const SourceGrammar &Source);

  ValueKind operand(const Reduction &Action, unsigned Position) const;
  ValueKind result(MarkerId Marker) const;

  /// The declared tag, or nothing.
  StringRef tag(ValueKind Kind) const;
  /// The tags under which actions may read the value, all of which a copy must
  /// carry. In a grammar without tags, the empty one. None if nothing reads it.
  ArrayRef<StringRef> members(ValueKind Kind) const {
    return Members[index(Kind)];
  }

  /// The code of the %destructor that frees the value, if any.
  SourceRange destructor(ValueKind Kind) const;
  /// Whether that names the symbol, so that a mid-rule action cannot have it.
  bool hasOwnDestructor(ValueKind Kind) const;
  /// Whether a mid-rule action needs `<tag>` to hold a value rightly.
  bool needsTypedActions() const { return NeedsTypedActions; }
  bool usesLocations() const { return UsesLocations; }

private:
  size_t index(ValueKind Kind) const {
    return Kind.isSymbol() ? Kind.symbol()
                           : Source.Symbols.size() + Kind.marker();
  }
  bool addMember(ValueKind Kind, StringRef Tag);
  void findMembers();

  const SourceGrammar &Source;
  std::vector<SmallVector<StringRef, 1>> Members;
  std::vector<SourceRange> OwnDestructors;
  std::vector<std::pair<StringRef, SourceRange>> TagDestructors;
  bool NeedsTypedActions = false;
  bool UsesLocations = false;
};

} // namespace gramfold::bison

#endif // GRAMFOLD_LIB_EMIT_BISON_VALUETYPES_H
