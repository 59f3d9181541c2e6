//===- ExpressionParser.cpp - Expressions of C and C++ --------------------===//
//
// By precedence climbing. Without types, a cast and a template are known by
// their looks.
//
//===----------------------------------------------------------------------===//

#include "Parser.h"
#include "gramfold/Support/Literals.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace gramfold;
using namespace gramfold::ccode;

static constexpr unsigned CommaLevel = 1, AssignmentLevel = 2;

/// Higher binds tighter; 0 is no binary operator.
static unsigned levelOf(StringRef Sign) {
  static constexpr StringRef Levels[] = {
      ",",         "= += -= *= /= %= &= |= ^= <<= >>= ?",
      "||",        "&&",
      "|",         "^",
      "&",         "== !=",
      "< <= > >=", "<< >>",
      "+ -",       "* / %"};
  for (unsigned I = 0; I < std::size(Levels) && !Sign.empty() && !isName(Sign);
       ++I)
    if (llvm::is_contained(llvm::split(Levels[I], ' '), Sign))
      return I + 1;
  return 0;
}

Words Parser::takeBrackets() {
  Words Inner = inside(Code, At);
  At = skipBrackets(Code, At);
  return Inner;
}

Node *Parser::whole(Words Part) {
  Parser Inner(Tree, Part, Depth + 1);
  Node *Result = Inner.expression(CommaLevel);
  return Result && Inner.At == Part.size() ? Result : opaque(Part);
}

/// The operator at hand, and how many words the tokenizer has made of it.
std::pair<StringRef, size_t> Parser::peekOperator() const {
  StringRef Sign = peek();
  if (Sign == "and" || Sign == "or")
    return {Sign == "and" ? "&&" : "||", 1};
  StringRef Joined(Sign.data(), Sign.size() + peek(1).size());
  if (!peek(1).empty() && peek(1).data() == Sign.end() && levelOf(Joined) != 0)
    return {Joined, 2};
  return {Sign, 1};
}

Node *Parser::expression(unsigned Level) {
  llvm::SaveAndRestore<unsigned> Outer(Depth);
  Node *Left = operand();
  while (Left) {
    auto [Sign, Length] = peekOperator();
    unsigned Own = levelOf(Sign);
    if (Own < Level)
      break;
    At += Length;
    if (++Depth > MaxDepth)
      return nullptr;
    Node New{
        Own == AssignmentLevel ? Kind::Assign : Kind::Binary, Sign, {Left}};
    if (Sign == "?") {
      New.What = Kind::Conditional;
      New.Parts.push_back(expression(CommaLevel));
      if (!take(":"))
        return nullptr;
    }
    New.Parts.push_back(expression(Own == AssignmentLevel ? Own : Own + 1));
    Left = llvm::is_contained(New.Parts, nullptr) ? nullptr : Tree.make(New);
  }
  return Left;
}

size_t Parser::skipTemplateArguments(size_t Open) const {
  int Angles = 0;
  for (size_t I = Open; I < Code.size() && Code[Open] == "<"; ++I) {
    Angles += Code[I] == "<" ? 1 : Code[I] == ">" ? -1 : 0;
    if (Angles == 0)
      return I + 1;
    if (!llvm::isAlnum(Code[I][0]) && !isName(Code[I]) &&
        !isOneOf(Code[I], {"<", ">", "::", ",", "*", "&"}))
      break;
  }
  return Open;
}

size_t Parser::findSeparator(size_t From,
                             std::initializer_list<StringRef> Signs) const {
  while (From < Code.size() && !isOneOf(Code[From], Signs)) {
    size_t End =
        From > 0 && isName(Code[From - 1]) ? skipTemplateArguments(From) : From;
    // In `a < b, c > d`, an operand follows.
    bool IsTemplate =
        End > From && (End == Code.size() ||
                       isOneOf(Code[End], {"(", "{", "::", ",", "[", ":"}));
    From = IsTemplate ? End : skipBrackets(Code, From);
  }
  return From;
}

std::vector<Words> Parser::splitList(Words List) const {
  Parser Inner(Tree, List, Depth);
  std::vector<Words> Parts;
  for (size_t From = 0; !List.empty() && From <= List.size();
       From += Parts.back().size() + 1)
    Parts.push_back(List.slice(From, Inner.findSeparator(From, {","}) - From));
  return Parts;
}

/// Whether \p Type, which stood in parentheses, casts what is at hand.
bool Parser::isCast(Words Type) const {
  if (Type.empty() || peek().empty() || (!isName(Type[0]) && Type[0] != "::") ||
      !llvm::all_of(Type, [](StringRef Word) {
        return isName(Word) || isOneOf(Word, {"::", "*", "&", "<", ">"});
      }))
    return false;
  if (llvm::isAlnum(peek()[0]) || StringRef("_'\"~$@").contains(peek()[0]) ||
      peek() == "!")
    return peek() != "and" && peek() != "or";
  StringRef Last = Type.back();
  return isOneOf(peek(), {"(", "*", "-", "&", "++", "--", "::"}) &&
         (isNumberType(Last) || isOneOf(Last, {"*", "&", "void"}) ||
          endsWith(Last, "_t") || endsWith(Last, "type") ||
          Last.contains_insensitive("char") ||
          (Type.size() > 1 && isName(Type[1])) || peek() == "(");
}

