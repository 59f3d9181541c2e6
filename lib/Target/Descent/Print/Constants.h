//===- Constants.h - Names for goals, levels and sets of tokens -*- C++ -*-===//

#ifndef GRAMFOLD_LIB_TARGET_DESCENT_PRINT_CONSTANTS_H
#define GRAMFOLD_LIB_TARGET_DESCENT_PRINT_CONSTANTS_H

#include "../Plan/Plan.h"
#include "SymbolTable.h"

namespace gramfold::descent {

class Constants {
public:
  Constants(const SymbolTable &Symbols, const Plan &P)
      : Symbols(Symbols), P(P) {}

  /// What a function of several goals returns when it has found \p Goal.
  const std::string &found(SymbolId Goal);
  const std::string &level(FunctionId Loop, unsigned Level);
  /// The labels of a switch for \p Tokens, after which comes the step \p Next.
  /// A long list stands as a mark until nameSets() has seen how often it is
  /// used.
  std::string cases(const TokenSet &Tokens, const Node &Next, unsigned Indent);
  /// Replaces the marks in \p Functions.
  std::string nameSets(StringRef Functions);

  /// The enums and macros that were asked for.
  std::string definitions() const;

private:
  struct Set {
    Lines Tokens;
    std::string Name;
    unsigned NumUses = 0;
  };

  const SymbolTable &Symbols;
  const Plan &P;
  llvm::StringSet<> Taken;
  std::map<SymbolId, std::string> Findings;
  std::map<FunctionId, Lines> Levels;
  std::map<std::vector<SymbolId>, size_t> SetIds;
  std::vector<Set> Sets;
  std::string LevelEnums, SetMacros;
};

} // namespace gramfold::descent

#endif // GRAMFOLD_LIB_TARGET_DESCENT_PRINT_CONSTANTS_H
