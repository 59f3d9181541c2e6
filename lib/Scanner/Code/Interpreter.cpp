//===- Interpreter.cpp - The paths through an action ----------------------===//

#include "Run.h"

using namespace gramfold;
using namespace gramfold::flex;

bool Path::hasSameOutcome(const Path &Other) const {
  auto Key = [](const Path &Own) {
    return std::tie(Own.Way, Own.Variables, Own.NumRead, Own.PutBack,
                    Own.AtLineStart, Own.Rejects, Own.Accepts, Own.StartsParse,
                    Own.Complains, Own.ReturnsAny, Own.ReadsInput);
  };
  return Key(*this) == Key(Other);
}

bool Interpreter::fails(const Path &Each, const Situation &Where) const {
  SymbolId Token = Each.Way.Effect.Token;
  if (Each.Complains || Each.ReturnsAny || !Token.isValid())
    return Each.Complains;
  return Token == EndToken ? Where.HasMatch : !P.Guesser.isUsed(Token);
}

/// The run cannot tell whether a lookup that it does not see finds its text.
/// The table can.
void Interpreter::weighGuesses(std::vector<Path> &Paths,
                               const Situation &Where) const {
  using Reason = Guess::Reason;
  auto Has = [&](Reason Why) {
    return llvm::any_of(Paths, [&](const Path &Each) {
      return Each.Guessed == Why && !fails(Each, Where);
    });
  };
  auto IsKeyword = [](const Path &Each) {
    return Each.Guessed == Reason::Listed ||
           Each.Guessed == Reason::OtherCase || Each.Guessed == Reason::Spelt;
  };
  if (Has(Reason::Listed) && !P.Guesser.hasDialects())
    llvm::erase_if(Paths, [&](const Path &Each) { return !IsKeyword(Each); });
  // More than any detour on the way to the lookup.
  constexpr unsigned Handicap = 8;
  if (llvm::any_of(Paths, IsKeyword))
    for (Path &Each : Paths)
      Each.Cost += IsKeyword(Each) ? 0 : Handicap;
  auto HasBetterThan = [&](Reason Why) {
    return llvm::any_of(Paths, [&](const Path &Each) {
      return Each.Way.Effect.Token.isValid() && !fails(Each, Where) &&
             (!Each.Guessed || (!IsKeyword(Each) && *Each.Guessed < Why &&
                                (Why == Reason::Any || Each.Cost == 0)));
    });
  };
  bool DropsFiller = HasBetterThan(Reason::Filler);
  bool DropsAny =
      (HasBetterThan(Reason::Any) && Where.HasMatch && P.Guesser.hasTable()) ||
      (P.Guesser.orphans().empty() &&
       llvm::any_of(Paths, [](const Path &Each) { return !Each.ReturnsAny; }));
  llvm::erase_if(Paths, [&](const Path &Each) {
    return Each.Guessed == Reason::Filler
               ? DropsFiller
               : Each.Guessed == Reason::Any && DropsAny;
  });
}

std::vector<Path> Interpreter::run(unsigned Index, Situation &Where) {
  // The likeliest ways come first, and more than these are not worth the time.
  constexpr unsigned MaxRuns = 100;
  std::vector<Path> Paths;
  std::vector<Fork> Forks;
  unsigned Count = 0;
  do {
    Paths.push_back(Run(P, Index, Where, Forks, Strings).finish());
    while (!Forks.empty() && ++Forks.back().Taken == Forks.back().Count)
      Forks.pop_back();
  } while (!Forks.empty() && ++Count < MaxRuns);
  if (Paths.size() == 1 && Forks.empty())
    return Paths;

  weighGuesses(Paths, Where);
  // An action that checks its text by means unknown is taken to be content.
  auto IsNeedless = [&, All = Paths](const Path &Each) {
    return fails(Each, Where) && !Each.Cause.empty() &&
           llvm::any_of(All, [&](const Path &Other) {
             return !fails(Other, Where) && Other.Way.Guards == Each.Way.Guards;
           });
  };
  Where.MayFail |= std::erase_if(Paths, IsNeedless) > 0;
  auto Rank = [&](const Path &Each) {
    SymbolId Token = Each.Way.Effect.Token;
    return std::tuple(
        fails(Each, Where), Each.ReturnsAny, Each.Cost,
        Token.isValid() ? -static_cast<int>(P.Guesser.nameRank(Token)) : 0);
  };
  llvm::stable_sort(
      Paths, [&](const Path &A, const Path &B) { return Rank(A) < Rank(B); });
  std::vector<Path> Distinct;
  for (Path &Each : Paths) {
    auto Same = llvm::find_if(Distinct, [&](const Path &Other) {
      return Other.hasSameOutcome(Each);
    });
    if (Same == Distinct.end())
      Distinct.push_back(std::move(Each));
    else
      Same->IsRough |= Each.IsRough;
  }
  Where.IsTangled |= !Forks.empty();
  if (!Forks.empty() && Distinct.size() > 1)
    Distinct.front().Oddity = "has too many paths to follow";
  Distinct.front().IsRough |= !Forks.empty();
  // The paths that were not taken may return any token that the code names.
  for (SymbolId Token : P.Bodies[Index].Clues.Named)
    if (!Forks.empty() && llvm::none_of(Distinct, [&](const Path &Each) {
          return Each.Way.Effect.Token == Token;
        })) {
      Path New = Distinct.front();
      New.Way.Effect.Token = Token;
      New.Cost = Distinct.back().Cost + 1;
      Distinct.push_back(std::move(New));
    }
  return Distinct;
}

