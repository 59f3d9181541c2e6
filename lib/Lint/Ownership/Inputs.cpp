//===- Inputs.cpp - Short inputs that may show a fault --------------------===//

#include "Inputs.h"
#include "gramfold/Language/Sentences.h"
#include "gramfold/Language/TableParser.h"
#include "llvm/ADT/SetVector.h"

using namespace gramfold;
using namespace gramfold::ownership;

/// Nobody would read a longer example.
static constexpr size_t MaxTokens = 200;
/// Precedence or a default reduction spoils a few inputs, rarely many. These
/// bound the tries for a fault that no input shows.
static constexpr size_t MaxUses = 24, MaxTail = 6, MaxWrongTokens = 3;

/// The rules that valid input can use.
static llvm::BitVector findCompleting(const Flows &Values,
                                      const llvm::BitVector &Usable) {
  const FlatGrammar &F = Values.F;
  llvm::BitVector Rules(F.numRules());
  for (RuleId R : F.rules())
    Rules[R] =
        F[R].Lhs == F.accept() ||
        (llvm::all_of(F.rhs(R),
                      [&](SymbolId Id) {
                        return !F.isToken(Id) || Usable.test(Id) ||
                               Id == EndToken;
                      }) &&
         llvm::any_of(Values.endings(F[R].Marker), [](const Ending &End) {
           return End.How == Exit::Normal || End.How == Exit::Return ||
                  End.Word == "YYACCEPT";
         }));
  return Rules;
}

Inputs::Inputs(const Flows &Values, const Automaton &A, llvm::BitVector Tokens)
    : Values(Values), F(Values.F), A(A), Usable(std::move(Tokens)),
      Completes(findCompleting(Values, Usable)), Contexts(F, Completes),
      Uses(indexUses(F, [&](RuleId R) { return A.isUseful(R); })),
      Yields(std::size(AllContents), std::vector<Yield>(F.numSymbols())) {
  findYields();
}

std::optional<Content> Inputs::chooseContent(SymbolId Id,
                                             Presence Needed) const {
  std::optional<Content> Best;
  // What is sure to meet the need is better than what is shorter.
  auto Cost = [&](Content What) {
    return std::tuple(What == Content::Dangling,
                      Needed != Presence::Unknown && What == Content::Unknown,
                      yieldOf(Id, What)->size(), What == Content::Live);
  };
  for (Content What : AllContents)
    if (yieldOf(Id, What) && Flows::allows(Needed, What) &&
        (!Best || Cost(What) < Cost(*Best)))
      Best = What;
  return Best;
}

bool Inputs::improve(RuleId R, const Path &End) {
  ArrayRef<SymbolId> Rhs = Values.operandsOf(F[R].Marker);
  bool IsMidRule = F.rhs(R).size() != Rhs.size();
  SmallVector<Content> Given;
  for (int I = 0; I < static_cast<int>(Rhs.size()); ++I) {
    std::optional<Content> Own =
        IsMidRule ? Content::Unknown
                  : chooseContent(Rhs[I], End.Objects.at(I + 1).Has);
    if (!Own)
      return false;
    Given.push_back(*Own);
  }
  bool Changed = false;
  auto Offer = [&] {
    Sentence Words;
    for (size_t I = 0; I < F.rhs(R).size(); ++I)
      llvm::append_range(Words, *yieldOf(Rhs[I], Given[I]));
    Yield &Best =
        Yields[static_cast<size_t>(Values.produce(F[R].Marker, End, Given))]
              [F[R].Lhs];
    if (Words.size() < (Best ? Best->size() : MaxTokens)) {
      Best = std::move(Words);
      Changed = true;
    }
  };
  Offer();
  for (const Pointer &Each : End.variable("$$").Pointers)
    for (Content What : AllContents)
      if (size_t I = Each.Target - 1;
          I < F.rhs(R).size() && yieldOf(Rhs[I], What) &&
          Flows::allows(End.Objects.at(Each.Target).Has, What)) {
        Content Usual = std::exchange(Given[I], What);
        Offer();
        Given[I] = Usual;
      }
  return Changed;
}

