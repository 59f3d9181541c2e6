//===- Actions.cpp - The values around an action --------------------------===//
//
// Bison makes `$$` apart from the stack, as a copy of `$1`. Here it is made in
// the variable where it will stay. If that variable still holds one of the
// rule's values, as in a left-recursive rule, a temporary is used, unless the
// action is sure to be done with `$1` before it sets `$$`.
//
//===----------------------------------------------------------------------===//

#include "Actions.h"

using namespace gramfold;
using namespace gramfold::descent;

/// The first statement of \p Action, if it starts with `$$ =`.
static StringRef openingAssignment(const SourceGrammar &Source,
                                   const Reduction &Action) {
  if (!Action.SetsResult || !Action.References[0].IsResult ||
      Action.References[0].IsLocation ||
      Source.text({Action.Code.Begin, Action.References[0].Range.Begin})
              .trim() != "{")
    return "";
  return Source.text({Action.References[0].Range.Begin, Action.Code.End})
      .split(';')
      .first;
}

/// Whether `$$` can be the variable of `$1`.
bool Actions::mayShareVariable(RuleId R) const {
  const Reduction &Action = *Types.actionOf(R);
  if (API.Catches || API.Code.mentions(Action.Code, "yyval"))
    return false;
  StringRef Statement = openingAssignment(Source, Action);
  int Depth = 0;
  for (char C : Statement) {
    Depth += C == '(' ? 1 : C == ')' ? -1 : 0;
    if (Depth == 0 && C == ',')
      Statement = "";
  }
  return llvm::all_of(Action.References, [&](const Reference &Ref) {
    if (Ref.IsLocation || Ref.IsResult || Ref.Position != 1)
      return true;
    const Reference &Result = Action.References[0];
    return !Ref.IsWritten &&
           Ref.Range.End <= Result.Range.Begin + Statement.size() &&
           Types.tagOf(Action, Ref) == Types.tagOf(Action, Result);
  });
}

bool Actions::releasesOnFailure(RuleId R) const {
  auto IsOwned = [&](SymbolId Id) { return Types.destructor(Id) != nullptr; };
  return API.Catches && (llvm::any_of(F.rhs(R), IsOwned) ||
                         (API.HasVariants && IsOwned(F[R].Lhs)));
}

void Actions::runAction(const Node &Step, Locals &Vars, const Variable *Result,
                        bool IsApart, unsigned Indent, ReductionCode &Out) {
  Out.Result = Result;
  const Reduction *Action = Types.actionOf(Step.Rule);
  if (!Action) {
    if (API.hasStack())
      Out.Inline =
          indented(Indent, {"YYREDUCE" + ruleArguments(Step.Rule) + ";"});
    return;
  }
  auto At = [&](std::optional<int> Position) -> const Variable & {
    const Variable *Found =
        Position ? Vars.below(Step.Stack,
                              static_cast<int>(Action->Position) - *Position)
                 : Result;
    // Code may read a variant that was never made, and gets a new one.
    return Found ? *Found
                 : Vars.temporary("yyunset", {"long double", "long double"});
  };
  if (IsApart) {
    const Function &Callee = functionFor(Step.Rule);
    Lines Arguments;
    for (const Operand &Each : Callee.Operands) {
      Arguments.push_back(Types.argument(At(Each.Position), Each.Parameter));
      Vars.Read.insert(At(Each.Position).Name);
    }
    Out.Call = API.call(Callee.Name, Arguments);
    return;
  }
  // `$$ = $1;` says nothing where they are one variable.
  StringRef Opening = openingAssignment(Source, *Action).rtrim();
  bool SkipsCopy =
      !Opening.empty() && Action->References.size() > 1 && Action->pops() > 0 &&
      Result == &At(1) && [&] {
        const Reference &Second = Action->References[1];
        return !Second.IsLocation && !Second.IsResult && Second.Position == 1 &&
               Source.text(
                         {Action->References[0].Range.End, Second.Range.Begin})
                       .trim() == "=" &&
               Source.File->rangeOf(Opening).End == Second.Range.End;
      }();
  Out.Inline = actionText(
      Step.Rule,
      [&](const Reference &Ref) -> const Variable & {
        return At(Ref.IsResult ? std::nullopt : std::optional(Ref.Position));
      },
      SkipsCopy, Vars.Read, Indent);
}

/// From the last value of the rule to the first, as Bison pops them.
Lines Actions::releaseOperands(const Node &Step, Locals &Vars,
                               const Variable *Spared) {
  Lines Out;
  ArrayRef<SymbolId> Rhs = F.rhs(Step.Rule);
  for (size_t Position = Rhs.size(); Position > 0; --Position) {
    const Variable *Var = Vars.below(Step.Stack, Rhs.size() - Position);
    if (Var && Var == Spared)
      continue;
    llvm::append_range(
        Out, release(Rhs[Position - 1], Var, "YYAT(" + Twine(Position) + ")"));
    if (Var)
      llvm::append_range(Out, Types.destroy(*Var));
  }
  return Out;
}

/// The position from 1 of the last value of \p Step's rule that \p Var holds,
/// or 0.
static size_t positionIn(const Node &Step, size_t Length, Locals &Vars,
                         const Variable *Var) {
  for (size_t Position = Length; Var && Position > 0; --Position)
    if (Vars.below(Step.Stack, Length - Position) == Var)
      return Position;
  return 0;
}

