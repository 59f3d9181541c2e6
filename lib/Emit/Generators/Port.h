//===- Port.h - What the LL generators' formats share -----------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_EMIT_GENERATORS_PORT_H
#define GRAMFOLD_LIB_EMIT_GENERATORS_PORT_H

#include "../RegexPrinter.h"
#include "Names.h"
#include "gramfold/Emit/Emit.h"

namespace gramfold::generators {

/// A grammar made ready for a generator that takes the first alternative that
/// fits: those that can be empty come last, and no option holds one.
class Port {
public:
  struct Traits {
    NamingRules Naming;
    bool HasPlus = true;
    /// Whether a token of the tool's lexer can match \p Text.
    bool (*CanMatch)(StringRef Text) = nullptr;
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

  /// A text for \p Token to match until the user writes its real pattern.
  std::string placeholder(SymbolId Token) const;
  /// The white space characters that no token starts with.
  std::string skippable() const;
  /// `// ...` lines that say where the file came from.
  std::string heading() const;
  /// `// ...` lines that list the rule and action behind each hook, if any.
  std::string hookTable() const;
};

/// \p Text between two \p Quote, with the escapes that Java and its kin share.
std::string javaLiteral(StringRef Text, char Quote);

} // namespace gramfold::generators

#endif // GRAMFOLD_LIB_EMIT_GENERATORS_PORT_H
