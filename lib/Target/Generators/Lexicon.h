//===- Lexicon.h - The lexer of a port --------------------------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_TARGET_GENERATORS_LEXICON_H
#define GRAMFOLD_LIB_TARGET_GENERATORS_LEXICON_H

#include "Names.h"
#include "gramfold/Scanner/Scanner.h"
#include "gramfold/Target/Generators/Writer.h"

namespace gramfold::generators {

/// A scanner as rules with names, for a tool that takes the longest match and
/// then the first.
struct Lexicon {
  struct Entry {
    std::string Name;
    /// The name of the token that it returns; empty if its text is skipped.
    std::string Kind;
    ScanRule Rule;
  };

  /// \p Used are the tokens of the rules; the others become one.
  Lexicon(const Grammar &G, ArrayRef<SymbolId> Used, NameTable &Names,
          const Scanner &Whole, bool OneCondition);

  std::vector<Entry> Entries;
  /// By condition, its name; empty if it has no rules. INITIAL's is empty too.
  std::vector<std::string> Modes;
  /// The tokens that are one text, which can stand for them in the rules.
  std::map<SymbolId, std::string> Spellings;
  /// The tokens of the rules that no entry returns.
  std::vector<SymbolId> Missing;
  /// Those whose entry has the text that the grammar gives.
  std::vector<SymbolId> Guessed;
  std::vector<ScanDoubt> Losses;

  bool hasModes() const;
  /// Warns of what a person must finish, and says it in `// ...` lines.
  std::string reportUnfinished(const Grammar &G, const NameTable &Names,
                               Diagnostics &Diags,
                               const WriterOptions &Options) const;
};

class Port;

/// The lexer rules. With modes, they need a grammar of their own.
std::string antlrLexer(Port &P);
std::string javaCCLexer(Port &P);
/// The sections from IGNORECASE to PRAGMAS.
std::string cocoLexer(Port &P);

} // namespace gramfold::generators

#endif // GRAMFOLD_LIB_TARGET_GENERATORS_LEXICON_H
