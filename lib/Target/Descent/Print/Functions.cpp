//===- Functions.cpp - The functions of a parser --------------------------===//
//
// Before any function is written, the whole plan is searched for what each one
// needs: results, a precedence level, values of its callers for `$0`, and a
// check of the depth if it can recurse.
//
//===----------------------------------------------------------------------===//

#include "Functions.h"
#include "gramfold/CCode/Tokenizer.h"
#include "gramfold/Support/Graph.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::descent;

Program::Program(const Automaton &A, const Plan &P, const Interface &API,
                 const SymbolTable &Symbols, Messages &Errors)
    : A(A), P(P), API(API), F(API.F), Symbols(Symbols), Errors(Errors),
      Types(API, Symbols, P), Code(API, Symbols, Types), Names(Symbols, P),
      Signatures(P.Functions.size()), RecoversAfter(F.numSymbols()),
      Steps(P.Functions.size()), NumCopies(F.numRules()),
      Homes(F.numSymbols()) {
  Errors.setPlan(P);

  for (StateId Id : llvm::drop_begin(A.states()))
    if (API.Recovers && A.shifts(Id, F.token(ErrorToken)))
      RecoversAfter.set(A.accessingSymbol(Id));
  for (const RuleBlock &Block : API.Source.Blocks)
    Blocks.emplace(Block.Lhs, &Block);
  collectSteps();
  findSignatures();
  for (const Function &Each : P.Functions)
    Outputs.emplace_back(API, Symbols, Types, Each.Goals);
  findRecursion();
  nameFunctions();
}

void Program::collectSteps() {
  llvm::BitVector Seen(P.Nodes.size());
  std::vector<unsigned> NumCalls(P.Functions.size());
  InOrder = {FunctionId(0)};
  for (size_t I = 0; I < InOrder.size(); ++I) {
    std::vector<NodeId> &Own = Steps[InOrder[I]];
    auto Add = [&](NodeId Id) {
      if (Id.isValid() && !Seen.test(Id)) {
        Seen.set(Id);
        Own.push_back(Id);
      }
    };
    Add(P.Functions[InOrder[I]].Entry);
    for (size_t J = 0; J < Own.size(); ++J) {
      const Node &Step = P.Nodes[Own[J]];
      llvm::for_each(Step.Next, Add);
      for (const Branch &Each : Step.Branches)
        Add(Each.Next);
      Add(P.Frames[Step.Stack].Recovery);
      if (Step.What == Node::Kind::Reduce)
        ++NumCopies[Step.Rule];
      if (Step.What != Node::Kind::Call)
        continue;
      if (NumCalls[Step.Callee]++ == 0)
        InOrder.push_back(Step.Callee);
      Signatures[Step.Callee].IsInlined =
          NumCalls[Step.Callee] == 1 && Step.Level == Node::SameLevel;
    }
  }
}

/// How many values stand after `$0` for \p Action, and how many it needs, to
/// the furthest that it reads.
static std::pair<int, int> reachOf(const Reduction *Action) {
  if (!Action)
    return {0, 0};
  int Own = static_cast<int>(Action->Position);
  int Furthest = 0;
  for (const Reference &Ref : Action->References)
    if (!Ref.IsResult && !Ref.IsLocation)
      Furthest = std::max(Furthest, Own + 1 - Ref.Position);
  return {Own, Furthest};
}

void Program::findSignatures() {
  for (FunctionId Id : InOrder) {
    const Function &Own = P.Functions[Id];

    Signatures[Id].TakesLevel =
        Own.Loop.isValid() && P.Functions[Own.Loop].Levels.size() > 1;
  }
  SymbolSet ReadBelow(F.numSymbols());
  for (bool Grew = true; std::exchange(Grew, false);)
    for (FunctionId Id : llvm::reverse(InOrder))
      for (NodeId Each : Steps[Id]) {
        const Node &Step = P.Nodes[Each];
        auto [Near, Far] = Step.What == Node::Kind::Call
                               ? std::pair(0, Signatures[Step.Callee].Below)
                           : Step.What == Node::Kind::Reduce
                               ? reachOf(Types.actionOf(Step.Rule))
                               : std::pair(0, 0);
        int Depth = P.Frames[Step.Stack].Depth;
        for (int Back = Near; Back < std::min(Far, Depth); ++Back)
          ReadBelow.set(P.Frames[P.below(Step.Stack, Back)].Symbol);
        Grew |= Far - Depth > Signatures[Id].Below;
        Signatures[Id].Below = std::max(Signatures[Id].Below, Far - Depth);
      }
  Types.findTypes(ReadBelow);
}

