//===- Machine.h - Deterministic automata over bytes ------------*- C++ -*-===//

#ifndef GRAMFOLD_SCANNER_MACHINE_H
#define GRAMFOLD_SCANNER_MACHINE_H

#include "gramfold/Scanner/Pattern.h"
#include <array>

namespace gramfold {

struct Machine {
  /// The state that matches nothing any more.
  static constexpr uint32_t Dead = 0;
  static constexpr int NoMatch = -1;

  /// Bytes that no pattern tells apart share a class.
  std::array<uint8_t, 256> ClassOf = {};
  unsigned NumClasses = 1;
  /// By state and class.
  std::vector<uint32_t> Next;
  /// By state, the first pattern that ends there.
  std::vector<int> Matches;
  std::vector<uint32_t> Starts;

  size_t numStates() const { return Matches.size(); }
  uint32_t step(uint32_t State, unsigned char Byte) const {
    return Next[State * NumClasses + ClassOf[Byte]];
  }
  ArrayRef<uint32_t> successors(uint32_t State) const {
    return ArrayRef<uint32_t>(Next).slice(State * NumClasses, NumClasses);
  }
  ByteSet bytesOf(unsigned Class) const;

  /// \p Active lists, for each start state, the patterns that it tries. Nothing
  /// if that takes more states than any real scanner has.
  static std::optional<Machine> build(ArrayRef<Pattern> Patterns,
                                      ArrayRef<std::vector<unsigned>> Active);
  /// The strings from \p Start to the matches that \p Counts accepts. Nothing
  /// if the pattern would be larger than \p MaxSize.
  std::optional<Pattern> toPattern(uint32_t Start,
                                   function_ref<bool(int)> Counts,
                                   size_t MaxSize) const;
};

} // namespace gramfold

#endif // GRAMFOLD_SCANNER_MACHINE_H
