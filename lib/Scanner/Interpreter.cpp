//===- Interpreter.cpp - Following the paths through an action ------------===//

#include "Interpreter.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace gramfold;
using namespace gramfold::flex;

using Value = std::optional<int64_t>;

static bool endsProgram(StringRef Name) {
  return isOneOf(
      Name, {"exit", "_exit", "abort", "longjmp", "YY_FATAL_ERROR", "throw"});
}

class Interpreter::Run {
public:
  Run(Interpreter &Owner, Situation &Where, std::vector<bool> &Choices)
      : Owner(Owner), Where(Where), Choices(Choices),
        Condition(Where.Condition) {}

  Path run(Words Action) {
    if (block(Action) == Flow::Return) {
      Done.Returned = Result;
      Done.ReturnsUnknown = !Result;
    }
    return Done;
  }

private:
  enum class Flow { Next, Break, Return, Stop };

  bool choose() {
    if (NextChoice == Choices.size())
      Choices.push_back(false);
    return Choices[NextChoice++];
  }
  void forget(Words Code);
  Flow block(Words Code);
  Flow statement(Words Code);
  Flow branch(Words Code);
  Flow select(Words Code);
  Value evaluate(Words Code);
  Value compare(Words Code, size_t At);
  Value primary(Words Code);
  Value call(StringRef Name, ArrayRef<Words> Arguments);
  void change(ConditionChange::Kind What, Words Argument);

  Interpreter &Owner;
  Situation &Where;
  std::vector<bool> &Choices;
  size_t NextChoice = 0;
  llvm::StringMap<int64_t> Variables;
  Value Condition, Result;
  bool SavedCondition = false;
  unsigned Depth = 0;
  Path Done;
};

/// Bounds the recursion, on code that is nested deeply or calls itself.
static constexpr unsigned MaxRunDepth = 100;

void Interpreter::Run::forget(Words Code) {
  for (size_t At = 1; At < Code.size(); ++At)
    if (isOneOf(Code[At], {"=", "+=", "-=", "|=", "++", "--"}))
      Variables.erase(Code[At - 1]);
}

Interpreter::Run::Flow Interpreter::Run::block(Words Code) {
  while (!Code.empty()) {
    if (Code[0] == "case" || Code[0] == "default") {
      Code = Code.drop_front(
          std::min(findOutermost(Code, {":"}) + 1, Code.size()));
      continue;
    }
    size_t Length = statementLength(Code);
    if (Flow Next = statement(Code.take_front(Length)); Next != Flow::Next)
      return Next;
    Code = Code.drop_front(Length);
  }
  return Flow::Next;
}

Interpreter::Run::Flow Interpreter::Run::branch(Words Code) {
  Value Test = evaluate(inside(Code, 1));
  Code = Code.drop_front(skipBrackets(Code, 1));
  if (!Test && !Owner.matters(Code)) {
    forget(Code);
    return Flow::Next;
  }
  size_t Length = statementLength(Code);
  if (Test ? *Test != 0 : !choose())
    return statement(Code.take_front(Length));
  return statement(Code.drop_front(std::min(Length + 1, Code.size())));
}

Interpreter::Run::Flow Interpreter::Run::select(Words Code) {
  Value Subject = evaluate(inside(Code, 1));
  Words Body = inside(Code, skipBrackets(Code, 1));
  if (!Subject && !Owner.matters(Body)) {
    forget(Body);
    return Flow::Next;
  }
  size_t Entry = Body.size();
  for (size_t At = 0; At < Body.size(); At = skipBrackets(Body, At)) {
    if (Body[At] == "default")
      Entry = At;
    if (Body[At] != "case")
      continue;
    Words Rest = Body.drop_front(At + 1);
    Value Label = evaluate(Rest.take_front(findOutermost(Rest, {":"})));
    if (Subject && Label ? Subject == Label : !choose()) {
      Entry = At;
      break;
    }
  }
  Flow Next = block(Body.drop_front(Entry));
  return Next == Flow::Break ? Flow::Next : Next;
}

