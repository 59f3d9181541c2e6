//===- Earley.h - Recognising any grammar's sentences -----------*- C++ -*-===//

#ifndef GRAMFOLD_LANGUAGE_EARLEY_H
#define GRAMFOLD_LANGUAGE_EARLEY_H

#include "gramfold/Analysis/FirstFollow.h"
#include "llvm/ADT/DenseSet.h"

namespace gramfold {

/// An Earley recogniser that takes one token at a time and can take tokens
/// back, so that a search shares the work for common prefixes. It accepts a
/// token only if some sentence continues that way.
class Earley {
public:
  /// A rule, how far it is matched, and the position where the match began.
  struct Item {
    ItemId Dot;
    uint32_t Origin;
  };

  Earley(const FlatGrammar &F, const FirstSets &First);

  /// Returns false, and changes nothing, if \p Token cannot come next.
  bool push(TokenId Token);
  /// Takes back all but the first \p Length tokens.
  void truncate(size_t Length);
  size_t size() const { return Used - 1; }

  /// Whether the tokens so far are a sentence.
  bool isComplete() const;
  /// The tokens that can come next. The end of input is among them only where a
  /// rule asks for it.
  TokenSet expected() const;

  /// Starts over, and pushes \p Words as far as they go.
  bool accepts(ArrayRef<TokenId> Words);

  /// The matches that have come up to \p Position, but for those that only
  /// start there.
  ArrayRef<Item> itemsAt(size_t Position) const {
    return Columns[Position].Items;
  }

private:
  struct Column {
    std::vector<Item> Items;
    /// The items before a nonterminal that starts with the next token, sorted
    /// by that nonterminal.
    std::vector<std::pair<SymbolId, Item>> Waiting;
  };

  void predict(Column &Here, TokenId Token, std::vector<Item> &Scanned);
  void complete(std::vector<Item> &Items);
  bool endsInput(Item I) const;

  const FlatGrammar &F;
  const FirstSets &First;
  /// Columns past Used are kept for their storage.
  std::vector<Column> Columns;
  size_t Used = 1;
  std::vector<uint64_t> PredictedAt;
  uint64_t Step = 0;
  llvm::DenseSet<IdPair> Seen;
};

} // namespace gramfold

#endif // GRAMFOLD_LANGUAGE_EARLEY_H
