//===- Guards.h - The tests before alternatives -----------------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_EMIT_GENERATORS_GUARDS_H
#define GRAMFOLD_LIB_EMIT_GENERATORS_GUARDS_H

#include "../RegexPrinter.h"
#include "Port.h"
#include "Prediction.h"

namespace gramfold::generators {

/// A notation that guards the choices which one token cannot make.
class GuardedNotation : public Notation {
public:
  explicit GuardedNotation(Port &P);

  std::string guard(Term Owner, size_t Index) const override;
  /// The nonterminal being printed.
  SymbolId Current;

  /// From now on, tests the first token of what starts with a prediction.
  /// JavaCC would work that test out itself, in exponential time.
  void hidePredictions();

protected:
  /// The ways into an alternative: for each, the tokens allowed at each place.
  using Ways = std::vector<std::vector<ArrayRef<TokenId>>>;

  virtual std::string tokenTest(const Ways &Into) const = 0;
  virtual std::string codeTest(StringRef Condition) const = 0;
  /// What says that the longest match is meant, if the tool needs telling.
  virtual std::string longestMatch() const { return ""; }
  /// The brackets of the group \p T, with the test for entering it.
  std::pair<std::string, std::string> guarded(Term T, const std::string &Open,
                                              const std::string &Close) const;

  Port &P;

private:
  SymbolSet StartsWithPrediction;

  std::string firstTokenTest(ArrayRef<RuleId> Rules) const;
  std::string testBefore(Term Owner, size_t Index) const;
  std::string test(SymbolId Lhs, unsigned Index, bool Takes) const;
};

/// The rules as numbers, for the prediction in a generated parser: for each,
/// its nonterminal, its length and its symbols. A token is its index in
/// Port::Tokens plus one, and the end of input 0.
std::vector<std::string> predictionTable(Port &P);
/// The number of a nonterminal in that table.
size_t tableNumber(const Port &P, SymbolId Id);

/// The source of `predict`, for the class of a generated parser.
std::string javaPredictor(Port &P);
std::string cxxPredictor(Port &P);

} // namespace gramfold::generators

#endif // GRAMFOLD_LIB_EMIT_GENERATORS_GUARDS_H
