//===- Syntax.h - Trees of C statements and expressions ---------*- C++ -*-===//
//
// The parser knows no types, and takes C and the C++ that actions are made of.
// It never fails: what it cannot read becomes an Opaque node.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_CCODE_SYNTAX_H
#define GRAMFOLD_CCODE_SYNTAX_H

#include "gramfold/CCode/Statements.h"
#include <deque>

namespace gramfold::ccode {

struct Node {
  /// The comments say what Parts holds.
  enum class Kind {
    Number,
    /// Text is its bytes.
    String,
    /// Text is its last part, as `c` in `a::b::c`.
    Name,
    /// The object. Text is the member.
    Member,
    Index,
    /// What is called, then the arguments. `throw` is a call, and `{a, b}` is
    /// one of a name without text.
    Call,
    /// In these four, Text is the operator.
    Prefix,
    Postfix,
    Binary,
    Assign,
    Conditional,
    /// Text is `char`, `unsigned char`, `bool` or empty.
    Cast,
    /// Text is `new`, `delete` or `sizeof` if that stood before it.
    Opaque,

    Block,
    /// Any initial value. Text is the name.
    Declare,
    /// A condition and a statement for each `if` of a chain, then any `else`.
    If,
    /// The condition, the body, and the third part of a `for`.
    While,
    Do,
    Switch,
    /// Its value, unless it is `default`.
    Case,
    Label,
    Break,
    Continue,
    Goto,
    Return,
  };

  Kind What;
  StringRef Text = {};
  SmallVector<Node *, 2> Parts = {};
  int64_t Number = 0;
  /// For a name, whether it has a `::`. For a member, whether it has `->`.
  bool IsQualified = false;
  /// For a declaration.
  bool IsStatic = false, IsExtern = false, IsArray = false;
  /// What stands before its first name.
  Words Type = {};
  /// For Opaque.
  Words Unread = {};
  /// Counts the nodes of one Syntax, for tables beside them.
  unsigned Id = 0;
};

/// Owns nodes. They point into the words that they were read from.
class Syntax {
public:
  /// A Block.
  Node *parseStatements(Words Code);
  Node *parseExpression(Words Code);

  Node *make(Node New);
  StringRef keep(std::string Text) {
    return Strings.emplace_back(std::move(Text));
  }
  size_t size() const { return Nodes.size(); }

private:
  std::deque<Node> Nodes;
  std::deque<std::string> Strings;
};

/// The result of a binary operator of C. Nothing if it is undefined.
std::optional<int64_t> applyBinary(StringRef Sign, int64_t Left, int64_t Right);
/// The same for `!`, `-`, `+` and `~`.
std::optional<int64_t> applyPrefix(StringRef Sign, int64_t Operand);

using NameValues = function_ref<std::optional<int64_t>(StringRef)>;
/// The value of an expression that has only numbers, and names with values.
std::optional<int64_t> foldConstant(const Node &Expression, NameValues ValueOf);

/// Visits \p Root and all below it, parents first.
void forEachNode(Node &Root, function_ref<void(Node &)> Visit);

} // namespace gramfold::ccode

#endif // GRAMFOLD_CCODE_SYNTAX_H
