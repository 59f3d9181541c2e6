//===- Steps.cpp - The statements for one step ----------------------------===//

#include "Steps.h"

using namespace gramfold;
using namespace gramfold::descent;

StepWriter::StepWriter(Program &Whole, const Function &Own,
                       ArrayRef<NodeId> All, Locals &Vars, Unwinding &Exits)
    : Whole(Whole), P(Whole.P), API(Whole.API), Own(Own), Vars(Vars),
      Exits(Exits) {
  findChecks(All);
}

/// See Note [Checking the lookahead].
void StepWriter::findChecks(ArrayRef<NodeId> All) {
  // The steps that can be reached with a token that no case has named.
  std::vector<NodeId> Open{Own.Entry};
  for (NodeId Id : All) {
    const Node &Step = P.Nodes[Id];
    if (Step.What == Node::Kind::Call)
      llvm::append_range(Open, Step.Next);
    else if (Step.Branches.size() > 1)
      Open.push_back(Step.Branches.back().Next);
    else if (Step.What == Node::Kind::Reduce && API.HasLAC)
      Checked.insert(Id);
  }
  for (std::set<NodeId> Seen; !Open.empty();) {
    NodeId Id = Open.back();
    Open.pop_back();
    const Node &Step = P.Nodes[Id];
    if (!Seen.insert(Id).second)
      continue;
    if (Step.Branches.size() == 1)
      Open.push_back(Step.Branches[0].Next);
    if (Step.What != Node::Kind::Reduce)
      continue;
    size_t Effect = Exits.effectOf(Step.Stack);
    if (Whole.Types.actionOf(Step.Rule)
            ? Effect != 0
            : Effect != Exits.effectOf(Step.Made) ||
                  Whole.RecoversAfter.test(Step.Symbol))
      Checked.insert(Id);
    else if (!Whole.Types.actionOf(Step.Rule))
      Open.push_back(Step.Next[0]);
  }
}

bool StepWriter::isSilent(NodeId Step) {
  auto [Entry, IsNew] = Silent.try_emplace(Step);
  if (IsNew)
    Entry->second =
        !Whole.Types.actionOf(P.Nodes[Step].Rule) && reduce(Step, 0).empty();
  return Entry->second;
}

std::string StepWriter::reduce(NodeId Id, unsigned Indent) {
  const Node &Step = P.Nodes[Id];
  FrameId Rest = P.Frames[Step.Made].Below;
  const Reduction *Action = Whole.Types.actionOf(Step.Rule);
  // YYABORT and its kin return, which must not skip the values that stay. In
  // C++ any operator may throw a syntax_error.
  bool MayLeave = Action && (API.IsCxx || !API.Code.isPlain(Action->Code));
  bool IsApart = Whole.isShared(Step.Rule) ||
                 (MayLeave && (Exits.effectOf(Rest) != 0 ||
                               Whole.Code.releasesOnFailure(Step.Rule)));
  Lines Front;
  if (Action && !API.HasDefaultReductions)
    Front.push_back(API.call("yypeek") + ";");
  if (Checked.count(Id) != 0 ||
      (!Front.empty() && Exits.effectOf(Step.Stack) != 0))
    Front.push_back(Exits.attempt("YYTRY", API.call("yyvet"), Step.Stack));

  ReductionCode Code = Whole.Code.reduce(Step, Vars, IsApart, Indent);
  std::string Out = Whole.strayComments(Step.Rule, Indent) +
                    indented(Indent, Front) + indented(Indent, Code.Before) +
                    Code.Inline;
  if (!Code.OnFailure.empty()) {
    Code.OnFailure.push_back(Exits.leave("yystatus", Rest));
    Out += indented(Indent, {"if ((yystatus = " + Code.Call + ") != YYOK) {"}) +
           indented(Indent + 2, Code.OnFailure) + indented(Indent, {"}"});
  } else if (IsApart) {
    Out += indented(Indent, {Exits.attempt("YYTRY", Code.Call, Rest)});
  }
  return Out + indented(Indent, Code.After);
}

Lines StepWriter::shift(const Node &Step) const {
  Lines Out{(Step.Symbol == ErrorToken
                 ? API.call("yyshift_error")
                 : API.call("yyshift", {Whole.Symbols.constant(Step.Symbol)})) +
            ";"};
  llvm::append_range(Out, keep(Step));
  return Out;
}

std::string StepWriter::call(const Node &Step) {
  const Program::Signature &Callee = Whole.Signatures[Step.Callee];
  Lines Arguments;
  auto Pass = [&](const Variable *Var, const Variable &Parameter) {
    Arguments.push_back(Var ? Whole.Types.argument(*Var, Parameter)
                            : "nullptr");
    if (Var)
      Vars.Read.insert(Var->Name);
  };
  Variable Before = Whole.Types.whole("");
  Before.IsIndirect = true;
  for (int Back = Callee.Below; Back-- > 0;)
    Pass(Vars.below(Step.Stack, Back), Before);
  const Results &Out = Whole.resultsOf(Step.Callee);
  for (size_t I = 0; I < Out.Parameters.size(); ++I)
    Pass(Vars.of(P.Nodes[Step.Next[Out.FirstGoals[I]]].Stack),
         Out.Parameters[I]);
  if (Callee.TakesLevel)
    Arguments.push_back(
        Step.Level == Node::SameLevel
            ? "yylevel"
            : Whole.Names.level(P.Functions[Step.Callee].Loop, Step.Level));
  if (int Depth = P.Frames[Step.Stack].Depth; Callee.TakesDepth)
    Arguments.push_back(
        Depth == 0 ? "yydepth" : "YYHOLDING(" + std::to_string(Depth) + ")");
  return API.call(Callee.Name, Arguments);
}

Lines StepWriter::receive(const Node &Step, size_t Goal) {
  const Results &Out = Whole.resultsOf(Step.Callee);
  if (Out.OfGoal[Goal] < 0)
    return {};
  const Variable *Passed =
      Vars.of(P.Nodes[Step.Next[Out.FirstGoals[Out.OfGoal[Goal]]]].Stack);
  const Variable *Wanted = Vars.of(P.Nodes[Step.Next[Goal]].Stack);
  return Passed == Wanted ? Lines()
                          : Lines{Whole.Types.assign(*Wanted, *Passed)};
}

Lines StepWriter::finish(const Node &Step) {
  if (Step.What == Node::Kind::Return)
    return {"return " +
            (Own.Goals.size() > 1 ? Whole.Names.found(Step.Symbol) : "YYOK") +
            ";"};
  if (Step.What == Node::Kind::Reject)
    return {Exits.leave(Whole.Errors.report(Step, Own), Step.Stack)};
  if (!API.hasSeveralStarts())
    return {Exits.leave(API.call("yystop", {"YYACCEPTED"}), Step.Stack)};
  // The value goes to the caller, and so is not released.
  const Variable *Start = Vars.below(Step.Stack, 1);
  if (!Start)
    return {"return YYACCEPTED;"};
  return {Whole.Types.assign(Whole.Types.whole("yyp->yystart_value"), *Start),
          "return YYACCEPTED;"};
}
