//===- Rehearsal.cpp - Trying a port against Bison's parser ---------------===//

#include "Port.h"
#include "Prediction.h"
#include "gramfold/Language/Equivalence.h"
#include "gramfold/Language/TableParser.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/DenseSet.h"

using namespace gramfold;
using namespace gramfold::generators;

namespace {
/// The words that a group spans.
using Span = IdPair;

/// Parses as the generated parser would.
class Understudy {
public:
  Understudy(Analyses &Facts, Decisions &Made)
      : Facts(Facts), F(Facts.flat()), Made(Made), Selectors(F.numRules()) {}

  /// Whether it accepts \p Words. Adds the groups that its tree shows.
  bool parse(ArrayRef<TokenId> Words, llvm::DenseSet<Span> &Groups);
  /// After a failed parse: gives up one longest match, if it then succeeds.
  bool mend(ArrayRef<TokenId> Words, llvm::DenseSet<Span> &Groups);

private:
  RuleId choose(SymbolId Lhs, ArrayRef<TokenId> Ahead);

  Analyses &Facts;
  const FlatGrammar &F;
  Decisions &Made;
  std::vector<TokenSet> Selectors;
  /// The choices of the last parse that the longest match made.
  std::vector<SymbolId> Greedy;
};
} // namespace

RuleId Understudy::choose(SymbolId Lhs, ArrayRef<TokenId> Ahead) {
  TokenId Next = Ahead.empty() ? EndOfInput : Ahead.front();
  auto Found = Made.All.find(Lhs);
  if (Found != Made.All.end() && Found->second.Conflict.Tokens.test(Next)) {
    if (Found->second.How != Decision::Method::LongestMatch)
      return F.rulesOf(Lhs)[Made.predict(Lhs, Ahead)];
    Greedy.push_back(Lhs);
  }
  for (RuleId R : F.rulesOf(Lhs)) {
    if (Selectors[R].empty())
      Selectors[R] = predictSet(Facts, R);
    if (Selectors[R].test(Next))
      return R;
  }
  return {};
}

bool Understudy::parse(ArrayRef<TokenId> Words, llvm::DenseSet<Span> &Groups) {
  struct Open {
    ItemId Item;
    /// Where the node began that gets its children. A group is no node.
    uint32_t Begin;
  };
  std::vector<Open> Stack;
  Greedy.clear();
  Groups.clear();
  uint32_t At = 0;
  auto Enter = [&](SymbolId Lhs) {
    RuleId R = choose(Lhs, Words.drop_front(At));
    bool IsNode = Stack.empty() || F.isShared(Lhs);
    if (R.isValid())
      Stack.push_back({F[R].Begin, IsNode ? At : Stack.back().Begin});
    return R.isValid();
  };
  // Rules that name the end of input could go on for ever.
  size_t Fuel = (Words.size() + 1) * (F.numItems() + 1);
  for (bool IsFine = Enter(F.accept()); !Stack.empty(); --Fuel) {
    if (!IsFine || Fuel == 0)
      return false;
    Groups.insert({Stack.back().Begin, At});
    SymbolId Next = F.next(Stack.back().Item);
    Stack.back().Item = ItemId(Stack.back().Item + 1);
    if (!Next.isValid())
      Stack.pop_back();
    else if (!F.isToken(Next))
      IsFine = Enter(Next);
    else if (At < Words.size())
      IsFine = Words[At++] == F.token(Next);
    else
      IsFine = Next == EndToken;
  }
  return At == Words.size() && Fuel > 0;
}

// Bison shifts for all rules at once, so its shift may be for the shorter one.
bool Understudy::mend(ArrayRef<TokenId> Words, llvm::DenseSet<Span> &Groups) {
  std::set<SymbolId> Tried;
  std::vector<SymbolId> Suspects = Greedy;
  for (SymbolId Lhs : llvm::reverse(Suspects)) {
    if (!Tried.insert(Lhs).second)
      continue;
    Decision::Method &How = Made.All.at(Lhs).How;
    How = Decision::Method::Prediction;
    if (parse(Words, Groups)) {
      Made.lookAhead(Lhs);
      return true;
    }
    How = Decision::Method::LongestMatch;
  }
  return false;
}

