//===- Tables.cpp - Ranking operators by their order ----------------------===//
//
// For each left-recursive nonterminal, the operators are ranked by how many
// operands go on with them in Bison's parser. The ranking is cut at each
// %nonassoc level, and each part is written as one rule with its tightest
// operators first. See Note [Operator tables in ANTLR].
//
//===----------------------------------------------------------------------===//

#include "Porting.h"
#include "Utils/Regex.h"
#include "Utils/Rewriting.h"
#include "gramfold/IR/TokenNames.h"
#include "gramfold/Support/Text.h"
#include <set>

using namespace gramfold;
using namespace gramfold::porting;

/// The index of the last term that is no marker; the size if there is none.
static size_t lastOperand(const Rule &R) {
  for (size_t I = R.Rhs.size(); I-- > 0;)
    if (!R.Rhs[I].isMarker())
      return I;
  return R.Rhs.size();
}

/// The written rule that ends in that term.
static SourceRuleId endingRule(const Grammar &G, const Rule &R) {
  size_t Next = lastOperand(R) + 1;
  return Next < R.Rhs.size() ? G.reduction(R.Rhs[Next]).Rule : R.Origin;
}

static bool isStep(SymbolId Lhs, const Rule &R) {
  return !R.Rhs.empty() && R.Rhs[0] == Lhs;
}

static bool endsIn(SymbolId Table, SymbolId Lhs, const Rule &R) {
  size_t Last = lastOperand(R);
  return Last < R.Rhs.size() && R.Rhs[Last] == Table &&
         (Last > 0 || Lhs != Table);
}

namespace {
/// What the tables of one grammar share.
struct SharedState {
  Grammar &G;
  const ChoicesForANTLR &Left;
  /// The first tokens after the left operand of each step.
  std::map<SymbolId, std::vector<TokenSet>> Operators = {};
  std::map<SymbolId, unsigned> Floors = {};
  SymbolSet Finished = {};
  /// The written rules whose operand stops where it should, or may not.
  std::set<SourceRuleId> Served = {}, Unserved = {};
};

/// The part of a table between two %nonassoc levels.
struct Segment {
  SymbolId Symbol;
  /// The %nonassoc steps between it and the tighter segment, and their rank.
  std::vector<unsigned> Once = {};
  /// From the tightest down.
  std::vector<unsigned> Steps = {};
  unsigned LowestRank = 0;
  /// The rank of each finished rule that is a step, else nothing.
  std::vector<std::optional<unsigned>> Layout = {};
};

class TableMaker {
public:
  TableMaker(SharedState &Shared, SymbolId Lhs)
      : Shared(Shared), G(Shared.G), Lhs(Lhs), Rules(G.rules(Lhs)),
        Operators(Shared.Operators[Lhs]), Ranks(Rules.size()), Effects(G),
        Build(G, Effects) {
    Build.Strength = Factoring::None;
  }
  void run();

private:
  enum Place { LeftBinary, Suffix, RightBinary, Prefix };

  bool isOpen(unsigned I) const { return endsIn(Lhs, Lhs, Rules[I]); }
  const OperandEnd *endsOf(const Rule &R) const {
    auto Found = Shared.Left.Operands.find(endingRule(G, R));
    return Found == Shared.Left.Operands.end() ? nullptr : &Found->second;
  }
  bool stops(const Rule &R, unsigned Step) const {
    return endsOf(R) && endsOf(R)->Stops.anyCommon(Operators[Step]);
  }
  void rank(ArrayRef<const Rule *> Open);
  unsigned threshold(const Rule &R);
  void cut();
  size_t segmentFor(unsigned Threshold) const;
  Rule withFloor(Rule R);
  Sequence turns(ArrayRef<unsigned> Indices, bool Open, ArrayRef<Term> Then);
  Sequence nonassociative(size_t Index, ArrayRef<Term> Tighter);
  Place placeOf(unsigned I);
  void preferLongest(RuleList &Row);
  void layOut(size_t Index, ArrayRef<Term> Base, ArrayRef<Term> Tighter);

