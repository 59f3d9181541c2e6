//===- FoldEBNF.cpp - Fold recursion into loops and options ---------------===//
//
// `a: a x | y a | z` is `y* z x*`. Helpers that end up with one use go back
// into the rule that they came from. A reader takes a loop to group to the
// left, so most styles leave right-associative and prefix operators recursive.
//
//===----------------------------------------------------------------------===//

#include "EntryPoints.h"
#include "Folding.h"
#include "Utils/Rewriting.h"
#include "gramfold/IR/TokenNames.h"

using namespace gramfold;

namespace {
/// The alternatives that have the nonterminal at one end, without it, and the
/// others.
struct RecursionSplit {
  Alternatives Turns, Others;
  /// Whether some terms now stand in both.
  bool HasCopies = false;
};

class Folder {
public:
  Folder(Grammar &G, PassContext &Context,
         function_ref<FoldStyle(SymbolId)> StyleOf)
      : G(G), Context(Context), Effects(G), Build(G, Effects), StyleOf(StyleOf),
        HasOperators(G.source().Symbols.size()) {
    const SourceGrammar &Source = G.source();
    for (const SourceRule &Written : Source.Rules)
      if (Source.isOperatorRule(Written))
        HasOperators.set(Written.Lhs);
  }

  void fold(SymbolId Lhs, Alternatives Choices);
  /// Folds \p Lhs again, with the rules of \p Inlined in place of their names.
  void foldWith(SymbolId Lhs, const SymbolSet &Inlined);

private:
  RecursionSplit split(SymbolId Lhs, const Alternatives &Choices, bool AtFront);
  Alternatives foldRight(SymbolId Lhs, Alternatives Choices);
  Alternatives foldLeft(SymbolId Lhs, Alternatives Choices);
  std::optional<Sequence> foldAfterSharedPrefix(SymbolId Lhs,
                                                ArrayRef<Term> Terms);
  void adopt(SymbolId Lhs) {
    Style = StyleOf(Lhs);
    Build.Strength = Style.Strength;
    Build.Costly = Style.Costly;
  }
  bool isSeparator(Term T) const;
  bool mayFoldRight(SymbolId Lhs, const Alternatives &Turns,
                    const Alternatives &Exits, ArrayRef<Term> Item) const;
  bool mayFoldLeft(const RecursionSplit &Split) const;
  bool canGroup(const Alternatives &Turns) const;
  bool canLoop(const RecursionSplit &Split) const;
  Sequence substituteHelpers(ArrayRef<Term> Terms, const SymbolSet &Inlined);

  Grammar &G;
  PassContext &Context;
  StackEffects Effects;
  RegexBuilder Build;
  function_ref<FoldStyle(SymbolId)> StyleOf;
  FoldStyle Style;
  /// The written nonterminals with a rule that precedence ranks.
  SymbolSet HasOperators;
};
} // namespace

static Alternatives rightSides(const Grammar &G, SymbolId Lhs) {
  Alternatives Result;
  Result.reserve(G.rules(Lhs).size());
  for (const Rule &R : G.rules(Lhs))
    Result.push_back(R.Rhs);
  return Result;
}

static Alternatives waysThrough(const Group &Nested) {
  Alternatives Result = Nested.Alternatives;
  if (Nested.mayBeSkipped())
    Result.emplace_back();
  return Result;
}