/// Each cycle of calls has one that leaves a value open. Its callee checks.
void Program::findRecursion() {
  Graph Calls(P.Functions.size());
  Graph Callers(P.Functions.size());
  auto ForEachCall = [&](auto Visit) {
    for (FunctionId Id : InOrder)
      for (NodeId Each : Steps[Id])
        if (P.Nodes[Each].What == Node::Kind::Call)
          Visit(Id, P.Nodes[Each]);
  };
  ForEachCall([&](FunctionId Id, const Node &Call) {
    Calls[Id].push_back(Call.Callee);
    Callers[Call.Callee].push_back(Id);
  });
  std::vector<unsigned> Component(P.Functions.size());
  forEachComponent(Calls, [&](ArrayRef<unsigned> Members, bool) {
    for (unsigned Member : Members)
      Component[Member] = Members.front();
  });
  std::vector<unsigned> Checking;
  ForEachCall([&](FunctionId Id, const Node &Call) {
    if (Component[Id] == Component[Call.Callee] &&
        P.Frames[Call.Stack].Depth > 0 && !P.Functions[Call.Callee].IsLoop) {
      Signatures[Call.Callee].ChecksDepth = true;
      Checking.push_back(Call.Callee);
    }
  });
  // C++ has no limit but the stack, and a side stack knows its own height.
  if (API.IsCxx || API.hasStack())
    return;
  llvm::BitVector Counting = reachableFrom(Callers, Checking);
  for (unsigned Id : Counting.set_bits())
    Signatures[Id].TakesDepth = true;
}

int Program::maxGrowth() const {
  std::vector<int> Growth(P.Functions.size());
  // A cycle without a check adds nothing, so this many rounds are enough.
  bool Grew = true;
  for (size_t Round = 0; Round <= InOrder.size() && std::exchange(Grew, false);
       ++Round)
    for (FunctionId Id : InOrder)
      for (NodeId Each : Steps[Id]) {
        const Node &Step = P.Nodes[Each];
        bool GoesOn = Step.What == Node::Kind::Call &&
                      !Signatures[Step.Callee].ChecksDepth;
        int Wanted =
            P.Frames[Step.Stack].Depth + (GoesOn ? Growth[Step.Callee] : 1);
        Grew |= Wanted > Growth[Id];
        Growth[Id] = std::max(Growth[Id], Wanted);
      }
  return *std::max_element(Growth.begin(), Growth.end());
}

std::string Program::stemOf(FunctionId Id) const {
  constexpr size_t MaxNamedGoals = 3;
  const Function &Own = P.Functions[Id];
  if (Own.Goals.empty())
    return "all";
  if (Own.Goals.size() <= MaxNamedGoals) {
    Lines Words;
    for (SymbolId Goal : Own.Goals)
      Words.push_back(Symbols.word(Goal));
    return llvm::join(Words, "_or_") + (Own.IsLoop ? "_rest" : "");
  }
  // What so many have in common is how they start.
  const Node &First = P.Nodes[P.Nodes[Own.Entry].Branches.front().Next];
  SymbolId Opening = First.What == Node::Kind::Call
                         ? P.Functions[First.Callee].Goals[0]
                         : First.Symbol;
  return "starting_with_" +
         Symbols.word(Opening.isValid() ? Opening : Own.Goals[0]);
}

void Program::nameFunctions() {
  auto Rank = [&](FunctionId Id) {
    unsigned Place = 0;
    for (SymbolId Goal : P.Functions[Id].Goals)
      Place = std::max(Place, Symbols.number(Goal));
    return std::tuple(Place, P.Functions[Id].Goals.size(),
                      P.Functions[Id].IsLoop);
  };
  llvm::stable_sort(
      InOrder, [&](FunctionId X, FunctionId Y) { return Rank(X) < Rank(Y); });
  // With several start symbols, Bison's interface has names like yyparse_expr.
  StringRef Prefix = API.hasSeveralStarts() ? "yymatch_" : "yyparse_";
  for (FunctionId Id : InOrder) {
    Signatures[Id].Name = claimName(Code.FunctionNames, Prefix + stemOf(Id));
    if (const Function &Own = P.Functions[Id];
        Own.Goals.size() == 1 && !Own.IsLoop && !Homes[Own.Goals[0]].isValid())
      Homes[Own.Goals[0]] = Id;
  }
}

bool Program::isShared(RuleId R) const {
  // About one line.
  constexpr size_t MaxCopied = 60;
  const Reduction *Action = Types.actionOf(R);
  // Any macro may hide a label or a static variable.
  return Action && (API.Code.mentions(Action->Code, "static") ||
                    (NumCopies[R] > 1 &&
                     (API.Source.text(Action->Code).size() > MaxCopied ||
                      !API.Code.isPlain(Action->Code))));
}

/// The text of \p Comments, each line on its own and without the frame.
static Lines linesOf(const SourceGrammar &Source,
                     ArrayRef<SourceRange> Comments) {
  Lines Out;
  for (SourceRange Comment : Comments) {
    StringRef Text = Source.text(Comment);
    for (StringRef Line :
         llvm::split(startsWith(Text, "/*") ? Text.drop_front(2).drop_back(2)
                                            : Text.ltrim('/'),
                     '\n'))
      if (StringRef Bare = Line.trim().ltrim('*').trim(); !Bare.empty())
        Out.push_back(Bare.str());
  }
  return Out;
}