static const Variable &temporaryFor(const Variable &Made, Locals &Vars) {
  return Vars.temporary("yynew_" +
                            StringRef(Made.Name).drop_front(2).ltrim('_').str(),
                        Made.Type);
}

void Actions::reduceVariants(const Node &Step, Locals &Vars, bool IsApart,
                             unsigned Indent, ReductionCode &Out) {
  RuleId R = Step.Rule;
  size_t Length = F.rhs(R).size();
  const Variable *Made = Vars.of(Step.Made);
  const Variable *First =
      Types.passesFirst(R) ? Vars.below(Step.Stack, Length - 1) : nullptr;
  if (First && !Types.destructor(F.rhs(R)[0])) {
    runAction(Step, Vars, First, IsApart, Indent, Out);
    Out.After = releaseOperands(Step, Vars, First);
    if (First != Made)
      Out.After.push_back(Types.assign(*Made, *First));
    return;
  }
  size_t Shared = positionIn(Step, Length, Vars, Made);
  bool MayShare = Shared == 1 && !Types.needsSlot(Made->Type) &&
                  Types.setsResult(R) && mayShareVariable(R) &&
                  !Source.Settings.MovesAutomatically;
  const Variable *Result =
      Shared > 0 && !MayShare ? &temporaryFor(*Made, Vars) : Made;
  if (Result && (Types.needsSlot(Result->Type) || Types.destructor(F[R].Lhs) ||
                 !Types.setsResult(R)))
    Out.Before.push_back(Types.construct(*Result));
  if (First) {
    std::string Old = Types.access(*First, First->Type.Tag);
    Out.Before.push_back(
        Types.access(*Result, Result->Type.Tag) + " = " +
        (Source.Settings.MovesAutomatically ? "std::move(" + Old + ")" : Old) +
        ";");
  }
  runAction(Step, Vars, Result, IsApart, Indent, Out);
  Out.After = releaseOperands(Step, Vars, nullptr);
  if (IsApart && releasesOnFailure(R))
    llvm::append_range(Out.OnFailure = release(F[R].Lhs, Result, "YYHERE"),
                       Out.After);
  if (Result != Made)
    Out.After.push_back(Types.assign(*Made, *Result));
}

void Actions::reducePlain(const Node &Step, Locals &Vars, bool IsApart,
                          unsigned Indent, ReductionCode &Out) {
  RuleId R = Step.Rule;
  size_t Length = F.rhs(R).size();
  const Reduction *Action = Types.actionOf(R);
  const Variable *Made = Vars.of(Step.Made);
  const Variable *Result = Made;
  if (size_t Shared = positionIn(Step, Length, Vars, Made); Action && Made) {
    if (!IsApart && API.Code.mentions(Action->Code, "yyval"))
      Result = &Vars.temporary("yyval", Made->Type);
    else if (Shared > 1 || (Shared == 1 && !mayShareVariable(R)))
      Result = &temporaryFor(*Made, Vars);
  }
  auto Copy = [&](const Variable &To, const Variable &From) {
    Vars.Read.insert(From.Name);
    return Types.assign(To, From);
  };
  const Variable *First =
      Types.passesFirst(R) ? Vars.below(Step.Stack, Length - 1) : nullptr;
  if (Result && Result != First && !Types.setsResult(R))
    Out.Before.push_back(
        Copy(*Result, First ? *First : Types.whole("yynothing")));
  runAction(Step, Vars, Result, IsApart, Indent, Out);
  // An action that says YYERROR has seen to its values; one that throws has
  // not.
  if (IsApart && releasesOnFailure(R))
    for (const std::string &Each : releaseOperands(Step, Vars, nullptr))
      Out.OnFailure.push_back("if (yystatus == YYTHROWN) " + Each);
  if (Result == Made)
    return;
  // The members of a YYSTYPE that nothing reads were never set.
  if (Types.setsResult(R) && Made->Type.isWhole())
    Out.Before.push_back(Copy(*Result, *Made));
  Out.After.push_back(Copy(*Made, *Result));
}

ReductionCode Actions::reduce(const Node &Step, Locals &Vars, bool IsApart,
                              unsigned Indent) {
  ReductionCode Out;
  if (API.HasVariants)
    reduceVariants(Step, Vars, IsApart, Indent, Out);
  else
    reducePlain(Step, Vars, IsApart, Indent, Out);
  if (!API.Traces)
    return Out;
  Out.After.insert(
      Out.After.begin(),
      "YYTRACE_RESULT(" +
          (Out.Result ? Types.address(*Out.Result) : "YY_NULLPTR") + ");");
  if (const Variable *Made = Vars.of(Step.Made); Made != Out.Result)
    Out.After.push_back("YYTRACE_VALUE(" + Types.address(*Made) + ");");
  return Out;
}

Lines Actions::keepToken(const Node &Step, Locals &Vars) const {
  const Variable *Var = Vars.of(Step.Made);
  if (!Var)
    return {};
  Lines Out{API.HasVariants && Step.Symbol == ErrorToken
                ? Types.construct(*Var)
                : Types.assign(*Var, Types.whole(API.tokenValue()))};
  if (Types.printer(Step.Symbol))
    Out.push_back("YYTRACE_VALUE(" + Types.address(*Var) + ");");
  return Out;
}
