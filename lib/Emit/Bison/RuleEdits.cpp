//===- RuleEdits.cpp - Editing the rules section --------------------------===//
//
// A nonterminal that keeps its written rules is edited where it stands. Any
// other is printed anew in the place of its first block. Generated nonterminals
// follow that block.
//
//===----------------------------------------------------------------------===//

#include "Rewrite.h"
#include "gramfold/Support/Text.h"

using namespace gramfold;
using namespace gramfold::bison;

/// Names that no longer say what they did become numbers.
static void editReferences(const Job &J, const Reduction &Action,
                           ArrayRef<int> Renamed, SourceEdits &Edits) {
  for (const Reference &Ref : Action.References) {
    bool IsOwnValue = Ref.IsResult && Action.IsMidRule;
    if (!Ref.IsNamed || IsOwnValue ||
        !llvm::is_contained(Renamed, Ref.Position))
      continue;
    Edits.replace(Ref.Range,
                  J.Source.text(Ref.Range).take_front().str() +
                      (Ref.Tag.empty() ? "" : "<" + Ref.Tag + ">") +
                      (Ref.IsResult ? "$" : std::to_string(Ref.Position)));
  }
}

void bison::editWrittenRule(const Job &J, SymbolId Lhs, const Rule &R,
                            SourceEdits &Edits) {
  const SourceRule &Written = J.Source.Rules[R.Origin];
  SmallVector<int> Renamed;
  // A block that is printed anew has no label.
  if (Lhs != Written.Lhs || !J.InPlace.test(Lhs))
    Renamed.push_back(0);
  SmallVector<MarkerId, 2> Actions;
  const Term *Next = R.Rhs.begin();
  for (const SourceItem &Item : Written.Items) {
    if (Item.Marker.isValid()) {
      Actions.push_back(Item.Marker);
      Next += J.G.hasMarkers() ? 1 : 0;
    } else if (Term Now = *Next++; Now != Item.Symbol) {
      Edits.replace(Item.Range, J.G[Now.symbol()].Name);
      if (!Item.Label.isValid())
        Renamed.push_back(static_cast<int>(&Item - Written.Items.begin()) + 1);
    }
  }
  Actions.push_back(Written.Marker);
  for (MarkerId Marker : Actions) {
    const Reduction &Action = J.Source.Reductions[Marker];
    if (!J.G.hasDroppedActions())
      editReferences(J, Action, Renamed, Edits);
    else if (Action.Code.isValid())
      Edits.erase(Action.Whole);
  }
  for (auto [IsDropped, Annotation] :
       {std::pair(!R.Prec.isValid(), Written.PrecRange),
        std::pair(J.G.hasDroppedDynamicPrecedence(), Written.DprecRange),
        std::pair(J.G.hasDroppedActions(), Written.MergeRange)})
    if (IsDropped && Annotation.isValid())
      Edits.erase(Annotation);
  // A count for one rule does not survive the splitting of states.
  if (J.IsReshaped)
    for (SourceRange Expect : Written.ExpectRanges)
      Edits.erase(Expect);
}

/// The rule's text with its comments, but without the separator before it.
static SourceRange textOf(const SourceGrammar &Source, const SourceRule &Rule) {
  SourceRange Range = Source.withComments(Rule.Range);
  ArrayRef<SourceRange> Before =
      Source.commentsIn({Rule.Separator.End, Rule.Range.Begin});
  // After a bar that ends a line, a comment is about the rule before it.
  if (!Before.empty() && Source.File->startsLine(Rule.Separator.Begin))
    Range.Begin = Before.front().Begin;
  return Range;
}

static void eraseLaterRule(const SourceGrammar &Source, const SourceRule &Rule,
                           SourceEdits &Edits) {
  SourceRange Bar = Rule.Separator;
  Bar.Begin = Source.withComments(Bar).Begin;
  Edits.erase(Bar);
  if (SourceRange Text = textOf(Source, Rule); !Text.empty())
    Edits.erase(Text);
}

