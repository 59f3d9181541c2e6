//===- Diff.h - What changed between two grammars ---------------*- C++ -*-===//

#ifndef GRAMFOLD_LANGUAGE_DIFF_H
#define GRAMFOLD_LANGUAGE_DIFF_H

#include "gramfold/Analysis/Analyses.h"
#include "gramfold/IR/TokenNames.h"
#include "gramfold/Language/Equivalence.h"
#include "gramfold/Language/ParseTree.h"

namespace gramfold {

/// A rule, a precedence level or a start symbol that only one grammar has.
struct Change {
  bool IsAdded;
  std::string Text;
  /// Its place in the grammar that has it.
  SourceRange Place;
};

/// Input that the grammars treat differently.
struct MeaningChange {
  enum class Kind { OnlyInFirst, OnlyInSecond, Regrouped };
  Kind What;
  std::string Input;
  /// Whether it is about the rules alone: Bison's parser rejects it in both.
  bool IsBareRulesOnly = false;
  /// For a regrouping, the tree in each grammar.
  std::vector<ParseTree> Trees = {};
};

struct DiffOptions {
  /// Whether only the sentences count, and not how they are grouped. Beside a
  /// notation without precedence, those of the bare rules are meant.
  bool LanguageOnly = false;
  LexerSpellings Lexer = {};
};

/// Compares two grammars with plain rules, whatever their actions, layout and
/// order. Tokens are matched by name, or else by alias or text.
class GrammarDiff {
public:
  GrammarDiff(const Grammar &First, const Grammar &Second);
  GrammarDiff(const Grammar &First, const Grammar &Second,
              const DiffOptions &Options);
  ~GrammarDiff();

  ArrayRef<Change> changes() const { return Changes; }
  /// The trees in the result last as long as this object.
  std::optional<MeaningChange> findMeaningChange();

  /// After a search that found nothing: why the grammars are equal, if that is
  /// certain,
  StringRef proof() const { return Proof; }
  /// and otherwise what was tried.
  const SearchEffort &effort() const { return Effort; }

private:
  struct Side;
  void compareRules();
  void compareDeclarations();
  std::optional<MeaningChange> compareFrom(SymbolId FirstStart,
                                           SymbolId SecondStart);
  std::optional<MeaningChange> compareParsers(std::vector<Sentence> Inputs);

  std::unique_ptr<Side> A, B;
  std::vector<Change> Changes;
  bool PrecedenceDiffers = false;
  StringRef Proof;
  SearchEffort Effort;
  bool LanguageOnly;
};

} // namespace gramfold

#endif // GRAMFOLD_LANGUAGE_DIFF_H
