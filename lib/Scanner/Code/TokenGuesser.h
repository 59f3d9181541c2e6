//===- TokenGuesser.h - The tokens that unseen code may return --*- C++ -*-===//

#ifndef GRAMFOLD_LIB_SCANNER_CODE_TOKENGUESSER_H
#define GRAMFOLD_LIB_SCANNER_CODE_TOKENGUESSER_H

#include "gramfold/Scanner/Keywords.h"
#include "llvm/ADT/BitVector.h"

namespace gramfold::flex {

/// What the code of one action says of how it looks up its text.
struct LookupClues {
  LetterCase Case = LetterCase::Unknown;
  /// Whether it changes the case of the text before any comparison.
  bool ChangesCase = false;
  /// The tokens that it names.
  std::vector<SymbolId> Named = {};
  /// Whether it goes on with another file or string.
  bool OpensInput = false;
};

struct Guess {
  enum class Reason {
    /// The text is in a table of keywords.
    Listed,
    /// It is there in another case, and the lookup may ignore that.
    OtherCase,
    /// The token is named like the text.
    Spelt,
    /// The token is named like an identifier, and nothing else returns it.
    Name,
    /// The likeliest token for an identifier. It counts if nothing else does.
    Filler,
    /// Any of the orphans.
    Any,
  };
  Reason Why;
  SymbolId Token = {};
  unsigned Cost = 0;
};

class TokenGuesser {
public:
  explicit TokenGuesser(const Grammar &G);

  /// \p IsGiven says that the user named it.
  void addTable(const KeywordTable &Table, bool IsGiven);
  /// Takes note of the tokens that known code returns.
  void findOrphans(const llvm::BitVector &Returned);

  /// For the text \p Text, or for any that is none of words().
  std::vector<Guess> guess(std::optional<StringRef> Text, bool LooksLikeName,
                           const LookupClues &Clues) const;
  /// The keyword \p Text, if no known code returns it.
  SymbolId findUnreturnedKeyword(StringRef Text) const;
  /// The texts that get guesses of their own.
  std::vector<std::string> words() const;

  /// The tokens of rules that neither known code nor a table gives.
  ArrayRef<SymbolId> orphans() const { return Orphans; }
  /// Those that look like keywords.
  std::vector<SymbolId> missingKeywords() const;
  /// Those that only ever open the input.
  std::vector<SymbolId> startTokens() const;
  bool hasTable() const { return !Listed.empty(); }
  bool hasDialects() const { return HasDialects; }
  bool isUsed(SymbolId Token) const { return IsUsed.test(Token); }
  /// Higher is more like a plain identifier; 0 is not at all.
  unsigned nameRank(SymbolId Token) const { return NameRanks[Token]; }

private:
  struct Entry {
    std::string Word;
    SymbolId Token;
    LetterCase Case = LetterCase::Unknown;
  };
  void addSpellings(SymbolId Token);

  std::vector<Symbol> Symbols;
  llvm::BitVector IsUsed, IsReturned, IsListed, OnlyStarts;
  std::vector<unsigned> NameRanks;
  /// By the word in lower case.
  std::map<std::string, std::vector<Entry>> Listed, Spelt;
  /// The second are the tokens of rules with a rank.
  std::vector<SymbolId> Orphans, Names;
  bool IsTableGiven = false, HasDialects = false;
};

} // namespace gramfold::flex

#endif // GRAMFOLD_LIB_SCANNER_CODE_TOKENGUESSER_H