/// Erases the rules before \p Survivor, which then follows the colon.
static void eraseFirstRules(const SourceGrammar &Source, const RuleBlock &Block,
                            SourceRuleId Survivor, SourceEdits &Edits) {
  const SourceRule &First = Source.Rules[Block.FirstRule];
  const SourceRule &Kept = Source.Rules[Survivor];
  SourceRange Dead = textOf(Source, First);
  SourceRange Bar = Kept.Separator;
  SourceRange Live = textOf(Source, Kept);
  if (ArrayRef<SourceRange> Above = Source.commentsAbove(Bar.Begin);
      !Above.empty()) {
    Edits.erase(
        {Dead.Begin, Source.File->lineAround(Above.front().Begin).Begin -
                         static_cast<uint32_t>(Source.File->newline().size())});
    Edits.replace(Bar, " ");
    return;
  }
  bool NeedsSpace =
      Dead.Begin == First.Separator.End && !Live.empty() && First.Range.empty();
  Edits.replace({Dead.Begin, Live.Begin}, NeedsSpace ? " " : "");
}

static void editBlockInPlace(const Job &J, const RuleBlock &Block,
                             ArrayRef<const Rule *> Kept, SourceEdits &Edits) {
  bool SeenSurvivor = false;
  for (SourceRuleId Id : Block.rules()) {
    if (!Kept[Id]) {
      if (SeenSurvivor)
        eraseLaterRule(J.Source, J.Source.Rules[Id], Edits);
      continue;
    }
    if (!std::exchange(SeenSurvivor, true) && Id != Block.FirstRule)
      eraseFirstRules(J.Source, Block, Id, Edits);
    editWrittenRule(J, Block.Lhs, *Kept[Id], Edits);
  }
}

void bison::editRules(const Job &J, SourceEdits &Edits) {
  const Grammar &G = J.G;
  const SourceGrammar &Source = J.Source;
  BlockPrinter Printer(J);
  std::vector<const Rule *> Kept(Source.Rules.size());
  std::map<SymbolId, std::vector<SymbolId>> Printed;
  for (SymbolId Lhs : G.nonterminals()) {
    if (G.rules(Lhs).empty())
      continue;
    if (!J.InPlace.test(Lhs)) {
      Printed[G.writtenAncestor(Lhs)].push_back(Lhs);
      continue;
    }
    for (const Rule &R : G.rules(Lhs)) {
      Kept[R.Origin] = &R;
      if (J.IsReshaped)
        Printer.leaveComments(R.Origin);
    }
  }

  std::string Newline = Source.File->newline().str();
  std::vector<std::string> NewText(Source.Blocks.size());
  for (size_t I = 0; I < Source.Blocks.size(); ++I) {
    const RuleBlock &Block = Source.Blocks[I];
    auto Family = Printed.find(Block.Lhs);
    if (Family == Printed.end())
      continue;
    for (SymbolId Lhs : Family->second) {
      std::string Text = Printer.print(Lhs, Block);
      std::string &All = NewText[I];
      bool IsCompact = llvm::none_of(Text, isLineBreak) &&
                       llvm::none_of(Source.text(Block.Range), isLineBreak) &&
                       !endsWith(All, Newline + "  ;");
      All.append(All.empty() ? ""
                 : IsCompact ? Newline
                             : Newline + Newline)
          .append(Text);
    }
    Printed.erase(Family);
  }

  for (size_t I = 0; I < Source.Blocks.size(); ++I) {
    const RuleBlock &Block = Source.Blocks[I];
    bool IsRewritten = !J.InPlace.test(Block.Lhs);
    if (llvm::any_of(Block.rules(),
                     [&](SourceRuleId Id) { return Kept[Id]; })) {
      editBlockInPlace(J, Block, Kept, Edits);
      if (!NewText[I].empty())
        Edits.insert(Source.withComments(Block.Range).End,
                     Newline + Newline + NewText[I]);
    } else if (!NewText[I].empty()) {
      Edits.replace(Block.Range, Printer.unclaimedComments(Block) + NewText[I]);
    } else if (IsRewritten) {
      Edits.erase(Block.Range);
    } else {
      Edits.erase(Source.withComments(Block.Range));
    }
  }
}
