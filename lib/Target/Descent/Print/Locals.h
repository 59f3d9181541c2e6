//===- Locals.h - The variables of one function -----------------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_TARGET_DESCENT_PRINT_LOCALS_H
#define GRAMFOLD_LIB_TARGET_DESCENT_PRINT_LOCALS_H

#include "Values.h"
#include <deque>

namespace gramfold::descent {

/// `yy_` and \p Word, unless Flex or the user's code has that name.
std::string variableName(const Interface &API, StringRef Word);

/// Where a function puts the value of each of its goals.
struct Results {
  Results(const Interface &API, const SymbolTable &Symbols, const Values &Types,
          ArrayRef<SymbolId> Goals);

  /// Goals of one type share a parameter.
  std::vector<Variable> Parameters;
  /// For each parameter its first goal, and for each goal its parameter or -1.
  std::vector<unsigned> FirstGoals;
  std::vector<int> OfGoal;
};

/// Gives a variable to each value that the steps of a function need. Two values
/// share one if they have the same name and type, and are never held at once.
class Locals {
public:
  /// The function looks at \p NumBelow values of its callers.
  Locals(const Interface &API, const SymbolTable &Symbols, const Values &Types,
         const Plan &P, ArrayRef<SymbolId> Goals, ArrayRef<NodeId> Steps,
         int NumBelow);

  /// The variable for the last value of \p Stack; null if it needs none.
  const Variable *of(FrameId Stack);
  /// The same for the value \p Count places before the last.
  const Variable *below(FrameId Stack, size_t Count);
  const Variable &temporary(StringRef Name, const ValueType &Type);
  /// The callers' values, and then the results.
  std::vector<const Variable *> parameters() const;
  /// The variables that hold no value of \p Stack.
  std::vector<const Variable *> idleAt(FrameId Stack);
  /// The declarations of those that \p Used has.
  Lines declarations(const llvm::StringSet<> &Used) const;

  /// The variables that are read whatever macros do, so that none is unused.
  llvm::StringSet<> Read;

private:
  /// What the reductions of the function want of one value.
  struct Demand {
    std::optional<ValueType> Type;
    StringRef Label;
    bool HasOtherLabel = false, IsSeenByAction = false;
  };

  void addDemands(const Node &Step);
  void demand(FrameId Stack, const ValueType &Type);
  const Variable *choose(FrameId Stack);
  const Variable &add(StringRef Stem, const ValueType &Type, FrameId Under);

  const Interface &API;
  const SymbolTable &Symbols;
  const Values &Types;
  const Plan &P;
  ArrayRef<SymbolId> Goals;
  Results Out;
  std::vector<Variable> Before;
  std::deque<Variable> Own;
  llvm::StringMap<const Variable *> ByName;
  std::map<FrameId, Demand> Demands;
  std::map<FrameId, const Variable *> Chosen;
  /// For each frame, how many tokens with values can follow it.
  std::map<FrameId, unsigned> NumTokensAfter;
};

} // namespace gramfold::descent

#endif // GRAMFOLD_LIB_TARGET_DESCENT_PRINT_LOCALS_H
