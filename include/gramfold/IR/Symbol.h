//===- Symbol.h - Tokens and nonterminals -----------------------*- C++ -*-===//

#ifndef GRAMFOLD_IR_SYMBOL_H
#define GRAMFOLD_IR_SYMBOL_H

#include "gramfold/Support/Id.h"
#include "gramfold/Support/Literals.h"
#include "gramfold/Support/SourceFile.h"

namespace gramfold {

using SymbolId = Id<struct SymbolTag>;

/// Every grammar has Bison's three built-in tokens, at these ids.
constexpr SymbolId EndToken(0);
constexpr SymbolId ErrorToken(1);
constexpr SymbolId UndefinedToken(2);
constexpr unsigned NumBuiltinTokens = 3;

/// Unspecified is what %precedence gives.
enum class Associativity { Left, Right, NonAssociative, Unspecified };

/// "left", "right", "nonassoc" or "precedence", as the directives say it.
StringRef associativityName(Associativity Grouping);

struct Precedence {
  /// Higher binds tighter; 0 is no precedence.
  unsigned Level = 0;
  Associativity Grouping = Associativity::Unspecified;
};

enum class SymbolKind {
  Token,
  /// A nonterminal that the user wrote.
  Nonterminal,
  /// Some of the rules of its parent, such as one level of a ladder.
  Variant,
  /// A part of a rule of its parent, such as a tail.
  Helper,
};

struct Symbol {
  SymbolKind Kind = SymbolKind::Nonterminal;
  /// A name, or a character or string literal with its quotes.
  std::string Name;
  /// The string literal that stands for this token, with its quotes.
  std::string Alias;
  /// The type of its values, without the angle brackets.
  std::string Tag;
  /// What a lexer returns for this token.
  int Code = -1;
  /// Whether the code is written down, or is that of a character.
  bool HasFixedCode = false;
  /// Whether the rules call this token by its alias.
  bool PrefersAlias = false;
  bool IsRemoved = false;
  /// Whether a rule uses it, though nothing says what it is.
  bool IsUndefined = false;
  /// Whether it is called `opt_x`, `x_opt` or the like.
  bool IsNamedAsOption = false;
  Precedence Prec;
  /// Where the user defined it, or what it was made from.
  SourceRange Origin;
  /// For a token, the mention by whose place Bison numbers it.
  SourceRange NumberedAt;

  /// For a generated nonterminal, what it was made from and stands next to.
  SymbolId Parent;
  /// What a generated name adds to its parent's.
  std::string Suffix;
  /// For a written nonterminal that is named like a helper, whose it is.
  SymbolId NamedAfter;
  /// Whether it stands for `x?` or its kin, so that its name is not the user's.
  bool IsShorthand = false;
  /// A sentence for a comment above its rules, where they hide what they did.
  std::string Remark;

  bool isToken() const { return Kind == SymbolKind::Token; }
  bool isGenerated() const { return Parent.isValid(); }
  bool isCharacter() const { return Name.front() == '\''; }
  bool isLiteral() const { return isCharacter() || Name.front() == '"'; }
  /// The symbol as the user's rules write it.
  StringRef spelling() const { return PrefersAlias ? Alias : Name; }
};

/// As decodeCLiteral, but Bison allows no NUL.
std::optional<std::string> decodeLiteral(StringRef Literal);

} // namespace gramfold

#endif // GRAMFOLD_IR_SYMBOL_H
