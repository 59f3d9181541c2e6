//===- Diff.cpp - What changed between two grammars -----------------------===//
//
// A sentence that only one grammar has must use a rule that only it has, so the
// search makes sentences through those rules, in many surroundings, before it
// falls back on the general one.
//
//===----------------------------------------------------------------------===//

#include "gramfold/Language/Diff.h"
#include "Alignment.h"
#include "Conflicts/StateGraph.h"
#include "gramfold/Language/Earley.h"
#include "gramfold/Language/Samples.h"
#include "gramfold/Language/Sentences.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"
#include <set>

using namespace gramfold;

struct GrammarDiff::Side {
  explicit Side(Grammar Aligned) : G(std::move(Aligned)), Facts(G) {}

  Grammar G;
  Analyses Facts;
  /// The written rules that the other grammar lacks.
  std::set<SourceRuleId> Own;
};

GrammarDiff::GrammarDiff(const Grammar &First, const Grammar &Second)
    : GrammarDiff(First, Second, {}) {}

GrammarDiff::GrammarDiff(const Grammar &First, const Grammar &Second,
                         const DiffOptions &Options)
    : LanguageOnly(Options.LanguageOnly) {
  bool KeepsPrecedence =
      !LanguageOnly || (First.source().IsBison && Second.source().IsBison);
  auto [AlignedFirst, AlignedSecond] =
      alignTokens(First, Second, Options.Lexer, KeepsPrecedence);
  A = std::make_unique<Side>(std::move(AlignedFirst));
  B = std::make_unique<Side>(std::move(AlignedSecond));
  compareDeclarations();
  compareRules();
}

GrammarDiff::~GrammarDiff() = default;

static std::vector<Change> rulesAsText(const Grammar &G) {
  std::vector<Change> Rules;
  for (SourceRuleId Id : ids<SourceRuleId>(G.source().Rules.size())) {
    const SourceRule &R = G.source().Rules[Id];
    Rules.push_back({false, G.source().describe(Id), R.Range});
    if (R.Prec.isValid())
      Rules.back().Text += " %prec " + G[R.Prec].spelling().str();
  }
  return Rules;
}

void GrammarDiff::compareRules() {
  size_t FirstRule = Changes.size();
  std::vector<Change> Texts[] = {rulesAsText(A->G), rulesAsText(B->G)};
  for (bool IsAdded : {false, true}) {
    std::set<StringRef> Others;
    for (const Change &Other : Texts[IsAdded ? 0 : 1])
      Others.insert(Other.Text);
    const std::vector<Change> &Own = Texts[IsAdded ? 1 : 0];
    for (SourceRuleId Id : ids<SourceRuleId>(Own.size()))
      if (Others.insert(Own[Id].Text).second) {
        Changes.push_back({IsAdded, Own[Id].Text, Own[Id].Place});
        (IsAdded ? B : A)->Own.insert(Id);
      }
  }
  llvm::stable_sort(llvm::drop_begin(Changes, FirstRule),
                    [](const Change &X, const Change &Y) {
                      return StringRef(X.Text).split(':').first <
                             StringRef(Y.Text).split(':').first;
                    });
}

/// The start symbols, and then each level with its tokens in a fixed order.
static std::vector<std::string> declarationsAsText(const Grammar &G) {
  std::set<std::string> Starts;
  for (SymbolId Start : G.starts())
    Starts.insert(G[Start].Name);
  std::map<unsigned, std::string> Levels;
  for (SymbolId Id : G.symbols())
    if (Precedence Prec = G[Id].Prec; Prec.Level != 0)
      Levels
          .try_emplace(Prec.Level, "%" + associativityName(Prec.Grouping).str())
          .first->second += " " + G[Id].spelling().str();
  std::vector<std::string> Lines{"%start " + llvm::join(Starts, " ")};
  for (auto &[Level, Text] : Levels)
    Lines.push_back(std::move(Text));
  if (!G.source().Settings.UsesDefaultPrecedence)
    Lines.emplace_back("%no-default-prec");
  return Lines;
}

void GrammarDiff::compareDeclarations() {
  std::vector<std::string> Old = declarationsAsText(A->G);
  std::vector<std::string> New = declarationsAsText(B->G);
  if (Old.front() != New.front())
    Changes = {{false, Old.front(), {}}, {true, New.front(), {}}};
  ArrayRef<std::string> Removed = ArrayRef<std::string>(Old).drop_front();
  ArrayRef<std::string> Added = ArrayRef<std::string>(New).drop_front();
  PrecedenceDiffers = Removed != Added;
  while (!Removed.empty() && !Added.empty() && Removed.front() == Added.front())
    Removed = Removed.drop_front(), Added = Added.drop_front();
  while (!Removed.empty() && !Added.empty() && Removed.back() == Added.back())
    Removed = Removed.drop_back(), Added = Added.drop_back();
  for (const std::string &Text : Removed)
    Changes.push_back({false, Text, {}});
  for (const std::string &Text : Added)
    Changes.push_back({true, Text, {}});
}