RecursionSplit Folder::split(SymbolId Lhs, const Alternatives &Choices,
                             bool AtFront) {
  RecursionSplit Result;
  for (ArrayRef<Term> Terms : Choices) {
    if (Terms.empty()) {
      Result.Others.emplace_back();
      continue;
    }
    Term End = AtFront ? Terms.front() : Terms.back();
    ArrayRef<Term> Rest = AtFront ? Terms.drop_front() : Terms.drop_back();
    if (End == Lhs) {
      Result.Turns.push_back(toSequence(Rest));
      continue;
    }
    RecursionSplit Inner;
    if (End.isGroup() && !G.group(End).isLoop())
      Inner = split(Lhs, waysThrough(G.group(End)), AtFront);
    if (Inner.Turns.empty() || !canGroup(Inner.Turns)) {
      Result.Others.push_back(toSequence(Terms));
      continue;
    }
    auto Attach = [&](Alternatives Part) {
      Sequence Middle = Build.choice(std::move(Part));
      return AtFront ? Build.join(Middle, Rest) : Build.join(Rest, Middle);
    };
    Result.HasCopies |=
        Inner.HasCopies || (!Inner.Others.empty() && !Rest.empty());
    Result.Turns.push_back(Attach(std::move(Inner.Turns)));
    if (!Inner.Others.empty())
      Result.Others.push_back(Attach(std::move(Inner.Others)));
  }
  return Result;
}

/// Whether a choice between \p Turns leaves one value, as a group must.
bool Folder::canGroup(const Alternatives &Turns) const {
  return Turns.size() == 1 || llvm::all_of(Turns, [&](const Sequence &Turn) {
           return Build.mayRepeat(Turn);
         });
}

bool Folder::canLoop(const RecursionSplit &Split) const {
  return !Split.Turns.empty() && !Split.Others.empty() &&
         !(Split.HasCopies && Style.KeepsLookahead) &&
         llvm::all_of(Split.Turns, [&](const Sequence &Turn) {
           return Build.mayRepeat(Turn);
         });
}

bool Folder::isSeparator(Term T) const {
  if (!G.isToken(T))
    return false;
  const Symbol &S = G[T.symbol()];
  std::string Name = StringRef(tokenIdentifier(S)).upper();
  return Style.Right == FoldStyle::Loops::Sequences || S.Alias == "\",\"" ||
         S.Alias == "\";\"" ||
         llvm::any_of(
             ArrayRef<StringRef>{"COMMA", "SEMI", "NEWLINE"},
             [&](StringRef Word) { return StringRef(Name).contains(Word); });
}

/// Whether `Lhs: Item ( Turns Lhs | Exits )` is a list, and not an operator.
bool Folder::mayFoldRight(SymbolId Lhs, const Alternatives &Turns,
                          const Alternatives &Exits,
                          ArrayRef<Term> Item) const {
  auto IsEmpty = [](const Sequence &Terms) {
    return llvm::all_of(Terms, [](Term T) { return T.isMarker(); });
  };
  bool ShowsGroups = Style.Right == FoldStyle::Loops::Lists &&
                     HasOperators.test(G.writtenAncestor(Lhs));
  if (Style.Right == FoldStyle::Loops::All ||
      (Item.empty() && llvm::any_of(Exits, IsEmpty) && !ShowsGroups))
    return true;
  // A helper's recursion is a loop that was left-recursive.
  if (G[Lhs].Kind == SymbolKind::Helper)
    return true;
  if (HasOperators.test(G.writtenAncestor(Lhs)))
    return false;
  return llvm::all_of(Turns, [&](ArrayRef<Term> Turn) {
    if (!Turn.empty() && isSeparator(Turn.back()) &&
        (Turn.size() > 1 || !Item.empty()))
      Turn = Turn.drop_back();
    return Item.empty() ? llvm::is_contained(Exits, toSequence(Turn))
                        : Turn.empty();
  });
}

/// A rule with steps of several kinds reads best as it is.
bool Folder::mayFoldLeft(const RecursionSplit &Split) const {
  if (Style.Left == FoldStyle::Loops::All ||
      llvm::is_contained(Split.Others, Sequence()))
    return true;
  auto Repeats = [&](const Sequence &Base) {
    return llvm::any_of(Split.Turns, [&](const Sequence &Turn) {
      return commonSuffixLength(Turn, Base) > 0;
    });
  };
  auto StartsAlike = [&](const Sequence &Turn) {
    return commonPrefixLength(Turn, Split.Turns.front()) > 0;
  };
  if (Split.Turns.size() == 1 && Split.Others.size() == 1)
    return true;
  return llvm::all_of(Split.Others, Repeats) &&
         (Split.Turns.size() == Split.Others.size() ||
          llvm::all_of(Split.Turns, StartsAlike));
}

