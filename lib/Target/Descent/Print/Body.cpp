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
#include "Steps.h"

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
  BodyWriter(Program &Whole, FunctionId Id, ArrayRef<NodeId> All, Locals &Vars)
      : Whole(Whole), P(Whole.P), API(Whole.API), Id(Id), Own(P.Functions[Id]),
        Exits(Whole, Own, Vars), Steps(Whole, Own, All, Vars, Exits),
        Peek(API.call("yypeek")) {}

  /// Nothing if it must be written anew.
  std::optional<std::string> run();

private:
  using Kind = Node::Kind;

  bool isInlined(const Node &Step) const {
    return Step.What == Kind::Call && Whole.Signatures[Step.Callee].IsInlined;
  }
  bool isLeaf(NodeId Step) const {
    const Node &At = P.Nodes[Step];
    return (At.Next.empty() && At.Branches.empty()) ||
           (At.What == Kind::Call && At.Level == Node::SameLevel &&
            !isInlined(At));
  }
  bool rejects(const Branch &Way) const {
    return P.Nodes[Way.Next].What == Kind::Reject;
  }
  NodeId resolve(NodeId Step);
  SmallVector<NodeId> successors(NodeId Step);
  std::string label(NodeId Step);
  static Block line(Spot At, const Twine &Text, bool FallsThrough = true) {
    return {std::string(At.Indent, ' ') + Text.str() + "\n", FallsThrough};
  }
  static Block under(std::string Head, const Block &Then, Spot At);
  std::string test(const TokenSet &Tokens, bool IsNegated, StringRef Keyword,
                   Spot At) const;

  Block tree(NodeId Step, Spot At);
  Block inTurn(Block First, ArrayRef<NodeId> Later, Spot At);
  Block jump(NodeId From, NodeId To, Spot At);
  Block leaf(NodeId Step, Spot At);
  Block statement(NodeId Step, Spot At);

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
  Unwinding Exits;
  StepWriter Steps;
  std::string Peek;
  std::optional<Flow> Paths;
  std::map<NodeId, std::string> Labels;
  llvm::StringSet<> LabelNames;
};
} // namespace

/// The first step from \p Step on that there is something to write for.
NodeId BodyWriter::resolve(NodeId Step) {
  // A rule may derive itself.
  for (size_t Left = Whole.F.numRules() * 2; Left > 0; --Left) {
    const Node &At = P.Nodes[Step];
    if (At.Branches.size() == 1)
      Step = At.Branches[0].Next;
    else if (At.What == Kind::Reduce && Steps.isSilent(Step))
      Step = At.Next[0];
    else
      break;
  }
  return Step;
}

/// Leaves are written wherever they are reached, and so are not listed.
SmallVector<NodeId> BodyWriter::successors(NodeId Step) {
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
  auto [Entry, IsNew] = Labels.try_emplace(Step);
  SymbolId Last = P.Frames[P.Nodes[Step].Stack].Symbol;
  if (IsNew)
    Entry->second = claimName(
        LabelNames,
        Last.isValid() ? "yyafter_" + Whole.Symbols.word(Last) : "yyagain");
  return Entry->second;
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
  for (SymbolId Token : Whole.Symbols.inOrder(Tokens))
    Tests.push_back(Peek + (IsNegated ? " != " : " == ") +
                    (Token == ErrorToken ? "YYERROR_TOKEN"
                                         : Whole.Symbols.constant(Token)));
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
    return leaf(To, At);
  if (Paths->isNested(From, To))
    return tree(To, At);
  if (To == At.Follower)
    return {};
  return line(At, To == At.Loop ? "continue;" : "goto " + label(To) + ";",
              false);
}

Block BodyWriter::leaf(NodeId Step, Spot At) {
  if (P.Nodes[Step].What == Kind::Call)
    return call(Step, At);
  return {indented(At.Indent, Steps.finish(P.Nodes[Step])), false};
}

Block BodyWriter::call(NodeId Step, Spot At) {
  const Node &Call = P.Nodes[Step];
  const Function &Callee = P.Functions[Call.Callee];
  Block Out;
  // Bison does not read a token just to learn that no operator can follow.
  if (Call.Level == Node::SameLevel && Callee.Levels.size() > 1 &&
      Callee.Levels.back().Continues.none())
    (Out =
         line(At, "if (yylevel == " +
                      Whole.Names.level(Call.Callee, Callee.Levels.size() - 1) +
                      ")")) += line(At.inner(), "return YYOK;");
  if (isInlined(Call))
    return Out += jump(Step, Callee.Entry, At);

  std::string Text = Steps.call(Call);
  if (Call.Next.size() == 1) {
    if (P.Nodes[resolve(Call.Next[0])].What == Kind::Return &&
        Own.Goals.size() == 1 && Exits.isTrivial(Call.Stack))
      return Out += line(At, "return " + Text + ";", false);
    Out += line(At, Exits.attempt("YYTRY", Text, Call.Stack));
    return Out += jump(Step, Call.Next[0], At);
  }
  Out += line(At, "switch (yystatus = " + Text + ") {");
  bool FallsThrough = false;
  for (size_t I = 0; I < Call.Next.size(); ++I) {
    Out += line(At, "case " + Whole.Names.found(Callee.Goals[I]) + ":");
    Out += {indented(At.inner().Indent, Steps.receive(Call, I))};
    if ((Out += jump(Step, Call.Next[I], At.inner())).FallsThrough)
      FallsThrough = (Out += line(At.inner(), "break;")).FallsThrough;
  }
  (Out += line(At, "default:")) +=
      line(At.inner(), Exits.leave("yystatus", Call.Stack));
  return Out += line(At, "}", FallsThrough);
}