void Inputs::findYields() {
  // Rules may name the end of the input, which nobody types.
  Yields[static_cast<size_t>(Content::Unknown)][EndToken] = Sentence();
  for (unsigned Index : Usable.set_bits())
    Yields[static_cast<size_t>(Values.contentOfToken(SymbolId(Index)))][Index] =
        Sentence{F.token(SymbolId(Index))};
  std::deque<RuleId> Pending;
  llvm::BitVector IsPending(F.numRules());
  auto Add = [&](RuleId R) {
    if (Completes.test(R) && F[R].Lhs != F.accept() && !IsPending.test(R)) {
      IsPending.set(R);
      Pending.push_back(R);
    }
  };
  llvm::for_each(F.rules(), Add);
  for (; !Pending.empty(); Pending.pop_front()) {
    RuleId R = Pending.front();
    IsPending.reset(R);
    for (const Ending &End : Values.endings(F[R].Marker))
      if (End.How == Exit::Normal && improve(R, End.At))
        for (ItemId Use : Uses[F[R].Lhs])
          Add(F.ruleOf(Use));
  }
}

bool Inputs::append(ArrayRef<SymbolId> Symbols, Sentence &Into) const {
  for (SymbolId Id : Symbols) {
    if (std::optional<Content> What = chooseContent(Id, Presence::Unknown))
      llvm::append_range(Into, *yieldOf(Id, *What));
    // With several start symbols, a token that is not typed chooses one.
    else if (Id == ErrorToken || (F.isToken(Id) && !F.isShared(Id)))
      Into.push_back(F.token(Id));
    else
      return false;
  }
  return true;
}

/// Appends a text for one of \p Symbols that is not empty, if it finds one.
bool Inputs::appendOptional(ArrayRef<SymbolId> Symbols, Sentence &Into) const {
  llvm::SetVector<unsigned> Optional(Symbols.begin(), Symbols.end());
  for (size_t I = 0; I < Optional.size(); ++I)
    for (RuleId R : F.rulesOf(SymbolId(Optional[I]))) {
      Sentence Words;
      if (!Completes.test(R) || !append(F.rhs(R), Words))
        continue;
      llvm::append_range(Into, Words);
      if (!Words.empty())
        return true;
      Optional.insert(F.rhs(R).begin(), F.rhs(R).end());
    }
  return false;
}

std::vector<Inputs::Cut> Inputs::surround(SymbolId Id, const Cut &Inner) const {
  std::vector<Cut> All;
  for (ItemId Use : Uses[Id]) {
    RuleId R = F.ruleOf(Use);
    auto Outer = F[R].Lhs == F.accept() ? ShortestYields::Context()
                                        : Contexts.context(F[R].Lhs);
    if (!Outer)
      continue;
    std::erase(Outer->After, EndOfInput);
    Cut New{Outer->Before, Inner.Tail};
    if (!append(F.rhs(R).drop_back(F.rest(Use).size()), New.Head))
      continue;
    llvm::append_range(New.Head, Inner.Head);
    ArrayRef<SymbolId> Rest = F.rest(Use).drop_front();
    bool IsWhole = append(Rest, New.Tail);
    // With all of the rest left out, the rule is reduced before any error.
    if (Cut Longer = New; IsWhole && New.Tail.size() == Inner.Tail.size() &&
                          appendOptional(Rest, Longer.Tail)) {
      llvm::append_range(Longer.Tail, Outer->After);
      All.push_back(std::move(Longer));
    }
    if (IsWhole)
      llvm::append_range(New.Tail, Outer->After);
    All.push_back(std::move(New));
  }
  llvm::stable_sort(All, [](const Cut &X, const Cut &Y) {
    return std::pair(X.Head.size(), X.Tail.size()) <
           std::pair(Y.Head.size(), Y.Tail.size());
  });
  All.resize(std::min(All.size(), MaxUses));
  return All;
}