  SharedState &Shared;
  Grammar &G;
  SymbolId Lhs;
  RuleList Rules;
  ArrayRef<TokenSet> Operators;
  std::vector<unsigned> Steps;
  /// Higher binds tighter. That of a %nonassoc step is odd.
  std::vector<unsigned> Ranks;
  /// The tightest first.
  std::vector<Segment> Segments;
  std::map<unsigned, SymbolId> FloorsByThreshold;
  StackEffects Effects;
  RegexBuilder Build;
};
} // namespace

/// An operator binds the tighter, the more operands go on with it.
void TableMaker::rank(ArrayRef<const Rule *> Open) {
  for (unsigned I = 0; I < Rules.size(); ++I) {
    if (!isStep(Lhs, Rules[I]))
      continue;
    Steps.push_back(I);
    for (const Rule *R : Open) {
      Ranks[I] += stops(*R, I) ? 0 : 2;
      if (endsOf(*R) && endsOf(*R)->Errors.anyCommon(Operators[I]) &&
          isStep(Lhs, *R))
        Ranks[I] |= 1;
    }
  }
  llvm::stable_sort(
      Steps, [&](unsigned X, unsigned Y) { return Ranks[X] > Ranks[Y]; });
}

/// The least rank that the last operand of \p R goes on with.
unsigned TableMaker::threshold(const Rule &R) {
  auto Stop = llvm::find_if(Steps, [&](unsigned I) { return stops(R, I); });
  if (Stop == Steps.end())
    return 0;
  bool Fits = llvm::all_of(Steps, [&](unsigned I) {
    return Ranks[I] > Ranks[*Stop] || !Operators[I].test(endsOf(R)->Stops);
  });
  (Fits ? Shared.Served : Shared.Unserved).insert(endingRule(G, R));
  return Ranks[*Stop] + 1;
}

void TableMaker::cut() {
  Segments.emplace_back();
  for (unsigned I : Steps) {
    bool IsOnce = Ranks[I] % 2 != 0;
    if (IsOnce && (Segments.back().Once.empty() ||
                   Segments.back().LowestRank != Ranks[I]))
      Segments.emplace_back();
    (IsOnce ? Segments.back().Once : Segments.back().Steps).push_back(I);
    Segments.back().LowestRank = Ranks[I];
  }
  Segments.back().Symbol = Lhs;
  for (Segment &Each : llvm::drop_begin(llvm::reverse(Segments))) {
    std::string Word = "operand";
    ArrayRef<unsigned> Own = Each.Steps.empty() ? Each.Once : Each.Steps;
    if (!Own.empty()) {
      ArrayRef<unsigned> Loosest = Own.drop_while(
          [&](unsigned I) { return Ranks[I] != Each.LowestRank; });
      if (const Sequence &Terms = Rules[Loosest.front()].Rhs;
          G.isToken(Terms[1]))
        Word = operatorWord(G[Terms[1].symbol()]);
    }
    Each.Symbol = G.addVariant(Lhs, Word);
  }
}

/// The tightest segment that has every operator from \p Threshold up.
size_t TableMaker::segmentFor(unsigned Threshold) const {
  size_t Index = 0;
  while (Index + 1 < Segments.size() &&
         Ranks[Segments[Index + 1].Once.front()] >= Threshold)
    ++Index;
  return Index;
}

/// \p R with a last operand that stops where Bison's does.
Rule TableMaker::withFloor(Rule R) {
  unsigned Threshold = threshold(R);
  const Segment &Within = Segments[segmentFor(Threshold)];
  SymbolId Operand = Within.Symbol;
  // As itself, it would look to ANTLR like a binary or prefix operator's.
  bool IsOwn = llvm::is_contained(Rules, R);
  if (IsOwn || (!Within.Steps.empty() && Within.LowestRank < Threshold)) {
    auto [Entry, IsNew] = FloorsByThreshold.try_emplace(Threshold);
    if (IsNew) {
      Entry->second = G.addVariant(Lhs, "floor");
      G.addRule(Entry->second, {{Operand}, SourceRuleId()});
    }
    Operand = Entry->second;
  }
  R.Rhs[lastOperand(R)] = Operand;
  R.Prec = {};
  return R;
}