/// A switch on the next token. Branches that differ in no more than the token
/// that they shift share their text.
Block BodyWriter::cases(const Node &Choice,
                        function_ref<Block(const Branch &)> BodyOf, Spot At) {
  struct Arm {
    TokenSet Tokens;
    NodeId Next;
    std::string Guard, Shift, Rest;
  };
  std::vector<Arm> Arms;
  llvm::StringMap<size_t> ByText;
  bool FallsThrough = false;
  size_t Default = 0;
  std::string ShiftsAny =
      line(At.inner(), API.call("yyshift", {Peek}) + ";").Text;
  for (const Branch &Way : Choice.Branches) {
    Arm New{Way.Tokens, Way.Next, "", "", ""};
    if (!Way.StopsAt.empty())
      New.Guard =
          (line(At.inner(), "if (" + Exits.isLevel(Way.StopsAt) + ")") +=
           line(At.inner().inner(), "return YYOK;"))
              .Text;
    Block Body = BodyOf(Way);
    if (Body.FallsThrough)
      FallsThrough = (Body += line(At.inner(), "break;")).FallsThrough;
    size_t Cut = startsWith(StringRef(Body.Text).ltrim(' '), "yyshift(")
                     ? Body.Text.find('\n') + 1
                     : 0;
    New.Shift = Body.Text.substr(0, Cut);
    New.Rest = Body.Text.substr(Cut);
    Default =
        ByText
            .try_emplace(New.Guard + (Cut > 0 ? ShiftsAny : "") + New.Rest,
                         Arms.size())
            .first->second;
    if (Default == Arms.size()) {
      Arms.push_back(std::move(New));
      continue;
    }
    Arms[Default].Tokens |= Way.Tokens;
    Arms[Default].Shift = Cut > 0 ? ShiftsAny : "";
  }
  Block Out = line(At, "switch (" + Peek + ") {");
  for (const Arm &Each : Arms)
    if (&Each != &Arms[Default])
      Out += {Whole.Names.cases(Each.Tokens, P.Nodes[Each.Next], At.Indent) +
              Each.Guard + Each.Shift + Each.Rest};
  (Out += line(At, "default:")) +=
      {Arms[Default].Guard + Arms[Default].Shift + Arms[Default].Rest};
  return Out += line(At, "}", FallsThrough);
}

/// A choice between \p Way and an error, which needs no nesting.
Block BodyWriter::soleWay(NodeId Step, const Branch &Way, Spot At) {
  const Node &Choice = P.Nodes[Step];
  const Branch &First = Choice.Branches[0];
  NodeId Wrong = Choice.Branches[rejects(First) ? 0 : 1].Next;
  const Node &Next = P.Nodes[Way.Next];
  if (Next.What == Kind::Shift && &Way == &First && Next.Symbol != ErrorToken &&
      Paths->isNested(Step, Way.Next) && Labels.count(Way.Next) == 0 &&
      Paths->after(Way.Next).empty() && !Paths->startsLoop(Way.Next) &&
      Way.Tokens.count() == 1 &&
      Whole.Errors.readAlike(Way.Tokens, P.Nodes[Wrong].Expected)) {
    Block Out =
        line(At, Exits.attempt("YYEXPECT", Whole.Symbols.constant(Next.Symbol),
                               Choice.Stack));
    Out += {indented(At.Indent, Steps.keep(Next))};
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
    return leaf(Step, At);
  if (Here.What == Kind::Choose)
    return choice(Step, At);
  if (Here.What == Kind::Call)
    return call(Step, At);
  Block Out{Here.What == Kind::Reduce ? Steps.reduce(Step, At.Indent)
                                      : indented(At.Indent, Steps.shift(Here))};
  return Out += jump(Step, Here.Next[0], At);
}

std::optional<std::string> BodyWriter::run() {
  std::vector<NodeId> Roots{resolve(Own.Entry)};
  auto Recover = [&](NodeId Step) {
    if (isLeaf(Step = resolve(Step)))
      return leaf(Step, {4}).Text;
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
  // A call of the loop reads better than jumps to it.
  for (const auto &Entry : Labels)
    if (const Node &Target = P.Nodes[Entry.first]; isInlined(Target)) {
      Whole.Signatures[Target.Callee].IsInlined = false;
      return std::nullopt;
    }
  if (Whole.Signatures[Id].ChecksDepth)
    Text.insert(0, "  YYTRY(" +
                       API.call("yyenter", Whole.Signatures[Id].TakesDepth
                                               ? Lines{"yydepth"}
                                               : Lines()) +
                       ");\n");
  return Text;
}

std::string descent::writeBody(Program &Whole, FunctionId Id,
                               ArrayRef<NodeId> Steps, Locals &Vars) {
  std::optional<std::string> Text = BodyWriter(Whole, Id, Steps, Vars).run();
  return Text ? *Text : *BodyWriter(Whole, Id, Steps, Vars).run();
}