Interpreter::Run::Flow Interpreter::Run::statement(Words Code) {
  llvm::SaveAndRestore<unsigned> Nested(Depth, Depth + 1);
  if (Depth > MaxRunDepth)
    Done.Oddity = "is nested too deeply to follow";
  if (Code.empty() || Depth > MaxRunDepth)
    return Flow::Next;
  StringRef Word = Code[0];
  if (Word == "{")
    return block(inside(Code, 0));
  if (Word == "try")
    return block(inside(Code, 1));
  if (Word == "if")
    return branch(Code);
  if (Word == "switch")
    return select(Code);
  if (isOneOf(Word, {"do", "while", "for"})) {
    // One turn, of which nothing is known, stands for any number.
    Words Body = Code.drop_front(Word == "do" ? 1 : skipBrackets(Code, 1));
    if (Word != "do") {
      forget(Code);
      for (StringRef Each : Code)
        Done.ReadsInput |= Each == "input" || Each == "yyinput";
      if (!Owner.matters(Body) || choose())
        return Flow::Next;
    }
    Flow Next = statement(Body);
    return Next == Flow::Break ? Flow::Next : Next;
  }
  if (Word == "break" || Word == "continue")
    return Flow::Break;
  if (Word == "goto")
    Done.Oddity = "jumps with goto";
  if (Word == "REJECT")
    Done.Oddity = "says REJECT";
  if (Code.back() == ";")
    Code = Code.drop_back();
  if (Word == "BEGIN") {
    change(ConditionChange::Kind::Begin, Code.drop_front());
  } else if (Word == "yyterminate") {
    Result = 0;
    return Flow::Return;
  } else {
    Done.GivesUp |= Word == "throw";
    Result = evaluate(Code.drop_front(Word == "return" ? 1 : 0));
  }
  return Done.GivesUp       ? Flow::Stop
         : Word == "return" ? Flow::Return
                            : Flow::Next;
}

void Interpreter::Run::change(ConditionChange::Kind What, Words Argument) {
  using Kind = ConditionChange::Kind;
  Value Target = What == Kind::Pop ? Value() : evaluate(Argument);
  // A variable that remembers the condition is a stack of one.
  if (What == Kind::Begin && std::exchange(SavedCondition, false))
    What = Kind::Push;
  if (!Target && llvm::any_of(Argument, [&](StringRef Word) {
        return Owner.SavedConditions.contains(Word);
      }))
    What = Kind::Pop;
  Condition = Target;
  if (What != Kind::Pop &&
      (!Target || static_cast<size_t>(*Target) >= Owner.NumConditions))
    Done.Oddity = "changes to a start condition that it computes";
  else
    Done.Effect.Changes.push_back(
        {What, static_cast<unsigned>(Target.value_or(0))});
}

Value Interpreter::Run::call(StringRef Name, ArrayRef<Words> Arguments) {
  Words First = Arguments.empty() ? Words() : Arguments.front();
  if (startsWith(Name, "make_") && Owner.Constants.count(Name))
    return Owner.Constants[Name];
  if (isOneOf(Name, {"symbol_type", "token_type", "token_kind_type",
                     "static_cast", "int"}))
    return evaluate(First);
  if (Name == "yy_push_state" || Name == "yy_pop_state") {
    change(Name == "yy_pop_state" ? ConditionChange::Kind::Pop
                                  : ConditionChange::Kind::Push,
           First);
    return {};
  }
  // Returning what printf does is a way of failing.
  if (endsWith(Name, "printf"))
    return -1;
  if (Name == "yyless") {
    if (Value Length = evaluate(First); Length >= 0)
      Done.Effect.Takes = *Length;
    else
      Done.Oddity = "gives back a part of its text that it computes";
  }
  if (Name == "unput" || Name == "yyunput")
    Done.Oddity = "puts text back into the input";
  Done.Effect.KeepsText |= Name == "yymore";
  Done.ReadsInput |= Name == "input" || Name == "yyinput";
  Done.GivesUp |= endsProgram(Name);

  const std::vector<StringRef> *Body = Owner.bodyOf(Name);
  if (!Body || isOneOf(Name, {"yyerror", "yywrap", "yylex"}))
    return {};
  llvm::StringMap<int64_t> Own;
  for (auto [Parameter, Argument] :
       llvm::zip(Owner.Code.Functions[Name].Parameters, Arguments))
    if (Value Given = evaluate(Argument))
      Own[Parameter] = *Given;
  if (Own.empty() && !Owner.matters(Name))
    return {};
  std::swap(Variables, Own);
  Flow Next = block(*Body);
  std::swap(Variables, Own);
  return Next == Flow::Return ? Result : Value();
}

