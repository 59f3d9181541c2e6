//===- Speller.h - Text for a sentence of tokens ----------------*- C++ -*-===//

#ifndef GRAMFOLD_SCANNER_SPELLER_H
#define GRAMFOLD_SCANNER_SPELLER_H

#include "gramfold/Scanner/Samples.h"
#include "gramfold/Scanner/TokenStream.h"

namespace gramfold {

class Speller {
public:
  /// With a \p Seed, texts vary; without, each token gets its shortest.
  explicit Speller(const Scanner &Lexer, std::optional<uint64_t> Seed = {});

  /// Lets a token come from an undecided action that likelier returns another.
  void allowChoices() { AllowsChoices = true; }
  /// Whether spell() should be told the grammar's actions.
  bool needsActions() const { return Runner->hasFeedback(); }

  /// A text that scans back to \p Tokens. Nothing if none is found.
  /// \p Actions is as from actionsBeforeTokens, or empty.
  std::optional<std::string>
  spell(ArrayRef<SymbolId> Tokens,
        ArrayRef<std::vector<MarkerId>> Actions = {});

private:
  /// A rule, and the condition in which it is to match.
  using Move = std::pair<int, unsigned>;
  using Plan = std::vector<Move>;
  class Search;

  const std::vector<Plan> &plansFor(const ConditionStack &Stack,
                                    SymbolId Token);
  std::string textFor(const Plan &Moves, bool Varies);
  void findComments();

  const Scanner &Lexer;
  bool HasSeed, AllowsChoices = false;
  RuleSamples Texts;
  std::shared_ptr<ScanRunner> Runner;
  /// By condition, the rules that can be the one that matches.
  std::vector<std::vector<int>> Winners;
  std::map<std::pair<ConditionStack, SymbolId>, std::vector<Plan>> Plans;
  std::vector<std::string> Comments;
};

} // namespace gramfold

#endif // GRAMFOLD_SCANNER_SPELLER_H
