//===- Guards.h - The tests before alternatives -----------------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_TARGET_GENERATORS_GUARDS_H
#define GRAMFOLD_LIB_TARGET_GENERATORS_GUARDS_H

#include "Port.h"
#include "gramfold/Analysis/Prediction.h"
#include "gramfold/Target/RegexPrinter.h"
#include "gramfold/Target/Template.h"

namespace gramfold::generators {

/// A notation that guards the choices which one token cannot make.
class GuardedNotation : public Notation {
public:
  explicit GuardedNotation(Port &P);

  std::string guard(Term Owner, size_t Index) const override;
  /// Appends the alternatives of \p Lhs, or the test that it stands for.
  void printRules(SymbolId Lhs, std::string &Out);

  /// From now on, tests the first token of what starts with a prediction.
  /// JavaCC would work that test out itself, in exponential time.
  void hidePredictions();

protected:
  /// The ways into an alternative: for each, the tokens allowed at each place.
  using Ways = std::vector<std::vector<ArrayRef<TokenId>>>;

  virtual std::string tokenTest(const Ways &Into) const = 0;
  virtual std::string codeTest(StringRef Condition) const = 0;
  /// The condition that the next token is the one called \p Name.
  virtual std::string isNext(StringRef Name) const = 0;
  /// The action that reports a syntax error if \p Condition holds.
  virtual std::string rejectIf(StringRef Condition) const = 0;
  /// What says that the longest match is meant, if the tool needs telling.
  virtual std::string longestMatch() const { return ""; }
  /// The brackets of the group \p T, with the test for entering it.
  std::pair<std::string, std::string> guarded(Term T, const std::string &Open,
                                              const std::string &Close) const;

  Port &P;

private:
  /// The nonterminal being printed.
  SymbolId Current;
  SymbolSet StartsWithPrediction;

  std::string firstTokenTest(ArrayRef<RuleId> Rules) const;
  std::string testBefore(Term Owner, size_t Index) const;
  std::string test(SymbolId Lhs, unsigned Index, bool Takes) const;
};

/// The number of a nonterminal in the table that `predict` reads.
size_t tableNumber(const Port &P, SymbolId Id);

/// The values for the members of the parser class in runtime/. A token's
/// constant starts with \p Prefix, and each row of the table is put in \p
/// Quote.
TemplateValues describeMembers(Port &P, StringRef Prefix, StringRef Quote);

} // namespace gramfold::generators

#endif // GRAMFOLD_LIB_TARGET_GENERATORS_GUARDS_H
