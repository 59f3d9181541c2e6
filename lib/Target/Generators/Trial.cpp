//===- Trial.cpp - Trying a port against Bison's parser -------------------===//
//
// Sample inputs are parsed by Bison's automaton and by a simulation of the
// port. Where the port would reject one because it takes the longest match,
// that choice gets lookahead instead. What still differs, in verdict or in
// grouping, becomes a warning with the shortest such input.
//
//===----------------------------------------------------------------------===//

#include "LLSimulator.h"
#include "gramfold/Language/Samples.h"
#include "gramfold/Support/Text.h"
#include <set>

using namespace gramfold;
using namespace gramfold::generators;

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

namespace {
/// Samples are in order of length, and so are pointers to them.
struct Findings {
  /// The inputs that only Bison's parser accepts.
  std::set<const Sentence *> Rejected;
  /// Those that only the port accepts, if Bison's parser has no conflicts.
  std::set<const Sentence *> Accepted;
  /// By nonterminal: the shortest input, the rule and the group.
  std::map<SymbolId, std::tuple<const Sentence *, SourceRuleId, Span>> Lost;
};
} // namespace

static Findings tryInputs(const Automaton &A, const Samples &Inputs, Port &P,
                          bool MayAddLookahead) {
  // About a second. Only grammars of thousands of rules come near it.
  constexpr size_t MaxWork = 20000000;
  // Whatever part of the inputs that allows is then a fair sample.
  constexpr size_t Stride = 16;
  size_t LastWork = P.decisions().work() + MaxWork;
  LLSimulator Parser(P);
  Findings Result;
  auto Try = [&](const Sentence &Words, const ParseRun &Run) {
    if (llvm::is_contained(Words, A.grammar().token(ErrorToken)) ||
        llvm::is_contained(Words, EndOfInput))
      return false;
    llvm::DenseSet<Span> Shown;
    if (!Run.IsAccepted) {
      if (MayAddLookahead && A.conflicts().total() == 0 &&
          Parser.parse(Words, Shown))
        Result.Accepted.insert(&Words);
    } else if (!Parser.parse(Words, Shown) &&
               !(MayAddLookahead && Parser.addLookahead(Words, Shown))) {
      Result.Rejected.insert(&Words);
    } else {
      for (auto [Group, Origin] : operatorGroups(A, Run))
        if (!Shown.contains(Group)) {
          std::tuple Example(&Words, Origin, Group);
          auto &Known =
              Result.Lost.try_emplace(P.G.source().Rules[Origin].Lhs, Example)
                  .first->second;
          Known = std::min(Known, Example);
        }
    }
    return P.decisions().work() > LastWork;
  };
  Inputs.find(Try, Stride);
  return Result;
}

/// Lets prediction know the input before it, if the port then accepts any of
/// the inputs that \p Found has as rejected.
static void tryWithContext(const Automaton &A, const Samples &Inputs, Port &P,
                           Findings &Found) {
  Decisions &Made = P.decisions();
  Made.UsesContext = true;
  LLSimulator Parser(P);
  llvm::DenseSet<Span> Shown;
  // The shortest are enough to tell.
  constexpr size_t MaxRetried = 50;
  std::set<const Sentence *> StillRejected;
  size_t NumRetried = 0;
  for (const Sentence *Words : Found.Rejected) {
    if (!Parser.parse(*Words, Shown) && !Parser.addLookahead(*Words, Shown))
      StillRejected.insert(Words);
    if (++NumRetried == MaxRetried)
      break;
  }
  Made.UsesContext = StillRejected.size() < NumRetried;
  if (!Made.UsesContext)
    return;
  // The parser is another now, so what the first round showed does not hold.
  Found = tryInputs(A, Inputs, P, /*MayAddLookahead=*/true);
  Found.Rejected.merge(StillRejected);
  // Lookahead that was added later may serve for an earlier input too.
  while (!Found.Rejected.empty() &&
         Parser.parse(**Found.Rejected.begin(), Shown))
    Found.Rejected.erase(Found.Rejected.begin());
  Made.UsesContext = Made.needPrediction();
}

void Port::tryOnSamples(bool ChecksVerdicts, Diagnostics &Diags) {
  // Far more than it takes to meet each pair of operators in a real grammar.
  constexpr size_t RandomSentences = 3000;
  const SourceGrammar &Source = G.source();
  bool ChecksGroups = !G.hasMarkers() && !G.isTreatedAsSpecification() &&
                      llvm::any_of(Source.Rules, [&](const SourceRule &R) {
                        return Source.isOperatorRule(R);
                      });
  if (IsLeftRecursive || !Source.IsBison ||
      (!ChecksGroups &&
       (!ChecksVerdicts || (decisions().All.empty() && Layout.Doubts.empty()))))
    return;
  Grammar Input(G.sharedSource());
  Analyses Original(Input);
  const Automaton &A = Original.automaton();
  Samples Inputs(A, {.RandomSentences = RandomSentences});
  Findings Found = tryInputs(A, Inputs, *this, ChecksVerdicts);
  if (ChecksVerdicts && !Found.Rejected.empty() && G.starts().size() == 1)
    tryWithContext(A, Inputs, *this, Found);

  if (ChecksVerdicts && !Found.Rejected.empty())
    Diags.warning({}, "lookahead",
                  "no amount of lookahead decides every choice, so the ported "
                  "parser rejects this valid input: " +
                      A.grammar().spell(**Found.Rejected.begin()));
  if (!Found.Accepted.empty() && !G.isTreatedAsSpecification())
    Diags.warning({}, "precedence-dropped",
                  "the ported parser accepts input that Bison's rejects: " +
                      A.grammar().spell(**Found.Accepted.begin()));
  if (ChecksVerdicts && Found.Rejected.empty() && Found.Accepted.empty())
    proveOrWarn(Diags);
  if (!ChecksGroups)
    return;
  for (const auto &[Lhs, Example] : Found.Lost) {
    auto [Shortest, Origin, Group] = Example;
    ArrayRef<TokenId> Words = *Shortest;
    Diags
        .warning(Source.Rules[Origin].place(), "grouping-lost",
                 "the ported parser builds a different tree for some uses of " +
                     quoted(Source.Symbols[Lhs].Name) +
                     "; with --hooks it reports each of Bison's reductions")
        .note("for example, Bison's parser groups " +
              A.grammar().spell(
                  Words.slice(Group.first, Group.second - Group.first)) +
              " in: " + A.grammar().spell(Words));
  }
}
