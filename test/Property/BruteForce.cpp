//===- BruteForce.cpp - The short sentences of a grammar ------------------===//

#include "BruteForce.h"

using namespace gramfold;
using namespace gramfold::test;

namespace {
struct Enumerator {
  Strings concatenate(const Strings &Fronts, const Strings &Backs) const {
    std::vector<std::vector<const std::string *>> ByLength(MaxLength + 1);
    for (const std::string &Back : Backs)
      ByLength[Back.size()].push_back(&Back);
    Strings Result;
    for (const std::string &Front : Fronts)
      for (size_t Length = 0; Front.size() + Length <= MaxLength; ++Length)
        for (const std::string *Back : ByLength[Length])
          Result.insert(Front + *Back);
    return Result;
  }

  Strings ofGroup(const Group &Nested) const {
    Strings Once;
    for (const Sequence &Choice : Nested.Alternatives)
      Once.merge(of(Choice));
    Strings Result = Once;
    for (size_t Size = 0; Nested.isLoop() && Size != Result.size();) {
      Size = Result.size();
      Result.merge(concatenate(Result, Once));
    }
    if (Nested.mayBeSkipped())
      Result.insert("");
    return Result;
  }

  Strings of(ArrayRef<Term> Terms) const {
    Strings Result{""};
    for (Term T : Terms) {
      if (G.isNonterminal(T))
        Result = concatenate(Result, Known[T.symbol()]);
      else if (T.isGroup())
        Result = concatenate(Result, ofGroup(G.group(T)));
      else
        Result = concatenate(
            Result, {std::string(1, static_cast<char>(
                                        T.isMarker()
                                            ? 128 + static_cast<int>(T.marker())
                                            : G[T.symbol()].Code))});
    }
    return Result;
  }

  const Grammar &G;
  size_t MaxLength;
  std::vector<Strings> Known;
};
} // namespace

Strings test::shortSentences(const Grammar &G, SymbolId From,
                             size_t MaxLength) {
  Enumerator E{G, MaxLength, std::vector<Strings>(G.numSymbols())};
  for (bool Grew = true; std::exchange(Grew, false);)
    for (size_t Lhs = G.numSymbols(); Lhs-- > 0;)
      for (const Rule &R : G.rules(SymbolId(Lhs)))
        for (const std::string &Sentence : E.of(R.Rhs))
          Grew |= E.Known[Lhs].insert(Sentence).second;
  return E.Known[From];
}

std::vector<std::string> test::allStrings(StringRef Alphabet,
                                          size_t MaxLength) {
  std::vector<std::string> Result{""};
  for (size_t I = 0; Result[I].size() < MaxLength; ++I)
    for (char C : Alphabet)
      Result.push_back(Result[I] + C);
  return Result;
}
