//===- Port.h - What the LL generators' formats share -----------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_TARGET_GENERATORS_PORT_H
#define GRAMFOLD_LIB_TARGET_GENERATORS_PORT_H

#include "Lexicon.h"
#include "gramfold/Analysis/Prediction.h"
#include "gramfold/Target/Generators/Writer.h"
#include "gramfold/Target/RegexPrinter.h"
#include <array>

namespace gramfold::generators {

using prediction::Decision;
using prediction::Decisions;

/// What the three writers need to know of a grammar: names that the generator
/// accepts, the lexer, the choices that need lookahead, and the user's
/// comments.
class Port {
public:
  struct Traits {
    NamingRules Naming;

    /// Why no token of the tool's lexer can match \p Text, or nothing.
    StringRef (*WhyNoMatch)(StringRef Text) = nullptr;
    bool TakesLeftRecursion = false;
    LexerPowers Powers = {};
  };

  Port(const Grammar &G, const PortLayout &Layout, const Traits &Tool,
       Diagnostics &Diags, const WriterOptions &Options);

  const Grammar &G;
  const PortLayout &Layout;
  /// The name of the grammar.
  std::string Name;
  /// The tokens that rules use, but for the end of input, in Bison's order.
  std::vector<SymbolId> Tokens;
  std::vector<SymbolId> Nonterminals;
  NameTable Names;
  /// The text of each token that has one; no two have the same.
  std::map<SymbolId, std::string> Spellings;
  /// If there is a scanner.
  std::optional<Lexicon> Lexer;

  Analyses &facts() { return Facts; }
  Decisions &decisions();
  /// Parses samples as the port would, and warns of groups that it loses and,
  /// with \p ChecksVerdicts, unless it is proven to accept what Bison's parser
  /// does.
  void tryOnSamples(bool ChecksVerdicts, Diagnostics &Diags);

  /// The user's comments that belong above \p Lhs, each with a line end.
  std::string commentsAbove(SymbolId Lhs) const;
  /// Those of \p R, which is one of G's own rules.
  std::string commentsBefore(const Rule &R) const {
    return commentsOf(R, true);
  }
  std::string commentsAfter(const Rule &R) const {
    return commentsOf(R, false);
  }
  /// The name of the rule that parses a whole input from \p Start.
  std::string claimEntryName(SymbolId Start) {
    return Names.claim(G.starts().size() == 1 ? "parse"
                                              : "parse_" + Names[Start]);
  }
  /// Without a scanner, \p Define writes a token that matches one text. The
  /// result has the tokens whose text is known, and then those that match their
  /// own name until the user writes their patterns.
  std::array<std::vector<std::string>, 2> defineTokens(
      function_ref<std::string(const std::string &Name, StringRef Text)> Define)
      const;
  /// The white space characters that no token starts with.
  std::string skippable() const;
  /// `// ...` lines that say where the file came from.
  std::string heading() const;
  /// `// ...` lines that list the rule and action behind each hook, if any.
  std::string hookTable() const;

private:
  std::string commentsOf(const Rule &R, bool Before) const;
  /// A choice that may make the parser reject what its rules derive, even after
  /// settleTiesByContext().
  const Decision *findUnprovenChoice();
  void settleTiesByContext();
  /// For a port that agrees with Bison's parser on all samples.
  void proveOrWarn(Diagnostics &Diags);
  void findSpellings(const Traits &Tool, Diagnostics &Diags,
                     const WriterOptions &Options);

  Analyses Facts{G};
  std::optional<Decisions> Made;
  unsigned MaxLookahead;
  bool IsLeftRecursive = false;
  bool KeepsComments;
  /// For each written rule, the alternative that gets its comments, if any.
  std::vector<const Rule *> CommentOwners;
};

/// \p Text between two \p Quote, with the escapes that Java and its kin share.
std::string javaLiteral(StringRef Text, char Quote);

} // namespace gramfold::generators

#endif // GRAMFOLD_LIB_TARGET_GENERATORS_PORT_H
