//===- Body.cpp - The statements of one function --------------------------===//
//
// The plan of a function is a graph of steps; see Note [Descent from the
// automaton]. It is written as nested statements: a step that only one other
// leads to stands right there, a cycle becomes a loop, and a step that several
// lead to stands after them. Flow.h finds those places. Only what fits none of
// these needs a `goto`.
//
//===----------------------------------------------------------------------===//

#include "Flow.h"
#include "Functions.h"
#include "Unwinding.h"

using namespace gramfold;
using namespace gramfold::descent;

/// More tokens than this read better as cases than as one condition.
static constexpr size_t MaxCompared = 3;

namespace {
/// Where a statement stands.
struct Spot {
  unsigned Indent;
  /// The step that comes if it just ends, and the one that `continue` leads to.
  NodeId Follower = {}, Loop = {};

  Spot inner() const { return {Indent + 2, Follower, Loop}; }
};

/// Some statements, and whether control can get past their end.
struct Block {
  std::string Text;
  bool FallsThrough = true;

  Block &operator+=(const Block &Next) {
    Text += Next.Text;
    FallsThrough = Next.FallsThrough;
    return *this;
  }
};

class BodyWriter {
public:
  BodyWriter(Program &Whole, FunctionId Id, Slots &Locals)
      : Whole(Whole), P(Whole.P), API(Whole.API), Id(Id), Own(P.Functions[Id]),
        Locals(Locals), Exits(Whole, Own, Locals) {}

  std::string run();

private:
  using Kind = Node::Kind;

  int depthOf(const Node &Step) const { return P.Frames[Step.Stack].Depth; }
  bool isInlined(const Node &Step) const {
    return Step.What == Kind::Call && Whole.Signatures[Step.Callee].IsInlined;
  }
  bool isLeaf(NodeId Step) const {
    return P.Nodes[Step].Next.empty() && P.Nodes[Step].Branches.empty();
  }
  bool rejects(const Branch &Way) const {
    return P.Nodes[Way.Next].What == Kind::Reject;
  }
  NodeId resolve(NodeId Step) const;
  SmallVector<NodeId> successors(NodeId Step) const;
  std::string label(NodeId Step);
  std::string constant(SymbolId Token) const {
    return Token == ErrorToken ? "YYERRORTOKEN" : API.constant(Token);
  }
  std::string target(SymbolId Token, int Slot) {
    return Whole.Actions.hasValue(Token) ? Locals.address(Slot) : "NULL";
  }
  static Block line(Spot At, const Twine &Text, bool FallsThrough = true) {
    return {std::string(At.Indent, ' ') + Text.str() + "\n", FallsThrough};
  }
  static Block under(std::string Head, const Block &Then, Spot At);
  std::string test(const TokenSet &Tokens, bool IsNegated, StringRef Keyword,
                   Spot At) const;

  Block tree(NodeId Step, Spot At);
  Block inTurn(Block First, ArrayRef<NodeId> Later, Spot At);
  Block jump(NodeId From, NodeId To, Spot At);
  Block leaf(const Node &Step, Spot At);
  Block statement(NodeId Step, Spot At);
  Block reduction(const Node &Step, Spot At);
  Block call(NodeId Step, Spot At);
  Block choice(NodeId Step, Spot At);
  Block soleWay(NodeId Step, const Branch &Way, Spot At);
  Block cases(const Node &Choice, function_ref<Block(const Branch &)> BodyOf,
              Spot At);

  Program &Whole;
  const Plan &P;
  const Interface &API;
  FunctionId Id;
  const Function &Own;
  Slots &Locals;
  Unwinding Exits;
  std::optional<Flow> Paths;
  std::map<NodeId, std::string> Labels;
};
} // namespace

/// The first step from \p Step on that there is something to write for.
NodeId BodyWriter::resolve(NodeId Step) const {
  // A rule may derive itself.
  for (size_t Left = Whole.F.numRules() * 2; Left > 0; --Left) {
    const Node &At = P.Nodes[Step];
    if (At.Branches.size() == 1)
      Step = At.Branches[0].Next;
    else if (At.What == Kind::Reduce && Whole.Actions.isSilent(At.Rule))
      Step = At.Next[0];
    else
      break;
  }
  return Step;
}

/// Leaves are written wherever they are reached, and so are not listed.
SmallVector<NodeId> BodyWriter::successors(NodeId Step) const {
  const Node &At = P.Nodes[Step];
  SmallVector<NodeId> All(At.Next.begin(), At.Next.end());
  if (isInlined(At))
    All = {P.Functions[At.Callee].Entry};
  for (const Branch &Each : At.Branches)
    All.push_back(Each.Next);
  for (NodeId &Each : All)
    Each = resolve(Each);
  llvm::erase_if(All, [&](NodeId Each) { return isLeaf(Each); });
  return All;
}