/// A choice of the open or the closed steps among \p Indices, without their
/// left operand, and then \p Then. Empty if there are none.
Sequence TableMaker::turns(ArrayRef<unsigned> Indices, bool Open,
                           ArrayRef<Term> Then) {
  Alternatives Choices;
  for (unsigned I : Indices)
    if (isOpen(I) == Open) {
      Sequence Terms = Open ? withFloor(Rules[I]).Rhs : Rules[I].Rhs;
      Choices.emplace_back(Terms.begin() + 1, Terms.end());
    }
  if (Choices.empty())
    return {};
  Build.Strength = G.hasMarkers() ? Factoring::None : Factoring::Full;
  Sequence Result = concatenate(Build.choice(std::move(Choices)), Then);
  Build.Strength = Factoring::None;
  return Result;
}

/// What may follow an operand of the segment before \p Index, at the cut.
Sequence TableMaker::nonassociative(size_t Index, ArrayRef<Term> Tighter) {
  ArrayRef<unsigned> Once = Segments[Index].Once;
  return concatenate(Build.star({turns(Once, /*Open=*/false, Tighter)}),
                     Build.oneOf({turns(Once, /*Open=*/true, {}), {}}));
}

TableMaker::Place TableMaker::placeOf(unsigned I) {
  if (!isOpen(I) || G.hasMarkers())
    return Suffix;
  unsigned Threshold = threshold(Rules[I]);
  if (llvm::any_of(Steps, [&](unsigned Other) {
        return Ranks[Other] != Ranks[I] &&
               (Ranks[Other] > Ranks[I]) != (Ranks[Other] >= Threshold);
      }))
    return Suffix;
  return Threshold > Ranks[I] ? LeftBinary : RightBinary;
}

/// ANTLR takes the first alternative that lets the whole input parse, which may
/// leave an inner rule short. An option takes what it can.
void TableMaker::preferLongest(RuleList &Row) {
  for (size_t I = 0; I < Row.size() && !G.hasMarkers(); ++I) {
    if (!Shared.Left.isGreedy(Row[I]))
      continue;
    Rule Short = Row[I];
    // `try e` has a floor on its operand, which `try e catch e` must have too.
    auto Extends = [&](const Rule &Long) {
      size_t Length = Short.Rhs.size();
      size_t Common = commonPrefixLength(Long.Rhs, Short.Rhs);
      return Long.Rhs.size() > Length && Length > 0 &&
             (Common == Length ||
              (Common + 1 == Length && Long.Rhs[Common] == Lhs &&
               Short.Rhs.back().isSymbol() &&
               G[Short.Rhs.back().symbol()].Parent == Lhs));
    };
    Alternatives Rests(1);
    for (const Rule &Long : llvm::make_filter_range(Row, Extends))
      Rests.emplace_back(Long.Rhs.begin() + Short.Rhs.size(), Long.Rhs.end());
    // The lowest floor takes every operator, as the table itself does.
    bool IsPlain =
        (FloorsByThreshold.count(0) != 0 && !Short.Rhs.empty() &&
         Short.Rhs.back() == FloorsByThreshold[0]) ||
        llvm::all_of(llvm::make_filter_range(Row, Extends),
                     [&](const Rule &Long) {
                       return commonPrefixLength(Long.Rhs, Short.Rhs) ==
                              Short.Rhs.size();
                     });
    if (Rests.size() == 1)
      continue;
    if (!IsPlain) {
      // Then the short one goes first, so that an inner rule gets the rest.
      std::rotate(std::find_if(Row.begin(),
                               Row.begin() + static_cast<ptrdiff_t>(I),
                               Extends),
                  Row.begin() + static_cast<ptrdiff_t>(I),
                  Row.begin() + static_cast<ptrdiff_t>(I) + 1);
      continue;
    }
    Build.Strength = Factoring::Prefixes;
    Rule Merged{concatenate(Short.Rhs, Build.choice(std::move(Rests))),
                Short.Origin};
    Build.Strength = Factoring::None;
    llvm::erase_if(Row, Extends);
    I = llvm::find(Row, Short) - Row.begin();
    Row[I] = std::move(Merged);
  }
}