std::string Program::strayComments(RuleId R, unsigned Indent) const {
  const SourceGrammar &Source = API.Source;
  if (!F[R].Origin.isValid() || !F.isShared(F[R].Lhs) ||
      Homes[F[R].Lhs].isValid() || Source.Comments.empty())
    return "";
  const RuleBlock &Block = Source.Blocks[Source.Rules[F[R].Origin].Block];
  Lines Text = Block.FirstRule == F[R].Origin
                   ? linesOf(Source, Source.commentsAbove(Block.Range.Begin))
                   : Lines();
  llvm::append_range(Text, linesOf(Source, Source.commentsOf(F[R].Origin)));
  return Text.empty()
             ? ""
             : indented(Indent,
                        {cComment(llvm::join(
                            Text, "\n" + std::string(Indent + 3, ' ')))});
}

std::string Program::heading(FunctionId Id) const {
  const Function &Own = P.Functions[Id];
  const SourceGrammar &Source = API.Source;
  auto Name = [&](SymbolId Symbol) {
    return Symbols.midRule(Symbol) ? "{...}" : Symbols[Symbol].spelling().str();
  };
  if (Own.Goals.empty())
    return "The whole input.";
  if (Own.Goals.size() > 1) {
    Lines Goals;
    llvm::transform(Own.Goals, std::back_inserter(Goals), Name);
    return StringRef(
               fillLines(3, "", Goals, " or",
                         ". They start alike, so it returns which it found."))
        .trim()
        .str();
  }
  SymbolId Goal = Own.Goals[0];
  if (Own.IsLoop)
    return "What may extend " + Name(Goal) + ".";
  if (Homes[Goal] != Id)
    return Name(Goal) + ", where what stands around it allows other steps.";

  Lines Text;
  for (auto [Entry, End] = Blocks.equal_range(Goal); Entry != End; ++Entry)
    llvm::append_range(Text, linesOf(Source, Source.commentsAbove(
                                                 Entry->second->Range.Begin)));
  if (!Text.empty())
    Text.emplace_back();
  Text.push_back(Name(Goal));
  for (RuleId R : F.rulesOf(Goal)) {
    Text.emplace_back(R == F.rulesOf(Goal).front() ? "  :" : "  |");
    for (SymbolId Symbol : F.rhs(R))
      Text.back() += " " + Name(Symbol);
    if (F.rhs(R).empty())
      Text.back() += " %empty";
    if (F[R].Origin.isValid())
      for (const std::string &Line :
           linesOf(Source, Source.commentsOf(F[R].Origin)))
        Text.push_back("      -- " + Line);
  }
  std::string Out;
  for (const std::string &Line : Text)
    Out += Out.empty() ? Line : Line.empty() ? "\n" : "\n   " + Line;
  return Out;
}

std::string Program::define(FunctionId Id) {
  const Signature &Own = Signatures[Id];
  const Function &Planned = P.Functions[Id];
  std::vector<NodeId> All = Steps[Id];
  if (Planned.Loop.isValid() && Signatures[Planned.Loop].IsInlined &&
      llvm::any_of(All, [&](NodeId Each) {
        return P.Nodes[Each].Callee == Planned.Loop;
      }))
    llvm::append_range(All, Steps[Planned.Loop]);
  Locals Vars(API, Symbols, Types, P, Planned.Goals, All, Own.Below);
  std::string Body = writeBody(*this, Id, All, Vars);
  llvm::StringSet<> Used;
  ccode::forEachName(Body, [&](StringRef Name) {
    if (startsWith(Name, "yy"))
      Used.insert(Name);
    else if (Name == "YYUNWIND" || Name == "YYEXPECT_OR" || Name == "YYTRY_OR")
      Used.insert("yystatus");
  });

  Lines Parameters;
  for (const Variable *Each : Vars.parameters())
    Parameters.push_back(Types.declare(*Each));
  if (Own.TakesLevel)
    Parameters.emplace_back("int yylevel");
  if (Own.TakesDepth)
    Parameters.emplace_back("int yydepth");
  Lines Declared = Vars.declarations(Used);
  if (Used.contains("yybase"))
    Declared.emplace_back(Planned.IsLoop ? "int yybase = YYHEIGHT - 1;"
                                         : "int yybase = YYHEIGHT;");
  if (Used.contains("yystatus"))
    Declared.emplace_back("int yystatus;");

  return std::exchange(Code.ActionFunctions, "") + cComment(heading(Id)) +
         "\n" + API.define("int", Own.Name, Parameters, Prototypes) +
         indented(2, Declared) + Body + "}\n\n";
}

std::string Program::write() {
  std::string Definitions;
  // Writing a function can set its loop apart, which comes after it.
  for (FunctionId Id : InOrder)
    if (!Signatures[Id].IsInlined)
      Definitions += define(Id);
  return Names.nameSets(Definitions);
}

std::string Program::start() const {
  Lines Arguments(Signatures[0].Below,
                  API.HasVariants ? "nullptr" : "&yynothing");
  if (Signatures[0].TakesDepth)
    Arguments.emplace_back("0");
  return API.call(Signatures[0].Name, Arguments);
}
