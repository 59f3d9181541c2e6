//===- Functions.h - The functions of a parser ------------------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_TARGET_DESCENT_PRINT_FUNCTIONS_H
#define GRAMFOLD_LIB_TARGET_DESCENT_PRINT_FUNCTIONS_H

#include "Actions.h"
#include "Constants.h"
#include "Messages.h"

namespace gramfold::descent {

/// What is known of all functions before one is written.
class Program {
public:
  struct Signature {
    std::string Name;
    /// How many of its callers' values it looks at.
    int Below = 0;
    bool TakesLevel = false, TakesDepth = false, ChecksDepth = false;
    /// For a loop, whether it is written inside the one function that it ends.
    bool IsInlined = false;
  };

  Program(const Automaton &A, const Plan &P, const Interface &API,
          const SymbolTable &Symbols, Messages &Errors);

  const Automaton &A;
  const Plan &P;
  const Interface &API;
  const FlatGrammar &F;
  const SymbolTable &Symbols;
  Messages &Errors;
  Values Types;
  Actions Code;
  Constants Names;
  std::vector<Signature> Signatures;
  /// The nonterminals after which `error` can be shifted.
  SymbolSet RecoversAfter;

  /// Writes the definitions of the functions, and their Prototypes.
  std::string write();
  std::string Prototypes;
  /// The call that parses the whole input.
  std::string start() const;
  /// The most values that are added between two checks of the depth.
  int maxGrowth() const;

  const Results &resultsOf(FunctionId Id) const { return Outputs[Id]; }
  /// Whether copies of the action of \p R would be too long, or could act
  /// otherwise.
  bool isShared(RuleId R) const;
  /// The comments on \p R, unless they stand above a function.
  std::string strayComments(RuleId R, unsigned Indent) const;

private:
  void collectSteps();
  void findSignatures();
  void findRecursion();
  void nameFunctions();
  std::string stemOf(FunctionId Id) const;
  std::string heading(FunctionId Id) const;
  std::string define(FunctionId Id);

  /// By function; in the order of the file; and the uses of each rule.
  std::vector<std::vector<NodeId>> Steps;
  std::vector<Results> Outputs;
  std::vector<FunctionId> InOrder;
  std::vector<unsigned> NumCopies;
  /// For each nonterminal, the function that stands under its rules, if any.
  std::vector<FunctionId> Homes;
  std::multimap<SymbolId, const RuleBlock *> Blocks;
};

/// The statements of a function, whose steps are \p Steps.
std::string writeBody(Program &Whole, FunctionId Id, ArrayRef<NodeId> Steps,
                      Locals &Vars);

} // namespace gramfold::descent

#endif // GRAMFOLD_LIB_TARGET_DESCENT_PRINT_FUNCTIONS_H
