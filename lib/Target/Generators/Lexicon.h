//===- Lexicon.h - The lexer of a port --------------------------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_TARGET_GENERATORS_LEXICON_H
#define GRAMFOLD_LIB_TARGET_GENERATORS_LEXICON_H

#include "Names.h"
#include "gramfold/Scanner/Scanner.h"
#include "gramfold/Target/Generators/Writer.h"
#include <set>

namespace gramfold::generators {

/// A scanner as rules with names, for a tool that takes the longest match and
/// then the first.
struct Lexicon {
  /// A rule of the scanner, or one way through its action.
  struct Entry {
    std::string Name;
    /// The name of the token that it returns; empty if its text is skipped.
    std::string Kind;
    ScanRule Rule;
    /// Empty for the last way of its rule.
    std::vector<ScanGuard> Guards = {};
    std::vector<ScanAssignment> Assignments = {};
    /// Whether it is another way through the rule of the entry before.
    bool IsOtherWay = false;
    /// Whether it matches the end of the input.
    bool IsAtEnd = false;
    /// The most characters that it may match, where its pattern does not say.
    std::optional<size_t> MaxLength = {};

    /// Whether a pattern and a token are all there is to it.
    bool isPlain() const;
  };

  /// \p Used are the tokens of the rules; the others become one.
  Lexicon(const Grammar &G, ArrayRef<SymbolId> Used, NameTable &Names,
          const Scanner &Whole, LexerPowers Powers);

  std::vector<Entry> Entries;
  /// By condition, its name; empty if it has no rules. INITIAL's is empty too.
  std::vector<std::string> Modes;
  /// By condition, its name in the Flex file.
  std::vector<std::string> Conditions;
  std::vector<ScanVariable> Variables;
  std::vector<PatternDefinition> Definitions;
  /// The tokens that are one text, which can stand for them in the rules.
  std::map<SymbolId, std::string> Spellings;
  /// The tokens of the rules that no entry returns.
  std::vector<SymbolId> Missing;
  /// Those whose entry has the text that the grammar gives.
  std::vector<SymbolId> Guessed;
  /// For a token that the entries may fail to return, what they make of its
  /// texts. An invalid one stands for no text at all.
  std::map<SymbolId, std::vector<SymbolId>> StandIns;
  /// The one of those that the scanner puts first in every input.
  SymbolId FirstToken;
  std::vector<ScanDoubt> Losses;

  bool hasModes() const;
  /// The indices of the variables that entries use.
  std::set<unsigned> usedVariables() const;
  /// Warns of what a person must finish, and says it in `// ...` lines.
  std::string reportUnfinished(const Grammar &G, const NameTable &Names,
                               Diagnostics &Diags,
                               const WriterOptions &Options) const;

private:
  void addEntries(ScanRule Rule, bool IsAtEnd, NameTable &Names,
                  LexerPowers Powers);
  void findSpellings(ArrayRef<SymbolId> Used);

  /// By token, the indices of the entries that return it.
  std::map<SymbolId, std::vector<size_t>> EntriesOf;
};

/// Lets the ported parser do without the tokens that \p Port never returns,
/// where it can: it takes what their texts become instead. Adds a rule for such
/// a text that becomes nothing.
std::map<SymbolId, std::vector<SymbolId>> findStandIns(const Grammar &G,
                                                       ArrayRef<SymbolId> Used,
                                                       const Scanner &Whole,
                                                       PortableScanner &Port);

class Port;

struct ANTLRLexer {
  std::string Members, Rules;
  /// If so, it needs a grammar of its own.
  bool HasModes = false;
};
ANTLRLexer antlrLexer(Port &P, CodeLanguage Language, bool MayHaveModes);
/// A text in ANTLR's quotes.
std::string antlrLiteral(StringRef Bytes);

std::string javaCCLexer(Port &P);
/// The sections from IGNORECASE to PRAGMAS.
std::string cocoLexer(Port &P);

} // namespace gramfold::generators

#endif // GRAMFOLD_LIB_TARGET_GENERATORS_LEXICON_H
