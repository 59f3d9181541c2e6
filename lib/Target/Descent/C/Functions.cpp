//===- Functions.cpp - The functions of a C parser ------------------------===//
//
// Before any function is written, the whole plan is searched for what each one
// needs: a result, a precedence level, values of its callers for `$0`, and a
// check of the depth if it can recurse. An action that several places reduce
// gets a function of its own.
//
//===----------------------------------------------------------------------===//

#include "Functions.h"
#include "gramfold/Support/Graph.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"

using namespace gramfold;
using namespace gramfold::descent;

Program::Program(const Plan &P, const Interface &API, Messages &Errors)
    : P(P), API(API), F(API.F), Errors(Errors), Actions(API),
      Signatures(P.Functions.size()), Steps(P.Functions.size()),
      NumCopies(F.numRules()) {
  collectSteps();
  findSignatures();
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

void Program::findSignatures() {
  for (FunctionId Id : InOrder) {
    const Function &Own = P.Functions[Id];
    Signatures[Id].HasResult = llvm::any_of(
        Own.Goals, [&](SymbolId Goal) { return Actions.hasValue(Goal); });
    Signatures[Id].TakesLevel =
        Own.Loop.isValid() && P.Functions[Own.Loop].Levels.size() > 1;
  }
  for (bool Grew = true; std::exchange(Grew, false);)
    for (FunctionId Id : llvm::reverse(InOrder))
      for (NodeId Each : Steps[Id]) {
        const Node &Step = P.Nodes[Each];
        int Wanted = -P.Frames[Step.Stack].Depth;
        if (Step.What == Node::Kind::Call)
          Wanted += Signatures[Step.Callee].Below;
        else if (Step.What == Node::Kind::Reduce)
          Wanted += Actions.reach(Step.Rule) +
                    static_cast<int>(F.rhs(Step.Rule).size());
        Grew |= Wanted > Signatures[Id].Below;
        Signatures[Id].Below = std::max(Signatures[Id].Below, Wanted);
      }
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
  llvm::BitVector Counting = reachableFrom(Callers, Checking);
  for (unsigned Id : Counting.set_bits())
    Signatures[Id].TakesDepth = true;
}

std::string Program::word(SymbolId Symbol) const {
  if (!Symbol.isValid() || !F.isShared(Symbol))
    return Symbol.isValid() ? "action" : "start";
  const gramfold::Symbol &S = F.grammar()[Symbol];
  return toIdentifier(S.isToken() ? tokenIdentifier(S) : S.Name);
}

void Program::nameFunctions() {
  std::vector<size_t> Places(F.numSymbols());
  std::vector<SymbolId> Written = F.grammar().nonterminals();
  for (size_t I = 0; I < Written.size(); ++I)
    Places[Written[I]] = I + 1;
  auto Rank = [&](FunctionId Id) {
    size_t Place = 0;
    for (SymbolId Goal : P.Functions[Id].Goals)
      Place = std::max(Place, Places[Goal]);
    return std::tuple(Place, P.Functions[Id].Goals.size(),
                      P.Functions[Id].IsLoop);
  };
  llvm::stable_sort(
      InOrder, [&](FunctionId A, FunctionId B) { return Rank(A) < Rank(B); });

  llvm::StringSet<> Taken;
  for (FunctionId Id : InOrder) {
    ArrayRef<SymbolId> Goals = P.Functions[Id].Goals;
    std::string Stem =
        Goals.empty() ? "yyparse_all" : "yyparse_" + word(Goals[0]);
    if (Goals.size() > 1)
      Stem += "_or_" + word(Goals[1]) + (Goals.size() > 2 ? "_etc" : "");
    if (P.Functions[Id].IsLoop)
      Stem += "_rest";
    std::string &Name = Signatures[Id].Name = Stem;
    for (unsigned Number = 2; !Taken.insert(Name).second; ++Number)
      Name = Stem + "_" + std::to_string(Number);
  }
}

std::vector<std::string> Program::arguments(FunctionId Callee, int Slot,
                                            StringRef Level, StringRef Depth,
                                            Slots &Locals) const {
  const Signature &Wanted = Signatures[Callee];
  std::vector<std::string> List{"yyp"};
  for (int Each = Slot - Wanted.Below; Each < Slot; ++Each)
    List.push_back(Locals.address(Each));
  if (Wanted.HasResult)
    List.push_back(Locals.address(Slot));
  if (Wanted.TakesLevel)
    List.push_back(Level.str());
  if (Wanted.TakesDepth)
    List.push_back(Depth.str());
  return List;
}

std::string Program::found(SymbolId Goal) {
  auto [Entry, IsNew] = Findings.try_emplace(Goal);
  std::string Name = "YYFOUND_" + word(Goal);
  if (IsNew)
    Entry->second =
        llvm::any_of(Findings,
                     [&](auto &Other) { return Other.second == Name; })
            ? Name + "_" + std::to_string(Goal)
            : Name;
  return Entry->second;
}

bool Program::isShared(RuleId R) const {
  // About one line.
  constexpr size_t MaxCopied = 60;
  const Reduction *Action = Actions.actionOf(R);
  return Action && NumCopies[R] > 1 &&
         (API.Source.text(Action->Code).size() > MaxCopied ||
          API.Code.mentions(Action->Code, "static") ||
          API.Code.mentions(Action->Code, "goto"));
}

std::string Program::describeRule(RuleId R) const {
  std::string Text;
  for (SymbolId Id : F.rhs(R))
    Text += " " + (F.isShared(Id) ? F.grammar()[Id].spelling().str() : "{...}");
  return Text.empty() ? " %empty" : Text;
}

std::string Program::callAction(RuleId R, int Top, Slots &Locals) {
  const Reduction &Action = *Actions.actionOf(R);
  std::string Name = "yyaction_" + std::to_string(reductionNumber(F[R].Marker));
  auto [Entry, IsNew] = ActionSlots.try_emplace(R);
  if (IsNew) {
    int OwnTop = static_cast<int>(Action.Position);
    Slots Own(API, INT_MAX);
    std::string Body = Actions.reduce(R, OwnTop, Own, 2);
    std::vector<std::string> Parameters{"yyparser *yyp"};
    for (int Slot : Own.Named) {
      Entry->second.push_back(Slot - OwnTop);
      Parameters.push_back(API.slotType().str() + " *" + Slots::name(Slot));
    }
    ActionFunctions +=
        cComment(API.Source.describe(Action.Rule)) + "\n" +
        fillLines(0, "static int " + Name + "(", Parameters, ",", ") {") +
        Own.declare(Body, {"yyp"}) + Body + "  return 1;\n}\n\n";
  }
  std::string Call = Name + "(yyp";
  for (int Offset : Entry->second)
    Call += ", " + Locals.address(Top + Offset);
  return Call + ")";
}

std::string Program::describeLevels(const Function &Loop) const {
  std::string Text;
  for (size_t I = 1; I < Loop.Levels.size(); ++I) {
    std::vector<std::string> Names;
    TokenSet Lost = Loop.Levels[I - 1].Continues;
    for (SymbolId Token : API.inOrder(Lost.reset(Loop.Levels[I].Continues)))
      Names.push_back(F.grammar()[Token].spelling().str());
    if (!Names.empty())
      Text +=
          fillLines(3, "Level " + Twine(I) + " stops before ", Names, "", "");
  }
  return Text.empty() ? "" : "\n\n" + Text;
}

std::string Program::heading(FunctionId Id) const {
  const Function &Own = P.Functions[Id];
  if (Own.Goals.empty())
    return "The whole input.";
  std::vector<std::string> Names;
  for (SymbolId Goal : Own.Goals)
    Names.push_back(F.isShared(Goal) ? F.name(Goal) : "an action");
  if (Names.size() > 1)
    return StringRef(
               fillLines(3, "", Names, " or",
                         ". They start alike, so it returns which it found."))
        .trim()
        .str();
  std::string Text =
      Own.IsLoop ? "What may extend " + Names[0] + "." : Names[0];
  const char *Separator = "\n     :";
  for (RuleId R : Own.IsLoop ? ArrayRef<RuleId>() : F.rulesOf(Own.Goals[0]))
    Text += std::exchange(Separator, "\n     |") + describeRule(R);
  if (Own.Loop.isValid() && (Own.IsLoop || Signatures[Own.Loop].IsInlined))
    Text += describeLevels(P.Functions[Own.Loop]);
  return StringRef(Text).rtrim().str();
}

std::string Program::write() {
  std::string Prototypes;
  std::string Definitions;
  for (FunctionId Id : InOrder) {
    const Signature &Own = Signatures[Id];
    if (Own.IsInlined)
      continue;
    Slots Locals(API, Own.HasResult ? 1 : 0);
    Slots Scratch = Locals;
    std::vector<std::string> Names =
        arguments(Id, 1, "yylevel", "yydepth", Scratch);
    std::vector<std::string> Parameters;
    Parameters.reserve(Names.size());
    for (const std::string &Name : Names)
      Parameters.push_back((Name == "yyp" ? "yyparser *"
                            : llvm::isDigit(Name.back())
                                ? API.slotType().str() + " *"
                                : "int ") +
                           Name);
    std::string Front = "static int " + Own.Name + "(";
    std::string Body = writeBody(*this, Id, Locals);
    Prototypes += fillLines(0, Front, Parameters, ",", ");");
    Definitions += cComment(heading(Id)) + "\n" +
                   fillLines(0, Front, Parameters, ",", ") {") +
                   Locals.declare(Body, Names) + Body + "}\n\n";
  }

  std::vector<std::string> Constants;
  for (const auto &[Goal, Name] : Findings)
    Constants.push_back(Name + (Constants.empty() ? " = 1" : ""));
  Slots Outermost(API, INT_MIN);
  return withRuntime(
      API, Actions, Errors,
      "/* Each function returns 0 once parsing has stopped. It has then "
      "released\n"
      "   all its values. yyN is the Nth value of its rule, and yy1 its "
      "result. */\n" +
          Prototypes + "\n" +
          (Constants.empty()
               ? ""
               : fillLines(0, "enum { ", Constants, ",", " };\n")) +
          ActionFunctions + Definitions,
      Signatures[0].Name + "(" +
          llvm::join(arguments(FunctionId(0), 1, "", "0", Outermost), ", ") +
          ")",
      Signatures[0].Below);
}
