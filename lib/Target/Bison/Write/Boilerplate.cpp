//===- Boilerplate.cpp - Rules that shorthand can say ---------------------===//
//
// A nonterminal can become `x?`, `x*` or `x+` only if no value is lost by that:
// its actions do nothing that the expansion would not, no action reads its
// value, and none of its rules has a part in a conflict.
//
//===----------------------------------------------------------------------===//

#include "Boilerplate.h"
#include "gramfold/IR/Destructors.h"
#include "llvm/ADT/StringExtras.h"
#include <set>

using namespace gramfold;
using namespace gramfold::bison;

/// A longer optional part, or more rules to compare, is no gain in reading.
static constexpr size_t MaxOptionalPart = 3;
static constexpr size_t MaxPairedRules = 200;

namespace {
class BoilerplateFinder {
public:
  explicit BoilerplateFinder(const Automaton &A);

  std::vector<Boilerplate> run();

private:
  using Part = ArrayRef<SourceItem>;

  void findReads();
  std::string codeOf(const SourceRule &Rule) const;
  bool isIdle(const SourceRule &Rule) const;
  bool hasRemarks(SourceRange Range) const;
  bool isFree(const SourceRule &Rule) const;
  bool mayDrop(Part Items) const;
  bool isValuedOption(const Boilerplate &Found, const RuleBlock &Block) const;
  std::optional<Boilerplate> shapeOf(const RuleBlock &Block) const;
  void findPairs(const RuleBlock &Block, std::vector<Boilerplate> &Into) const;

  const Grammar &G;
  const SourceGrammar &Source;
  Destructors Owners;
  /// The rules that a conflict is about, even a settled one.
  llvm::BitVector Contested;
  /// The symbols whose value an action may see.
  SymbolSet Read;
};
} // namespace

static bool sameSymbols(ArrayRef<SourceItem> A, ArrayRef<SourceItem> B) {
  return std::equal(A.begin(), A.end(), B.begin(), B.end(),
                    [](const SourceItem &X, const SourceItem &Y) {
                      return X.Symbol == Y.Symbol;
                    });
}

BoilerplateFinder::BoilerplateFinder(const Automaton &A)
    : G(A.grammar().grammar()), Source(G.source()), Owners(Source),
      Contested(Source.Rules.size()), Read(Source.Symbols.size()) {
  for (const LostAction &Loss : A.lostActions())
    for (RuleId R :
         {Loss.Loser, Loss.Decider, A.action(Loss.State, Loss.Token).Rule})
      if (R.isValid() && A.grammar()[R].Origin.isValid())
        Contested.set(A.grammar()[R].Origin);
  findReads();
}

void BoilerplateFinder::findReads() {
  auto Note = [&](const SourceItem &Item) {
    bool IsNew = Item.Symbol.isValid() && !Read.test(Item.Symbol);
    if (IsNew)
      Read.set(Item.Symbol);
    return IsNew;
  };
  for (const Declaration &D : Source.Declarations)
    for (const DeclaredItem &Item : D.Items)
      if (Item.Symbol.isValid() && (D.Kind == DeclarationKind::Destructor ||
                                    D.Kind == DeclarationKind::Printer))
        Read.set(Item.Symbol);
  for (const Reduction &Action : Source.Reductions)
    for (const Reference &Ref : Action.References) {
      if (Ref.IsResult || Ref.IsLocation)
        continue;
      if (Ref.Position > 0)
        Note(Source.Rules[Action.Rule].Items[Ref.Position - 1]);
      // `$0` may be any symbol that has a value.
      for (size_t Id = 0; Ref.Position <= 0 && Id < Read.size(); ++Id)
        Read[Id] = Read[Id] || !Source.Settings.IsTyped ||
                   !Source.Symbols[Id].Tag.empty();
    }
  for (bool Grew = true; std::exchange(Grew, false);)
    for (const SourceRule &Rule : Source.Rules)
      if (!Rule.Items.empty() && (Read.test(Rule.Lhs) || Owners.of(Rule.Lhs)) &&
          !Source.Reductions[Rule.Marker].SetsResult)
        Grew |= Note(Rule.Items[0]);
}