Value Interpreter::Run::primary(Words Code) {
  // In C++, a token and a start condition can have one name.
  if (Code.size() > 2 && Code[Code.size() - 2] == "::" &&
      Owner.Constants.count(("make_" + Code.back()).str()))
    return Owner.Constants[("make_" + Code.back()).str()];
  // Qualifiers and objects say nothing of the value.
  while (Code.size() > 2 && isName(Code[0]) &&
         isOneOf(Code[1], {"::", "->", "."}))
    Code = Code.drop_front(2);
  if (Code.size() > 1 && Code[0] == "static_cast")
    return evaluate(Code.drop_front(findOutermost(Code, {"("})));
  std::string Text = Code.size() <= 6 ? llvm::join(Code, "") : "";
  if (isOneOf(Text, {"yytext[0]", "*yytext", "YYText()[0]", "*YYText()"})) {
    Where.AskedByte = true;
    return Where.FirstByte;
  }
  if (isOneOf(Text, {"YY_START", "YYSTATE"})) {
    Where.AskedCondition = true;
    return Condition;
  }
  if (Code.size() > 2 && Code[1] == "(" && skipBrackets(Code, 1) == Code.size())
    return call(Code[0], splitArguments(inside(Code, 1)));
  if (Code.size() != 1)
    return {};
  for (const auto *Table : {&Variables, &Owner.Constants})
    if (auto Known = Table->find(Code[0]); Known != Table->end())
      return Known->second;
  if (int64_t Number = 0; !Code[0].getAsInteger(0, Number))
    return Number;
  if (Code[0].size() > 2 && Code[0].front() == '\'' && Code[0].back() == '\'')
    if (auto Bytes = decodeLiteral(Code[0]); Bytes && Bytes->size() == 1)
      return static_cast<unsigned char>(Bytes->front());
  return {};
}

Value Interpreter::Run::compare(Words Code, size_t At) {
  Value Left = evaluate(Code.take_front(At));
  StringRef Sign = Code[At];
  bool IsLogical = Sign == "||" || Sign == "&&";
  bool Decisive = Sign == "||";
  if (IsLogical && Left && (*Left != 0) == Decisive)
    return Decisive;
  Value Right = evaluate(Code.drop_front(At + 1));
  if (IsLogical && Right && (*Right != 0) == Decisive)
    return Decisive;
  if (!Left || !Right)
    return {};
  if (IsLogical)
    return !Decisive;
  return Sign == "!=" ? Left != Right
                      : (Sign.contains('=') && Left == Right) ||
                            (Sign.contains('<') && Left < Right) ||
                            (Sign.contains('>') && Left > Right);
}

Value Interpreter::Run::evaluate(Words Code) {
  llvm::SaveAndRestore<unsigned> Nested(Depth, Depth + 1);
  if (Code.empty() || Depth > MaxRunDepth)
    return {};
  if (size_t At = findOutermost(Code, {","}); At < Code.size()) {
    evaluate(Code.take_front(At));
    return evaluate(Code.drop_front(At + 1));
  }
  if (size_t At = findOutermost(Code, {"=", "?"}); At > 0 && At < Code.size()) {
    Words Rest = Code.drop_front(At + 1);
    if (Code[At] == "?") {
      Value Test = evaluate(Code.take_front(At));
      size_t Colon = findOutermost(Rest, {":"});
      if (!Test && !Owner.matters(Rest))
        return {};
      return evaluate((Test ? *Test != 0 : !choose())
                          ? Rest.take_front(Colon)
                          : Rest.drop_front(std::min(Colon + 1, Rest.size())));
    }
    bool Saves =
        Owner.SavedConditions.contains(Code[At - 1]) && Rest.size() == 1;
    SavedCondition |= Saves;
    Value New = Saves ? Value() : evaluate(Rest);
    Variables.erase(Code[At - 1]);
    if (New)
      Variables[Code[At - 1]] = *New;
    return New;
  }
  for (size_t At : {findOutermost(Code, {"||"}), findOutermost(Code, {"&&"}),
                    findOutermost(Code, {"==", "!="}),
                    findOutermost(Code, {"<", ">", "<=", ">="})})
    if (At > 0 && At < Code.size() && Code[0] != "static_cast")
      return compare(Code, At);
  if (Code[0] == "!" || Code[0] == "-") {
    Value Operand = evaluate(Code.drop_front());
    return !Operand ? Value() : Code[0] == "!" ? *Operand == 0 : -*Operand;
  }
  if (Code[0] != "(") {
    forget(Code);
    return primary(Code);
  }
  size_t End = skipBrackets(Code, 0);
  if (End == Code.size())
    return evaluate(inside(Code, 0));
  bool IsCast = isName(Code[End]) || isOneOf(Code[End], {"(", "*"}) ||
                Code[End].front() == '\'';
  return IsCast ? evaluate(Code.drop_front(End)) : Value();
}