/// `a: x ( s a | e )` is `x ( s x )* e`, which makes the same choices.
std::optional<Sequence> Folder::foldAfterSharedPrefix(SymbolId Lhs,
                                                      ArrayRef<Term> Terms) {
  if (Terms.size() < 2 || !Terms.back().isGroup() ||
      G.group(Terms.back()).isLoop())
    return std::nullopt;
  RecursionSplit Split =
      split(Lhs, waysThrough(G.group(Terms.back())), /*AtFront=*/false);
  if (Split.Turns.empty() || Split.Others.empty() || Split.HasCopies ||
      !canGroup(Split.Turns) ||
      !mayFoldRight(Lhs, Split.Turns, Split.Others, Terms.drop_back()))
    return std::nullopt;
  // `x* ( y x* )*` is `( x | y )*`.
  if (Term First = Terms.front();
      Terms.size() == 2 && First.isGroup() &&
      G.group(First).Times == Repeat::Star && canLoop(Split) &&
      (Style.Right == FoldStyle::Loops::All ||
       !HasOperators.test(G.writtenAncestor(Lhs)))) {
    Split.Turns.insert(Split.Turns.begin(), {First});
    return Build.join(Build.star(std::move(Split.Turns)),
                      Build.choice(std::move(Split.Others)));
  }
  Sequence Turn =
      Build.join(Build.choice(std::move(Split.Turns)), Terms.drop_back());
  if (!Build.mayRepeat(Turn))
    return std::nullopt;
  return Build.join(Build.join(Terms.drop_back(), Build.star({Turn})),
                    Build.choice(std::move(Split.Others)));
}

Alternatives Folder::foldRight(SymbolId Lhs, Alternatives Choices) {
  if (Choices.size() == 1)
    if (std::optional<Sequence> List = foldAfterSharedPrefix(Lhs, Choices[0]))
      return {std::move(*List)};
  RecursionSplit Split = split(Lhs, Choices, /*AtFront=*/false);
  if (!canLoop(Split) || !mayFoldRight(Lhs, Split.Turns, Split.Others, {}))
    return Choices;
  Context.count("loops made");
  return {Build.loopThen(Build.star(std::move(Split.Turns)),
                         Build.choice(std::move(Split.Others)))};
}

Alternatives Folder::foldLeft(SymbolId Lhs, Alternatives Choices) {
  RecursionSplit Split = split(Lhs, Choices, /*AtFront=*/true);
  if (!canLoop(Split))
    return foldRight(Lhs, std::move(Choices));
  if (!mayFoldLeft(Split))
    return Choices;
  Context.count("loops made");
  // `a: a x | y a | z` derives no more than `y* z x*`: each x can come last.
  Sequence First = Build.choice(foldRight(Lhs, std::move(Split.Others)));
  Sequence Loop = Build.star(std::move(Split.Turns));
  // `( x | %empty ) x*` is `x*`.
  if (!Loop.empty() && First == Build.oneOf(waysThrough(G.group(Loop.front()))))
    return {std::move(Loop)};
  return {Build.join(First, Loop)};
}

