//===- Locals.cpp - The variables of one function -------------------------===//

#include "Locals.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::descent;

std::string descent::variableName(const Interface &API, StringRef Word) {
  // A scanner may be included into the parser, and its macros use these.
  static constexpr llvm::StringLiteral Flex =
      "accept acclist base bol buffer_stack buffer_state chk def ec flex_debug "
      "init lp meta nxt size_t start state_type transition";
  std::string Name = "yy_";
  for (size_t I = 0; I < Word.size(); ++I) {
    if (I > 0 && Word[I] != llvm::toLower(Word[I]) &&
        Word[I - 1] != llvm::toUpper(Word[I - 1]))
      Name += '_';
    Name += llvm::toLower(Word[I]);
  }
  while (
      API.Code.mentions(Name) || API.Code.defines(Name) ||
      llvm::is_contained(llvm::split(Flex, ' '), StringRef(Name).drop_front(3)))
    Name += "_value";
  return Name;
}

Results::Results(const Interface &API, const SymbolTable &Symbols,
                 const Values &Types, ArrayRef<SymbolId> Goals) {
  llvm::StringSet<> Taken;
  for (unsigned I = 0; I < Goals.size(); ++I) {
    const std::optional<ValueType> &Type = Types.typeOf(Goals[I]);
    OfGoal.push_back(-1);
    if (!Type)
      continue;
    // A trace points at each value, which must then stay where it is.
    auto Shared = llvm::find_if(Parameters, [&](const Variable &Each) {
      return Each.Type == *Type && !API.Traces;
    });
    OfGoal.back() = static_cast<int>(Shared - Parameters.begin());
    if (Shared == Parameters.end()) {
      Parameters.push_back(
          {claimName(Taken, variableName(API, Symbols.word(Goals[I]))), *Type,
           true});
      FirstGoals.push_back(I);
    } else if (!startsWith(Shared->Name, "yyfound")) {
      Shared->Name = claimName(Taken, "yyfound");
    }
  }
}

Locals::Locals(const Interface &API, const SymbolTable &Symbols,
               const Values &Types, const Plan &P, ArrayRef<SymbolId> Goals,
               ArrayRef<NodeId> Steps, int NumBelow)
    : API(API), Symbols(Symbols), Types(Types), P(P), Goals(Goals),
      Out(API, Symbols, Types, Goals) {
  for (int Back = NumBelow; Back > 0; --Back) {
    Before.push_back(
        Types.whole("yybefore" + (Back > 1 ? std::to_string(Back) : "")));
    Before.back().IsIndirect = true;
  }
  for (const Variable &Each : Out.Parameters)
    ByName[Each.Name] = &Each;
  for (NodeId Id : Steps)
    if (P.Nodes[Id].What == Node::Kind::Reduce)
      addDemands(P.Nodes[Id]);
  for (const auto &[Stack, Wanted] : Demands)
    if (Wanted.Type && API.F.isToken(P.Frames[Stack].Symbol))
      ++NumTokensAfter[P.Frames[Stack].Below];
}

void Locals::demand(FrameId Stack, const ValueType &Type) {
  if (!Stack.isValid() || P.Frames[Stack].Depth == 0)
    return;
  std::optional<ValueType> &Known = Demands[Stack].Type;
  Known = !Known || *Known == Type ? Type : Types.typeOfTag("");
}

void Locals::addDemands(const Node &Step) {
  const FlatGrammar &F = API.F;
  size_t Length = F.rhs(Step.Rule).size();
  if (Types.passesFirst(Step.Rule))
    demand(P.below(Step.Stack, Length - 1), *Types.typeOf(F[Step.Rule].Lhs));
  const Reduction *Action = Types.actionOf(Step.Rule);
  if (!Action)
    return;
  if (Length > 0)
    Demands[P.below(Step.Stack, Length - 1)].IsSeenByAction = true;
  for (const Reference &Ref : Action->References) {
    if (Ref.IsResult || Ref.IsLocation || Ref.Position <= 0)
      continue;
    FrameId Stack = P.below(Step.Stack, Action->Position - Ref.Position);
    demand(Stack, Types.typeOfTag(Types.tagOf(*Action, Ref)));
    StringRef Label = API.Source.text(
        API.Source.Rules[Action->Rule].Items[Ref.Position - 1].Label);
    if (!Stack.isValid() || P.Frames[Stack].Depth == 0)
      continue;
    Demand &Wanted = Demands[Stack];
    Wanted.IsSeenByAction = true;
    Wanted.HasOtherLabel |=
        Label.empty() || (!Wanted.Label.empty() && Wanted.Label != Label);
    Wanted.Label = Label;
  }
}

