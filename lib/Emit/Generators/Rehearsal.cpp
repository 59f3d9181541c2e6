//===- Rehearsal.cpp - Trying a port against Bison's parser ---------------===//

#include "Understudy.h"
#include "gramfold/Language/Equivalence.h"
#include "gramfold/Language/TableParser.h"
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
struct Findings {
  /// The indices of the inputs that only Bison's parser accepts.
  std::set<size_t> Rejected;
  /// Likewise for the port alone, if Bison's parser has no conflicts.
  std::set<size_t> Accepted;
  /// By nonterminal: the shortest input, the rule and the group.
  std::map<SymbolId, std::tuple<size_t, SourceRuleId, Span>> Lost;
};
} // namespace

static Findings tryInputs(const Automaton &A, ArrayRef<Sentence> Inputs,
                          Port &P, bool MayMend) {
  // About a second. Only grammars of thousands of rules come near it.
  constexpr size_t MaxWork = 20000000;
  // Whatever part of the inputs that allows is then a fair sample.
  constexpr size_t Stride = 16;
  Decisions &Made = P.decisions();
  size_t LastWork = Made.work() + MaxWork;
  const SourceGrammar &Source = P.G.source();
  Understudy Parser(P);
  Findings Result;
  for (size_t First = 0; First < Stride; ++First)
    for (size_t Index = First; Index < Inputs.size() && Made.work() <= LastWork;
         Index += Stride) {
      const Sentence &Words = Inputs[Index];
      ParseRun Run = runParser(A, Words);
      if (llvm::is_contained(Words, A.grammar().token(ErrorToken)) ||
          llvm::is_contained(Words, EndOfInput))
        continue;
      llvm::DenseSet<Span> Shown;
      if (!Run.IsAccepted) {
        if (MayMend && A.conflicts().total() == 0 && Parser.parse(Words, Shown))
          Result.Accepted.insert(Index);
        continue;
      }
      if (!Parser.parse(Words, Shown) &&
          !(MayMend && Parser.mend(Words, Shown))) {
        Result.Rejected.insert(Index);
        continue;
      }
      for (auto [Group, Origin] : operatorGroups(A, Run))
        if (!Shown.contains(Group)) {
          std::tuple Example(Index, Origin, Group);
          auto &Known =
              Result.Lost.try_emplace(Source.Rules[Origin].Lhs, Example)
                  .first->second;
          Known = std::min(Known, Example);
        }
    }
  return Result;
}

/// Lets prediction know the input before it, if that mends any of \p Found.
static void tryWithContext(const Automaton &A, ArrayRef<Sentence> Inputs,
                           Port &P, Findings &Found) {
  Decisions &Made = P.decisions();
  Made.UsesContext = true;
  Understudy Parser(P);
  llvm::DenseSet<Span> Shown;
  // The shortest are enough to tell.
  constexpr size_t MaxRetried = 50;
  std::set<size_t> StillRejected;
  size_t NumRetried = 0;
  for (size_t Index : Found.Rejected) {
    if (!Parser.parse(Inputs[Index], Shown) &&
        !Parser.mend(Inputs[Index], Shown))
      StillRejected.insert(Index);
    if (++NumRetried == MaxRetried)
      break;
  }
  Made.UsesContext = StillRejected.size() < NumRetried;
  if (!Made.UsesContext)
    return;
  Found = tryInputs(A, Inputs, P, /*MayMend=*/true);
  Found.Rejected.merge(StillRejected);
  // A later mend may have served for an earlier input too.
  while (!Found.Rejected.empty() &&
         Parser.parse(Inputs[*Found.Rejected.begin()], Shown))
    Found.Rejected.erase(Found.Rejected.begin());
  Made.UsesContext = Made.needPrediction();
}

void Port::rehearse(bool ChecksVerdicts, Diagnostics &Diags) {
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
  Findings Found = tryInputs(A, Inputs, *this, ChecksVerdicts);
  if (ChecksVerdicts && !Found.Rejected.empty() && G.starts().size() == 1)
    tryWithContext(A, Inputs, *this, Found);

  if (ChecksVerdicts && !Found.Rejected.empty())
    Diags.warning(
        {}, "lookahead",
        "no lookahead settles every choice, so the port will reject: " +
            A.grammar().spell(Inputs[*Found.Rejected.begin()]));
  if (!Found.Accepted.empty() && !G.isTreatedAsSpecification())
    Diags.warning({}, "precedence-dropped",
                  "the port accepts what Bison's parser rejects: " +
                      A.grammar().spell(Inputs[*Found.Accepted.begin()]));
  if (!ChecksGroups)
    return;
  for (const auto &[Lhs, Example] : Found.Lost) {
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
