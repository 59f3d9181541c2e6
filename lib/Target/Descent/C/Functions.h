//===- Functions.h - The functions of a C parser ----------------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_TARGET_DESCENT_C_FUNCTIONS_H
#define GRAMFOLD_LIB_TARGET_DESCENT_C_FUNCTIONS_H

#include "../Plan/Plan.h"
#include "Runtime.h"

namespace gramfold::descent {

/// What is known of all functions before one is written.
class Program {
public:
  struct Signature {
    std::string Name;
    /// How many of its callers' values it looks at.
    int Below = 0;
    bool HasResult = false, TakesLevel = false;
    bool TakesDepth = false, ChecksDepth = false;
    /// For a loop, whether it is written inside the one function that it ends.
    bool IsInlined = false;
  };

  Program(const Plan &P, const Interface &API, Messages &Errors);

  const Plan &P;
  const Interface &API;
  const FlatGrammar &F;
  Messages &Errors;
  CActions Actions;
  std::vector<Signature> Signatures;

  /// The whole parser.
  std::string write();

  /// The arguments for \p Callee to parse the value in \p Slot.
  std::vector<std::string> arguments(FunctionId Callee, int Slot,
                                     StringRef Level, StringRef Depth,
                                     Slots &Locals) const;
  /// The constant by which a function says that it found \p Goal.
  std::string found(SymbolId Goal);
  /// Whether copies of the action of \p R would be too long, or act otherwise.
  bool isShared(RuleId R) const;
  /// A call of a function that reduces \p R.
  std::string callAction(RuleId R, int Top, Slots &Locals);
  /// A word for \p Symbol.
  std::string word(SymbolId Symbol) const;

private:
  void collectSteps();
  void findSignatures();
  void findRecursion();
  void nameFunctions();
  std::string describeRule(RuleId R) const;
  std::string describeLevels(const Function &Loop) const;
  std::string heading(FunctionId Id) const;

  /// By function; in the order of the file; and the uses of each rule.
  std::vector<std::vector<NodeId>> Steps;
  std::vector<FunctionId> InOrder;
  std::vector<unsigned> NumCopies;
  std::map<SymbolId, std::string> Findings;
  /// For each rule that has a function, its parameters as offsets from the top.
  std::map<RuleId, std::vector<int>> ActionSlots;
  std::string ActionFunctions;
};

/// The statements of a function.
std::string writeBody(Program &Whole, FunctionId Id, Slots &Locals);

} // namespace gramfold::descent

#endif // GRAMFOLD_LIB_TARGET_DESCENT_C_FUNCTIONS_H
