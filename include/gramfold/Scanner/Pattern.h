//===- Pattern.h - Regular expressions over bytes ---------------*- C++ -*-===//

#ifndef GRAMFOLD_SCANNER_PATTERN_H
#define GRAMFOLD_SCANNER_PATTERN_H

#include "gramfold/Support/LLVM.h"
#include <bitset>
#include <memory>

namespace gramfold {

using ByteSet = std::bitset<256>;

/// A value that is cheap to copy. The functions that build one keep it tidy.
class Pattern {
public:
  enum class Kind { Bytes, Sequence, Choice, Repeat };
  static constexpr unsigned Endless = ~0U;

  /// The empty string.
  Pattern() = default;
  static Pattern bytes(const ByteSet &Set);
  static Pattern text(StringRef Text);
  static Pattern sequence(ArrayRef<Pattern> Parts);
  /// With no parts, it matches nothing.
  static Pattern choice(ArrayRef<Pattern> Parts);
  static Pattern repeat(const Pattern &Body, unsigned Min,
                        unsigned Max = Endless);

  Kind kind() const { return What; }
  const ByteSet &set() const { return Set; }
  ArrayRef<Pattern> parts() const;
  unsigned min() const { return Min; }
  unsigned max() const { return Max; }
  /// The number of sets in it, with counts written out.
  uint64_t size() const { return Size; }
  bool operator==(const Pattern &Other) const;

  bool isNothing() const { return What == Kind::Bytes && Set.none(); }
  bool isNullable() const { return IsNullable; }
  ByteSet firstBytes() const;
  ByteSet allBytes() const;
  /// The length of all its strings, if they have one.
  std::optional<size_t> fixedLength() const;
  /// Those of its strings that start with one of \p First; never the empty one.
  Pattern startingWith(const ByteSet &First) const;
  /// Its strings, if there are at most \p Limit. A letter that may have either
  /// case counts once, in lower case, if \p IgnoresCase is there to be told.
  std::optional<std::vector<std::string>>
  strings(size_t Limit, bool *IgnoresCase = nullptr) const;

private:
  Pattern(Kind What, std::vector<Pattern> Parts);

  Kind What = Kind::Sequence;
  bool IsNullable = true;
  unsigned Min = 0, Max = 0;
  uint64_t Size = 0;
  ByteSet Set;
  std::shared_ptr<const std::vector<Pattern>> Parts;
};

struct PatternDefinition {
  std::string Name;
  Pattern Matches;
};

/// The bytes of \p Text.
ByteSet byteSet(StringRef Text);

} // namespace gramfold

#endif // GRAMFOLD_SCANNER_PATTERN_H
