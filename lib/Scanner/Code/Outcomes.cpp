//===- Outcomes.cpp - What actions have been seen to do -------------------===//

#include "Outcomes.h"
#include "llvm/ADT/Hashing.h"

using namespace gramfold;
using namespace gramfold::flex;

std::shared_ptr<const Memory> Outcomes::share(Memory New) {
  size_t Hash = 0;
  for (const auto &[Place, Held] : New)
    Hash = llvm::hash_combine(Hash, Place.Variable, Place.Index, Held.Number,
                              Held.Bytes);
  for (auto [Each, End] = Memories.equal_range(Hash); Each != End; ++Each)
    if (*Each->second == New)
      return Each->second;
  return Memories.emplace(Hash, std::make_shared<Memory>(std::move(New)))
      ->second;
}

ArrayRef<Outcome> Outcomes::of(unsigned Body, unsigned Condition,
                               const std::shared_ptr<const Memory> &Variables,
                               StringRef Text,
                               function_ref<Situation()> Describe) {
  // With a counter of lines no state comes again, so all is forgotten at times.
  constexpr size_t MaxKept = 50000;
  if (NumKept > MaxKept) {
    Entries.clear();
    Memories.clear();
    NumKept = 0;
  }
  Entry &Own = Entries[{uint64_t(Body) << 32 | Condition, Variables.get()}];
  if (!Own.ForAnyText.empty())
    return Own.ForAnyText;
  if (auto Found = Own.ByText.find(Text); Found != Own.ByText.end())
    return Found->second;

  ++NumKept;
  Own.Variables = Variables;
  Situation Where = Describe();
  std::vector<Outcome> All;
  for (Path &Each : Runner.run(Body, Where)) {
    std::shared_ptr<const Memory> After =
        Each.Variables == *Variables ? Variables
                                     : share(std::move(Each.Variables));
    Each.Variables = {};
    All.push_back({std::move(Each), std::move(After)});
  }
  return (Where.AskedMore   ? Latest
          : Where.AskedText ? Own.ByText[Text]
                            : Own.ForAnyText) = std::move(All);
}
