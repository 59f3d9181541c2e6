//===- Rule.h - Rules and their right sides ---------------------*- C++ -*-===//

#ifndef GRAMFOLD_IR_RULE_H
#define GRAMFOLD_IR_RULE_H

#include "gramfold/IR/SourceGrammar.h"
#include <compare>

namespace gramfold {

using GroupId = Id<struct GroupTag>;

/// One element of a right side: a symbol, a marker, or a nested group.
class Term {
public:
  Term(SymbolId Symbol) : Bits(Symbol) {}
  Term(MarkerId Marker) : Bits(Marker | MarkerBit) {}
  Term(GroupId Group) : Bits(Group | GroupBit) {}

  bool isSymbol() const { return (Bits & KindBits) == 0; }
  bool isMarker() const { return (Bits & MarkerBit) != 0; }
  bool isGroup() const { return (Bits & GroupBit) != 0; }
  SymbolId symbol() const { return SymbolId(Bits); }
  MarkerId marker() const { return MarkerId(Bits & ~KindBits); }
  GroupId group() const { return GroupId(Bits & ~KindBits); }

  /// A number that differs for different terms.
  uint32_t key() const { return Bits; }
  // NOLINTNEXTLINE: clang-tidy 14 checks the body that the compiler writes.
  auto operator<=>(const Term &) const = default;

private:
  static constexpr uint32_t MarkerBit = 1U << 30;
  static constexpr uint32_t GroupBit = 1U << 31;
  static constexpr uint32_t KindBits = MarkerBit | GroupBit;
  uint32_t Bits;
};

/// A right side, or part of one.
using Sequence = SmallVector<Term, 4>;

inline Sequence toSequence(ArrayRef<Term> Terms) {
  return {Terms.begin(), Terms.end()};
}

inline Sequence concatenate(ArrayRef<Term> Front, ArrayRef<Term> Back) {
  Sequence Result = toSequence(Front);
  Result.append(Back.begin(), Back.end());
  return Result;
}

enum class Repeat { Once, Optional, Star, Plus };

/// Nothing, "?", "*" or "+".
inline StringRef repeatSign(Repeat Times) {
  static constexpr const char *Signs[] = {"", "?", "*", "+"};
  return Signs[static_cast<unsigned>(Times)];
}

/// `( a | b )`, perhaps with `?`, `*` or `+`. Equal groups have the same id.
struct Group {
  Repeat Times;
  std::vector<Sequence> Alternatives;

  bool isLoop() const { return Times == Repeat::Star || Times == Repeat::Plus; }
  bool mayBeSkipped() const {
    return Times == Repeat::Optional || Times == Repeat::Star;
  }
  bool operator<(const Group &Other) const {
    return std::tie(Times, Alternatives) <
           std::tie(Other.Times, Other.Alternatives);
  }
};

/// One alternative of a nonterminal.
struct Rule {
  Sequence Rhs;
  /// The written rule that it comes from.
  SourceRuleId Origin;
  /// The token that its %prec names.
  SymbolId Prec = {};

  bool operator==(const Rule &) const = default;
};

using RuleList = std::vector<Rule>;

} // namespace gramfold

#endif // GRAMFOLD_IR_RULE_H
