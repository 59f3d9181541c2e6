//===- Speller.cpp - Text for a sentence of tokens ------------------------===//
//
// The rules say which matches in a row may give the next token: a *plan*. That
// is only a suggestion, since flags, the line start and the next character all
// have their say. So each text is tried on the real scanner, along with the
// token before it, and the search backs up where nothing fits.
//
//===----------------------------------------------------------------------===//

#include "gramfold/Scanner/Speller.h"
#include "llvm/ADT/Sequence.h"
#include <set>

using namespace gramfold;

Speller::Speller(const Scanner &Lexer, std::optional<uint64_t> Seed)
    : Lexer(Lexer), HasSeed(Seed.has_value()), Texts(Lexer, Seed.value_or(0)),
      Runner(std::make_shared<ScanRunner>(Lexer, /*RunsChecks=*/true)),
      Winners(Lexer.Conditions.size()) {
  std::vector<llvm::BitVector> ByRule = Lexer.findWinners();
  for (size_t I = 0; I < ByRule.size(); ++I)
    for (unsigned Condition : ByRule[I].set_bits())
      if (Lexer.Rules[I].Place.isValid())
        Winners[Condition].push_back(static_cast<int>(I));
  if (HasSeed)
    findComments();
}

/// The usual kinds of comment that the scanner passes over whole.
void Speller::findComments() {
  for (StringRef Comment : {"/* a * b */", "// \xC3\xA9 \"\n", "# a '\n",
                            "-- a\n", "(* a *)", "; a\n", "% a\n"}) {
    Runner->setText(Comment);
    ScanState State = Runner->starts().front().State;
    std::vector<ScanBranch> Others;
    Lexeme Found;
    // What the scanner puts first, or makes of the line end, has no text here.
    for (unsigned Count = 0;
         Count < 2 && (!Found.Token.isValid() || Found.Range.empty()) &&
         Found.Token != EndToken;
         ++Count)
      Found = Runner->advance(State, Others);
    if (Found.Token == EndToken && State.At == Comment.size() &&
        !State.Echoed.isValid() && !State.HasComplained)
      Comments.push_back(" " + Comment.str());
  }
}

/// The shortest ways to \p Token, from the conditions \p Stack.
const std::vector<Speller::Plan> &Speller::plansFor(const ConditionStack &Stack,
                                                    SymbolId Token) {
  constexpr size_t MaxPlans = 24, MaxMoves = 6, MaxVisited = 200;
  auto [Entry, IsNew] = Plans.try_emplace({Stack, Token});
  std::vector<Plan> &Found = Entry->second;
  std::vector<std::pair<ConditionStack, Plan>> Queue{{Stack, {}}};
  std::set<std::pair<ConditionStack, int>> Seen;
  for (size_t I = 0; IsNew && I < Queue.size() && Found.size() < MaxPlans;
       ++I) {
    const auto [Here, Before] = Queue[I];
    // A detour is for a token that has no shorter way.
    if (!Found.empty() && Before.size() > Found.front().size())
      break;
    for (int Index : Winners[Here.back()]) {
      const ScanRule &Rule = Lexer.Rules[Index];
      Plan Longer = Before;
      Longer.emplace_back(Index, Here.back());
      // After REJECT, any other rule may take the text.
      if (Rule.Effect.Token == Token ||
          llvm::is_contained(Rule.Alternatives, Token) ||
          (Lexer.Rejects && !Rule.IsExact))
        Found.push_back(Longer);
      for (const ScanWay &Way : Rule.ways())
        if (ConditionStack Next = Here;
            !Way.Effect.Token.isValid() &&
            (!Way.Effect.Changes.empty() || !Way.Assignments.empty()) &&
            Way.Effect.apply(Next) && Longer.size() < MaxMoves &&
            Queue.size() < MaxVisited && Seen.emplace(Next, Index).second)
          Queue.emplace_back(Next, Longer);
    }
  }
  return Found;
}

