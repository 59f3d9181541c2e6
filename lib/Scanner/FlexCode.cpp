//===- FlexCode.cpp - The C code of a Flex file ---------------------------===//

#include "FlexCode.h"

using namespace gramfold;
using namespace gramfold::flex;

void FlexCode::add(StringRef Text) {
  std::vector<StringRef> Code;
  Macros.read(Text, [&](StringRef Word) { Code.push_back(Word); });
  llvm::append_range(PlainWords, Code);
  for (size_t At = 0; At + 1 < Code.size(); ++At) {
    if (!isName(Code[At]) || Code[At + 1] != "(")
      continue;
    size_t Open = skipBrackets(Code, At + 1);
    size_t End = Open;
    if (Open < Code.size() && Code[Open] == "{") {
      End = skipBrackets(Code, Open);
      Definition &Function =
          Functions[Code[At]] = {{}, Words(Code).slice(Open, End - Open).vec()};
      for (Words Parameter :
           splitArguments(Words(Code).slice(At + 2, Open - At - 3)))
        Function.Parameters.push_back(Parameter.empty() ? ""
                                                        : Parameter.back());
    }
    At = End - 1;
  }
}

std::vector<StringRef> FlexCode::expand(StringRef Text,
                                        function_ref<bool(StringRef)> Stays) {
  std::vector<StringRef> Code;
  auto Branch = [&](Words Line) {
    bool IsNever = Line.equals({"if", "0"});
    if (startsWith(Line[0], "if"))
      Code.insert(Code.end(), {"if", "(", IsNever ? "0" : "?", ")", "{"});
    else if (startsWith(Line[0], "el"))
      Code.insert(Code.end(), {"}", "else", "if", "(",
                               Line[0] == "else" ? "1" : "?", ")", "{"});
    else if (Line[0] == "endif")
      Code.emplace_back("}");
  };
  Macros.read(
      Text, [&](StringRef Word) { Code.push_back(Word); }, Branch);
  return Macros.expand(Code, Stays);
}

std::vector<StringRef> FlexCode::allWords() const {
  std::vector<StringRef> All = PlainWords;
  for (const Macro &Each : Macros.all())
    llvm::append_range(All, Each.Body);
  return All;
}
