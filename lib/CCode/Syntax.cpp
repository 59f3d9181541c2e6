//===- Syntax.cpp - Trees of C statements and expressions -----------------===//

#include "Parser.h"
#include <climits>

using namespace gramfold;
using namespace gramfold::ccode;

Node *Syntax::make(Node New) {
  New.Id = Nodes.size();
  return &Nodes.emplace_back(std::move(New));
}

Node *Syntax::parseStatements(Words Code) {
  return Parser(*this, Code, 0).block();
}

Node *Syntax::parseExpression(Words Code) {
  return Parser(*this, Code, 0).whole(Code);
}

/// An operator of one or two characters, as a label of a switch.
static constexpr unsigned codeOf(std::string_view Sign) {
  unsigned Code = 0;
  for (char Each : Sign)
    Code = Code << CHAR_BIT | static_cast<unsigned char>(Each);
  return Code;
}

std::optional<int64_t> ccode::applyBinary(StringRef Sign, int64_t Left,
                                          int64_t Right) {
  // Unsigned numbers wrap around.
  auto A = static_cast<uint64_t>(Left);
  auto B = static_cast<uint64_t>(Right);
  bool CanDivide = Right != 0 && Right != -1;
  bool CanShift = B < std::numeric_limits<uint64_t>::digits;
  switch (codeOf({Sign.data(), Sign.size()})) {
  case codeOf("/"):
    return CanDivide ? std::optional(Left / Right) : std::nullopt;
  case codeOf("%"):
    return CanDivide ? std::optional(Left % Right) : std::nullopt;
  case codeOf("<<"):
    return CanShift ? std::optional<int64_t>(A << B) : std::nullopt;
  case codeOf(">>"):
    return CanShift ? std::optional(Left >> B) : std::nullopt;
  case codeOf("=="):
    return Left == Right;
  case codeOf("!="):
    return Left != Right;
  case codeOf("<"):
    return Left < Right;
  case codeOf("<="):
    return Left <= Right;
  case codeOf(">"):
    return Left > Right;
  case codeOf(">="):
    return Left >= Right;
  case codeOf("+"):
    return A + B;
  case codeOf("-"):
    return A - B;
  case codeOf("*"):
    return A * B;
  case codeOf("&"):
    return A & B;
  case codeOf("|"):
    return A | B;
  case codeOf("^"):
    return A ^ B;
  case codeOf("&&"):
    return Left != 0 && Right != 0;
  case codeOf("||"):
    return Left != 0 || Right != 0;
  case codeOf(","):
    return Right;
  default:
    return std::nullopt;
  }
}

std::optional<int64_t> ccode::applyPrefix(StringRef Sign, int64_t Operand) {
  if (Sign == "!")
    return Operand == 0;
  if (Sign == "~")
    return ~Operand;
  return Sign == "-" || Sign == "+" ? applyBinary(Sign, 0, Operand)
                                    : std::nullopt;
}

std::optional<int64_t> ccode::foldConstant(const Node &Expression,
                                           NameValues ValueOf) {
  using Kind = Node::Kind;
  if (Expression.What == Kind::Number)
    return Expression.Number;
  if (Expression.What == Kind::Name)
    return ValueOf(Expression.Text);
  SmallVector<int64_t, 3> Values;
  for (const Node *Part : Expression.Parts) {
    std::optional<int64_t> Value = foldConstant(*Part, ValueOf);
    if (!Value)
      return std::nullopt;
    Values.push_back(*Value);
  }
  switch (Expression.What) {
  case Kind::Prefix:
    return applyPrefix(Expression.Text, Values[0]);
  case Kind::Binary:
    return applyBinary(Expression.Text, Values[0], Values[1]);
  case Kind::Conditional:
    return Values[Values[0] != 0 ? 1 : 2];
  case Kind::Cast:
    return Values[0];
  default:
    return std::nullopt;
  }
}

void ccode::forEachNode(Node &Root, function_ref<void(Node &)> Visit) {
  for (SmallVector<Node *> Pending{&Root}; !Pending.empty();) {
    Node *Next = Pending.pop_back_val();
    Visit(*Next);
    Pending.append(Next->Parts.rbegin(), Next->Parts.rend());
  }
}