std::string Speller::textFor(const Plan &Moves, bool Varies) {
  constexpr size_t MaxFillers = 4;
  std::string Text;
  for (auto [Rule, Condition] : Moves) {
    // Inside a string, the rules that only collect its text.
    for (size_t Count = Varies && Condition != Moves.front().second
                            ? Texts.draw(MaxFillers)
                            : 0;
         Count > 0; --Count)
      if (int Filler =
              Winners[Condition][Texts.draw(Winners[Condition].size())];
          !Lexer.Rules[Filler].Effect.Token.isValid() &&
          Lexer.Rules[Filler].Effect.Changes.empty() &&
          !Lexer.Rules[Filler].MayComplain)
        Text += Texts.sample(Condition, Filler, Varies).value_or("");
    Text += Texts.sample(Condition, Rule, Varies).value_or("");
  }
  return Text;
}

class Speller::Search {
public:
  /// \p IsStrict refuses a text of which the scanner echoes or complains.
  Search(Speller &Owner, ArrayRef<SymbolId> Tokens,
         ArrayRef<std::vector<MarkerId>> Actions, bool IsStrict)
      : Owner(Owner), Tokens(Tokens), Actions(Actions), IsStrict(IsStrict) {}

  std::optional<std::string> run(const ScanState &First);

private:
  /// The choice of a text for one token.
  struct Level {
    /// The scanner before the token that precedes, and before this one.
    ScanState Earlier, Here;
    /// What the text had past Here.At.
    std::string Leftover;
    /// Those still to try, the next one last.
    std::vector<std::string> Candidates = {};
  };

  bool read(ScanState &State, size_t Index);
  void addLevel(const ScanState &Earlier, const ScanState &Here);

  Speller &Owner;
  ArrayRef<SymbolId> Tokens;
  ArrayRef<std::vector<MarkerId>> Actions;
  bool IsStrict;
  std::string Text;
  std::vector<Level> Levels;
};

/// Whether the scanner, in \p State, returns the token \p Index next.
bool Speller::Search::read(ScanState &State, size_t Index) {
  constexpr size_t MaxTried = 64;
  SymbolId Wanted = Index < Tokens.size() ? Tokens[Index] : EndToken;
  std::vector<ScanBranch> Pending{{State}};
  for (MarkerId Action :
       Index < Actions.size() ? Actions[Index] : std::vector<MarkerId>())
    Owner.Runner->react(Action, Pending);
  if (Pending.front().State.HasAccepted)
    return Index == Tokens.size();
  std::vector<ScanBranch> Others;
  for (size_t I = 0;
       I < std::min(Pending.size(), Owner.AllowsChoices ? MaxTried : 1); ++I) {
    ScanBranch Own = Pending[I];
    while (!Own.Found.Token.isValid())
      Own.Found = Owner.Runner->advance(Own.State, Others);
    for (ScanBranch &Other : std::exchange(Others, {}))
      if (!Other.Found.Token.isValid() || Other.Found.Token == Wanted)
        Pending.push_back(std::move(Other));
    if (Own.Found.Token == Wanted &&
        (!IsStrict ||
         (!Own.State.HasComplained && !Own.State.Echoed.isValid()))) {
      State = std::move(Own.State);
      return true;
    }
  }
  return false;
}