/// The groups that the operator rules made in \p Run.
static std::vector<std::pair<Span, SourceRuleId>>
operatorGroups(const Automaton &A, const ParseRun &Run) {
  const FlatGrammar &F = A.grammar();
  const SourceGrammar &Source = F.grammar().source();
  std::vector<std::pair<Span, SourceRuleId>> Groups;
  std::vector<uint32_t> Begins;
  uint32_t At = 0;
  for (ParseStep Step : Run.Steps) {
    if (Step.Token.isValid()) {
      Begins.push_back(At);
      At += Step.Token == EndOfInput ? 0 : 1;
      continue;
    }
    size_t Length = F.rhs(Step.Rule).size();
    uint32_t Begin = Length == 0 ? At : Begins[Begins.size() - Length];
    Begins.resize(Begins.size() - Length);
    Begins.push_back(Begin);
    if (SourceRuleId Origin = F[Step.Rule].Origin;
        Length > 1 && At - Begin > 1 && Origin.isValid() &&
        Source.isOperatorRule(Source.Rules[Origin]))
      Groups.push_back({{Begin, At}, Origin});
  }
  return Groups;
}

void Port::rehearse(bool ChecksVerdicts, Diagnostics &Diags) {
  // About a second. Only grammars of thousands of rules come near it.
  constexpr size_t MaxWork = 20000000;
  // Far more than it takes to meet each pair of operators in a real grammar.
  constexpr size_t RandomSentences = 3000;
  const SourceGrammar &Source = G.source();
  bool ChecksGroups = !G.hasMarkers() && !G.isTreatedAsSpecification() &&
                      llvm::any_of(Source.Rules, [&](const SourceRule &R) {
                        return Source.isOperatorRule(R);
                      });
  if (IsLeftRecursive || !Source.IsBison ||
      (!ChecksGroups && (!ChecksVerdicts || decisions().All.empty())))
    return;
  Grammar Input(G.sharedSource());
  Analyses Original(Input);
  const Automaton &A = Original.automaton();
  std::vector<Sentence> Inputs =
      sampleInputs(A, {.RandomSentences = RandomSentences});
  // Whatever part of them the budget allows is then a fair sample.
  std::vector<size_t> Order;
  constexpr size_t Stride = 16;
  for (size_t First = 0; First < Stride; ++First)
    for (size_t I = First; I < Inputs.size(); I += Stride)
      Order.push_back(I);

  Understudy Parser(facts(), decisions());
  size_t Rejected = Inputs.size();
  // By nonterminal: the shortest input, the rule and the group.
  std::map<SymbolId, std::tuple<size_t, SourceRuleId, Span>> Lost;
  for (size_t Index : Order) {
    const Sentence &Words = Inputs[Index];
    if (decisions().work() > MaxWork)
      break;
    ParseRun Run = runParser(A, Words);
    if (!Run.IsAccepted ||
        llvm::is_contained(Words, A.grammar().token(ErrorToken)) ||
        llvm::is_contained(Words, EndOfInput))
      continue;
    llvm::DenseSet<Span> Shown;
    if (!Parser.parse(Words, Shown) &&
        !(ChecksVerdicts && Parser.mend(Words, Shown))) {
      Rejected = std::min(Rejected, Index);
      continue;
    }
    for (auto [Group, Origin] : operatorGroups(A, Run))
      if (ChecksGroups && !Shown.contains(Group)) {
        std::tuple Example(Index, Origin, Group);
        auto &Known =
            Lost.try_emplace(Source.Rules[Origin].Lhs, Example).first->second;
        Known = std::min(Known, Example);
      }
  }

  if (ChecksVerdicts && Rejected < Inputs.size())
    Diags.warning(
        {}, "lookahead",
        "no lookahead settles every choice, so the port will reject: " +
            A.grammar().spell(Inputs[Rejected]));
  for (const auto &[Lhs, Example] : Lost) {
    auto [Index, Origin, Group] = Example;
    ArrayRef<TokenId> Words = Inputs[Index];
    Diags
        .warning(Source.Rules[Origin].place(), "grouping-lost",
                 "the port's tree does not show every group that " +
                     quoted(Source.Symbols[Lhs].Name) +
                     " makes; --hooks reports each reduction")
        .note("one is " +
              A.grammar().spell(
                  Words.slice(Group.first, Group.second - Group.first)) +
              " in: " + A.grammar().spell(Words));
  }
}