static std::vector<Sentence> aimAtRules(Analyses &Facts,
                                        const std::set<SourceRuleId> &Rules) {
  constexpr size_t MaxSentences = 3000;
  const FlatGrammar &F = Facts.flat();
  SentenceMaker Maker(F, Facts.yields(), 1);
  size_t PerRule =
      std::clamp<size_t>(MaxSentences / (Rules.size() + 1), 1, 600);
  std::vector<Sentence> Result;
  for (RuleId R : F.rules())
    for (size_t I = 0; I < PerRule && Rules.count(F[R].Origin); ++I)
      if (auto Words =
              I == 0 ? Maker.through(R) : Maker.throughAnyUse(R, I % 4))
        Result.push_back(std::move(*Words));
  sortByLength(Result);
  return Result;
}

/// Sentences through each choice between a rule and a token that the two
/// parsers do not settle alike.
static void aimAtDecisions(const Automaton &Old, const Automaton &New,
                           std::vector<Sentence> &Into) {
  constexpr size_t MaxSentences = 2000;
  llvm::StringMap<unsigned> RuleNumbers;
  // For each rule and token, a bit for each way in which it was settled.
  llvm::DenseMap<IdPair, std::array<uint8_t, 2>> Outcomes;
  std::vector<IdPair> Keys[2];
  const Automaton *Sides[] = {&Old, &New};
  for (size_t Side = 0; Side < 2; ++Side) {
    const FlatGrammar &F = Sides[Side]->grammar();
    std::vector<unsigned> Numbers;
    for (RuleId R : F.rules())
      Numbers.push_back(
          RuleNumbers.try_emplace(F.describe(R), RuleNumbers.size())
              .first->second);
    for (const LostAction &Loss : Sides[Side]->lostActions()) {
      Keys[Side].emplace_back(
          Numbers[Loss.isShift() ? Loss.Decider : Loss.Loser], Loss.Token);
      Outcomes[Keys[Side].back()][Side] |= Loss.isReduction() ? 1 : 2;
    }
  }
  for (size_t Side = 0; Side < 2; ++Side) {
    const Automaton &A = *Sides[Side];
    conflicts::StateGraph Ways(A);
    for (size_t I = 0, Left = MaxSentences; I < Keys[Side].size() && Left > 0;
         ++I) {
      const LostAction &Loss = A.lostActions()[I];
      SymbolId Token = Ways.F.symbol(Loss.Token);
      StateId After = A.successor(Loss.State, Token);
      if (auto [Was, Is] = Outcomes[Keys[Side][I]];
          Was == Is || !After.isValid())
        continue;
      std::vector<SymbolId> Symbols = Ways.pathTo(Loss.State);
      Symbols.push_back(Token);
      llvm::append_range(Symbols, Ways.finish({Loss.State, After}));
      std::erase(Symbols, EndToken);
      if (--Left; Ways.Yields.length(Symbols) <= ShortestYields::MaxLength)
        Ways.Yields.append(Symbols, Into.emplace_back());
    }
  }
}

/// The tokens of a rule, with one wildcard for all nonterminals.
static std::vector<SymbolId> skeleton(const FlatGrammar &F, RuleId R) {
  std::vector<SymbolId> Result;
  for (SymbolId Id : F.rhs(R))
    Result.push_back(F.isToken(Id) ? Id : SymbolId());
  return Result;
}

/// Whether two operators that both grammars have overlap without nesting. Other
/// differences between trees are only another way of writing the rules.
static bool isRegrouped(const ParseTree &X, const ParseTree &Y) {
  auto Operators = [](const ParseTree &Own, const ParseTree &Other) {
    std::set<std::vector<SymbolId>> Shapes;
    for (const ParseTree::Node &N : Other.Nodes)
      if (N.Children.size() > 1)
        Shapes.insert(skeleton(*Other.F, N.Rule));
    std::vector<const ParseTree::Node *> Found;
    for (const ParseTree::Node &N : Own.Nodes)
      if (N.Children.size() > 1 && Shapes.count(skeleton(*Own.F, N.Rule)))
        Found.push_back(&N);
    return Found;
  };
  auto Cross = [](const ParseTree::Node *P, const ParseTree::Node *Q) {
    return P->Begin < Q->Begin && Q->Begin < P->End && P->End < Q->End;
  };
  auto InY = Operators(Y, X);
  return llvm::any_of(Operators(X, Y), [&](const ParseTree::Node *P) {
    return llvm::any_of(InY, [&](const ParseTree::Node *Q) {
      return Cross(P, Q) || Cross(Q, P);
    });
  });
}