std::string BoilerplateFinder::codeOf(const SourceRule &Rule) const {
  std::string Text = Source.text(Source.Reductions[Rule.Marker].Code).str();
  llvm::erase_if(Text, llvm::isSpace);
  return Text;
}

bool BoilerplateFinder::isIdle(const SourceRule &Rule) const {
  return llvm::is_contained(ArrayRef<StringRef>{"", "{}", "{;}", "{$$=$1;}",
                                                "{$$=0;}", "{$$=NULL;}",
                                                "{$$=nullptr;}"},
                            codeOf(Rule));
}

/// Whether it has a comment that says more than "empty".
bool BoilerplateFinder::hasRemarks(SourceRange Range) const {
  return llvm::any_of(Source.commentsIn(Range), [&](SourceRange Comment) {
    return !llvm::is_contained(
        ArrayRef<StringRef>{"", "empty", "nothing", "epsilon", "null", "none"},
        Source.text(Comment).trim("/* \t.").lower());
  });
}

/// Whether it is nothing but symbols, and perhaps an action at its end.
bool BoilerplateFinder::isFree(const SourceRule &Rule) const {
  return !Contested.test(&Rule - Source.Rules.data()) &&
         !Rule.PrecRange.isValid() && !Rule.DprecRange.isValid() &&
         !Rule.MergeRange.isValid() && Rule.ExpectRanges.empty() &&
         llvm::all_of(Rule.Items, [](const SourceItem &Item) {
           return Item.Symbol.isValid() && Item.Symbol != ErrorToken;
         });
}

/// Expansion would release these values, which the file does not.
bool BoilerplateFinder::mayDrop(Part Items) const {
  return llvm::none_of(
      Items, [&](const SourceItem &Item) { return Owners.of(Item.Symbol); });
}

/// Whether its value is that of `x?`: that of x, or zero.
bool BoilerplateFinder::isValuedOption(const Boilerplate &Found,
                                       const RuleBlock &Block) const {
  if (Found.What != Boilerplate::Kind::Option || Found.Parts.size() != 1 ||
      Found.Parts[0].size() != 1)
    return false;
  SymbolId Item = Found.Parts[0][0].Symbol;
  return G[Item].Tag == G[Found.Lhs].Tag &&
         Owners.of(Item) == Owners.of(Found.Lhs) &&
         llvm::all_of(Block.rules(), [&](SourceRuleId Id) {
           std::string Code = codeOf(Source.Rules[Id]);
           return Source.Rules[Id].Items.empty()
                      ? startsWith(Code, "{$$=")
                      : !startsWith(Code, "{$$=") || Code == "{$$=$1;}";
         });
}

std::optional<Boilerplate>
BoilerplateFinder::shapeOf(const RuleBlock &Block) const {
  using Kind = Boilerplate::Kind;
  std::vector<Part> Left, Right, Others;
  size_t NumEmpty = 0;
  for (SourceRuleId Id : Block.rules()) {
    const SourceRule &Rule = Source.Rules[Id];
    Part Items = Rule.Items;
    if (!isFree(Rule) || !isIdle(Rule))
      return std::nullopt;
    if (Items.empty())
      ++NumEmpty;
    else if (Items.size() > 1 && Items.front().Symbol == Block.Lhs)
      Left.push_back(Items.drop_front());
    else if (Items.size() > 1 && Items.back().Symbol == Block.Lhs)
      Right.push_back(Items.drop_back());
    else
      Others.push_back(Items);
  }
  if (NumEmpty > 1 || (!Left.empty() && !Right.empty()))
    return std::nullopt;
  const std::vector<Part> &Steps = Left.empty() ? Right : Left;
  if (NumEmpty == 1)
    return Steps.empty() == Others.empty()
               ? std::nullopt
               : std::optional(
                     Steps.empty()
                         ? Boilerplate{Kind::Option, Block.Lhs, Others}
                         : Boilerplate{Kind::Star, Block.Lhs, Steps});
  if (std::is_permutation(Steps.begin(), Steps.end(), Others.begin(),
                          Others.end(), sameSymbols))
    return Boilerplate{Kind::Plus, Block.Lhs, Others};
  if (Steps.size() != 1 || Others.size() != 1 || Steps[0].size() != 2 ||
      !sameSymbols(Others[0], Steps[0].slice(Left.empty() ? 0 : 1, 1)))
    return std::nullopt;
  return Boilerplate{Kind::Separated,
                     Block.Lhs,
                     {Steps[0].slice(Left.empty() ? 1 : 0, 1), Others[0]}};
}

