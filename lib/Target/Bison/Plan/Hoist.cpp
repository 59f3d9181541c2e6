//===- Hoist.cpp - Returning an action to its own rule --------------------===//
//
// Where the rest of a rule has moved into a loop, as in
//
//     call: name '(' args_base args_then ;
//     args_then: args_step args_then | ',' ')' { action } ;
//
// the action's first operands lie under any number of steps. Instead of
// carrying them up, the loop hands its own values down as it unwinds, and the
// action runs in `call` again. The last of them is the loop's $$. The others
// pass through the slots under it, whose values are used up. Variants cannot,
// so they come back in a bundle; see Field.
//
//===----------------------------------------------------------------------===//

#include "Shape.h"

using namespace gramfold;
using namespace gramfold::bison;

namespace {
/// A rule by its nonterminal and index.
using RulePlace = std::pair<SymbolId, size_t>;

class Hoister {
public:
  Hoister(Shape &S, ArrayRef<unsigned> Members)
      : S(S), G(S.G), Types(*S.Types), Members(Members) {}

  bool run(ArrayRef<RulePlace> Uses, ArrayRef<SymbolId> Deciding);

private:
  bool isMember(Term T) const {
    return T.isSymbol() && llvm::is_contained(Members, T.symbol());
  }
  const Rule &at(RulePlace Place) const {
    return G.rules(Place.first)[Place.second];
  }
  void replace(RulePlace Place, Rule New) {
    RuleList Rules = G.rules(Place.first);
    Rules[Place.second] = std::move(New);
    G.setRules(Place.first, std::move(Rules));
  }
  bool play(ArrayRef<Term> Terms, SmallVectorImpl<ValueKind> &Stack) const;
  bool findExit();
  void findNeeded(ArrayRef<Term> Rest, ArrayRef<ValueKind> Values);
  bool canReturn() const;
  bool needsBundle() const;

  Shape &S;
  Grammar &G;
  const ValueTypes &Types;
  ArrayRef<unsigned> Members;
  std::optional<RulePlace> Exit;
  SmallVector<unsigned, 0> Returns;
  llvm::BitVector ReturnsValue;
};
} // namespace

/// False if \p Terms take more than is on \p Stack.
bool Hoister::play(ArrayRef<Term> Terms,
                   SmallVectorImpl<ValueKind> &Stack) const {
  for (Term T : Terms) {
    if (S.takes(T) > Stack.size())
      return false;
    Stack.pop_back_n(S.takes(T));
    Stack.append(S.leaves(T));
  }
  return true;
}

/// Whether the loop has one way out, and each turn replaces one value.
bool Hoister::findExit() {
  for (unsigned Index : Members) {
    SymbolId Member(Index);
    if (!S[Member].Given)
      return false;
    for (size_t I = 0; I < G.rules(Member).size(); ++I) {
      ArrayRef<Term> Terms = G.rules(Member)[I].Rhs;
      SmallVector<ValueKind> Stack{*S[Member].Given};
      if (Terms.empty() || !isMember(Terms.back())) {
        if (std::exchange(Exit, RulePlace(Member, I)))
          return false;
      } else if (!play(Terms.drop_back(), Stack) || Stack.size() != 1) {
        return false;
      }
    }
  }
  return Exit.has_value();
}

/// Finds those \p Values that \p Rest, which follows them, needs.
void Hoister::findNeeded(ArrayRef<Term> Rest, ArrayRef<ValueKind> Values) {
  llvm::BitVector Needed(Values.size());
  ReturnsValue = Needed;
  size_t Height = Values.size();
  for (Term T : Rest) {
    if (T.isMarker() && (G.reduction(T).IsMidRule || T == Rest.back())) {
      const Reduction &Action = G.reduction(T);
      for (const Reference &Ref : Action.References)
        if (size_t Index = Height + Ref.Position - Action.Position - 1;
            !Ref.IsResult && Index < Values.size())
          (Ref.IsLocation ? Needed : ReturnsValue).set(Index);
    } else if (T.isMarker() || S.isHelper(T)) {
      ReturnsValue.set();
    }
    Height += S.leaves(T).size() - S.takes(T);
  }
  // An error in the rest must free these.
  for (size_t I = 0; I < Values.size() && Rest.size() > 1; ++I)
    if (Types.isOwned(Values[I]))
      ReturnsValue.set(I);
  Needed |= ReturnsValue;
  if (Needed.none() || Types.usesLocations())
    Needed.set(Values.size() - 1);
  for (unsigned Index : Needed.set_bits())
    Returns.push_back(Index);
}

