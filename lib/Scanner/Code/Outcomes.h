//===- Outcomes.h - What actions have been seen to do -----------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_SCANNER_CODE_OUTCOMES_H
#define GRAMFOLD_LIB_SCANNER_CODE_OUTCOMES_H

#include "Interpreter.h"
#include "llvm/ADT/DenseMap.h"
#include <unordered_map>

namespace gramfold::flex {

struct Outcome {
  Path Does;
  std::shared_ptr<const Memory> Variables;
};

/// Runs an action only the first time that it meets a start condition, a state
/// of the variables and, if it looks at that, a text.
class Outcomes {
public:
  explicit Outcomes(const Program &P) : Runner(P) {}

  /// The result lasts until the next call. \p Describe is asked only for a run.
  ArrayRef<Outcome> of(unsigned Body, unsigned Condition,
                       const std::shared_ptr<const Memory> &Variables,
                       StringRef Text, function_ref<Situation()> Describe);

private:
  struct Entry {
    /// Keeps the key alive.
    std::shared_ptr<const Memory> Variables;
    std::vector<Outcome> ForAnyText;
    llvm::StringMap<std::vector<Outcome>> ByText;
  };
  std::shared_ptr<const Memory> share(Memory New);

  Interpreter Runner;
  llvm::DenseMap<std::pair<uint64_t, const Memory *>, Entry> Entries;
  std::unordered_multimap<size_t, std::shared_ptr<const Memory>> Memories;
  std::vector<Outcome> Latest;
  size_t NumKept = 0;
};

} // namespace gramfold::flex

#endif // GRAMFOLD_LIB_SCANNER_CODE_OUTCOMES_H
