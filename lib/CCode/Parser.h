//===- Parser.h - From C words to trees -------------------------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_CCODE_PARSER_H
#define GRAMFOLD_LIB_CCODE_PARSER_H

#include "gramfold/CCode/Syntax.h"
#include "gramfold/CCode/Tokenizer.h"

namespace gramfold::ccode {

/// Reads one row of words. What stands in brackets gets a parser of its own, so
/// that a part that cannot be read spoils nothing around it.
class Parser {
public:
  Parser(Syntax &Tree, Words Code, unsigned Depth)
      : Tree(Tree), Code(Code), Depth(Depth) {}

  /// All its words as statements.
  Node *block();
  /// \p Part as one expression, or else Opaque.
  Node *whole(Words Part);

private:
  using Kind = Node::Kind;
  /// No tree is deeper, so that its readers may recurse.
  static constexpr unsigned MaxDepth = 400;

  StringRef peek(size_t Ahead = 0) const {
    return At + Ahead < Code.size() ? Code[At + Ahead] : "";
  }
  bool take(StringRef Word) { return peek() == Word && ++At > 0; }
  /// What the brackets at hand hold.
  Words takeBrackets();
  Node *opaque(Words Part) {
    return Tree.make({.What = Kind::Opaque, .Unread = Part});
  }
  Node *number(int64_t Value) {
    return Tree.make({Kind::Number, {}, {}, Value});
  }

  // ExpressionParser.cpp. These return null for what they cannot read.
  std::pair<StringRef, size_t> peekOperator() const;
  Node *expression(unsigned Level);
  Node *operand();
  Node *primary();
  Node *literal();
  Node *name();
  Node *call(Node *Callee);
  bool isCast(Words Type) const;
  Node *cast(Words Type, Node *Operand);
  /// The end of the template arguments that open at \p Open; else \p Open.
  size_t skipTemplateArguments(size_t Open) const;
  /// The first of \p Signs outside brackets and template arguments; else the
  /// size.
  size_t findSeparator(size_t From,
                       std::initializer_list<StringRef> Signs) const;
  std::vector<Words> splitList(Words List) const;

  // StatementParser.cpp.
  Node *statement();
  Node *chainOfIfs();
  Node *forLoop();
  Node *condition(Words Part);
  Node *simple(Words Part);
  Node *declarations();
  Words takeThroughSemicolon();

  Syntax &Tree;
  Words Code;
  size_t At = 0;
  unsigned Depth;
};

} // namespace gramfold::ccode

#endif // GRAMFOLD_LIB_CCODE_PARSER_H