const Variable &Locals::add(StringRef Stem, const ValueType &Type,
                            FrameId Under) {
  for (unsigned Number = 1;; ++Number) {
    std::string Name = Stem.str() + (Number > 1 ? std::to_string(Number) : "");
    const Variable *Known = ByName.lookup(Name);
    if (!Known)
      return *(ByName[Name] = &Own.emplace_back(Variable{Name, Type}));
    bool IsFree = !Known->IsIndirect && Known->Type == Type;
    for (FrameId Held = Under; IsFree && Held.isValid();
         Held = P.Frames[Held].Below)
      IsFree = of(Held) != Known;
    if (IsFree)
      return *Known;
  }
}

const Variable &Locals::temporary(StringRef Name, const ValueType &Type) {
  return add(Name, Type, {});
}

const Variable *Locals::choose(FrameId Stack) {
  // More tokens than this in one place, such as keywords, share a variable.
  constexpr unsigned MaxNamedTokens = 3;
  const Frame &Top = P.Frames[Stack];
  if (Top.Depth == 0)
    return nullptr;
  if (const SymbolId *Goal = llvm::find(Goals, Top.Symbol);
      Top.Depth == 1 && Goal != Goals.end()) {
    int Index = Out.OfGoal[Goal - Goals.begin()];
    return Index < 0 ? nullptr : &Out.Parameters[Index];
  }

  std::optional<ValueType> Type = Types.typeOf(Top.Symbol);
  bool IsToken = API.F.isToken(Top.Symbol);
  if (Types.isTypedInPlace(Top.Symbol)) {
    if (Type && (Types.keepsAll() || Types.destructor(Top.Symbol) ||
                 Types.printer(Top.Symbol)))
      demand(Stack, *Type);
    Type = Demands[Stack].Type;
  }
  if (!Type)
    return nullptr;
  const Demand &Wanted = Demands[Stack];
  // A value that is only handed on is made where it will end up.
  for (const Variable &Result : Out.Parameters)
    if (Top.Depth == 1 && !Wanted.IsSeenByAction && !API.Traces &&
        Result.Type == *Type)
      return &Result;

  std::string Word = Symbols.word(Top.Symbol);
  if (!Wanted.Label.empty() && !Wanted.HasOtherLabel)
    Word = toIdentifier(Wanted.Label);
  else if (IsToken && NumTokensAfter[Top.Below] > MaxNamedTokens)
    Word = "token";
  return &add(variableName(API, Word), *Type, Top.Below);
}

const Variable *Locals::of(FrameId Stack) {
  auto Known = Chosen.find(Stack);
  return Known != Chosen.end() ? Known->second : Chosen[Stack] = choose(Stack);
}

const Variable *Locals::below(FrameId Stack, size_t Count) {
  auto Depth = static_cast<size_t>(P.Frames[Stack].Depth);
  return Count < Depth ? of(P.below(Stack, Count))
                       : &Before[Before.size() - 1 - (Count - Depth)];
}

std::vector<const Variable *> Locals::parameters() const {
  std::vector<const Variable *> All;
  for (const std::vector<Variable> *Group : {&Before, &Out.Parameters})
    for (const Variable &Each : *Group)
      All.push_back(&Each);
  return All;
}

std::vector<const Variable *> Locals::idleAt(FrameId Stack) {
  std::vector<const Variable *> Held;
  for (; Stack.isValid(); Stack = P.Frames[Stack].Below)
    Held.push_back(of(Stack));
  std::vector<const Variable *> Idle;
  for (const Variable &Each : llvm::reverse(Own))
    Idle.push_back(&Each);
  for (const Variable &Each : Out.Parameters)
    Idle.push_back(&Each);
  llvm::erase_if(Idle, [&](const Variable *Each) {
    return llvm::is_contained(Held, Each);
  });
  return Idle;
}

Lines Locals::declarations(const llvm::StringSet<> &Used) const {
  Lines Declared;
  for (const Variable &Each : Own)
    if (Used.contains(Each.Name))
      Declared.push_back(Types.declare(Each) +
                         (Types.needsSlot(Each.Type) || Read.contains(Each.Name)
                              ? ";"
                              : " YYUNUSED;"));
  return Declared;
}
