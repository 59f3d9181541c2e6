//===- FlatGrammar.h - Plain rules in dense tables --------------*- C++ -*-===//
//
// The view of a grammar that analyses work on. Groups become nonterminals of
// their own, and a rule `$accept: start $end` stands first. With several start
// symbols each has such a rule, behind a token that selects it, as in Bison.
// Symbols keep their ids; those that exist only here follow them.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_ANALYSIS_FLATGRAMMAR_H
#define GRAMFOLD_ANALYSIS_FLATGRAMMAR_H

#include "gramfold/IR/Grammar.h"
#include "llvm/ADT/BitVector.h"

namespace gramfold {

using RuleId = Id<struct RuleTag>;
/// A dense number for a token. Grammars with one source agree on these.
using TokenId = Id<struct TokenTag>;
/// A position in a rule. The next position has the next id.
using ItemId = Id<struct ItemTag>;

/// Indexed by TokenId.
using TokenSet = llvm::BitVector;
/// Indexed by SymbolId.
using SymbolSet = llvm::BitVector;
using Sentence = std::vector<TokenId>;

constexpr TokenId EndOfInput(0);

enum class MarkerView {
  /// The language alone.
  Hidden,
  /// Markers are tokens, so that sentences show the reductions too.
  AsTokens,
  /// As Bison would see it: a marker inside a rule is an empty nonterminal, and
  /// rules are in the order of the file.
  AsActions,
};

struct FlatRule {
  SymbolId Lhs;
  ItemId Begin, End;
  /// The nonterminal of the IR whose rule this is, or is a part of.
  SymbolId Owner;
  /// That rule's index among the owner's.
  unsigned Index = 0;
  SourceRuleId Origin;
  SymbolId PrecedenceToken;
  /// The marker that ends it, in the AsActions view.
  MarkerId Marker;
};

class FlatGrammar {
public:
  explicit FlatGrammar(const Grammar &G, MarkerView View = MarkerView::Hidden)
      : FlatGrammar(G, View, G.starts()) {}
  FlatGrammar(const Grammar &G, MarkerView View, ArrayRef<SymbolId> Starts);

  const Grammar &grammar() const { return G; }

  size_t numSymbols() const { return Tokens.size(); }
  auto symbols() const { return ids<SymbolId>(numSymbols()); }
  SymbolId accept() const { return Accept; }
  bool isToken(SymbolId Id) const { return Tokens[Id].isValid(); }
  /// Whether the IR has this symbol too.
  bool isShared(SymbolId Id) const { return Id < Accept; }
  /// The nonterminal that stands for the group \p T in the rules of \p Owner.
  SymbolId groupSymbol(SymbolId Owner, Term T) const {
    return GroupSymbols.at({Owner, T});
  }
  /// The group that \p Id stands for, or is part of; otherwise \p Id itself.
  Term termOf(SymbolId Id) const {
    auto Found = SymbolGroups.find(Id);
    return Found == SymbolGroups.end() ? Term(Id) : Found->second;
  }
  std::string name(SymbolId Id) const;

  size_t numTokens() const { return TokenSymbols.size(); }
  TokenId token(SymbolId Id) const { return Tokens[Id]; }
  SymbolId symbol(TokenId Token) const { return TokenSymbols[Token]; }
  /// The token that \p Marker is in the AsTokens view.
  TokenId token(MarkerId Marker) const { return TokenId(FirstMarker + Marker); }
  bool isMarker(TokenId Token) const { return Token >= FirstMarker; }
  /// The tokens with spaces between them, or "the empty input".
  std::string spell(ArrayRef<TokenId> Words) const;
  std::vector<SymbolId> symbols(ArrayRef<TokenId> Words) const {
    std::vector<SymbolId> Result;
    for (TokenId Word : Words)
      Result.push_back(symbol(Word));
    return Result;
  }
  std::vector<std::string> names(const TokenSet &Set) const;

  size_t numRules() const { return Rules.size(); }
  auto rules() const { return ids<RuleId>(Rules.size()); }
  const FlatRule &operator[](RuleId Id) const { return Rules[Id]; }
  ArrayRef<RuleId> rulesOf(SymbolId Lhs) const {
    return {ByLhs.data() + FirstOfLhs[Lhs], ByLhs.data() + FirstOfLhs[Lhs + 1]};
  }
  ArrayRef<SymbolId> rhs(RuleId Id) const { return rest(Rules[Id].Begin); }
  /// Where a message about the rule points.
  SourceRange place(RuleId Id) const;
  /// The rule as `lhs: a b c`, for messages.
  std::string describe(RuleId Id) const;

  size_t numItems() const { return Items.size(); }
  /// The symbol after the position; invalid at the end of the rule.
  SymbolId next(ItemId Item) const { return Items[Item]; }
  RuleId ruleOf(ItemId Item) const { return ItemRules[Item]; }
  /// The symbols from the position on.
  ArrayRef<SymbolId> rest(ItemId Item) const {
    return {Items.data() + Item, Items.data() + Rules[ItemRules[Item]].End};
  }

private:
  SymbolId addSymbol(bool IsToken);
  void addRule(FlatRule New, ArrayRef<SymbolId> Rhs);
  void addTerms(FlatRule New, ArrayRef<Term> Terms, SymbolId Last = {});
  SymbolId flatten(const FlatRule &Context, Term T);
  void addRulesInOrder();
  void indexRules();

  const Grammar &G;
  MarkerView View;
  std::vector<SymbolId> Starts;
  SymbolId Accept;
  unsigned FirstMarker = 0;
  std::vector<TokenId> Tokens;
  std::vector<SymbolId> TokenSymbols;
  std::map<std::pair<SymbolId, Term>, SymbolId> GroupSymbols;
  std::map<SymbolId, Term> SymbolGroups;
  std::vector<FlatRule> Rules;
  std::vector<SymbolId> Items;
  std::vector<RuleId> ItemRules;
  std::vector<RuleId> ByLhs;
  std::vector<unsigned> FirstOfLhs;
};

/// For each symbol, the items that stand right before it.
using UseIndex = std::vector<SmallVector<ItemId, 2>>;

/// The uses in the rules that \p Counts accepts.
UseIndex indexUses(const FlatGrammar &F, function_ref<bool(RuleId)> Counts);

} // namespace gramfold

#endif // GRAMFOLD_ANALYSIS_FLATGRAMMAR_H