std::string BodyWriter::label(NodeId Step) {
  std::string Name =
      "yyafter_" + Whole.word(P.Frames[P.Nodes[Step].Stack].Symbol);
  if (llvm::any_of(Labels, [&](auto &Other) { return Other.second == Name; }))
    Name += "_" + std::to_string(Labels.size() + 1);
  return Labels.try_emplace(Step, Name).first->second;
}

/// \p Then as the body of `if (...)` or the like, which \p Head is.
Block BodyWriter::under(std::string Head, const Block &Then, Spot At) {
  StringRef Text = Then.Text;
  if (Text.count('\n') == 1 && Head.find('\n') == Head.size() - 1 &&
      Text.rtrim().back() == ';' && Text.count(';') == 1)
    return {Head + Then.Text};
  Head.back() = ' ';
  return {Head + "{\n" + Then.Text + line(At, "}").Text};
}

std::string BodyWriter::test(const TokenSet &Tokens, bool IsNegated,
                             StringRef Keyword, Spot At) const {
  std::vector<std::string> Tests;
  for (SymbolId Token : API.inOrder(Tokens))
    Tests.push_back((Tests.empty() ? "yypeek(yyp)" : "yychar") +
                    std::string(IsNegated ? " != " : " == ") + constant(Token));
  return fillLines(At.Indent, Keyword + " (", Tests, IsNegated ? " &&" : " ||",
                   ")");
}

Block BodyWriter::inTurn(Block First, ArrayRef<NodeId> Later, Spot At) {
  for (size_t I = 0; I < Later.size(); ++I)
    First += tree(Later[I],
                  {At.Indent, I + 1 < Later.size() ? Later[I + 1] : At.Follower,
                   At.Loop});
  return First;
}

/// \p Step, and all that only it leads to.
Block BodyWriter::tree(NodeId Step, Spot At) {
  Block Out;
  if (auto Found = Labels.find(Step); Found != Labels.end())
    Out.Text = std::string(At.Indent - 2, ' ') + Found->second + ":\n";
  ArrayRef<NodeId> Later = Paths->after(Step);
  auto Before = [&](Spot Outer) {
    return Spot{Outer.Indent, Later.empty() ? Outer.Follower : Later[0],
                Outer.Loop};
  };
  if (!Paths->startsLoop(Step))
    return Out += inTurn(statement(Step, Before(At)), Later, At);

  Spot Inside{At.Indent + 2, Step, Step};
  ArrayRef<Branch> Ways = P.Nodes[Step].Branches;
  if (Ways.size() == 2 && Ways[0].Tokens.count() <= MaxCompared &&
      Ways[0].StopsAt.empty() && isLeaf(resolve(Ways[1].Next))) {
    Out += under(
        test(Ways[0].Tokens, false, "while", At),
        inTurn(jump(Step, Ways[0].Next, Before(Inside)), Later, Inside), At);
    return Out += jump(Step, Ways[1].Next, At);
  }
  Out += line(At, "for (;;) {");
  Out += inTurn(statement(Step, Before(Inside)), Later, Inside);
  return Out += line(At, "}", /*FallsThrough=*/false);
}

Block BodyWriter::jump(NodeId From, NodeId To, Spot At) {
  To = resolve(To);
  if (isLeaf(To))
    return leaf(P.Nodes[To], At);
  if (Paths->isNested(From, To))
    return tree(To, At);
  if (To == At.Follower)
    return {};
  return line(At, To == At.Loop ? "continue;" : "goto " + label(To) + ";",
              false);
}

Block BodyWriter::leaf(const Node &Step, Spot At) {
  if (Step.What == Kind::Return)
    return line(At,
                "return " +
                    (Own.Goals.size() > 1 ? Whole.found(Step.Symbol) : "1") +
                    ";",
                false);
  std::string Call = Step.What == Kind::Accept
                         ? "yystop(yyp, 0)"
                         : Whole.Errors.report(Step.Expected);
  if (Exits.isTrivial(Step.Stack))
    return line(At, "return " + Call + ";", false);
  return line(At, Call + ";") += line(At, Exits.leave(Step.Stack), false);
}