void TableMaker::layOut(size_t Index, ArrayRef<Term> Base,
                        ArrayRef<Term> Tighter) {
  Segment &Own = Segments[Index];
  // From the tightest down. A prefix stands under the operators that it takes.
  std::map<std::pair<int, Place>, RuleList> Rows;
  RuleList Primaries;
  for (unsigned I : Own.Steps) {
    Place Where = placeOf(I);
    Rule New{Rules[I].Rhs, Rules[I].Origin};
    if (!isOpen(I))
      New.Rhs.append(Tighter.begin(), Tighter.end());
    else if (Where == Suffix)
      New = withFloor(Rules[I]);
    else
      New.Rhs.back() = Own.Symbol;
    New.Rhs.front() = Own.Symbol;
    Rows[{-static_cast<int>(Ranks[I]), Where}].push_back(std::move(New));
  }
  for (unsigned I = 0; Index == 0 && I < Rules.size(); ++I) {
    Rule New{Rules[I].Rhs, Rules[I].Origin};
    if (isStep(Lhs, New))
      continue;
    if (!isOpen(I)) {
      Primaries.push_back(std::move(New));
    } else if (unsigned Threshold = threshold(New);
               segmentFor(Threshold) == 0) {
      New.Rhs[lastOperand(New)] = Own.Symbol;
      Rows[{-static_cast<int>(Threshold), Prefix}].push_back(std::move(New));
    } else {
      Primaries.push_back(withFloor(Rules[I]));
    }
  }
  if (Index > 0)
    Primaries = {{toSequence(Base), Rules[Own.Once.front()].Origin}};

  RuleList Result;
  for (auto &[Key, Row] : Rows) {
    // Binary operators of one rank are one alternative, or each would outrank
    // the next.
    if (Key.second == LeftBinary || Key.second == RightBinary) {
      Alternatives Middles;
      for (const Rule &R : Row)
        Middles.emplace_back(R.Rhs.begin() + 1, R.Rhs.end() - 1);
      Sequence Terms =
          concatenate(Term(Own.Symbol), Build.oneOf(std::move(Middles)));
      Terms.push_back(Own.Symbol);
      Row = {{std::move(Terms), Row.front().Origin,
              Key.second == RightBinary ? EndToken : SymbolId()}};
    }
    // If ANTLR tries `if c then e` first, an inner `if` gets the `else`.
    for (auto Short = Row.begin(); Key.second == Prefix && Short != Row.end();
         ++Short) {
      auto Extends = [&](const Rule &Long) {
        return commonPrefixLength(Long.Rhs, Short->Rhs) == Short->Rhs.size();
      };
      std::rotate(std::find_if(Row.begin(), Short, Extends), Short, Short + 1);
    }
    if (Key.second == Suffix)
      preferLongest(Row);
    llvm::append_range(Result, Row);
    Own.Layout.resize(Result.size(), Key.second == Prefix
                                         ? std::nullopt
                                         : std::optional<unsigned>(-Key.first));
  }
  preferLongest(Primaries);
  llvm::append_range(Result, Primaries);
  G.setRules(Own.Symbol, std::move(Result));
}

