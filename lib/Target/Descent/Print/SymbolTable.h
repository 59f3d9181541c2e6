//===- SymbolTable.h - The names and numbers of symbols ---------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_TARGET_DESCENT_PRINT_SYMBOLTABLE_H
#define GRAMFOLD_LIB_TARGET_DESCENT_PRINT_SYMBOLTABLE_H

#include "Interface.h"

namespace gramfold::descent {

/// The symbols as Bison's parser numbers and names them. These include the
/// mid-rule actions, and the tokens that choose among several start symbols.
class SymbolTable {
public:
  SymbolTable(const Interface &API, function_ref<bool(RuleId)> IsUseful);

  /// In the order of their numbers.
  ArrayRef<SymbolId> all() const { return Order; }
  ArrayRef<SymbolId> tokens() const { return all().take_front(NumTokens); }
  std::vector<SymbolId> inOrder(const TokenSet &Tokens) const;
  unsigned number(SymbolId Id) const { return Entries[Id].Number; }
  const Symbol &operator[](SymbolId Id) const { return Entries[Id].Info; }
  /// The mid-rule action that \p Id stands for, if any.
  const Reduction *midRule(SymbolId Id) const { return Entries[Id].MidRule; }

  /// What the scanner returns for \p Token, and the constant for that. The
  /// constant is empty for a token that the header does not name.
  int code(SymbolId Token) const;
  std::string enumerator(SymbolId Token) const;
  int highestCode() const;
  /// The constant for no token at all.
  std::string noToken() const;
  /// How C says the code of \p Token: by its constant, character or number.
  std::string codeText(SymbolId Token) const;
  /// What the parser compares the next token with: its code in C, its kind in
  /// C++.
  const std::string &constant(SymbolId Token) const {
    return Entries[Token].Constant;
  }

  /// Its constant in yysymbol_kind_t, or in symbol_kind.
  std::string kind(SymbolId Id) const;
  std::string kindPrefix() const;
  /// The same, as the parser's functions say it.
  std::string qualifiedKind(SymbolId Id) const {
    return (API.IsCxx ? "symbol_kind::" : "") + kind(Id);
  }
  /// What yytname and messages call it.
  std::string tableName(SymbolId Id) const;
  std::string label(SymbolId Id) const;
  /// Whether its alias is written `_("...")`.
  bool isTranslated(SymbolId Id) const { return Entries[Id].IsTranslated; }
  /// A part of an identifier for it.
  const std::string &word(SymbolId Id) const { return Entries[Id].Word; }

private:
  struct Entry {
    Symbol Info;
    unsigned Number = 0;
    const Reduction *MidRule = nullptr;
    bool IsTranslated = false;
    std::string Word, Constant;
  };

  void addTokens();
  void addNonterminals(function_ref<bool(RuleId)> IsUseful);

  const Interface &API;
  const FlatGrammar &F;
  std::string TokenPrefix;
  bool HasRawCodes;
  std::vector<Entry> Entries;
  std::vector<SymbolId> Order;
  size_t NumTokens = 0;
};

} // namespace gramfold::descent

#endif // GRAMFOLD_LIB_TARGET_DESCENT_PRINT_SYMBOLTABLE_H
