//===- Declarations.cpp - What C code defines at its top level ------------===//

#include "gramfold/CCode/Declarations.h"
#include "gramfold/CCode/Tokenizer.h"

using namespace gramfold;
using namespace gramfold::ccode;

void Declarations::readEnumerators(Words List) {
  auto ValueOf = [&](StringRef Name) -> std::optional<int64_t> {
    auto Found = Enumerators.find(Name);
    return Found == Enumerators.end() ? std::nullopt
                                      : std::optional(Found->second);
  };
  std::optional<int64_t> Next = 0;
  for (Words Item : splitArguments(List)) {
    if (Item.size() > 2 && Item[1] == "=")
      Next = foldConstant(*Tree.parseExpression(Item.drop_front(2)), ValueOf);
    if (!Item.empty() && Next) {
      Enumerators.try_emplace(Item[0], *Next);
      Next = applyBinary("+", *Next, 1);
    }
  }
}

void Declarations::readVariables(Words Statement, bool IsClass) {
  // With a parenthesis before any `=`, it declares a function.
  size_t End = findOutermost(Statement, {"=", "("});
  if (End < Statement.size() && Statement[End] == "(")
    return;
  forEachNode(*Tree.parseStatements(Statement), [&](Node &Each) {
    if (Each.What != Node::Kind::Declare)
      return;
    if (!IsClass && (!Each.IsExtern || Variables.count(Each.Text) == 0))
      Variables[Each.Text] = &Each;
    else if (IsClass && !Each.Parts.empty())
      MemberValues[Each.Text] = Each.Parts[0];
  });
}

/// A comma in template arguments ends no parameter.
static std::vector<Words> splitParameters(Words List) {
  std::vector<Words> Whole;
  for (Words Part : splitArguments(List)) {
    if (!Whole.empty() &&
        llvm::count(Whole.back(), "<") > llvm::count(Whole.back(), ">"))
      Whole.back() = Words(Whole.back().begin(), Part.end());
    else
      Whole.push_back(Part);
  }
  return Whole;
}

void Declarations::readPrototype(Words Code, size_t Open) {
  Words Head = Code.take_front(findOutermost(Code, {";", "{"}));
  Prototypes[Code[Open - 1]].push_back({splitParameters(inside(Code, Open)),
                                        llvm::any_of(Head, [](StringRef Word) {
                                          return Word.contains_insensitive(
                                                     "noreturn") ||
                                                 startsWith(Word, "__dead");
                                        })});
}

size_t Declarations::readFunction(Words Code, size_t Open) {
  while (Open < Code.size() && Code[Open] == "(" &&
         isOneOf(Code[Open - 1], {"__attribute__", "__declspec"})) {
    Open = skipBrackets(Code, Open);
    Open += findOutermost(Code.drop_front(Open), {"(", ";", "=", "{"});
  }
  if (Open == Code.size() || Code[Open] != "(")
    return 0;
  readPrototype(Code, Open);
  std::vector<Words> Parameters = splitParameters(inside(Code, Open));
  size_t At = skipBrackets(Code, Open);
  // In the old style, the parameters are declared before the body.
  bool IsOldStyle =
      !Parameters.empty() && At + 1 < Code.size() && isName(Code[At]) &&
      !startsWith(Code[At], "__") &&
      !isOneOf(Code[At], {"const", "override", "noexcept", "throw"}) &&
      llvm::all_of(Parameters, [&](Words Each) {
        Words Rest = Code.drop_front(At).take_until(
            [](StringRef Word) { return Word == "{" || Word == "("; });
        return Each.size() == 1 && Each[0] != "void" &&
               llvm::is_contained(Rest, Each[0]);
      });
  bool IsInList = false;
  for (; At < Code.size(); At = skipBrackets(Code, At)) {
    StringRef Word = Code[At];
    if (IsInList && isOneOf(Word, {"(", "{"}) && isName(Code[At - 1])) {
      if (Words Value = inside(Code, At); !Value.empty())
        MemberValues[Code[At - 1]] = Tree.parseExpression(Value);
    } else if (Word == "{") {
      break;
    } else if (Word == "=" || (Word == ";" && !IsOldStyle)) {
      return 0;
    }
    IsInList |= Word == ":";
  }
  if (At == Code.size())
    return 0;
  FunctionDefinition New{
      Code[Open - 1], {}, inside(Code, At), /*IsOverloaded=*/false, IsInList};
  for (Words Each : Parameters) {
    Each = Each.take_front(findOutermost(Each, {"=", "["}));
    New.Parameters.push_back(Each.empty() ? "" : Each.back());
  }
  if (auto [Entry, IsNew] = Functions.try_emplace(New.Name, New); !IsNew)
    Entry->second.IsOverloaded |= !Entry->second.Body.equals(New.Body);
  return skipBrackets(Code, At);
}

void Declarations::readScope(Words Code, bool IsClass, unsigned Depth) {
  constexpr unsigned MaxScopes = 32;
  for (size_t Length = 0; !Code.empty() && Depth < MaxScopes;
       Code = Code.drop_front(std::min(Length, Code.size()))) {
    size_t Mark = findOutermost(Code, {"(", "{", "=", ";", "}"});
    Words Front = Code.take_front(Mark);
    StringRef Sign = Mark < Code.size() ? Code[Mark] : "";
    auto Has = [&](StringRef Word) { return llvm::is_contained(Front, Word); };
    if (Code.size() > 1 && Code[1] == ":") {
      Length = 2;
    } else if (Sign == "}" ||
               (Sign == "{" &&
                (Has("namespace") || (Has("extern") && Front.size() == 2)))) {
      // Another block of code may close it.
      Length = Mark + 1;
    } else if (Sign == "{" &&
               (Has("enum") || Has("struct") || Has("class") || Has("union"))) {
      if (Has("enum"))
        readEnumerators(inside(Code, Mark));
      else
        readScope(inside(Code, Mark), /*IsClass=*/true, Depth + 1);
      Length = skipBrackets(Code, Mark);
      Words Rest = Code.drop_front(Length);
      // What follows is declared with this type.
      if (Rest.size() > 1 && isName(Rest[0]) && !Has("typedef") && !IsClass)
        Variables[Rest[0]] = Tree.make(
            {.What = Node::Kind::Declare,
             .Text = Rest[0],
             .Parts = Rest[1] == "="
                          ? SmallVector<Node *, 2>{Tree.parseExpression(
                                Rest.take_front(findOutermost(Rest, {";"}))
                                    .drop_front(2))}
                          : SmallVector<Node *, 2>(),
             .IsStatic = Has("static"),
             .IsArray = Rest[1] == "["});
    } else if (Sign != "(" || Mark == 0 ||
               (Length = readFunction(Code, Mark)) == 0) {
      Length = findOutermost(Code, {";"}) + 1;
      readVariables(Code.take_front(Length - 1), IsClass);
    }
  }
}