std::optional<Inputs::Cut> Inputs::through(const Goal &Sought) const {
  Cut Own;
  int Position = 0;
  for (SymbolId Id : Values.operandsOf(Sought.Action)) {
    std::optional<Content> What =
        chooseContent(Id, Sought.End->At.Objects.at(++Position).Has);
    if (Position == Sought.Position)
      What = Content::Live;
    if (Id == ErrorToken)
      Own.Head.push_back(F.token(Id));
    else if (What && yieldOf(Id, *What))
      llvm::append_range(Own.Head, *yieldOf(Id, *What));
    else
      return std::nullopt;
  }
  const Reduction &Action = Values.Source.Reductions[Sought.Action];
  if (Action.IsMidRule)
    append(Values.operandsOf(Values.Source.Rules[Action.Rule].Marker)
               .drop_front(Action.Position + 1),
           Own.Tail);
  return Own;
}

bool Inputs::comesAnywhere(SymbolId Token) const {
  // A mid-rule action before each use is likely to put the scanner into the
  // mode for it.
  return Token != ErrorToken && llvm::any_of(Uses[Token], [&](ItemId Use) {
           return Use == F[F.ruleOf(Use)].Begin ||
                  F.isShared(F.next(ItemId(Use - 1)));
         });
}

std::vector<Inputs::Cut> Inputs::cutsFor(const Goal &Sought) const {
  if (Sought.End) {
    std::optional<Cut> Own = through(Sought);
    return Own ? surround(
                     Values.Source
                         .Rules[Values.Source.Reductions[Sought.Action].Rule]
                         .Lhs,
                     *Own)
               : std::vector<Cut>();
  }
  const Yield &Own = yieldOf(Sought.Symbol, Sought.What == Goal::Kind::Discard
                                                ? Content::Live
                                                : Content::Kept);
  if (!Own)
    return {};
  std::vector<Cut> All = surround(Sought.Symbol, {*Own, {}});
  // A token may also come where it is wrong.
  if (F.isToken(Sought.Symbol) && comesAnywhere(Sought.Symbol) &&
      Values.Source.Starts.size() == 1) {
    for (size_t I = 0, Count = All.size(); I < Count; ++I)
      All.emplace_back(Cut{All[I].Head, {}}).Head.push_back(Own->front());
    All.push_back({*Own, {}});
  }
  return All;
}

void Inputs::addErrors(const Sentence &Words,
                       std::vector<Sentence> &Into) const {
  TokenId Error = F.token(ErrorToken);
  auto At = llvm::find(Words, Error);
  Sentence Without = Words;
  std::erase(Without, Error);
  Into.push_back(Without);
  if (At == Words.end())
    return;
  TableParser Parser(A);
  for (TokenId Word : llvm::make_range(Words.begin(), At))
    Parser.shift(Word);
  // A token with a value could add a leak of its own.
  size_t Count = 0;
  for (bool HasValue : {false, true})
    for (unsigned Index : Usable.set_bits()) {
      SymbolId Id(Index);
      if (Count == MaxWrongTokens || !comesAnywhere(Id) ||
          Values[Id].IsReleased != HasValue || Parser.canShift(F.token(Id)))
        continue;
      ++Count;
      Sentence &New = Into.emplace_back(Words);
      std::replace(New.begin(), New.end(), Error, F.token(Id));
    }
}

std::vector<Sentence> Inputs::propose(const Goal &Sought,
                                      bool PrefersValid) const {
  std::vector<Sentence> Valid;
  std::vector<Sentence> Others;
  for (const auto &[Head, Tail] : cutsFor(Sought)) {
    Sentence Words = Head;
    for (unsigned Index : Usable.set_bits())
      if (Sought.What == Goal::Kind::Clearin &&
          Values[SymbolId(Index)].IsReleased &&
          comesAnywhere(SymbolId(Index))) {
        Words.push_back(F.token(SymbolId(Index)));
        addErrors(Words, Others);
        Words.pop_back();
      }
    for (size_t Length = 0; Length <= std::min(Tail.size(), MaxTail);
         ++Length) {
      Words.push_back(F.token(ErrorToken));
      addErrors(Words, Others);
      if (Length < Tail.size())
        Words.back() = Tail[Length];
    }
    Words = Head;
    llvm::append_range(Words, Tail);
    addErrors(Words, PrefersValid ? Valid : Others);
  }
  sortByLength(Valid);
  sortByLength(Others);
  llvm::move(Others, std::back_inserter(Valid));
  return Valid;
}
