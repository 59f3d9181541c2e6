//===- LLReport.cpp - Telling users what is not LL(1) ---------------------===//

#include "gramfold/Analysis/LLReport.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;

/// For each written nonterminal, the tokens that Bison's parser shifts for one
/// of its rules although it could reduce.
static std::map<SymbolId, TokenSet> findPreferredShifts(const Automaton &A) {
  const FlatGrammar &F = A.grammar();
  FirstSets First(F);
  std::map<SymbolId, TokenSet> Shifts;
  auto ShiftsOf = [&](ItemId Item) -> TokenSet & {
    return Shifts.try_emplace(F[F.ruleOf(Item)].Owner, F.numTokens())
        .first->second;
  };
  std::map<StateId, TokenSet> Preferred;
  for (const LostAction &Loss : A.lostActions()) {
    if (Loss.isShift() || !A.shiftWins(Loss))
      continue;
    Preferred.try_emplace(Loss.State, F.numTokens())
        .first->second.set(Loss.Token);
    for (ItemId Item : A[A.successor(Loss.State, F.symbol(Loss.Token))].Kernel)
      ShiftsOf(Item).set(Loss.Token);
  }
  TokenSet Own(F.numTokens());
  for (const auto &[State, Tokens] : Preferred)
    for (ItemId Item : A[State].Kernel) {
      First.addFirst(F.rest(Item), Own.reset());
      ShiftsOf(Item) |= Own &= Tokens;
    }
  return Shifts;
}

static bool bisonGoesOn(Analyses &Facts, const LLConflict &Conflict,
                        const std::map<SymbolId, TokenSet> &Shifts) {
  const FlatGrammar &F = Facts.flat();
  const Grammar &G = F.grammar();
  return llvm::all_of(Conflict.Rules, [&](RuleId R) {
    TokenSet Taken(F.numTokens());
    Facts.first().addFirst(F.rhs(R), Taken);
    Taken &= Conflict.Tokens;
    SmallVector<SymbolId, 2> Owners{G.writtenAncestor(F[R].Owner)};
    if (F[R].Origin.isValid())
      Owners.push_back(G.source().Rules[F[R].Origin].Lhs);
    for (SymbolId Owner : Owners)
      if (auto Found = Shifts.find(Owner); Found != Shifts.end())
        Taken.reset(Found->second);
    return Taken.none();
  });
}

/// Whether some rule cannot do without one of the conflict's tokens right after
/// its nonterminal. The longest match takes that token away, so it rejects
/// sentences where it only regroups a dangling else.
static bool isTokenRequiredAfter(Analyses &Facts, const LLConflict &Conflict,
                                 const UseIndex &Uses) {
  const FlatGrammar &F = Facts.flat();
  const FirstSets &First = Facts.first();
  SymbolSet Seen(F.numSymbols());
  TokenSet Required(F.numTokens());
  for (SmallVector<SymbolId> Ending{Conflict.Nonterminal}; !Ending.empty();)
    for (ItemId Use : Uses[Ending.pop_back_val()]) {
      ArrayRef<SymbolId> Rest = F.rest(Use).drop_front().drop_while(
          [&](SymbolId Next) { return First.nullable().test(Next); });
      First.addFirst(Rest, Required);
      if (SymbolId Lhs = F[F.ruleOf(Use)].Lhs;
          Rest.empty() && !Seen.test(Lhs)) {
        Seen.set(Lhs);
        Ending.push_back(Lhs);
      }
    }
  return Required.anyCommon(Conflict.Tokens);
}

/// Whether the grammar's author has said that Bison's choices are the right
/// ones, by precedence or by %expect.
static bool areShiftsIntended(Analyses &Input) {
  return Input.automaton().conflicts().ShiftReduce <=
         Input.grammar().source().Settings.ExpectedShiftReduce.value_or(0);
}

