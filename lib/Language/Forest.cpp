//===- Forest.cpp - All the trees of a sentence ---------------------------===//
//
// A tree is a list of choices: a rule for each node, and a place for each
// border between its children. The chart says which choices lead on, so the
// trees are counted through like an odometer, each built without recursion.
//
//===----------------------------------------------------------------------===//

#include "gramfold/Language/Forest.h"
#include "gramfold/Language/Equivalence.h"
#include "gramfold/Language/Shortest.h"

using namespace gramfold;

namespace {
class TreeBuilder {
public:
  TreeBuilder(Analyses &Facts, const Earley &Chart, size_t Length,
              unsigned Repeats);

  /// The tree for the current choices; nothing if it repeats a cycle too often.
  std::optional<ParseTree> build();
  /// Moves on to the next choices; false after the last.
  bool advance();
  bool sawCycle() const { return SawCycle; }
  size_t work() const { return Work; }

private:
  /// Whether the rule of \p Dot matches [\p Begin, \p End) up to there.
  bool matches(ItemId Dot, uint32_t Begin, uint32_t End) const;
  template <typename T> T choose(const SmallVectorImpl<T> &Options);
  void expand(ParseTree &Tree, uint32_t Index);
  bool repeatsTooOften(const ParseTree &Tree, uint32_t Index);

  const FlatGrammar &F;
  const SymbolSet &Nullable;
  uint32_t Length;
  unsigned Repeats;
  std::vector<llvm::DenseSet<IdPair>> Items;
  /// For each end, the symbols that end there and where they begin; sorted.
  std::vector<std::vector<std::pair<SymbolId, uint32_t>>> Complete;
  /// What was chosen, and out of how many.
  std::vector<std::pair<size_t, size_t>> Choices;
  size_t NextChoice = 0;
  std::vector<uint32_t> Parents;
  size_t Work = 0;
  bool SawCycle = false;
};
} // namespace

TreeBuilder::TreeBuilder(Analyses &Facts, const Earley &Chart, size_t Length,
                         unsigned Repeats)
    : F(Facts.flat()), Nullable(Facts.nullable()), Length(Length),
      Repeats(Repeats), Items(Length + 1), Complete(Length + 1) {
  for (size_t End = 0; End <= Length; ++End) {
    auto &Ending = Complete[End];
    for (Earley::Item I : Chart.itemsAt(End)) {
      Items[End].insert({I.Dot, I.Origin});
      if (!F.next(I.Dot).isValid())
        Ending.emplace_back(F[F.ruleOf(I.Dot)].Lhs, I.Origin);
    }
    sortUnique(Ending);
  }
}

bool TreeBuilder::matches(ItemId Dot, uint32_t Begin, uint32_t End) const {
  if (Begin < End)
    return Items[End].contains({Dot, Begin});
  return allIn(F.rhs(F.ruleOf(Dot)).drop_back(F.rest(Dot).size()), Nullable);
}

template <typename T> T TreeBuilder::choose(const SmallVectorImpl<T> &Options) {
  if (Options.size() == 1)
    return Options.front();
  if (NextChoice == Choices.size())
    Choices.emplace_back(0, Options.size());
  return Options[Choices[NextChoice++].first];
}

void TreeBuilder::expand(ParseTree &Tree, uint32_t Index) {
  auto [Lhs, Unset, Begin, End, Children] = Tree.Nodes[Index];
  // The rule of `$accept` stops short of the end of input.
  auto EndOf = [&](RuleId R) {
    return ItemId(F[R].End - (Index == 0 ? 1 : 0));
  };
  SmallVector<RuleId> Rules;
  for (RuleId R : F.rulesOf(Lhs))
    if (matches(EndOf(R), Begin, End))
      Rules.push_back(R);
  RuleId R = choose(Rules);

  for (ItemId Dot = EndOf(R); Dot > F[R].Begin;) {
    Dot = ItemId(Dot - 1);
    SymbolId Child = F.next(Dot);
    SmallVector<uint32_t> Borders;
    if (F.isToken(Child))
      Borders.push_back(End - 1);
    else if (Nullable.test(Child) && matches(Dot, Begin, End))
      Borders.push_back(End);
    for (auto Entry = llvm::lower_bound(Complete[End], std::pair(Child, Begin));
         Entry != Complete[End].end() && Entry->first == Child; ++Entry)
      if (matches(Dot, Begin, Entry->second))
        Borders.push_back(Entry->second);
    // The longest first child first, as left association has it.
    llvm::sort(Borders, std::greater<>());
    uint32_t Border = choose(Borders);
    Children.push_back(Tree.Nodes.size());
    Tree.Nodes.push_back({Child, {}, Border, End});
    Parents.push_back(Index);
    End = Border;
  }
  std::reverse(Children.begin(), Children.end());
  Tree.Nodes[Index].Rule = R;
  Tree.Nodes[Index].Children = std::move(Children);
}