/// Whether the skeleton lets an action assign to the slots below its rule.
bool Hoister::canReturn() const {
  const ParserSettings &Settings = G.source().Settings;
  return Returns.size() == 1 ||
         (!Settings.IsGLR && (Settings.Language == TargetLanguage::C ||
                              Settings.Language == TargetLanguage::Cxx));
}

/// The only variant under a loop that has the right type is the loop's own.
bool Hoister::needsBundle() const {
  const ParserSettings &Settings = G.source().Settings;
  return Settings.UsesVariants &&
         llvm::any_of(ArrayRef<unsigned>(Returns).drop_back(), [&](unsigned I) {
           return ReturnsValue.test(I) &&
                  (I > 0 || Members.size() > 1 || Settings.MovesAutomatically);
         });
}

bool Hoister::run(ArrayRef<RulePlace> Uses, ArrayRef<SymbolId> Deciding) {
  if (S[SymbolId(Members.front())].Takes < 2 || !findExit())
    return false;
  std::vector<RulePlace> Callers;
  for (RulePlace Use : Uses) {
    ArrayRef<Term> Terms = at(Use).Rhs;
    if (llvm::any_of(Terms.drop_back(), [&](Term T) { return isMember(T); }))
      return false;
    if (isMember(Use.first))
      continue;
    if (Terms.size() < 2 || !S.isHelper(Terms.end()[-2]))
      return false;
    Callers.push_back(Use);
  }

  Rule Whole = at(*Exit);
  ArrayRef<Term> Front = ArrayRef<Term>(Whole.Rhs).take_until([&](Term T) {
    return T.isMarker() ||
           (S.isHelper(T) && !S.leaves(T).empty() && S.leaves(T)[0].isMarker());
  });
  ArrayRef<Term> Rest = ArrayRef<Term>(Whole.Rhs).drop_front(Front.size());
  SmallVector<ValueKind, 1> Values{*S[Exit->first].Given};
  if (Rest.empty() || !play(Front, Values))
    return false;
  findNeeded(Rest, Values);
  if (!canReturn())
    return false;

  // The precedence belongs where the parser decides that the rule has ended.
  bool EndsInLoop = Rest.size() == 1;
  replace(*Exit, {toSequence(Front), SourceRuleId(),
                  EndsInLoop ? Whole.Prec : SymbolId()});
  for (RulePlace Caller : Callers) {
    Rule New{concatenate(at(Caller).Rhs, Rest), Whole.Origin};
    unsigned &Room = S[at(Caller).Rhs.end()[-2].symbol()].Room;
    Room = std::max<int>(Room, static_cast<int>(Returns.size()) - 2);
    if (!EndsInLoop && Rest.back().isMarker() && !Deciding.empty() &&
        G.hasPrecedence())
      New.Prec = Deciding[Rest.back().marker()];
    replace(Caller, std::move(New));
  }
  for (unsigned Member : Members) {
    Shape::Facts &About = S[SymbolId(Member)];
    About.Takes = 1;
    About.Leaves = Values;
    About.Returns = Returns;
    About.ReturnsValue = ReturnsValue;
    About.ReturnsBundle = needsBundle();
    About.Lends = true;
  }
  return true;
}

void bison::hoistActions(Shape &S, ArrayRef<SymbolId> Deciding) {
  // A loop that follows another in a rule comes first in this order.
  for (const std::vector<unsigned> &Loop : S.findLoops()) {
    if (S[SymbolId(Loop.front())].Takes < 2)
      continue;
    std::vector<RulePlace> Uses;
    for (SymbolId Lhs : S.G.symbols())
      for (size_t I = 0; I < S.G.rules(Lhs).size(); ++I)
        if (llvm::any_of(S.G.rules(Lhs)[I].Rhs, [&](Term T) {
              return std::binary_search(Loop.begin(), Loop.end(), T.key());
            }))
          Uses.emplace_back(Lhs, I);
    Hoister(S, Loop).run(Uses, Deciding);
  }
}
