//===- Track.cpp - From rules to track ------------------------------------===//

#include "Railroad.h"

using namespace gramfold;
using namespace gramfold::report;

namespace {
struct TrackBuilder {
  Track row(ArrayRef<Term> Terms) const;
  Track choice(ArrayRef<Sequence> Choices, bool HasBypass, bool Marked) const;
  Track group(Term T) const;

  const Grammar &G;
  function_ref<Label(SymbolId)> Describe;
  function_ref<bool(Term)> IsMarked;
};
} // namespace

static Track simplified(Track Piece) {
  if (Piece.Parts.size() == 1 && !Piece.HasBypass && !Piece.IsMarked)
    return std::move(Piece.Parts.front());
  return Piece;
}

Track TrackBuilder::choice(ArrayRef<Sequence> Choices, bool HasBypass,
                           bool Marked) const {
  Track Result{
      .What = Track::Kind::Choice, .HasBypass = HasBypass, .IsMarked = Marked};
  for (const Sequence &Terms : Choices) {
    if (Terms.empty())
      Result.HasBypass = true;
    else
      Result.Parts.push_back(row(Terms));
  }
  return Result.Parts.empty() ? Track() : simplified(std::move(Result));
}

Track TrackBuilder::group(Term T) const {
  const Group &Nested = G.group(T);
  if (!Nested.isLoop())
    return choice(Nested.Alternatives, Nested.mayBeSkipped(), IsMarked(T));
  Track Loop{Track::Kind::Loop,
             {},
             {choice(Nested.Alternatives, false, false), Track()}};
  if (Nested.Times == Repeat::Star)
    return {Track::Kind::Choice,
            {},
            {std::move(Loop)},
            /*HasBypass=*/true,
            IsMarked(T)};
  Loop.IsMarked = IsMarked(T);
  return Loop;
}

/// The length of the `x` in `x ( separator x )*`, where \p Before ends in it.
/// The separator is then read from right to left, which is plain to follow only
/// for a few symbols or a choice between single ones.
static size_t itemLength(const Grammar &G, ArrayRef<Term> Before,
                         const Group &Loop) {
  if (Loop.Times != Repeat::Star || Loop.Alternatives.size() != 1)
    return 0;
  ArrayRef<Term> Turn = Loop.Alternatives.front();
  size_t Length =
      std::mismatch(Turn.rbegin(), Turn.rend(), Before.rbegin(), Before.rend())
          .first -
      Turn.rbegin();
  auto IsSimple = [&](Term T) {
    return !T.isGroup() ||
           (!G.group(T).isLoop() && G.group(T).Alternatives.size() <= 8 &&
            llvm::all_of(G.group(T).Alternatives, [](const Sequence &Choice) {
              return Choice.size() == 1 && Choice.front().isSymbol();
            }));
  };
  return Turn.size() - Length <= 2 &&
                 llvm::all_of(Turn.drop_back(Length), IsSimple)
             ? Length
             : 0;
}

Track TrackBuilder::row(ArrayRef<Term> Terms) const {
  Track Result;
  while (!Terms.empty()) {
    Term Last = Terms.back();
    Terms = Terms.drop_back();
    if (Last.isSymbol()) {
      Result.Parts.push_back({Track::Kind::Box, Describe(Last.symbol())});
    } else if (size_t Length = itemLength(G, Terms, G.group(Last));
               Length == 0) {
      Result.Parts.push_back(group(Last));
    } else {
      Sequence Separator = toSequence(
          ArrayRef<Term>(G.group(Last).Alternatives.front()).drop_back(Length));
      // The way back runs from right to left.
      std::reverse(Separator.begin(), Separator.end());
      Result.Parts.push_back({Track::Kind::Loop,
                              {},
                              {row(Terms.take_back(Length)), row(Separator)},
                              /*HasBypass=*/false,
                              IsMarked(Last)});
      Terms = Terms.drop_back(Length);
    }
  }
  std::reverse(Result.Parts.begin(), Result.Parts.end());
  return simplified(std::move(Result));
}

Track report::buildTrack(const Grammar &G, SymbolId Lhs,
                         function_ref<Label(SymbolId)> Describe,
                         function_ref<bool(Term)> IsMarked) {
  std::vector<Sequence> Choices;
  for (const Rule &R : G.rules(Lhs))
    Choices.push_back(R.Rhs);
  return TrackBuilder{G, Describe, IsMarked}.choice(Choices, false,
                                                    IsMarked(Lhs));
}