bool TreeBuilder::repeatsTooOften(const ParseTree &Tree, uint32_t Index) {
  const ParseTree::Node &Own = Tree.Nodes[Index];
  unsigned Count = 0;
  while (Index != 0) {
    const ParseTree::Node &Above = Tree.Nodes[Index = Parents[Index]];
    if (Above.Begin != Own.Begin || Above.End != Own.End)
      break;
    Count += Above.Symbol == Own.Symbol ? 1 : 0;
  }
  SawCycle |= Count > 0;
  return Count > Repeats;
}

std::optional<ParseTree> TreeBuilder::build() {
  ParseTree Tree{&F, {{F.accept(), {}, 0, Length}}};
  Parents.assign(1, 0);
  NextChoice = 0;
  for (std::vector<uint32_t> Pending{0}; !Pending.empty();) {
    uint32_t Index = Pending.back();
    Pending.pop_back();
    if (F.isToken(Tree.Nodes[Index].Symbol))
      continue;
    // Empty subtrees can be exponentially large.
    if (++Work, repeatsTooOften(Tree, Index) ||
                    Tree.Nodes.size() > (Length + 100) * 1000)
      return std::nullopt;
    expand(Tree, Index);
    llvm::append_range(Pending, llvm::reverse(Tree.Nodes[Index].Children));
  }
  Tree.Root = Tree.Nodes[0].Children.back();
  return Tree;
}

bool TreeBuilder::advance() {
  Choices.resize(NextChoice);
  while (!Choices.empty() && ++Choices.back().first == Choices.back().second)
    Choices.pop_back();
  return !Choices.empty();
}

Forest gramfold::findTrees(Analyses &Facts, const Earley &Chart,
                           ArrayRef<TokenId> Words, size_t Limit,
                           unsigned Repeats) {
  constexpr size_t MaxWastedWork = 2000000;
  TreeBuilder Builder(Facts, Chart, Words.size(), Repeats);
  Forest Result;
  size_t Wasted = 0;
  do {
    size_t Before = Builder.work();
    std::optional<ParseTree> Tree = Builder.build();
    Wasted += Tree ? 0 : Builder.work() - Before;
    Result.HasMore =
        (Tree && Result.Trees.size() == Limit) || Wasted > MaxWastedWork;
    if (Tree && !Result.HasMore)
      Result.Trees.push_back(std::move(*Tree));
  } while (!Result.HasMore && Builder.advance());
  Result.HasCycle = Builder.sawCycle();
  return Result;
}

AmbiguitySearch gramfold::findAmbiguity(Analyses &Facts, unsigned MaxLength) {
  AmbiguitySearch Result;
  Earley Chart(Facts.flat(), Facts.first());
  auto IsAmbiguous = [&](const Sentence &Words) {
    ++Result.Sentences;
    if (!Chart.accepts(Words))
      return false;
    Forest Found = findTrees(Facts, Chart, Words, 2);
    if (Found.Trees.size() < 2 && Found.HasCycle)
      Found = findTrees(Facts, Chart, Words, 2, /*Repeats=*/1);
    if (Found.Trees.size() < 2)
      return false;
    Result.Trees = std::move(Found.Trees);
    Result.Words = Words;
    return true;
  };

  size_t PerLength =
      std::clamp<size_t>(2000000 / Facts.flat().numItems(), 100, 20000);
  SentencesByLength Shortest(Facts, PerLength);
  for (unsigned Length = 0; Length <= MaxLength; ++Length) {
    std::vector<Sentence> Sentences = Shortest.ofLength(Length);
    if (llvm::any_of(Sentences, IsAmbiguous))
      return Result;
    if (Sentences.size() >= PerLength)
      break;
    Result.ExhaustiveLength = static_cast<int>(Length);
  }
  std::vector<Sentence> Aimed =
      sampleInputs(Facts.automaton(), {.RandomSentences = 3000});
  (void)llvm::any_of(Aimed, IsAmbiguous);
  return Result;
}
