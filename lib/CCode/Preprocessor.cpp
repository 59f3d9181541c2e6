//===- Preprocessor.cpp - #if, #define and #include -----------------------===//

#include "gramfold/CCode/Preprocessor.h"
#include "gramfold/CCode/Syntax.h"
#include "gramfold/CCode/Tokenizer.h"

using namespace gramfold;
using namespace gramfold::ccode;

Preprocessor::Preprocessor(std::function<bool(StringRef)> Stays)
    : Stays(std::move(Stays)) {
  Macros.read("#define __STDC__ 1\n#define __GNUC__ 12\n#define __linux__ "
              "1\n#define __unix__ 1\n");
}

bool Preprocessor::holds(Words Line, StringRef &Guessed) {
  auto Lacks = [&](StringRef Name) {
    // The names of compilers and of Flex and Bison are not a project's.
    if (LacksHeader && !startsWith(Name, "_") && !startsWith(Name, "YY"))
      Guessed = Name;
  };
  auto IsDefined = [&](StringRef Name) {
    if (!Macros.find(Name))
      Lacks(Name);
    return Macros.find(Name) != nullptr;
  };
  if (endsWith(Line[0], "def"))
    return IsDefined(Line.back()) != endsWith(Line[0], "ndef");
  std::vector<StringRef> Test;
  for (size_t At = 1; At < Line.size(); ++At) {
    if (Line[At] != "defined" || At + 1 == Line.size()) {
      Test.push_back(Line[At]);
      continue;
    }
    size_t End = skipBrackets(Line, At + 1);
    Test.emplace_back(IsDefined(Line[End - At > 2 ? At + 2 : At + 1]) ? "1"
                                                                      : "0");
    At = End - 1;
  }
  Test = Macros.expand(Test, Stays);
  Syntax Tree;
  return foldConstant(*Tree.parseExpression(Test), [&](StringRef Name) {
           Lacks(Name);
           return Name == "true" ? 1 : 0;
         }).value_or(0) != 0;
}

static bool areWholeStatements(Words Code) {
  int Depth = 0;
  for (StringRef Word : Code)
    if ((Depth += Word == "{" ? 1 : Word == "}" ? -1 : 0) < 0)
      return false;
  return Code.empty() ||
         (Code[0] != "else" && isOneOf(Code.back(), {";", "}"}) && Depth == 0);
}

void Preprocessor::keepBothWays(const Conditional &Closed,
                                std::vector<StringRef> &Out) {
  if (Closed.Guessed.empty() || Closed.Begin > Out.size() ||
      (Closed.Begin > 0 && !isOneOf(Out[Closed.Begin - 1], {";", "{", "}"})))
    return;
  std::vector<StringRef> Taken = Words(Out).drop_front(Closed.Begin).vec();
  if (!areWholeStatements(Taken) || !areWholeStatements(Closed.Skipped))
    return;
  Out.resize(Closed.Begin);
  Out.insert(Out.end(), {"if", "(", Closed.Guessed, ")", "{"});
  llvm::append_range(Out, Macros.expand(Closed.Skipped, Stays));
  Out.insert(Out.end(), {"}", "else", "{"});
  llvm::append_range(Out, Taken);
  Out.emplace_back("}");
}

void Preprocessor::branch(Words Line, std::vector<StringRef> &Out,
                          bool AreStatements) {
  if (startsWith(Line[0], "if"))
    Open.push_back({false, /*WasTaken=*/!isActive(), {}, Out.size()});
  if (Open.empty())
    return;
  Conditional &Own = Open.back();
  if (Line[0] == "endif") {
    if (AreStatements)
      keepBothWays(Own, Out);
    Open.pop_back();
    return;
  }
  Own.IsActive =
      !Own.WasTaken && (Line[0] == "else" || holds(Line, Own.Guessed));
  Own.WasTaken |= Own.IsActive;
}

std::vector<StringRef> Preprocessor::run(StringRef Code, bool AreStatements) {
  std::vector<StringRef> Out;
  std::vector<StringRef> Waiting;
  auto Flush = [&] {
    llvm::append_range(Out, Macros.expand(std::exchange(Waiting, {}), Stays));
  };
  auto OnToken = [&](StringRef Word) {
    if (isActive())
      Waiting.push_back(Word);
    else if (AreStatements)
      Open.back().Skipped.push_back(Word);
  };
  splitDirectives(Code, OnToken, [&](Words Line) {
    Flush();
    if (startsWith(Line[0], "if") || startsWith(Line[0], "el") ||
        Line[0] == "endif")
      return branch(Line, Out, AreStatements);
    if (!isActive() || Line.size() < 2)
      return;
    if (Line[0] == "define") {
      Macros.define(Line.drop_front());
    } else if (Line[0] == "undef") {
      Macros.undefine(Line[1]);
    } else if (Line[0] == "include" && Include) {
      StringRef Name(Line[1].data(), Line.back().end() - Line[1].data());
      bool IsQuoted = Name[0] == '"';
      // A header's own conditionals end with it.
      std::vector<Conditional> Outer = std::exchange(Open, {});
      LacksHeader |= !Include(Name.trim("\"<>"), IsQuoted) && IsQuoted;
      Open = std::move(Outer);
    }
  });
  Flush();
  return Out;
}
