//===- Actions.h - The user's actions, on local variables -------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_TARGET_DESCENT_PRINT_ACTIONS_H
#define GRAMFOLD_LIB_TARGET_DESCENT_PRINT_ACTIONS_H

#include "Locals.h"

namespace gramfold::descent {

/// What to write for one reduction, in this order.
struct ReductionCode {
  Lines Before = {};
  /// The action itself, as finished lines, or else a call of its function.
  std::string Inline = {}, Call = {};
  /// What the rule must release if that call fails.
  Lines OnFailure = {};
  Lines After = {};
  /// Where `$$` is when the action ends, if anywhere.
  const Variable *Result = nullptr;
};

class Actions {
public:
  Actions(const Interface &API, const SymbolTable &Symbols, const Values &Types)
      : API(API), F(API.F), Source(API.Source), Symbols(Symbols), Types(Types) {
  }

  /// With \p IsApart, the action stands in a function of its own.
  ReductionCode reduce(const Node &Step, Locals &Vars, bool IsApart,
                       unsigned Indent);
  /// Whether a %destructor must run for a value of \p R if its action fails.
  bool releasesOnFailure(RuleId R) const;
  /// The statements that keep the value of the token that \p Step shifts.
  Lines keepToken(const Node &Step, Locals &Vars) const;
  /// The statement that runs the %destructor of \p Id, if it has one.
  Lines release(SymbolId Id, const Variable *Var, const Twine &Location);

  /// The statements of the %initial-action, and the cases of a switch on a
  /// symbol's kind that run its %printer or %destructor.
  std::string initialAction() const;
  std::string printerCases() const;
  std::string tokenDestructorCases();

  /// The functions that were made for actions and destructors.
  std::string Prototypes, ActionFunctions, DestructorFunctions;
  llvm::StringSet<> FunctionNames;

private:
  /// What the function of an action takes for `$Position`, or for `$$`.
  struct Operand {
    std::optional<int> Position;
    Variable Parameter;
  };
  struct Function {
    std::string Name;
    std::vector<Operand> Operands;
  };
  using Lookup = function_ref<const Variable &(const Reference &)>;

  bool mayShareVariable(RuleId R) const;
  std::string ruleArguments(RuleId R) const;
  std::string actionText(RuleId R, Lookup VariableOf, bool SkipsCopy,
                         llvm::StringSet<> &Read, unsigned Indent) const;
  std::string declaredCode(SourceRange Code, const Variable &Value,
                           StringRef Tag, StringRef Location,
                           unsigned Indent) const;
  std::string wrapped(SourceRange Code, std::vector<TextEdit> Edits,
                      const Twine &Front, StringRef Back,
                      unsigned Indent) const;
  const Function &functionFor(RuleId R);
  void runAction(const Node &Step, Locals &Vars, const Variable *Result,
                 bool IsApart, unsigned Indent, ReductionCode &Out);
  void reduceVariants(const Node &Step, Locals &Vars, bool IsApart,
                      unsigned Indent, ReductionCode &Out);
  void reducePlain(const Node &Step, Locals &Vars, bool IsApart,
                   unsigned Indent, ReductionCode &Out);
  Lines releaseOperands(const Node &Step, Locals &Vars, const Variable *Spared);
  std::string casesOf(ArrayRef<SymbolId> Among,
                      function_ref<std::string(SymbolId)> Label,
                      function_ref<std::string(SymbolId)> Body) const;

  const Interface &API;
  const FlatGrammar &F;
  const SourceGrammar &Source;
  const SymbolTable &Symbols;
  const Values &Types;

  std::map<RuleId, Function> Functions;
  std::map<std::pair<const Declaration *, std::string>, std::string>
      DestructorNames;
};

} // namespace gramfold::descent

#endif // GRAMFOLD_LIB_TARGET_DESCENT_PRINT_ACTIONS_H