std::vector<LLDecision> gramfold::classifyLLConflicts(Analyses &Facts,
                                                      Analyses &Input,
                                                      unsigned MaxLookahead) {
  std::vector<LLDecision> Decisions;
  std::optional<std::map<SymbolId, TokenSet>> Shifts;
  UseIndex Uses;
  LookaheadSearch Search(Facts);
  for (LLConflict &Conflict : findLLConflicts(Facts)) {
    std::optional<unsigned> Needed =
        Search.tokensNeeded(Conflict, MaxLookahead);
    auto What =
        Needed ? LLDecision::Kind::NeedsTokens : LLDecision::Kind::NeedsMore;
    // A GLR parser follows both ways.
    if (!Needed && Conflict.IsAboutEnding &&
        !Input.grammar().source().Settings.IsGLR) {
      if (!Shifts) {
        Shifts = findPreferredShifts(Input.automaton());
        Uses = indexUses(Facts.flat(), [](RuleId) { return true; });
      }
      if (bisonGoesOn(Facts, Conflict, *Shifts) &&
          (areShiftsIntended(Input) ||
           !isTokenRequiredAfter(Facts, Conflict, Uses)))
        What = LLDecision::Kind::LongestMatch;
    }
    Decisions.push_back({std::move(Conflict), What, Needed.value_or(0)});
  }
  return Decisions;
}

static std::string verdict(const LLDecision &Decision, unsigned MaxLookahead) {
  if (Decision.What == LLDecision::Kind::LongestMatch)
    return "settled by longest match, as in Bison";
  if (Decision.What == LLDecision::Kind::NeedsTokens)
    return "needs " + counted(Decision.Tokens, "token");
  return "needs more than " + counted(MaxLookahead, "token") +
         " or is ambiguous";
}

void gramfold::reportLLDecision(Analyses &Facts, const LLDecision &Decision,
                                unsigned MaxLookahead, StringRef Check,
                                Diagnostics &Diags) {
  constexpr size_t MaxShown = 4;
  const FlatGrammar &F = Facts.flat();
  const LLConflict &Conflict = Decision.Conflict;
  const RuleId *Written = llvm::find_if(
      Conflict.Rules, [&](RuleId R) { return F[R].Origin.isValid(); });
  RuleId Main =
      Written == Conflict.Rules.end() ? Conflict.Rules.front() : *Written;
  Diagnostic &D =
      Diags.warning(F.place(Main), Check,
                    "LL(1) conflict in " + quoted(F.name(F[Main].Owner)) +
                        " on " + listed(F.names(Conflict.Tokens)) + ": " +
                        verdict(Decision, MaxLookahead));
  for (RuleId R : ArrayRef<RuleId>(Conflict.Rules).take_front(MaxShown))
    D.note(F[R].Origin.isValid() ? F.place(R) : SourceRange(),
           "alternative " + F.describe(R));
  if (Conflict.Rules.size() > MaxShown)
    D.note("and " +
           counted(Conflict.Rules.size() - MaxShown, "more alternative"));
  if (auto Around = Facts.yields().context(Conflict.Nonterminal)) {
    std::string Next = F.name(F.symbol(TokenId(Conflict.Tokens.find_first())));
    D.note("shortest input that reaches the decision: " +
           (Around->Before.empty() ? "" : F.spell(Around->Before) + " ") +
           "\u2022 " + Next);
  }
}

std::string gramfold::summarize(ArrayRef<LLDecision> Decisions,
                                unsigned MaxLookahead) {
  if (Decisions.empty())
    return "the result is LL(1)";
  auto Count = [&](LLDecision::Kind What) {
    return llvm::count_if(Decisions,
                          [&](const LLDecision &D) { return D.What == What; });
  };
  std::vector<std::string> Parts;
  if (auto N = Count(LLDecision::Kind::LongestMatch))
    Parts.push_back(std::to_string(N) + " settled by longest match");
  if (auto N = Count(LLDecision::Kind::NeedsTokens))
    Parts.push_back(std::to_string(N) + " decided by up to " +
                    counted(MaxLookahead, "token"));
  if (auto N = Count(LLDecision::Kind::NeedsMore))
    Parts.push_back(std::to_string(N) + " needing more or ambiguous");
  return counted(Decisions.size(), "LL(1) conflict") +
         (Decisions.size() == 1 ? " remains: " : " remain: ") +
         llvm::join(Parts, ", ");
}