Node *Parser::cast(Words Type, Node *Operand) {
  auto Has = [&](StringRef Word) { return llvm::is_contained(Type, Word); };
  bool IsByte =
      (Has("unsigned") && Has("char")) ||
      llvm::any_of(Type, [](StringRef Word) {
        return isOneOf(Word.lower(), {"uchar", "u_char", "uint8_t", "uint8",
                                      "u8", "byte", "yy_char", "guchar"});
      });
  // Bytes that are read through such a pointer are unsigned too.
  StringRef Name = IsByte        ? "unsigned char"
                   : Has("*")    ? ""
                   : Has("char") ? "char"
                   : Has("bool") ? "bool"
                                 : "";
  return Operand ? Tree.make({Kind::Cast, Name, {Operand}}) : nullptr;
}

Node *Parser::call(Node *Callee) {
  Node New{Kind::Call, {}, {Callee}};
  for (Words Argument : splitList(takeBrackets()))
    New.Parts.push_back(whole(Argument));
  return Tree.make(New);
}

Node *Parser::operand() {
  llvm::SaveAndRestore<unsigned> Outer(Depth, Depth + 1);
  if (Depth > MaxDepth)
    return nullptr;
  if (StringRef Sign = peek();
      isOneOf(Sign, {"!", "-", "+", "~", "*", "&", "++", "--", "not", "sizeof",
                     "new", "delete"})) {
    ++At;
    if (Sign == "sizeof" && startsWith(peek(1), "\"") && peek(2) == ")")
      return number(
          static_cast<int64_t>(
              decodeCLiteral(takeBrackets().front()).value_or("").size()) +
          1);
    if (isOneOf(Sign, {"new", "delete"}) ||
        (Sign == "sizeof" && peek() == "(")) {
      size_t Begin = At;
      At = Sign == "sizeof" ? skipBrackets(Code, At)
                            : findSeparator(At, {",", ":"});
      return Tree.make({.What = Kind::Opaque,
                        .Text = Sign,
                        .Unread = Code.slice(Begin, At - Begin)});
    }
    Node *Inner = operand();
    return Inner
               ? Tree.make({Kind::Prefix, Sign == "not" ? "!" : Sign, {Inner}})
               : nullptr;
  }
  Node *Result = primary();
  for (; Result && ++Depth <= MaxDepth;) {
    StringRef Sign = peek();
    if (Sign == "(" || (Sign == "{" && Result->What == Kind::Name)) {
      Result = call(Result);
    } else if (Sign == "[") {
      Result = Tree.make({Kind::Index, {}, {Result, whole(takeBrackets())}});
    } else if (take("++") || take("--")) {
      Result = Tree.make({Kind::Postfix, Sign, {Result}});
    } else if (take(".") || take("->")) {
      Node *Field = name();
      Result = Field
                   ? Tree.make(
                         {Kind::Member, Field->Text, {Result}, 0, Sign == "->"})
                   : nullptr;
    } else {
      return Result;
    }
  }
  return nullptr;
}

Node *Parser::name() {
  Node New{Kind::Name};
  take("::");
  take("template");
  for (;; New.IsQualified = true) {
    if (!isName(New.Text = peek()))
      return nullptr;
    size_t End = skipTemplateArguments(++At);
    if (End < Code.size() && isOneOf(Code[End], {"(", "::", "{"}))
      At = End;
    if (!take("::"))
      return Tree.make(New);
  }
}

Node *Parser::literal() {
  StringRef Word = Code[At++];
  if (llvm::isDigit(Word[0])) {
    uint64_t Value = 0;
    if (!Word.rtrim("uUlL").getAsInteger(0, Value) && peek() != ".")
      return number(static_cast<int64_t>(Value));
    if (take(".") && !peek().empty() && llvm::isAlnum(peek()[0]))
      ++At;
    return opaque({});
  }
  std::optional<std::string> Bytes = decodeCLiteral(Word);
  if (Word[0] == '\'')
    return Bytes && Bytes->size() == 1
               ? number(static_cast<signed char>(Bytes->front()))
               : opaque({});
  while (Bytes && startsWith(peek(), "\""))
    *Bytes += decodeCLiteral(Code[At++]).value_or("");
  return Bytes ? Tree.make({Kind::String, Tree.keep(*Bytes)}) : opaque({});
}

Node *Parser::primary() {
  StringRef Word = peek();
  if (Word.empty())
    return nullptr;
  if (llvm::isDigit(Word[0]) ||
      (Word.size() > 1 && StringRef("'\"").contains(Word[0])))
    return literal();
  if (Word[0] == '$' || Word[0] == '@')
    return opaque(Code.slice(At++, 1));
  if (Word == "{")
    return call(Tree.make({Kind::Name}));
  if (Word == "(") {
    Words Inner = takeBrackets();
    return isCast(Inner) ? cast(Inner, operand()) : whole(Inner);
  }
  if (take("throw")) {
    At = Code.size();
    return Tree.make({Kind::Call, {}, {Tree.make({Kind::Name, Word})}});
  }
  size_t End = endsWith(Word, "_cast") ? skipTemplateArguments(At + 1) : At + 1;
  if ((End > At + 1 || isNumberType(Word)) && End < Code.size() &&
      Code[End] == "(") {
    Words Type = Code.slice(At, End - At);
    At = End;
    return cast(Type, whole(takeBrackets()));
  }
  return name();
}
