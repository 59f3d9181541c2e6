//===- Port.h - What the LL generators' formats share -----------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_EMIT_GENERATORS_PORT_H
#define GRAMFOLD_LIB_EMIT_GENERATORS_PORT_H

#include "../RegexPrinter.h"
#include "Lexicon.h"
#include "Prediction.h"
#include "gramfold/Emit/Emit.h"

namespace gramfold::generators {

/// A grammar made ready for a generator that takes the first alternative that
/// fits: those that can be empty come last, and no option holds one.
class Port {
public:
  struct Traits {
    NamingRules Naming;
    bool HasPlus = true;
    /// Why no token of the tool's lexer can match \p Text, or nothing.
    StringRef (*WhyNoMatch)(StringRef Text) = nullptr;
    bool TakesLeftRecursion = false;
    bool HasModes = false;
  };

  Port(const Grammar &Input, const Traits &Tool, Diagnostics &Diags,
       const EmitOptions &Options);

  Grammar G;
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
  /// As in EmitOptions.
  std::map<SymbolId, std::vector<SymbolId>> Refusals;

  Analyses &facts() { return Facts; }
  Decisions &decisions();
  /// Parses samples as the port would, and warns of groups that it loses and,
  /// with \p ChecksVerdicts, of input that it and Bison's parser disagree on.
  void rehearse(bool ChecksVerdicts, Diagnostics &Diags);

  /// The user's comments that belong above \p Lhs, each with a line end.
  std::string commentsAbove(SymbolId Lhs) const;
  /// Those of \p R, which is one of G's own rules.
  std::string commentsBefore(const Rule &R) const {
    return commentsOf(R, true);
  }
  std::string commentsAfter(const Rule &R) const {
    return commentsOf(R, false);
  }
  /// The condition that \p Kind is that of a token which \p Lhs must refuse,
  /// with \p Prefix before each name. Empty for an ordinary nonterminal.
  std::string refusal(SymbolId Lhs, StringRef Kind, StringRef Prefix) const;
  /// A text for \p Token to match until the user writes its real pattern.
  std::string placeholder(SymbolId Token) const;
  /// The white space characters that no token starts with.
  std::string skippable() const;
  /// `// ...` lines that say where the file came from.
  std::string heading() const;
  /// `// ...` lines that list the rule and action behind each hook, if any.
  std::string hookTable() const;

private:
  std::string commentsOf(const Rule &R, bool Before) const;
  void findSpellings(const Traits &Tool, Diagnostics &Diags,
                     const EmitOptions &Options);

  Analyses Facts{G};
  std::optional<Decisions> Made;
  unsigned MaxLookahead;
  bool IsLeftRecursive = false;
  bool KeepsComments;
  /// For each written rule, the alternative that gets its comments, if any.
  std::vector<const Rule *> Heirs;
};

/// \p G with no loop that turns on the end of input alone.
Grammar stopLoopsAtEnd(Grammar G);

/// \p Text between two \p Quote, with the escapes that Java and its kin share.
std::string javaLiteral(StringRef Text, char Quote);

} // namespace gramfold::generators

#endif // GRAMFOLD_LIB_EMIT_GENERATORS_PORT_H
