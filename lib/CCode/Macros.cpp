//===- Macros.cpp - The #defines of a file --------------------------------===//

#include "gramfold/CCode/Macros.h"
#include "gramfold/CCode/Tokenizer.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::ccode;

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

void ccode::splitDirectives(StringRef Code,
                            function_ref<void(StringRef)> OnToken,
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
    if (OnDirective && !Line.empty())
      OnDirective(Line);
  }
}

void MacroTable::read(StringRef Code, function_ref<void(StringRef)> OnToken,
                      function_ref<void(Words)> OnDirective, bool IsGo) {
  auto Take = [&](Words Line) {
    if (Line.size() > 1 && Line[0] == "define")
      define(Line.drop_front());
    else if (OnDirective)
      OnDirective(Line);
  };
  splitDirectives(Code, OnToken, Take, IsGo);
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

std::vector<StringRef>
MacroTable::substitute(const Macro &Used, Words Arguments,
                       function_ref<bool(StringRef)> Stays) {
  std::vector<Words> Parts = splitArguments(Arguments);
  if (size_t Last = Used.Parameters.size() - 1; Last < Parts.size())
    Parts[Last] = Words(Parts[Last].begin(), Arguments.end());
  Parts.resize(Used.Parameters.size());
  std::vector<StringRef> Result;
  Words Body = Used.Body;
  for (size_t At = 0; At < Body.size(); ++At) {
    size_t Index =
        llvm::find(Used.Parameters, Body[At]) - Used.Parameters.begin();
    bool IsParameter = Index < Parts.size();
    StringRef Before = At > 0 ? Body[At - 1] : "";
    Words New = IsParameter ? Parts[Index] : Body.slice(At, 1);
    if (Body[At] == "##")
      continue;
    if (IsParameter && Before == "#" && !Result.empty()) {
      Result.back() = Pasted.emplace_back('"' + llvm::join(New, "") + '"');
    } else if (Before == "##" && !New.empty() && !Result.empty() &&
               isName(Result.back())) {
      Result.back() = Pasted.emplace_back((Result.back() + New.front()).str());
      llvm::append_range(Result, New.drop_front());
    } else if (IsParameter && (At + 1 == Body.size() || Body[At + 1] != "##")) {
      llvm::append_range(Result, expand(New, Stays));
    } else {
      llvm::append_range(Result, New);
    }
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
    // An alias takes the arguments of the macro that it stands for.
    if (const Macro *Meant =
            Found->Body.size() == 1 ? find(Found->Body[0]) : nullptr;
        Meant && Meant->TakesArguments && !Found->TakesArguments &&
        !Stays(Meant->Name) && At < Code.size() && Code[At] == "(")
      Found = Meant;
    Words Arguments;
    if (Found->TakesArguments) {
      Arguments = inside(Code, At);
      At = skipBrackets(Code, At);
    }
    // This only counts the depth of arguments inside arguments.
    OpenMacros.emplace_back();
    std::vector<StringRef> Body = substitute(*Found, Arguments, Stays);
    ExpandedWords += Body.size() + 1;
    OpenMacros.back() = Found->Name;
    llvm::append_range(Result, expand(Body, Stays));
    OpenMacros.pop_back();
  }
  return Result;
}
