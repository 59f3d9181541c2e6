//===- UnionMembers.cpp - The types of the members of %union --------------===//

#include "UnionMembers.h"
#include "gramfold/CCode/Tokenizer.h"
#include "llvm/ADT/StringSet.h"

using namespace gramfold;
using namespace gramfold::descent;

using Piece = ccode::Tokenizer::Piece;

static std::string spellType(ArrayRef<StringRef> Words) {
  std::string Type;
  StringRef Previous;
  for (StringRef Word : Words) {
    bool IsApart =
        !Previous.empty() &&
        ((ccode::isName(Previous) && (ccode::isName(Word) || Word == "*")) ||
         Previous == "," ||
         (endsWith(Previous, ">") &&
          (Word == "*" || Word == ">" || ccode::isName(Word))));
    Type += (IsApart ? " " : "") + Word.str();
    Previous = Word;
  }
  return Type;
}

/// Reads `int a, *b`, which is \p Words.
static void addMembers(ArrayRef<StringRef> Words,
                       llvm::StringMap<std::string> &Types) {
  std::vector<StringRef> Type;
  size_t Shared = SIZE_MAX;
  int Angles = 0;
  for (size_t I = 0; I < Words.size(); ++I) {
    StringRef Word = Words[I];
    Angles += static_cast<int>(Word.count('<') - Word.count('>'));
    bool IsMember =
        Angles == 0 && (I + 1 == Words.size() || Words[I + 1] == ",");
    if (Angles == 0 && (IsMember || Word == "*"))
      Shared = std::min(Shared, Type.size());
    if (!IsMember) {
      Type.push_back(Word);
      continue;
    }
    if (!Type.empty() && ccode::isName(Word))
      Types[Word] = spellType(Type);
    Type.resize(Shared);
    ++I;
  }
}

llvm::StringMap<std::string>
descent::readUnionMembers(const SourceGrammar &Source) {
  llvm::StringMap<std::string> Types;
  // In C++, a type that is declared here has no such name outside.
  llvm::StringSet<> Nested;
  for (const Declaration &D : Source.Declarations) {
    if (D.Kind != DeclarationKind::Union)
      continue;
    std::vector<StringRef> Words;
    int Depth = 0;
    for (ccode::Tokenizer Tokens(Source.text(D.Value).drop_front());
         Depth >= 0;) {
      Piece Next = Tokens.next();
      StringRef Word = Tokens.text();
      if (Next == Piece::End || Word == "#" || Word == "typedef" ||
          Word == "using")
        return {};
      if (Next == Piece::Open && !Words.empty())
        Nested.insert(Words.back());
      Depth += Next == Piece::Open ? 1 : Next == Piece::Close ? -1 : 0;
      if (Depth != 0 || Word != ";") {
        Words.push_back(Word);
        continue;
      }
      if (llvm::all_of(Words, [&](StringRef Each) {
            return ccode::isName(Each)
                       ? !Nested.contains(Each) && Each != "static"
                       : Each == "::" || Each.trim("*,<>").empty();
          }))
        addMembers(Words, Types);
      Words.clear();
    }
  }
  return Types;
}
