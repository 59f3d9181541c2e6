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
  /// What stood between `<` and `>` after the name of the pass. Gramfold's own
  /// passes get typed options instead; see Passes.h.
  std::vector<std::string> Options;
  /// The nonterminals whose rules still decide conflicts by their precedence,
  /// or that Bison's parser needs as they are. A pass that can leave them alone
  /// should.
  SymbolSet Pinned;
  /// The nonterminals that fold-ebnf must leave standing. It may be short.
  SymbolSet NeverInlined;

  /// The counts that --stats shows. They are for people, and decide nothing.
  std::vector<std::pair<std::string, size_t>> Statistics;

  bool hasOption(StringRef Name) const {
    return llvm::is_contained(Options, Name);
  }
  bool isPinned(SymbolId Id) const {
    if (Id < Pinned.size())
      return Pinned.test(Id);
    // A helper that the pass has just made is pinned if its parent is.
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
  /// Whether the pass should also keep the tokens that this parser's syntax
  /// errors list as expected.
  bool KeepsMessages = false;
  /// Null, or analyses of an equal grammar, which may be computed already. They
  /// hold until the pass changes something.
  Analyses *Twin = nullptr;
};

/// Returns false after reporting an error; the grammar is then of no use.
using PassFunction = std::function<bool(Grammar &, PassContext &)>;

/// What the pass manager must know to hold a pass to its promise. The defaults
/// suit a pass that rewrites rules and knows nothing of Bison's parser.
struct PassTraits {
  /// What the pass does about %left, %right, %nonassoc and %prec.
  enum class PrecedenceUse {
    /// Nothing. Where that would matter, the manager lowers precedence first.
    Ignores,
    /// The same, but if the output shows the precedence table, the manager pins
    /// the operator rules instead.
    SparesOperatorRules,
    /// It compiles precedence into the rules, and may leave some declared.
    Lowers,
    /// It keeps the meaning of precedence by itself, as by saying it in the
    /// terms of another generator.
    Preserves,
  };
  /// What the manager does so that Bison's parser for the result still works.
  enum class BisonGuard {
    /// Nothing; the Bison writer refuses a result that does not work.
    None,
    /// It lowers precedence first, and leaves the rest to the writer.
    LowerFirst,
    /// It checks the result, and tries once more after lowering precedence.
    Check,
    /// It also pins the nonterminals at fault, and runs the pass again.
    CheckAndPin,
  };

  PrecedenceUse Precedence = PrecedenceUse::Ignores;
  BisonGuard Guard = BisonGuard::None;
  /// Whether it copes with groups. If not, they are expanded before it runs.
  bool TakesGroups = false;
  /// Whether all that it does is to write rules with `?`, `*` and `+`.
  bool MakesGroups = false;
  /// Whether left recursion must go before any nonterminal is pinned.
  bool NeedsNoLeftRecursion = false;
  /// Whether it heeds PassContext::KeepsMessages.
  bool CanKeepMessages = false;
  /// Whether, for Bison, `error` rules recover where they did.
  bool KeepsRecovery = false;
  /// Whether it proves by itself that Bison's parser does what it did.
  bool ProvesParser = false;
  /// Whether it takes the empty string out of the language on purpose.
  bool DropsEmptyString = false;
  /// Whether it turns lists into right recursion.
  bool MakesRightRecursion = false;
};

/// A pass whose options are settled. Passes.h makes gramfold's own.
struct Pass {
  /// For messages. The text must outlive the pass.
  StringRef Name, Summary;
  Keeps Promise;
  PassFunction Run;
  PassTraits Traits = {};
};

/// A pass as the command line knows it: by name, with words for options.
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
  /// Its traits, given those words. May be null.
  std::function<PassTraits(ArrayRef<std::string>)> TraitsFor = nullptr;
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