void Speller::Search::addLevel(const ScanState &Earlier,
                               const ScanState &Here) {
  // Texts for one token; and one space in this many has a comment.
  constexpr size_t MaxPieces = 6, CommentRarity = 12;
  size_t Index = Levels.size();
  Level &New = Levels.emplace_back(Level{Earlier, Here, Text.substr(Here.At)});
  std::vector<std::string> Pieces;
  std::vector<std::string> Gaps{" ", "", "\n", "\t"};
  if (Here.At == 0 || Text[Here.At - 1] == '\n' || Index == Tokens.size())
    std::swap(Gaps[0], Gaps[1]);
  if (!New.Leftover.empty())
    Gaps.push_back(New.Leftover);
  if (!Owner.Comments.empty() && Owner.Texts.draw(CommentRarity) == 0)
    Gaps.insert(Gaps.begin(),
                Owner.Comments[Owner.Texts.draw(Owner.Comments.size())] + " ");
  if (Index < Tokens.size()) {
    std::vector<ScanBranch> Reacted{{Here}};
    for (MarkerId Action :
         Index < Actions.size() ? Actions[Index] : std::vector<MarkerId>())
      Owner.Runner->react(Action, Reacted);
    const std::vector<Plan> &Plans =
        Owner.plansFor(Reacted.front().State.Stack, Tokens[Index]);
    size_t First =
        Owner.HasSeed && !Plans.empty() ? Owner.Texts.draw(Plans.size()) : 0;
    for (size_t I = 0;
         I < std::max(Plans.size(), MaxPieces) + 1 && !Plans.empty(); ++I) {
      bool Varies =
          Owner.HasSeed ? I == 0 || I > Plans.size() : I >= Plans.size();
      if (std::string Piece =
              Owner.textFor(Plans[(First + I) % Plans.size()], Varies);
          !llvm::is_contained(Pieces, Piece))
        Pieces.push_back(std::move(Piece));
    }
  }
  // A token may need no text: at the start, at the end, or after another.
  Pieces.emplace_back();
  for (const std::string &Piece : llvm::reverse(Pieces))
    for (const std::string &Gap : llvm::reverse(Gaps))
      if (!Piece.empty() || Gap != " " || Index == Tokens.size())
        New.Candidates.push_back(Gap + Piece);
}

std::optional<std::string> Speller::Search::run(const ScanState &First) {
  // What a sentence may cost that has no text.
  constexpr size_t TriesForToken = 40, SpareTries = 200;
  addLevel(First, First);
  for (size_t Budget = SpareTries + TriesForToken * Tokens.size();
       Budget > 0 && !Levels.empty(); --Budget) {
    Level &Own = Levels.back();
    size_t Index = Levels.size() - 1;
    if (Own.Candidates.empty()) {
      Levels.pop_back();
      continue;
    }
    Text.resize(Own.Here.At);
    Text += Own.Candidates.back();
    Own.Candidates.pop_back();
    Owner.Runner->setText(Text);
    ScanState State = Own.Earlier;
    if (Index > 0 && !read(State, Index - 1))
      continue;
    ScanState Here = State;
    if (!read(State, Index) || State.At < Own.Here.At)
      continue;
    if (Index < Tokens.size()) {
      addLevel(Here, State);
      continue;
    }
    // Three tokens in a row can still run together.
    State = First;
    if (llvm::all_of(llvm::seq<size_t>(0, Tokens.size() + 1),
                     [&](size_t Each) { return read(State, Each); }))
      return Text;
  }
  return std::nullopt;
}

std::optional<std::string>
Speller::spell(ArrayRef<SymbolId> Tokens,
               ArrayRef<std::vector<MarkerId>> Actions) {
  while (!Tokens.empty() && Tokens.back() == EndToken)
    Tokens = Tokens.drop_back();
  std::vector<ScanBranch> Starts = Runner->starts();
  if (!AllowsChoices)
    Starts.resize(1);
  // A caller may supply the first token.
  size_t Given = AllowsChoices && !Tokens.empty() &&
                         llvm::is_contained(Lexer.StartTokens, Tokens.front())
                     ? 1
                     : 0;
  for (bool IsStrict : {true, false})
    for (const ScanBranch &Each : Starts)
      for (size_t Skipped = 0; Skipped <= Given; ++Skipped)
        if (auto Text =
                Search(*this, Tokens.drop_front(Skipped),
                       Actions.drop_front(std::min(Skipped, Actions.size())),
                       IsStrict)
                    .run(Each.State))
          return Text;
  return std::nullopt;
}