void BoilerplateFinder::findPairs(const RuleBlock &Block,
                                  std::vector<Boilerplate> &Into) const {
  std::vector<const SourceRule *> Free;
  for (SourceRuleId Id : Block.rules())
    if (const SourceRule &Rule = Source.Rules[Id];
        isFree(Rule) && !Rule.Items.empty() &&
        Source.Reductions[Rule.Marker].References.empty() &&
        Free.size() < MaxPairedRules)
      Free.push_back(&Rule);
  std::set<const SourceRule *> Used;
  for (const SourceRule *Shorter : Free)
    for (const SourceRule *Longer : Free) {
      Part Few = Shorter->Items;
      Part Many = Longer->Items;
      if (Many.size() <= Few.size() ||
          Many.size() > Few.size() + MaxOptionalPart ||
          Used.count(Shorter) + Used.count(Longer) != 0)
        continue;
      size_t Shared = 0;
      while (Shared < Few.size() && Few[Shared].Symbol == Many[Shared].Symbol)
        ++Shared;
      Part Extra = Many.slice(Shared, Many.size() - Few.size());
      auto IsPlain = [&](const SourceItem &Item) {
        return Item.Symbol != Block.Lhs && !Item.Label.isValid();
      };
      if (!sameSymbols(Few.drop_front(Shared),
                       Many.take_back(Few.size() - Shared)) ||
          !llvm::all_of(Extra, IsPlain) || !mayDrop(Extra) ||
          (Shared == 0 &&
           (Read.test(Block.Lhs) || !G[Block.Lhs].Tag.empty())) ||
          Source.text(Source.Reductions[Shorter->Marker].Code) !=
              Source.text(Source.Reductions[Longer->Marker].Code) ||
          !Source.commentsOf(SourceRuleId(Shorter - Source.Rules.data()))
               .empty() ||
          !Source.commentsIn(Longer->Range).empty())
        continue;
      Used.insert({Shorter, Longer});
      Into.push_back(
          {Boilerplate::Kind::Pair, Block.Lhs, {Extra}, Shorter, Longer});
    }
}

std::vector<Boilerplate> BoilerplateFinder::run() {
  std::vector<Boilerplate> All;
  for (const RuleBlock &Block : Source.Blocks) {
    std::optional<Boilerplate> Found;
    if (G.rules(Block.Lhs).size() == Block.NumRules && !hasRemarks(Block.Range))
      Found = shapeOf(Block);
    bool HasValue = Read.test(Block.Lhs) || Owners.of(Block.Lhs);
    if (Found && (HasValue ? isValuedOption(*Found, Block)
                           : llvm::all_of(Found->Parts, [&](Part Each) {
                               return mayDrop(Each);
                             }))) {
      Found->KeepsName =
          G.isStart(Block.Lhs) || hasRemarks(Source.withComments(Block.Range));
      All.push_back(std::move(*Found));
    } else {
      findPairs(Block, All);
    }
  }
  return All;
}

std::vector<Boilerplate> bison::findBoilerplate(const Automaton &A) {
  return BoilerplateFinder(A).run();
}
