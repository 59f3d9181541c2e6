//===- CCode.cpp - The words, macros and functions of C code --------------===//

#include "CCode.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::flex;

static bool isWordCharacter(char C) { return llvm::isAlnum(C) || C == '_'; }

bool flex::isName(StringRef Word) {
  return !Word.empty() && isWordCharacter(Word[0]) && !llvm::isDigit(Word[0]);
}

StringRef flex::consumeWord(StringRef &Text) {
  static constexpr StringRef Operators[] = {
      "...", "::", "->", "==", "!=", "<=", ">=", "&&",
      "||",  "++", "--", "+=", "-=", "|=", "<<", "##"};
  size_t Length = 1;
  if (startsWith(Text, "/*")) {
    Length = std::min(Text.find("*/", 2), Text.size()) + 2;
  } else if (startsWith(Text, "//")) {
    Length = Text.find_first_of("\r\n");
  } else if (isWordCharacter(Text[0])) {
    Length = Text.find_if_not(isWordCharacter);
  } else if (Text[0] == '"' || Text[0] == '\'') {
    while (Length < Text.size() && Text[Length] != Text[0] &&
           Text[Length] != '\n')
      Length += Text[Length] == '\\' ? 2 : 1;
    Length += Length < Text.size() && Text[Length] == Text[0] ? 1 : 0;
  } else if (const auto *Known = llvm::find_if(
                 Operators,
                 [&](StringRef Sign) { return startsWith(Text, Sign); });
             Known != std::end(Operators)) {
    Length = Known->size();
  }
  StringRef Word = Text.take_front(Length);
  Text = Text.substr(Word.size());
  return Word;
}

static int nesting(StringRef Word) {
  return Word.size() != 1                     ? 0
         : StringRef("([{").contains(Word[0]) ? 1
         : StringRef(")]}").contains(Word[0]) ? -1
                                              : 0;
}

size_t flex::skipBrackets(Words Code, size_t Open) {
  int Depth = 0;
  while (Open < Code.size() && (Depth += nesting(Code[Open++])) > 0)
    ;
  return Open;
}

std::vector<Words> flex::splitArguments(Words Code) {
  std::vector<Words> Parts;
  size_t Begin = 0;
  for (size_t At = 0; At < Code.size(); At = skipBrackets(Code, At))
    if (Code[At] == ",")
      Parts.push_back(Code.slice(Begin, At - Begin)), Begin = At + 1;
  if (!Code.empty())
    Parts.push_back(Code.drop_front(Begin));
  return Parts;
}

void CCode::define(StringRef Line) {
  StringRef Name = Line.take_while(isWordCharacter);
  Definition Macro;
  Line = Line.drop_front(Name.size());
  Macro.TakesArguments = Line.consume_front("(");
  if (Macro.TakesArguments) {
    auto [List, Body] = Line.split(')');
    for (StringRef Parameter : llvm::split(List, ','))
      Macro.Parameters.push_back(Parameter.contains("...")
                                     ? "__VA_ARGS__"
                                     : Parameter.trim(" \t\\\r\n"));
    Line = Body;
  }
  while (!(Line = Line.ltrim(" \t\r\n\\")).empty())
    if (StringRef Word = consumeWord(Line);
        !startsWith(Word, "/*") && !startsWith(Word, "//"))
      Macro.Body.push_back(Word);
  llvm::append_range(AllWords, Macro.Body);
  Macros[Name] = std::move(Macro);
}

std::vector<StringRef> CCode::split(StringRef Text, bool BranchesOnDirectives) {
  std::vector<StringRef> Code;
  while (!(Text = Text.ltrim()).empty()) {
    if (!Text.consume_front("#")) {
      if (StringRef Word = consumeWord(Text);
          !startsWith(Word, "/*") && !startsWith(Word, "//"))
        Code.push_back(Word);
      continue;
    }
    size_t End = Text.find('\n');
    while (End != StringRef::npos &&
           endsWith(Text.take_front(End).rtrim(" \t\r"), "\\"))
      End = Text.find('\n', End + 1);
    StringRef Line = Text.take_front(End).trim();
    Text = Text.substr(End);
    if (Line.consume_front("define"))
      define(Line.ltrim());
    else if (BranchesOnDirectives && startsWith(Line, "if"))
      Code.insert(Code.end(),
                  {"if", "(", Line == "if 0" ? "0" : "?", ")", "{"});
    else if (BranchesOnDirectives && startsWith(Line, "el"))
      Code.insert(Code.end(), {"}", "else", "if", "(",
                               Line == "else" ? "1" : "?", ")", "{"});
    else if (BranchesOnDirectives && startsWith(Line, "endif"))
      Code.emplace_back("}");
  }
  return Code;
}

