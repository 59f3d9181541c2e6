//===- Index.h - The names in a grammar that may be broken ------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_SERVER_INDEX_H
#define GRAMFOLD_LIB_SERVER_INDEX_H

#include "gramfold/Reader/Tokens.h"
#include "llvm/ADT/StringMap.h"
#include <map>

namespace gramfold::server {

using reader::FileToken;

/// What a name stands for.
struct Entity {
  StringRef Name;
  /// For a label or a parameter, where its rule starts. 0 for a symbol.
  uint32_t Scope = 0;

  bool operator==(const Entity &Other) const {
    return Name == Other.Name && Scope == Other.Scope;
  }
};

struct Occurrence {
  enum class Role {
    /// The left side of rules, or a label.
    Definition,
    Declaration,
    Use,
    /// A string that stands for a token.
    Alias,
    /// The name in `$name`.
    Reference,
  };
  SourceRange Range;
  Entity Of;
  Role What;
};

/// A `$n`, `@n` or `$$`, and the thing in its rule that it means.
struct NumberedReference {
  SourceRange Range, Target;
  /// Empty for an action or a group.
  StringRef Symbol;
  /// 0 for `$$`.
  unsigned Position;
};

struct SymbolFacts {
  bool IsToken = false;
  StringRef Tag, Alias;
  /// The directive that gives it a precedence, and how many such there are up
  /// to that one.
  StringRef Grouping;
  unsigned Level = 0;
  /// Its first rules, or else its first declaration, and the token of that.
  SourceRange Place;
  size_t Token = 0;
};

struct Block {
  SourceRange Name, Range;
};

/// It needs only tokens, and reads on after what is never closed.
class Index {
public:
  explicit Index(std::shared_ptr<const SourceFile> Text);

  /// These take in the place just after a name too. Null if there is none.
  const Occurrence *occurrenceAt(uint32_t Offset) const;
  const NumberedReference *numberAt(uint32_t Offset) const;
  /// The index of the last token that starts before \p Offset; the size if
  /// there is none.
  size_t tokenBefore(uint32_t Offset) const;
  StringRef text(size_t Token) const { return File->text(Tokens[Token].Range); }
  /// Null for a name that nothing defines or declares.
  const SymbolFacts *factsOf(StringRef Name) const;

  std::shared_ptr<const SourceFile> File;
  std::vector<FileToken> Tokens;
  /// Both in the order of the file.
  std::vector<Occurrence> Occurrences;
  std::vector<NumberedReference> Numbers;
  std::vector<Block> Blocks;
  llvm::StringMap<SymbolFacts> Symbols;
  /// That of `%define api.token.prefix`.
  StringRef TokenPrefix;
  unsigned NumLevels = 0;
  bool HasGoCode;
};

} // namespace gramfold::server

#endif // GRAMFOLD_LIB_SERVER_INDEX_H