Block BodyWriter::reduction(const Node &Step, Spot At) {
  FrameId Rest = Step.Stack;
  for (size_t Left = Whole.F.rhs(Step.Rule).size(); Left > 0; --Left)
    Rest = P.Frames[Rest].Below;
  const Reduction *Action = Whole.Actions.actionOf(Step.Rule);
  Block Out;
  if (Action && !API.HasDefaultReductions)
    Out = line(At, "yypeek(yyp);");
  // YYABORT and its kin return, which must not skip the values that stay.
  if (!Whole.isShared(Step.Rule) &&
      !(Action && !Exits.isTrivial(Rest) && API.Code.mayLeave(Action->Code)))
    return Out +=
           {Whole.Actions.reduce(Step.Rule, depthOf(Step), Locals, At.Indent)};
  Out += line(At, "if (!" + Whole.callAction(Step.Rule, depthOf(Step), Locals) +
                      ")");
  return Out += line(At.inner(), Exits.leave(Rest));
}

Block BodyWriter::call(NodeId Step, Spot At) {
  const Node &Call = P.Nodes[Step];
  const Function &Callee = P.Functions[Call.Callee];
  Block Out;
  // Bison does not read a token just to learn that no operator can follow.
  if (Call.Level == Node::SameLevel && Callee.Levels.size() > 1 &&
      Callee.Levels.back().Continues.none())
    (Out = line(At, "if (yylevel == " + Twine(Callee.Levels.size() - 1) +
                        ")")) += line(At.inner(), "return 1;");
  if (isInlined(Call))
    return Out += jump(Step, Callee.Entry, At);

  int Depth = depthOf(Call);
  std::vector<std::string> Arguments = Whole.arguments(
      Call.Callee, Depth + 1,
      Call.Level == Node::SameLevel ? "yylevel" : std::to_string(Call.Level),
      Depth == 0 ? "yydepth" : "yydepth + " + std::to_string(Depth), Locals);
  auto Written = [&](StringRef Front, StringRef Back) {
    return Block{fillLines(At.Indent,
                           Front + Whole.Signatures[Call.Callee].Name + "(",
                           Arguments, ",", Back)};
  };
  if (Call.Next.size() == 1) {
    if (P.Nodes[resolve(Call.Next[0])].What == Kind::Return &&
        Own.Goals.size() == 1 && Exits.isTrivial(Call.Stack))
      return Out += {Written("return ", ");").Text, false};
    (Out += Written("if (!", "))")) +=
        line(At.inner(), Exits.leave(Call.Stack));
    return Out += jump(Step, Call.Next[0], At);
  }
  Out += Written("switch (", ")) {");
  bool FallsThrough = false;
  for (size_t I = 0; I < Call.Next.size(); ++I) {
    Out += line(At, "case " + Whole.found(Callee.Goals[I]) + ":");
    if ((Out += jump(Step, Call.Next[I], At.inner())).FallsThrough)
      FallsThrough = (Out += line(At.inner(), "break;")).FallsThrough;
  }
  (Out += line(At, "default:")) += line(At.inner(), Exits.leave(Call.Stack));
  return Out += line(At, "}", FallsThrough);
}

/// A switch on the next token. Branches with the same text share it.
Block BodyWriter::cases(const Node &Choice,
                        function_ref<Block(const Branch &)> BodyOf, Spot At) {
  std::vector<std::pair<TokenSet, std::string>> Arms;
  bool FallsThrough = false;
  size_t Default = 0;
  for (const Branch &Way : Choice.Branches) {
    Block Body;
    if (!Way.StopsAt.empty())
      (Body = line(At.inner(), "if (" + Exits.isLevel(Way.StopsAt) + ")")) +=
          line(At.inner().inner(), "return 1;");
    if ((Body += BodyOf(Way)).FallsThrough)
      FallsThrough = (Body += line(At.inner(), "break;")).FallsThrough;
    Default = llvm::find_if(
                  Arms, [&](auto &Arm) { return Arm.second == Body.Text; }) -
              Arms.begin();
    if (Default == Arms.size())
      Arms.emplace_back(Way.Tokens, std::move(Body.Text));
    else
      Arms[Default].first |= Way.Tokens;
  }
  Block Out = line(At, "switch (yypeek(yyp)) {");
  for (size_t I = 0; I < Arms.size(); ++I) {
    std::vector<std::string> Cases;
    for (SymbolId Token : API.inOrder(Arms[I].first))
      Cases.push_back("case " + constant(Token) + ":");
    if (I != Default)
      Out += {fillLines(At.Indent, "", Cases, "", "") + Arms[I].second};
  }
  (Out += line(At, "default:")) += {Arms[Default].second};
  return Out += line(At, "}", FallsThrough);
}