SymbolId Program::tokenFor(int64_t Code) const {
  auto Found = ByCode.find(Code);
  return Code <= 0               ? EndToken
         : Found == ByCode.end() ? UndefinedToken
                                 : Found->second;
}

/// The words of the body \p Index, with those of each function where it is
/// first called.
static void addWordsReached(const Program &P, unsigned Index,
                            llvm::BitVector &Seen, std::vector<StringRef> &Into,
                            unsigned Depth = 0) {
  constexpr unsigned MaxDepth = 4;
  const Body &Own = P.Bodies[Index];
  Seen.set(Index);
  for (StringRef Word : Own.Text) {
    Into.push_back(Word);
    for (unsigned Callee : Own.Callees)
      if (P.Bodies[Callee].Name == Word && !Seen.test(Callee) &&
          Depth < MaxDepth)
        addWordsReached(P, Callee, Seen, Into, Depth + 1);
  }
}

static LookupClues findClues(const Program &P, unsigned Index) {
  llvm::BitVector Seen(P.Bodies.size());
  std::vector<StringRef> Reached;
  addWordsReached(P, Index, Seen, Reached);
  LookupClues Clues{findLetterCase(Reached)};
  auto Change = llvm::find_if(Reached, changesCase);
  Clues.ChangesCase =
      Change != Reached.end() &&
      findLetterCase(Words(Reached).take_front(Change - Reached.begin())) ==
          LetterCase::Unknown;
  for (StringRef Word : Reached)
    if (SymbolId Token = P.Tokens.find(Word); Token.isValid())
      Clues.Named.push_back(Token);
  sortUnique(Clues.Named);
  Clues.OpensInput = llvm::any_of(Reached, [](StringRef Word) {
    return ccode::isOneOf(Word, {"yypush_buffer_state", "yy_switch_to_buffer",
                                 "yy_scan_string", "yy_scan_bytes",
                                 "yy_scan_buffer"});
  });
  return Clues;
}

Program::Program(const FlexFile &File,
                 const std::shared_ptr<const SourceFile> &Text,
                 const Grammar &G, ArrayRef<KeywordTable> Keywords,
                 ArrayRef<std::optional<std::string>> Stated)
    : Tokens(G), Code(File, Text, G, Tokens), Guesser(G),
      Conditions(File.Conditions) {
  for (SymbolId Id : G.symbols()) {
    Codes.push_back(G[Id].Code);
    if (G[Id].isToken())
      ByCode[G[Id].Code] = Id;
  }
  bindNames(*this, File, Stated);
  markRelevant(*this);
  for (unsigned Index = 0; Index <= Prologue; ++Index)
    Bodies[Index].Clues = findClues(*this, Index);

  auto AddTable = [&](KeywordTable Table, bool IsGiven) {
    Table.Case = statedCase(Text->text()).value_or(Table.Case);
    Guesser.addTable(Table, IsGiven);
  };
  for (const KeywordTable &Table : Keywords)
    AddTable(Table, /*IsGiven=*/true);
  // A single pair may as well be a message and the token that it is about.
  for (Words Own : {Words(Code.ScannerWords), Words(Code.GrammarWords),
                    Code.headerWords(), Code.Prologue})
    if (KeywordTable Table = findKeywords(Own, Tokens); Table.Words.size() > 1)
      AddTable(std::move(Table), /*IsGiven=*/false);

  AtEnd.assign(Conditions.size(), DefaultEnd);
  for (unsigned Index = 0; Index < File.Rules.size(); ++Index)
    if (const WrittenRule &Written = File.Rules[Index]; Written.IsAtEnd)
      for (unsigned Condition : Written.Rule.Conditions.set_bits())
        if (AtEnd[Condition] == DefaultEnd || Written.Rule.NamesConditions)
          AtEnd[Condition] = Index;
}
