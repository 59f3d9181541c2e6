//===- ValueTypes.h - What is known of each semantic value ------*- C++ -*-===//

#ifndef GRAMFOLD_TARGET_BISON_VALUETYPES_H
#define GRAMFOLD_TARGET_BISON_VALUETYPES_H

#include "gramfold/IR/Destructors.h"
#include "gramfold/IR/Rule.h"
#include <set>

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
  /// The one under which \p Ref, which is no result, reads its value.
  StringRef tag(const Reduction &Action, const Reference &Ref) const;
  /// The tags under which actions may read the value, all of which a copy must
  /// carry. In a grammar without tags, the empty one. None if nothing reads it.
  ArrayRef<StringRef> members(ValueKind Kind) const {
    return Members[index(Kind)];
  }

  /// The code of the %destructor that frees the value, if any.
  SourceRange destructor(ValueKind Kind) const;
  /// The one that a new symbol gets by having \p Tag.
  SourceRange destructorOfTag(StringRef Tag) const;
  bool isOwned(ValueKind Kind) const { return destructor(Kind).isValid(); }
  /// Whether anything is lost if the value is not handed on.
  bool matters(ValueKind Kind) const {
    return UsesLocations || !members(Kind).empty();
  }

  /// Whether a copy of a value of the type \p Tag may stand in for it.
  bool mayCopy(StringRef Tag) const {
    return !Source.Settings.MovesAutomatically && MoveOnly.count(Tag) == 0;
  }

  /// Whether the result of \p Action may be what Bison copies there from $1.
  bool startsFromFirstOperand(const Reduction &Action) const;
  /// Whether a reduction has no code, and its first operand can stand for its
  /// result, so that the parser need not make it at all.
  bool isTransparent(MarkerId Marker) const;
  /// Whether a reduction takes or leaves a value that has a %destructor.
  bool touchesOwnedValue(MarkerId Marker) const;

  bool usesLocations() const { return UsesLocations; }

private:
  size_t index(ValueKind Kind) const {
    return Kind.isSymbol() ? Kind.symbol()
                           : Source.Symbols.size() + Kind.marker();
  }
  bool addMember(ValueKind Kind, StringRef Tag);
  void findMembers();
  void findMoveOnlyTypes();

  const SourceGrammar &Source;
  std::vector<SmallVector<StringRef, 1>> Members;
  std::set<StringRef> MoveOnly;
  Destructors Owners;
  bool UsesLocations = false;
};

} // namespace gramfold::bison

#endif // GRAMFOLD_TARGET_BISON_VALUETYPES_H
