//===- StatementParser.cpp - Statements of C and C++ ----------------------===//

#include "Parser.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace gramfold;
using namespace gramfold::ccode;

Node *Parser::block() {
  Node New{Kind::Block};
  while (At < Code.size())
    New.Parts.push_back(statement());
  return Tree.make(New);
}

Words Parser::takeThroughSemicolon() {
  Words Rest = Code.drop_front(At);
  size_t Length = 0;
  // A macro that is not known may stand before a statement without a semicolon.
  while (Length < Rest.size() && Rest[Length] != ";" &&
         (Length == 0 || !isOneOf(Rest[Length], {"if", "return", "while", "for",
                                                 "switch", "else", "break"})))
    Length = skipBrackets(Rest, Length);
  At += Length;
  take(";");
  return Rest.take_front(Length);
}

/// Null unless all its words are a declaration.
Node *Parser::declarations() {
  Node Model{Kind::Declare};
  size_t Names = 0;
  for (bool IsAfterColons = false; At < Code.size(); ++At) {
    StringRef Word = Code[At];
    if (isOneOf(Word, {"delete", "throw", "new", "sizeof", "not", "and", "or",
                       "using", "typedef"}))
      return nullptr;
    if (isName(Word)) {
      Names += IsAfterColons ? 0 : 1;
      Model.IsStatic |= Word == "static";
      Model.IsExtern |= Word == "extern";
      At = skipTemplateArguments(At + 1) - 1;
    } else if (Word != "::" && (Names == 0 || !isOneOf(Word, {"*", "&"}))) {
      break;
    }
    IsAfterColons = Word == "::" && Names > 0;
  }
  if (Names < 2 || !isName(Code[At - 1]) ||
      !isOneOf(peek(), {"", "=", ",", "[", "(", "{"}))
    return nullptr;

  Model.Type = Code.take_front(At - 1);
  Node All{Kind::Block};
  for (Words Part : splitList(Code.drop_front(At - 1))) {
    Part = Part.drop_until(
        [](StringRef Word) { return isName(Word) && Word != "const"; });
    if (Part.empty())
      continue;
    Node New = Model;
    New.Text = Part[0];
    New.IsArray = Part.size() > 1 && Part[1] == "[";
    Words Value =
        Part.drop_front(std::min(findOutermost(Part, {"="}) + 1, Part.size()));
    if (Value.empty() && Part.size() > 1 && !New.IsArray)
      Value = inside(Part, 1);
    if (!Value.empty())
      New.Parts = {whole(Value)};
    All.Parts.push_back(Tree.make(New));
  }
  return All.Parts.size() == 1 ? All.Parts[0] : Tree.make(All);
}

/// A declaration or an expression.
Node *Parser::simple(Words Part) {
  if (Part.empty())
    return Tree.make({Kind::Block});
  Node *Declared = Parser(Tree, Part, Depth + 1).declarations();
  return Declared ? Declared : whole(Part);
}

Node *Parser::condition(Words Part) {
  if (size_t End = findOutermost(Part, {";"}); End < Part.size())
    return Tree.make(
        {Kind::Binary,
         ",",
         {simple(Part.take_front(End)), whole(Part.drop_front(End + 1))}});
  // `a * b` and `a & b` are no declarations here.
  return findOutermost(Part, {"="}) < Part.size() ? simple(Part) : whole(Part);
}

Node *Parser::chainOfIfs() {
  Node New{Kind::If};
  do {
    take("constexpr");
    New.Parts.push_back(condition(takeBrackets()));
    New.Parts.push_back(statement());
    if (!take("else"))
      return Tree.make(New);
  } while (take("if"));
  New.Parts.push_back(statement());
  return Tree.make(New);
}

Node *Parser::forLoop() {
  Words Head = takeBrackets();
  SmallVector<Words, 3> Parts;
  for (Words Rest = Head;; Rest = Rest.drop_front(Parts.back().size() + 1)) {
    Parts.push_back(Rest.take_front(findOutermost(Rest, {";"})));
    if (Parts.back().size() == Rest.size())
      break;
  }
  if (Parts.size() != 3) {
    Node *Range = whole(
        Head.drop_front(std::min(findOutermost(Head, {":"}) + 1, Head.size())));
    return Tree.make(
        {Kind::Block,
         {},
         {Range, Tree.make({Kind::While, {}, {opaque({}), statement()}})}});
  }
  Node *First = simple(Parts[0]);
  Node *Test = Parts[1].empty() ? number(1) : condition(Parts[1]);
  Node *Loop =
      Tree.make({Kind::While, {}, {Test, statement(), simple(Parts[2])}});
  return Tree.make({Kind::Block, {}, {First, Loop}});
}

Node *Parser::statement() {
  llvm::SaveAndRestore<unsigned> Outer(Depth, Depth + 1);
  if (Depth > MaxDepth)
    return opaque(Code.drop_front(std::exchange(At, Code.size())));
  StringRef Word = peek();
  if (Word == "{")
    return Parser(Tree, takeBrackets(), Depth).block();
  if (take("if"))
    return chainOfIfs();
  if (take("for"))
    return forLoop();
  if (take("while") || take("switch")) {
    Node *Test = condition(takeBrackets());
    return Tree.make({Word == "while" ? Kind::While : Kind::Switch,
                      {},
                      {Test, statement()}});
  }
  if (take("do")) {
    Node *Body = statement();
    Node *Test = take("while") ? whole(takeBrackets()) : number(0);
    take(";");
    return Tree.make({Kind::Do, {}, {Test, Body}});
  }
  if (take("try")) {
    Node *Body = statement();
    while (take("catch"))
      At = skipBrackets(Code, skipBrackets(Code, At));
    return Body;
  }
  if (take("case")) {
    Words Value = Code.slice(At, findOutermost(Code.drop_front(At), {":"}));
    At += Value.size();
    take(":");
    return Tree.make({Kind::Case, {}, {whole(Value)}});
  }
  if (isName(Word) && peek(1) == ":") {
    At += 2;
    return Tree.make({Word == "default" ? Kind::Case : Kind::Label, Word});
  }
  // A macro such as TAILQ_FOREACH, from a header that was not found.
  if (size_t End = peek(1) == "(" ? skipBrackets(Code, At + 1) : Code.size();
      End < Code.size() && Code[End] != ";" &&
      (Word.contains_insensitive("foreach") ||
       Word.contains_insensitive("for_each"))) {
    Node *Test = opaque(Code.slice(At, End - At));
    At = End;
    return Tree.make({Kind::While, {}, {Test, statement()}});
  }
  Words Rest = takeThroughSemicolon();
  if (Word == "break" || Word == "continue")
    return Tree.make({Word == "break" ? Kind::Break : Kind::Continue});
  if (Word == "goto")
    return Tree.make({Kind::Goto, Rest.back()});
  if (Word != "return")
    return simple(Rest);
  return Rest.size() == 1
             ? Tree.make({Kind::Return})
             : Tree.make({Kind::Return, {}, {whole(Rest.drop_front())}});
}
