//===- RuleEdits.cpp - Editing the rules section --------------------------===//
//
// A nonterminal that keeps its written rules is edited where it stands. Any
// other is printed anew in the place of its first block. Generated nonterminals
// follow that block.
//
//===----------------------------------------------------------------------===//

#include "ActionText.h"
#include "Rewrite.h"
#include "gramfold/Formatter/Formatter.h"
#include "gramfold/Support/Text.h"

using namespace gramfold;
using namespace gramfold::bison;

/// Whether \p Name would refer to more than the item at \p Position of \p R.
static bool isAmbiguous(const Job &J, StringRef Head, const Rule &R,
                        StringRef Name, int Position) {
  const SourceRule &Written = J.Source.Rules[R.Origin];
  int Other = 0;
  for (auto [Item, Now] : llvm::zip(Written.Items, R.Rhs))
    if (++Other != Position && Now.isSymbol() && !Item.Label.isValid() &&
        J.G[Now.symbol()].Name == Name)
      return true;
  return Position != 0 && Name == Head;
}

/// Names that no longer say what they did become numbers. Adds the positions
/// whose names stay to \p Named.
static void editReferences(const Job &J, StringRef Head, const Rule &R,
                           const Reduction &Action, SmallVectorImpl<int> &Named,
                           SourceEdits &Edits) {
  for (const Reference &Ref : Action.References) {
    if (!Ref.IsNamed || (Ref.IsResult && Action.IsMidRule))
      continue;
    StringRef Name = nameIn(J.Source, Ref);
    if ((!Ref.IsResult || Name == Head) &&
        !(J.IsReshaped && isAmbiguous(J, Head, R, Name, Ref.Position))) {
      Named.push_back(Ref.Position);
      continue;
    }
    Edits.replace(Ref.Range,
                  J.Source.text(Ref.Range).take_front().str() +
                      (Ref.Tag.empty() ? "" : "<" + Ref.Tag + ">") +
                      (Ref.IsResult ? "$" : std::to_string(Ref.Position)));
  }
}

static void editPrecedence(const Job &J, const Rule &R, SourceEdits &Edits) {
  const SourceRule &Written = J.Source.Rules[R.Origin];
  if (R.Prec == Written.Prec || !R.Prec.isValid())
    return;
  std::string Name = J.G[R.Prec].spelling().str();
  SourceRange Action = J.Source.Reductions[Written.Marker].Whole;
  if (Written.PrecRange.isValid())
    Edits.replace(Written.PrecName, Name);
  else if (Action.isValid() && !J.G.hasDroppedActions())
    Edits.insert(Action.Begin, "%prec " + Name + " ");
  else
    Edits.insert(Written.Range.End, " %prec " + Name);
}

void bison::editWrittenRule(const Job &J, StringRef Head, const Rule &R,
                            SourceEdits &Edits) {
  const SourceRule &Written = J.Source.Rules[R.Origin];
  SmallVector<int> Named;
  auto EditAction = [&](MarkerId Marker) {
    const Reduction &Action = J.Source.Reductions[Marker];
    if (!J.G.hasDroppedActions())
      editReferences(J, Head, R, Action, Named, Edits);
    else if (Action.Code.isValid())
      Edits.erase(Action.Whole);
  };
  for (const SourceItem &Item : Written.Items)
    if (Item.Marker.isValid())
      EditAction(Item.Marker);
  EditAction(Written.Marker);

  const Term *Next = R.Rhs.begin();
  for (const SourceItem &Item : Written.Items) {
    if (Item.Marker.isValid()) {
      Next += J.G.hasMarkers() ? 1 : 0;
    } else if (Term Now = *Next++; Now != Item.Symbol) {
      std::string Text = J.G[Now.symbol()].Name;
      if (!Item.Label.isValid() &&
          llvm::is_contained(Named, &Item - Written.Items.begin() + 1))
        Text += ("[" + J.Source.text(Item.Range) + "]").str();
      Edits.replace(Item.Range, Text);
    }
  }
  editPrecedence(J, R, Edits);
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
    editWrittenRule(
        J, J.Source.text(Block.Label.isValid() ? Block.Label : Block.Name),
        *Kept[Id], Edits);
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
      // A file with #line is for a build, where lines must not move.
      if (J.Layout && !J.WantsLineDirectives)
        Text = formatter::formatRules(Text, *Source.File, *J.Layout);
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