void Folder::fold(SymbolId Lhs, Alternatives Choices) {
  adopt(Lhs);
  bool IsRecursive = false;
  for (const Sequence &Choice : Choices)
    G.forEachSymbol(Choice, [&](SymbolId Used) { IsRecursive |= Used == Lhs; });
  if (IsRecursive)
    Choices = foldLeft(Lhs, std::move(Choices));
  // Left recursion that is to stay must stay plain to see.
  bool StaysLeftRecursive = Style.Left != FoldStyle::Loops::All &&
                            llvm::any_of(Choices, [&](const Sequence &S) {
                              return !S.empty() && S[0] == Lhs;
                            });
  if (!StaysLeftRecursive)
    Choices = Build.factor(std::move(Choices));
  if (!StaysLeftRecursive && llvm::is_contained(Choices, Sequence()))
    Choices = {Build.oneOf(std::move(Choices))};

  const RuleList &Old = G.rules(Lhs);
  if (std::equal(Choices.begin(), Choices.end(), Old.begin(), Old.end(),
                 [](const Sequence &A, const Rule &B) { return A == B.Rhs; }))
    return;
  // Factoring keeps the order, so a rule that survives is found further on.
  RuleList Rules;
  size_t Next = 0;
  for (Sequence &Choice : Choices) {
    size_t Match = Next;
    while (Match < Old.size() && Match < Next + 64 && Old[Match].Rhs != Choice)
      ++Match;
    if (Match < Old.size() && Old[Match].Rhs == Choice)
      Next = Match;
    Rules.push_back(
        {std::move(Choice), Old[std::min(Next++, Old.size() - 1)].Origin});
  }
  G.setRules(Lhs, std::move(Rules));
}

Sequence Folder::substituteHelpers(ArrayRef<Term> Terms,
                                   const SymbolSet &Inlined) {
  Sequence Result;
  for (Term T : Terms) {
    Sequence Part{T};
    if (T.isSymbol() && Inlined.test(T.symbol())) {
      Part = Build.choice(rightSides(G, T.symbol()));
    } else if (T.isGroup()) {
      const Group &Nested = G.group(T);
      Alternatives Choices;
      for (const Sequence &Choice : Nested.Alternatives)
        Choices.push_back(substituteHelpers(Choice, Inlined));
      if (Choices != Nested.Alternatives) {
        if (Nested.Times == Repeat::Optional)
          Choices.emplace_back();
        Sequence First =
            Nested.Times == Repeat::Star ? Sequence() : Build.choice(Choices);
        Part = Build.join(First,
                          Nested.isLoop() ? Build.star(Choices) : Sequence());
      }
    }
    if (!Part.empty() && Part.front().isGroup())
      Result = Build.join(Result, Part);
    else
      Result.append(Part);
  }
  return Result;
}

void Folder::foldWith(SymbolId Lhs, const SymbolSet &Inlined) {
  adopt(Lhs);
  Alternatives Choices;
  for (const Rule &R : G.rules(Lhs))
    Choices.push_back(substituteHelpers(R.Rhs, Inlined));
  fold(Lhs, std::move(Choices));
}

void gramfold::foldRules(Grammar &G, PassContext &Context,
                         function_ref<FoldStyle(SymbolId)> StyleOf,
                         bool InlinesShortRules) {
  Folder Worker(G, Context, StyleOf);
  for (SymbolId Lhs : G.symbols())
    if (!G.rules(Lhs).empty() && !Context.isPinned(Lhs))
      Worker.fold(Lhs, rightSides(G, Lhs));
  // Folding a helper in can leave another with one use.
  constexpr unsigned MaxRounds = 16;
  unsigned Round = 0;
  auto FoldWith = [&](SymbolId Lhs, const SymbolSet &Inlined) {
    Worker.foldWith(Lhs, Inlined);
  };
  while (Round < MaxRounds &&
         inlineHelpers(G, Context, InlinesShortRules, FoldWith))
    ++Round;
}

bool gramfold::foldEBNF(Grammar &G, PassContext &Context,
                        passes::FoldEBNFOptions Options) {
  FoldStyle Style{.KeepsLookahead = Options.KeepsLookahead};
  if (Options.IsForReading) {
    Style.Strength = Factoring::Gentle;
    Style.Right = FoldStyle::Loops::Sequences;
  }
  if (Style.KeepsLookahead) {
    Style.Strength = std::max(Style.Strength, Factoring::Related);
    Style.Right = FoldStyle::Loops::Lists;
  }
  foldRules(
      G, Context, [&](SymbolId) { return Style; }, Options.InlinesShortRules);
  return true;
}
