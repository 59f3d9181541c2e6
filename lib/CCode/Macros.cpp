//===- Macros.cpp - The #defines of a file --------------------------------===//

#include "gramfold/CCode/Macros.h"
#include "gramfold/CCode/Tokenizer.h"

using namespace gramfold;
using namespace gramfold::ccode;

/// \p Line has the name and all that follows it.
void MacroTable::define(Words Line) {
  ByName[Line.front()].push_back(Macros.size());
  Macro &New = Macros.emplace_back(Macro{Line.front()});
  New.Text = StringRef(New.Name.end(), Line.back().end() - New.Name.end());
  New.TakesArguments = startsWith(New.Text, "(");
  if (New.TakesArguments)
    for (Words Parameter : splitArguments(inside(Line, 1)))
      New.Parameters.push_back(Parameter.empty()           ? ""
                               : Parameter.back() == "..." ? "__VA_ARGS__"
                                                           : Parameter.front());
  New.Body = Line.drop_front(New.TakesArguments ? skipBrackets(Line, 1) : 1);
}

void MacroTable::read(StringRef Code, function_ref<void(StringRef)> OnToken,
                      function_ref<void(Words)> OnDirective, bool IsGo) {
  using Piece = Tokenizer::Piece;
  for (Tokenizer Tokens(Code, 0, IsGo); Tokens.next() != Piece::End;) {
    if (Tokens.text() != "#") {
      if (OnToken)
        OnToken(Tokens.text());
      continue;
    }
    SmallVector<StringRef> Line;
    for (Piece Next;
         (Next = Tokens.nextOnLine()) != Piece::End && Next != Piece::LineEnd;)
      Line.push_back(Tokens.text());
    if (Line.size() > 1 && Line[0] == "define")
      define(Words(Line).drop_front());
    else if (OnDirective && !Line.empty())
      OnDirective(Line);
  }
}

const Macro *MacroTable::find(StringRef Name) const {
  auto Found = ByName.find(Name);
  return Found == ByName.end() ? nullptr : &Macros[Found->second.back()];
}

void MacroTable::forEachReached(StringRef Name,
                                function_ref<bool(StringRef)> Visit) const {
  for (SmallVector<StringRef> Pending{Name}; !Pending.empty();)
    if (StringRef Next = Pending.pop_back_val(); Visit(Next))
      for (size_t Index : ByName.lookup(Next))
        llvm::copy_if(Macros[Index].Body, std::back_inserter(Pending), isName);
}

std::vector<StringRef> MacroTable::substitute(const Macro &Used,
                                              ArrayRef<Words> Arguments) {
  std::vector<StringRef> Result;
  bool Pastes = false;
  for (StringRef Word : Used.Body) {
    if (Word == "##") {
      Pastes = !Result.empty();
      continue;
    }
    size_t Index = llvm::find(Used.Parameters, Word) - Used.Parameters.begin();
    Words New = Index == Used.Parameters.size() ? Words(Word)
                : Index < Arguments.size()      ? Arguments[Index]
                                                : Words();
    if (std::exchange(Pastes, false) && !New.empty() && isName(Result.back())) {
      Result.back() = Pasted.emplace_back((Result.back() + New.front()).str());
      New = New.drop_front();
    }
    llvm::append_range(Result, New);
  }
  return Result;
}

std::vector<StringRef> MacroTable::expand(Words Code,
                                          function_ref<bool(StringRef)> Stays) {
  // Macros can double their text at each level.
  constexpr size_t MaxWords = 5000000;
  constexpr size_t MaxDepth = 64;
  std::vector<StringRef> Result;
  for (size_t At = 0; At < Code.size();) {
    StringRef Word = Code[At++];
    const Macro *Found = find(Word);
    if (!Found || Stays(Word) || llvm::is_contained(OpenMacros, Word) ||
        ExpandedWords > MaxWords || OpenMacros.size() > MaxDepth ||
        (Found->TakesArguments && (At == Code.size() || Code[At] != "("))) {
      Result.push_back(Word);
      continue;
    }
    std::vector<Words> Arguments;
    if (Found->TakesArguments) {
      size_t End = skipBrackets(Code, At);
      Arguments =
          splitArguments(Code.slice(At + 1, std::max(End - At, size_t(2)) - 2));
      At = End;
    }
    std::vector<StringRef> Body = substitute(*Found, Arguments);
    ExpandedWords += Body.size() + 1;
    OpenMacros.push_back(Word);
    llvm::append_range(Result, expand(Body, Stays));
    OpenMacros.pop_back();
  }
  return Result;
}