void CCode::add(StringRef Text) {
  std::vector<StringRef> Code = split(Text, /*BranchesOnDirectives=*/false);
  llvm::append_range(AllWords, Code);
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

std::vector<StringRef> CCode::substitute(const Definition &Macro,
                                         ArrayRef<Words> Arguments) {
  std::vector<StringRef> Result;
  bool Pastes = false;
  for (StringRef Word : Macro.Body) {
    if (Word == "##") {
      Pastes = !Result.empty();
      continue;
    }
    size_t Index =
        llvm::find(Macro.Parameters, Word) - Macro.Parameters.begin();
    Words New = Index == Macro.Parameters.size() ? Words(Word)
                : Index < Arguments.size()       ? Arguments[Index]
                                                 : Words();
    if (std::exchange(Pastes, false) && !New.empty() && isName(Result.back())) {
      Result.back() = Saver.save(Result.back() + New.front());
      New = New.drop_front();
    }
    llvm::append_range(Result, New);
  }
  return Result;
}

std::vector<StringRef> CCode::expand(Words Code,
                                     function_ref<bool(StringRef)> Stays) {
  // Macros can double their text at each level.
  constexpr size_t MaxWords = 5000000;
  constexpr size_t MaxDepth = 64;
  std::vector<StringRef> Result;
  for (size_t At = 0; At < Code.size();) {
    StringRef Word = Code[At++];
    auto Found = Macros.find(Word);
    if (Found == Macros.end() || Stays(Word) ||
        llvm::is_contained(OpenMacros, Word) || ExpandedWords > MaxWords ||
        OpenMacros.size() > MaxDepth ||
        (Found->second.TakesArguments &&
         (At == Code.size() || Code[At] != "("))) {
      Result.push_back(Word);
      continue;
    }
    std::vector<Words> Arguments;
    if (Found->second.TakesArguments) {
      size_t End = skipBrackets(Code, At);
      Arguments =
          splitArguments(Code.slice(At + 1, std::max(End - At, size_t(2)) - 2));
      At = End;
    }
    std::vector<StringRef> Body = substitute(Found->second, Arguments);
    ExpandedWords += Body.size() + 1;
    OpenMacros.push_back(Word);
    llvm::append_range(Result, expand(Body, Stays));
    OpenMacros.pop_back();
  }
  return Result;
}

std::vector<StringRef> CCode::expand(StringRef Text,
                                     function_ref<bool(StringRef)> Stays) {
  return expand(split(Text, /*BranchesOnDirectives=*/true), Stays);
}

bool flex::isOneOf(StringRef Word, std::initializer_list<StringRef> Known) {
  return llvm::is_contained(Known, Word);
}

size_t flex::findOutermost(Words Code, std::initializer_list<StringRef> Signs) {
  size_t At = 0;
  while (At < Code.size() && !isOneOf(Code[At], Signs))
    At = skipBrackets(Code, At);
  return At;
}

Words flex::inside(Words Code, size_t Open) {
  size_t End = skipBrackets(Code, Open);
  return End >= Open + 2 ? Code.slice(Open + 1, End - Open - 2) : Words();
}

size_t flex::statementLength(Words Code) {
  size_t At = 0;
  // One for each `if` that may yet get an `else`.
  unsigned OpenIfs = 0;
  while (At < Code.size()) {
    StringRef Word = Code[At];
    if (isOneOf(Word, {"if", "while", "for", "switch"})) {
      OpenIfs += Word == "if" ? 1 : 0;
      At = skipBrackets(Code, At + 1);
      continue;
    }
    if (Word == "do" || Word == "try") {
      ++At;
      continue;
    }
    At = Word == "{"
             ? skipBrackets(Code, At)
             : std::min(At + findOutermost(Code.drop_front(At), {";"}) + 1,
                        Code.size());
    if (Word == "{" && At < Code.size() && Code[At] == "catch") {
      At = skipBrackets(Code, At + 1);
      continue;
    }
    if (OpenIfs == 0 || At == Code.size() || Code[At] != "else")
      break;
    --OpenIfs;
    ++At;
  }
  return At;
}
