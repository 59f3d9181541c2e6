//===- Messages.h - What a syntax error says --------------------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_TARGET_DESCENT_PRINT_MESSAGES_H
#define GRAMFOLD_LIB_TARGET_DESCENT_PRINT_MESSAGES_H

#include "../Plan/Plan.h"
#include "SymbolTable.h"

namespace gramfold::descent {

class Messages {
public:
  Messages(const Interface &API, const SymbolTable &Symbols)
      : API(API), F(API.F), Symbols(Symbols) {}

  /// Whether a message that expects \p First reads as one that expects \p
  /// Second.
  bool readAlike(const TokenSet &First, const TokenSet &Second) const;
  /// Notes which rule each value of \p P belongs to.
  void setPlan(const Plan &P);
  /// The call that reports the next token at \p Reject, a step of \p Own.
  std::string report(const Node &Reject, const Function &Own);

  /// The arrays that those calls name.
  std::string Lists;

private:
  std::vector<SymbolId> listed(const TokenSet &Tokens) const;
  /// The token that \p Token closes, as a character; 0 if it closes none.
  char openerOf(SymbolId Token) const;
  char characterOf(SymbolId Token) const;
  Lines explain(const Node &Reject, const Function &Own) const;

  const Interface &API;
  const FlatGrammar &F;
  const SymbolTable &Symbols;
  const Plan *P = nullptr;
  /// By frame. It is `$accept` where rules of several nonterminals may take it.
  std::vector<SymbolId> Owners;
  std::map<std::vector<SymbolId>, std::string> ListNames;
  llvm::StringSet<> Taken;
};

} // namespace gramfold::descent

#endif // GRAMFOLD_LIB_TARGET_DESCENT_PRINT_MESSAGES_H
