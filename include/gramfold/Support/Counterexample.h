//===- Counterexample.h - What a conflict comes from ------------*- C++ -*-===//

#ifndef GRAMFOLD_SUPPORT_COUNTEREXAMPLE_H
#define GRAMFOLD_SUPPORT_COUNTEREXAMPLE_H

#include <string>
#include <vector>

namespace gramfold {

struct Counterexample {
  enum class Kind { Ambiguous, Lookahead, LALROnly, Unknown };
  /// A tree is a list of these, in preorder.
  struct Node {
    unsigned Depth;
    std::string Label;
  };

  Kind What = Kind::Unknown;
  /// A whole sentence in which the rule that loses is the right one.
  std::vector<std::string> Tokens = {};
  /// Unless it is ambiguous, one in which the winner is.
  std::vector<std::string> OtherTokens = {};
  /// For an ambiguity, where the derivations differ: the loser's, then the
  /// winner's.
  std::vector<std::vector<Node>> Trees = {};

  const char *kindName() const;
  /// The trees in two columns, each line with its line end.
  std::string sideBySide() const;
};

} // namespace gramfold

#endif // GRAMFOLD_SUPPORT_COUNTEREXAMPLE_H