std::optional<MeaningChange>
GrammarDiff::compareParsers(std::vector<Sentence> Inputs) {
  const Automaton &Old = A->Facts.automaton();
  const Automaton &New = B->Facts.automaton();
  aimAtDecisions(Old, New, Inputs);

  // Where a default settles conflicts, a verdict may depend on the order of the
  // rules, or on a parser of another kind. The rules then have the last word.
  auto Rejects = [](Side &S, const ParseRun &Run, const Sentence &Words) {
    return !Run.IsAccepted &&
           (S.Facts.automaton().conflicts().total() == 0 ||
            Run.IsRefusedByPrecedence ||
            !Earley(S.Facts.flat(), S.Facts.first()).accepts(Words));
  };
  using Kind = MeaningChange::Kind;
  std::optional<MeaningChange> Found;
  Samples(Old, New, std::move(Inputs))
      .find([&](const Sentence &Words, const ParseRun &Was) {
        ++Effort.Sentences;
        ParseRun Is = runParser(New, Words);
        if (Was.IsAccepted && Rejects(*B, Is, Words)) {
          Found = {Kind::OnlyInFirst, Old.grammar().spell(Words)};
        } else if (Is.IsAccepted && Rejects(*A, Was, Words)) {
          Found = {Kind::OnlyInSecond, New.grammar().spell(Words)};
        } else if (Was.IsAccepted && Is.IsAccepted && !LanguageOnly) {
          std::vector<ParseTree> Trees{buildTree(Old, Was), buildTree(New, Is)};
          if (isRegrouped(Trees[0], Trees[1]))
            Found = {Kind::Regrouped, Old.grammar().spell(Words), false,
                     std::move(Trees)};
        }
        return Found.has_value();
      });
  return Found;
}

std::optional<MeaningChange> GrammarDiff::compareFrom(SymbolId FirstStart,
                                                      SymbolId SecondStart) {
  A->G.setStarts({FirstStart});
  B->G.setStarts({SecondStart});
  std::optional<Witness> Bare;
  std::vector<Sentence> Aimed;
  for (auto [From, Other] :
       {std::pair(A.get(), B.get()), std::pair(B.get(), A.get())}) {
    Earley Recogniser(Other->Facts.flat(), Other->Facts.first());
    for (Sentence &Words : aimAtRules(From->Facts, From->Own)) {
      ++Effort.Sentences;
      if ((!Bare || Words.size() < Bare->Words.size()) &&
          !Recogniser.accepts(Words))
        Bare = Witness{Words, From == A.get()};
      Aimed.push_back(std::move(Words));
    }
  }
  if (!Bare)
    Bare = findLanguageDifference(A->Facts.flat(), B->Facts.flat(),
                                  {.Prefixes = 5000}, &Effort);
  if (Bare)
    Aimed.push_back(Bare->Words);

  bool UsesPrecedence =
      A->Facts.precedenceDecides() || B->Facts.precedenceDecides();
  if (UsesPrecedence || (!Bare && !LanguageOnly))
    if (std::optional<MeaningChange> Found = compareParsers(std::move(Aimed)))
      return Found;
  Effort.IsComplete &= !UsesPrecedence;
  // Rules that precedence has been compiled into derive less, and mean the
  // same.
  if (!Bare || (UsesPrecedence && PrecedenceDiffers))
    return std::nullopt;
  return MeaningChange{
      Bare->OnlyInFirst ? MeaningChange::Kind::OnlyInFirst
                        : MeaningChange::Kind::OnlyInSecond,
      A->Facts.flat().spell(Bare->Words),
      UsesPrecedence &&
          !runParser((Bare->OnlyInFirst ? A : B)->Facts.automaton(),
                     Bare->Words)
               .IsAccepted};
}

std::optional<MeaningChange> GrammarDiff::findMeaningChange() {
  if (Changes.empty()) {
    Proof = "they have the same rules and precedence";
    return std::nullopt;
  }
  if (!A->G.hasPrecedence() && !B->G.hasPrecedence() &&
      areEqualUpToNames(A->G, B->G)) {
    Proof = "they have the same rules but for the names of nonterminals";
    return std::nullopt;
  }

  std::vector<std::pair<SymbolId, SymbolId>> Starts;
  for (SymbolId X : A->G.starts())
    for (SymbolId Y : B->G.starts())
      if (A->G[X].Name == B->G[Y].Name)
        Starts.emplace_back(X, Y);
  if (Starts.empty())
    Starts.emplace_back(A->G.starts().front(), B->G.starts().front());
  bool IsComplete =
      Starts.size() == std::max(A->G.starts().size(), B->G.starts().size());
  for (auto [X, Y] : Starts) {
    Effort.IsComplete = false;
    if (std::optional<MeaningChange> Found = compareFrom(X, Y))
      return Found;
    IsComplete &= Effort.IsComplete;
  }
  if (IsComplete)
    Proof = "both languages are finite, and every sentence was compared";
  return std::nullopt;
}