/// A choice between \p Way and an error, which needs no nesting.
Block BodyWriter::soleWay(NodeId Step, const Branch &Way, Spot At) {
  const Node &Choice = P.Nodes[Step];
  const Branch &First = Choice.Branches[0];
  const Node &Wrong = P.Nodes[Choice.Branches[rejects(First) ? 0 : 1].Next];
  const Node &Next = P.Nodes[Way.Next];
  if (Next.What == Kind::Shift && &Way == &First && Next.Symbol != ErrorToken &&
      Labels.count(Way.Next) == 0 && Way.Tokens.count() == 1 &&
      Whole.Errors.wording(Way.Tokens) ==
          Whole.Errors.wording(Wrong.Expected)) {
    Block Out = line(At, "if (!yyexpect(yyp, " + constant(Next.Symbol) + ", " +
                             target(Next.Symbol, depthOf(Next) + 1) + "))");
    Out += line(At.inner(), Exits.leave(Choice.Stack));
    return Out += jump(Way.Next, Next.Next[0], At);
  }
  Block Out =
      First.Tokens.count() <= MaxCompared
          ? under(test(First.Tokens, !rejects(First), "if", At),
                  leaf(Wrong, At.inner()), At)
          : cases(
                Choice,
                [&](const Branch &Each) {
                  return rejects(Each) ? leaf(Wrong, At.inner()) : Block();
                },
                At);
  return Out += jump(Step, Way.Next, At);
}

Block BodyWriter::choice(NodeId Step, Spot At) {
  ArrayRef<Branch> Ways = P.Nodes[Step].Branches;
  bool IsPair =
      Ways.size() == 2 && Ways[0].StopsAt.empty() && Ways[1].StopsAt.empty();
  if (IsPair && (rejects(Ways[0]) || rejects(Ways[1])))
    return soleWay(Step, Ways[rejects(Ways[0]) ? 1 : 0], At);
  if (!IsPair || Ways[0].Tokens.count() > MaxCompared)
    return cases(
        P.Nodes[Step],
        [&](const Branch &Way) { return jump(Step, Way.Next, At.inner()); },
        At);

  Block Then = jump(Step, Ways[0].Next, At.inner());
  std::string Head = test(Ways[0].Tokens, false, "if", At);
  if (!Then.FallsThrough)
    return under(Head, Then, At) += jump(Step, Ways[1].Next, At);
  Block Else = jump(Step, Ways[1].Next, At.inner());
  if (Else.Text.empty())
    return under(Head, Then, At);
  Then += line(At, "} else {");
  return under(Head, Then += Else, At);
}

Block BodyWriter::statement(NodeId Step, Spot At) {
  const Node &Here = P.Nodes[Step];
  if (isLeaf(Step))
    return leaf(Here, At);
  if (Here.What == Kind::Choose)
    return choice(Step, At);
  if (Here.What == Kind::Call)
    return call(Step, At);
  if (Here.What == Kind::Reduce)
    return reduction(Here, At) += jump(Step, Here.Next[0], At);

  Block Out;
  std::string Target = target(Here.Symbol, depthOf(Here) + 1);
  if (Here.Symbol == ErrorToken)
    Out = line(At, "yytake_error(yyp, " + Target + ");");
  else
    Out = line(At, Target == "NULL" ? "yyskip(yyp);"
                                    : "yytake(yyp, " + Target + ");");
  return Out += jump(Step, Here.Next[0], At);
}

std::string BodyWriter::run() {
  std::vector<NodeId> Roots{resolve(Own.Entry)};
  auto Recover = [&](NodeId Step) {
    if (isLeaf(Step = resolve(Step)))
      return leaf(P.Nodes[Step], {4}).Text;
    if (!llvm::is_contained(Roots, Step))
      Roots.push_back(Step);
    return "    goto " + label(Step) + ";\n";
  };
  // Only writing shows which steps need a label, and where recovery leads.
  std::string Text;
  for (size_t NumLabels = SIZE_MAX;
       std::exchange(NumLabels, Labels.size()) != Labels.size();) {
    Paths.emplace(Roots, [&](NodeId Step) { return successors(Step); });
    Text = inTurn({}, Paths->after(NodeId()), {2}).Text;
    Text += Exits.write(Recover);
  }
  if (Whole.Signatures[Id].ChecksDepth)
    Text.insert(0,
                "  if (YYTOO_DEEP(yydepth))\n    return yyexhausted(yyp);\n");
  return Text;
}

std::string descent::writeBody(Program &Whole, FunctionId Id, Slots &Locals) {
  return BodyWriter(Whole, Id, Locals).run();
}
