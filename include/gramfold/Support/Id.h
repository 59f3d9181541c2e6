//===- Id.h - Dense, distinctly typed indices -------------------*- C++ -*-===//

#ifndef GRAMFOLD_SUPPORT_ID_H
#define GRAMFOLD_SUPPORT_ID_H

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/Sequence.h"
#include <cstdint>

namespace gramfold {

/// An index into one kind of table. It reads as a number, but no number and no
/// other kind of id turns into it by accident.
template <typename Tag> class Id {
public:
  constexpr Id() = default;
  constexpr explicit Id(size_t Index) : Index(static_cast<uint32_t>(Index)) {}

  constexpr operator uint32_t() const { return Index; }
  explicit operator bool() const = delete;
  constexpr bool isValid() const { return Index != Invalid; }

private:
  static constexpr uint32_t Invalid = ~uint32_t(0);
  uint32_t Index = Invalid;
};

/// Two ids as the key of a hash table. Packing them into a uint64_t will not
/// do: LLVM 14 hashes only its low half.
using IdPair = std::pair<uint32_t, uint32_t>;

/// The ids from \p Begin up to, but not including, \p End.
template <typename IdType> auto ids(size_t Begin, size_t End) {
  return llvm::map_range(llvm::seq<size_t>(Begin, End),
                         [](size_t Index) { return IdType(Index); });
}

template <typename IdType> auto ids(size_t Count) {
  return ids<IdType>(0, Count);
}

} // namespace gramfold

#endif // GRAMFOLD_SUPPORT_ID_H
