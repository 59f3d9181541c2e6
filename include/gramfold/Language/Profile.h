//===- Profile.h - All that analyze says of a grammar -----------*- C++ -*-===//

#ifndef GRAMFOLD_LANGUAGE_PROFILE_H
#define GRAMFOLD_LANGUAGE_PROFILE_H

#include "gramfold/Language/Forest.h"

namespace gramfold {

/// The facts about a grammar with plain rules, by name, ready to be shown.
struct Profile {
  using Names = std::vector<std::string>;

  struct Nonterminal {
    std::string Name;
    Names UnitChain, First, Follow;
    /// Its row of the LL(1) table: each rule, and the tokens that select it.
    std::vector<std::pair<std::string, Names>> Predictions;
    Names ConflictTokens;
  };
  /// A yes-or-no property, under its JSON key and its heading.
  struct Property {
    const char *Key;
    const char *Heading;
    bool Holds;
  };

  explicit Profile(Analyses &Facts);
  void print(raw_ostream &OS) const;
  void write(JSONWriter &J) const;

  size_t NumTokens = 0, NumRules = 0, Size = 0;
  Names Starts, Nullable, Productive, Unproductive, Reachable, Unreachable;
  std::vector<Nonterminal> Nonterminals;
  /// One cycle for each set of nonterminals that recur through each other.
  std::vector<Names> LeftRecursion, RightRecursion, Cycles;
  Names SelfEmbedding;
  size_t NumStates = 0, NumSettled = 0;
  ConflictCounts Conflicts;
  /// The parser that the file asks for, and what LALR(1) says about that one.
  StringRef Requested = "lalr";
  StringRef Caveat;
  std::vector<Property> Properties;
};

} // namespace gramfold

#endif // GRAMFOLD_LANGUAGE_PROFILE_H
