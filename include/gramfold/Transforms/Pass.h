//===- Pass.h - What a pass is, and what it is given ------------*- C++ -*-===//

#ifndef GRAMFOLD_TRANSFORMS_PASS_H
#define GRAMFOLD_TRANSFORMS_PASS_H

#include "gramfold/Analysis/Analyses.h"
#include "gramfold/Support/Diagnostics.h"

#include <functional>

namespace gramfold {

/// What a pass promises. Each includes the ones before it.
enum class Keeps {
  /// The sentences.
  Language,
  /// The same reductions in the same order, so the same values.
  Trees,
  /// The parser that Bison builds.
  Parser,
};

StringRef keepsName(Keeps Promise);

/// What one run of a pass can ask for and report to.
class PassContext {
public:
  PassContext(Analyses &Facts, Diagnostics &Diags, size_t MaxRules)
      : Facts(Facts), Diags(Diags), MaxRules(MaxRules) {}

  Analyses &Facts;
  Diagnostics &Diags;
  /// The number of rules that the grammar may grow to.
  size_t MaxRules;
  /// What stood between `<` and `>` after the name of the pass.
  std::vector<std::string> Options;
  /// The nonterminals whose rules still decide conflicts by their precedence,
  /// or that Bison's parser needs as they are. A pass that can leave them alone
  /// should.
  SymbolSet Pinned;
  /// The nonterminals that fold-ebnf must leave standing. It may be short.
  SymbolSet NeverInlined;

  /// The counts that --stats shows.
  std::vector<std::pair<std::string, size_t>> Statistics;

  bool hasOption(StringRef Name) const {
    return llvm::is_contained(Options, Name);
  }
  bool isPinned(SymbolId Id) const {
    if (Id < Pinned.size())
      return Pinned.test(Id);
    // A helper that the pass has just made shares its parent's lot.
    const Symbol &New = Facts.grammar()[Id];
    return KeepsParser && New.isGenerated() && isPinned(New.Parent);
  }
  void count(StringRef What, size_t Amount = 1);

  /// Whether the grammar may take \p More rules. If not, reports an error at
  /// the rule \p Cause of \p Lhs, and the pass should return false.
  [[nodiscard]] bool mayGrow(SymbolId Lhs, const Rule &Cause, size_t More = 0);
  /// Reports that actions cannot be kept, and names the flag. Returns false.
  bool cannotKeepActions(SourceRange Place, const Twine &Why);

  /// \name For --explain. The others do nothing unless the first was called.
  /// @{
  void startExplaining(Grammar &G, raw_ostream &OS);
  /// Lists the rules added and removed since the last call, under \p Reason.
  void explainChanges(StringRef Reason);
  void explainNullable() const;
  void explainProductive() const;
  void explainReachable() const;
  void explainChains() const;
  /// @}

private:
  raw_ostream *Explanation = nullptr;
  Grammar *Explained = nullptr;
  std::optional<Grammar> LastExplained;

public:
  /// Whether the result is for Bison, whose parser must go on working.
  bool KeepsParser = false;
  /// Whether it should also try to keep what that parser's messages list.
  bool KeepsMessages = false;
  /// Null, or analyses of the grammar as the pass finds it, perhaps a copy's.
  Analyses *Twin = nullptr;
};

/// Returns false after reporting an error; the grammar is then of no use.
using PassFunction = std::function<bool(Grammar &, PassContext &)>;

struct PassInfo {
  std::string Name;
  std::string Summary;
  Keeps Promise = Keeps::Language;
  PassFunction Run;
  /// The options that it knows.
  std::vector<std::string> Options = {};
  /// Whether any other option names a symbol.
  bool TakesSymbols = false;
  /// Whether it copes with groups. If not, they are expanded before it runs.
  bool TakesGroups = false;
};

class PassRegistry {
public:
  /// A registry of gramfold's own passes.
  PassRegistry();

  /// Returns false if the name is taken.
  bool add(PassInfo Info);
  const PassInfo *find(StringRef Name) const;
  const std::deque<PassInfo> &all() const { return Passes; }

private:
  std::deque<PassInfo> Passes;
};

} // namespace gramfold

#endif // GRAMFOLD_TRANSFORMS_PASS_H