Interpreter::Interpreter(FlexCode &Code, llvm::StringMap<int64_t> Constants,
                         size_t NumConditions)
    : Code(Code), Constants(std::move(Constants)),
      NumConditions(NumConditions) {}

std::vector<StringRef> Interpreter::expand(StringRef Action) {
  return Code.expand(Action, [&](StringRef Word) {
    return Constants.count(Word) != 0 || Word == "BEGIN";
  });
}

const std::vector<StringRef> *Interpreter::bodyOf(StringRef Function) {
  auto Found = Code.Functions.find(Function);
  if (Found == Code.Functions.end())
    return nullptr;
  auto [Entry, IsNew] = Bodies.try_emplace(Function);
  if (IsNew)
    Entry->second = Code.Macros.expand(Found->second.Body, [&](StringRef Word) {
      return Constants.count(Word) != 0;
    });
  return &Entry->second;
}

/// Whether running \p Own can have a bearing on what the action does.
bool Interpreter::matters(Words Own) {
  return llvm::any_of(Own, [&](StringRef Word) {
    if (Constants.count(Word) || endsProgram(Word) ||
        startsWith(Word, "make_") ||
        isOneOf(Word, {"return", "BEGIN", "REJECT", "goto", "yyterminate",
                       "yy_push_state", "yy_pop_state", "yyless", "yymore",
                       "unput", "yyunput", "input", "yyinput"}))
      return true;
    const std::vector<StringRef> *Body = bodyOf(Word);
    if (!Body)
      return false;
    if (FunctionMatters.try_emplace(Word, false).second) {
      std::vector<StringRef> Effects = *Body;
      std::erase(Effects, "return");
      bool Does = matters(Effects);
      FunctionMatters[Word] = Does;
    }
    return FunctionMatters[Word];
  });
}

void Interpreter::findSavedConditions(Words Action) {
  for (size_t At = 2; At < Action.size(); ++At)
    if (isOneOf(Action[At], {"YY_START", "YYSTATE"}) && Action[At - 1] == "=" &&
        (At < 3 || Action[At - 3] != "int"))
      SavedConditions.insert(Action[At - 2]);
}

std::vector<StringRef> Interpreter::wordsReached(Words Action) {
  std::vector<StringRef> All = Action.vec();
  llvm::StringSet<> Seen;
  for (size_t At = 0; At < All.size(); ++At)
    if (const std::vector<StringRef> *Body = bodyOf(All[At]);
        Body && Seen.insert(All[At]).second)
      llvm::append_range(All, *Body);
  return All;
}

std::vector<Path> Interpreter::run(Words Action, Situation &Where) {
  // An action that compares its text with each keyword in turn has that many.
  constexpr unsigned MaxRuns = 1000;
  std::vector<Path> Paths;
  std::vector<bool> Choices;
  for (unsigned Count = 0; Count < MaxRuns; ++Count) {
    Path Next = Run(*this, Where, Choices).run(Action);
    if (!llvm::is_contained(Paths, Next))
      Paths.push_back(std::move(Next));
    while (!Choices.empty() && Choices.back())
      Choices.pop_back();
    if (Choices.empty())
      return Paths;
    Choices.back() = true;
  }
  Paths.front().Oddity = "has too many paths to follow";
  return Paths;
}
