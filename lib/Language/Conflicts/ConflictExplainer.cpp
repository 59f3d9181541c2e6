//===- ConflictExplainer.cpp - Why actions compete ------------------------===//

#include "gramfold/Language/ConflictExplainer.h"
#include "TwinSearch.h"
#include "gramfold/Analysis/ConflictPaths.h"

using namespace gramfold;
using namespace gramfold::conflicts;

/// About a second for a grammar, and a tenth of that for a conflict.
static constexpr size_t StepsOfGrammar = 3000000, StepsOfConflict = 300000;
/// Enough for the common kinds, however many conflicts there are.
static constexpr size_t LeastSteps = 2000;

struct ConflictExplainer::Tools {
  explicit Tools(Analyses &Facts)
      : G(Facts.grammar()), Graph(Facts.automaton()) {}

  const Grammar &G;
  StateGraph Graph;
  std::optional<ConflictPaths> Paths;
  /// The grammar with IELR tables.
  std::optional<Grammar> Split;
  std::optional<Analyses> SplitFacts;
};

ConflictExplainer::ConflictExplainer(Analyses &Facts, size_t NumGroups)
    : Own(std::make_unique<Tools>(Facts)), GroupsLeft(NumGroups),
      StepsLeft(StepsOfGrammar) {}

ConflictExplainer::~ConflictExplainer() = default;

bool ConflictExplainer::survivesSplitting(const LostAction &Conflict,
                                          RuleId Winner) {
  const SourceGrammar &Source = Own->G.source();
  // Merging states never brings a conflict with a shift.
  if (!Winner.isValid() || Source.Settings.Tables != TableKind::LALR ||
      !Own->G.isAsWritten())
    return true;
  if (!Own->Split) {
    auto Copy = std::make_shared<SourceGrammar>(Source);
    Copy->Settings.Tables = TableKind::IELR;
    Own->SplitFacts.emplace(Own->Split.emplace(std::move(Copy)));
  }
  const Automaton &Split = Own->SplitFacts->automaton();
  return !Split.isComplete() ||
         llvm::any_of(Split.lostActions(), [&](const LostAction &Other) {
           return Other.Token == Conflict.Token &&
                  Other.Loser == Conflict.Loser &&
                  Split[Other.State].Kernel ==
                      Own->Graph.A[Conflict.State].Kernel &&
                  llvm::is_contained(
                      Split.reductionsOn(Other.State, Other.Token), Winner);
         });
}

ConflictExplanation ConflictExplainer::explainOne(const LostAction &Conflict,
                                                  RuleId Winner,
                                                  size_t MaxSteps) {
  using Kind = Counterexample::Kind;
  const StateGraph &Graph = Own->Graph;
  Fork Where{Conflict.State, Conflict.Token, {Conflict.Loser, Winner}};
  ConflictExplanation Result{{Kind::LALROnly}, &Conflict};
  TwinResult Search;
  if (survivesSplitting(Conflict, Winner)) {
    std::optional<unsigned> Apart = findLookaheadNeeded(Graph, Where);
    Search = searchTwins(Graph, Where, MaxSteps, /*WantsAmbiguity=*/!Apart);
    Result.Lookahead = Apart.value_or(0);
    Result.Steps = Search.Steps;
    Result.Example.What =
        Apart || Search.IsExhausted ? Kind::Lookahead : Kind::Unknown;
  }
  for (size_t Side = 0; Side < 2; ++Side) {
    if (const std::optional<Twins> &Found = Search.Found) {
      if (Graph.Yields.length(Found->Before) +
              Graph.Yields.length(Found->After[Side]) >
          ShortestYields::MaxLength)
        return Result;
      Graph.Yields.append(Found->Before, Result.Words[Side]);
      Result.Places[Side] = Result.Words[Side].size();
      Graph.Yields.append(Found->After[Side], Result.Words[Side]);
    } else if (Where.Rules[Side].isValid()) {
      ConflictPaths &Paths =
          Own->Paths ? *Own->Paths : Own->Paths.emplace(Graph.A);
      for (const ConflictPaths::Spine &Open :
           Paths.reducing(Where.State, Where.Rules[Side], Where.Token, 1))
        if (std::optional<MarkedSentence> Marked =
                Paths.complete(Open, Where.Token))
          std::tie(Result.Words[Side], Result.Places[Side]) =
              std::tie(Marked->Words, Marked->Place);
    }
    Sentence &Words = Result.Words[Side];
    if (Search.Found && !Words.empty() && Words.back() == EndOfInput)
      Words.pop_back();
    // This is the token that chooses among several start symbols.
    if (!Words.empty() && !Graph.F.isShared(Graph.F.symbol(Words.front()))) {
      Words.erase(Words.begin());
      --Result.Places[Side];
    }
  }
  if (Search.Found && !Search.Found->Trees.empty())
    Result.Example = {Kind::Ambiguous, {}, {}, std::move(Search.Found->Trees)};
  for (TokenId Word : Result.Words[0])
    Result.Example.Tokens.push_back(Graph.F.name(Graph.F.symbol(Word)));
  for (size_t I = 0; Result.Example.Trees.empty() && I < Result.Words[1].size();
       ++I)
    Result.Example.OtherTokens.push_back(
        Graph.F.name(Graph.F.symbol(Result.Words[1][I])));
  return Result;
}

ConflictExplanation
ConflictExplainer::explain(ArrayRef<const LostAction *> Conflicts,
                           RuleId Winner) {
  // Most groups need far less than their share, so one may take several.
  constexpr size_t Shares = 4;
  // A short search of each comes first, since any one ambiguity will do.
  constexpr size_t MaxTried = 24;
  size_t Budget = std::clamp(StepsLeft * Shares / (GroupsLeft + Shares),
                             LeastSteps, StepsOfConflict);
  GroupsLeft -= std::min<size_t>(GroupsLeft, 1);
  size_t Spent = 0;
  std::optional<ConflictExplanation> Best;
  auto Try = [&](const LostAction *Conflict, size_t MaxSteps) {
    ConflictExplanation Found = explainOne(*Conflict, Winner, MaxSteps);
    Spent += Found.Steps;
    StepsLeft -= std::min(StepsLeft, Found.Steps);
    // A group is only as harmless as its worst conflict.
    using Kind = Counterexample::Kind;
    auto Rank = [](Kind What) {
      return What == Kind::Ambiguous   ? 3
             : What == Kind::Unknown   ? 2
             : What == Kind::Lookahead ? 1
                                       : 0;
    };
    if (!Best || Best->Conflict == Conflict ||
        Rank(Found.Example.What) > Rank(Best->Example.What))
      Best = std::move(Found);
  };
  for (const LostAction *Conflict : Conflicts.take_front(MaxTried))
    if (!Best || (Best->Example.Trees.empty() && Spent < Budget / 2))
      Try(Conflict, std::max(LeastSteps, Budget / MaxTried));
  if (Best->Example.What == Counterexample::Kind::Unknown && Spent < Budget)
    Try(Best->Conflict, Budget - Spent);
  return std::move(*Best);
}