void TableMaker::run() {
  std::vector<const Rule *> Open;
  std::vector<SymbolId> Users;
  for (SymbolId User : G.symbols())
    for (const Rule &R : User == Lhs ? Rules : G.rules(User))
      if (endsIn(Lhs, User, R) && (User == Lhs || endsOf(R))) {
        Open.push_back(&R);
        if (User != Lhs && !llvm::is_contained(Users, User))
          Users.push_back(User);
      }
  if (Open.empty())
    return;
  rank(Open);
  cut();

  // All that binds tighter than the steps of the segment at hand.
  Sequence Tighter;
  for (size_t Index = 0; Index < Segments.size(); ++Index) {
    Sequence Base;
    if (Index > 0) {
      ArrayRef<unsigned> Above = Segments[Index - 1].Steps;
      Sequence Closed = turns(Above, /*Open=*/false, Tighter);
      Tighter.append(Build.star({turns(Above, /*Open=*/true, {}), Closed}));
      Sequence Cut = nonassociative(Index, Tighter);
      Base = concatenate(Term(Segments[Index - 1].Symbol), Cut);
      Tighter.append(Cut);
    }
    layOut(Index, Base, Tighter);
  }
  for (SymbolId User : Users) {
    RuleList Own = G.rules(User);
    for (Rule &R : Own) {
      // A copy of a binary rule cannot keep its left operand from taking all.
      if (endsIn(Lhs, User, R) && endsOf(R) && isStep(Lhs, R) &&
          lastOperand(R) > 0)
        Shared.Unserved.insert(endingRule(G, R));
      if (!endsIn(Lhs, User, R) || !endsOf(R))
        continue;
      Sequence Start(R.Rhs.begin(), R.Rhs.begin() + lastOperand(R) + 1);
      R = withFloor(R);
      // Bison reads this operand for the longer rules at the same time.
      for (Rule &Long : Own)
        if (Start.size() > 1 && lastOperand(Long) >= Start.size() &&
            commonPrefixLength(Long.Rhs, Start) == Start.size())
          Long.Rhs[Start.size() - 1] = R.Rhs[Start.size() - 1];
    }
    G.setRules(User, std::move(Own));
  }

  Shared.Finished.resize(G.numSymbols());
  for (const Segment &Each : Segments)
    Shared.Finished.set(Each.Symbol);
  for (auto [Threshold, Floor] : FloorsByThreshold) {
    const Segment &Within = Segments[segmentFor(Threshold)];
    size_t Count = G.rules(Within.Symbol).size();
    unsigned &Least = Shared.Floors[Floor] = Count + 1;
    for (size_t I = 0; I < Within.Layout.size(); ++I)
      if (Within.Layout[I] >= Threshold)
        Least = Count - I;
    if (Within.Steps.empty() || Within.LowestRank >= Threshold)
      Least = 0;
  }
}

std::map<SymbolId, unsigned>
porting::arrangeTables(Grammar &G, PassContext &Context,
                       const ChoicesForANTLR &Left) {
  SharedState Shared{G, Left};
  const FlatGrammar &F = Context.Facts.flat();
  for (SymbolId Lhs : G.symbols()) {
    if (llvm::none_of(G.rules(Lhs),
                      [&](const Rule &R) { return isStep(Lhs, R); }))
      continue;
    for (RuleId R : F.rulesOf(Lhs)) {
      TokenSet &Tokens = Shared.Operators[Lhs].emplace_back(F.numTokens());
      if (!F.rhs(R).empty())
        Context.Facts.first().addFirst(F.rhs(R).drop_front(), Tokens);
    }
  }
  for (const auto &[Lhs, Operators] : Shared.Operators)
    TableMaker(Shared, Lhs).run();
  G.nameGeneratedSymbols();
  Context.Pinned = Shared.Finished;

  for (const auto &[Origin, Own] : Left.Operands)
    if (!Shared.Served.count(Origin))
      Shared.Unserved.insert(Origin);
  std::set<SymbolId> Reported;
  for (SourceRuleId Origin : Shared.Unserved)
    if (const SourceRule &Written = G.source().Rules[Origin];
        Reported.insert(Written.Lhs).second)
      Context.Diags.warning(
          Written.place(), "grouping-lost",
          "ANTLR's order of alternatives cannot express the precedence of this "
          "rule of " +
              quoted(G[Written.Lhs].Name) +
              ", so the ported parser may build a different tree or reject "
              "valid input; 'gramfold ll "
              "--hooks' keeps Bison's reductions");
  return std::move(Shared.Floors);
}
