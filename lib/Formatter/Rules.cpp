//===- Rules.cpp - Laying out the rules of a nonterminal ------------------===//

#include "Page.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/Sequence.h"

using namespace gramfold;
using namespace gramfold::formatter;

namespace {
class RuleLayout {
public:
  RuleLayout(Page &P, Span Whole)
      : P(P), Layout(P.Layout), Pieces(P.Pieces), Whole(Whole),
        Symbols(Layout.Indent + Layout.SymbolIndent),
        Inner(Symbols + Layout.ActionIndent) {}

  void run();

private:
  size_t nextSeparator(size_t From) const;
  size_t endOfItem(size_t Begin, size_t End) const;
  bool fitsOneLine(size_t Colon) const;
  void placeSeparator(size_t Index);
  void placeRule(Span Rule);
  void placeFirst(size_t Index, bool IsAlone);
  void placeAction(Span Item, bool IsFirst, bool IsLast);
  void placeRest(Span Item);
  void padTo(size_t Index, unsigned Column);

  Page &P;
  const Style &Layout;
  std::vector<Piece> &Pieces;
  Span Whole;
  /// The columns of symbols, and of actions and continued lines.
  unsigned Symbols, Inner;
  bool IsJoined = false;
  /// The short actions that end rules.
  std::vector<size_t> Aligned;
};
} // namespace

size_t RuleLayout::nextSeparator(size_t From) const {
  for (int Depth = 0; From < Whole.End; ++From) {
    const Piece &Own = Pieces[From];
    Depth += Own.is('(') ? 1 : Own.is(')') ? -1 : 0;
    if (Depth == 0 && (Own.is(':') || Own.is('|') || Own.is(';')))
      break;
  }
  return From;
}

/// No line ends inside an item.
size_t RuleLayout::endOfItem(size_t Begin, size_t End) const {
  size_t At = Begin + 1;
  for (; At < End && !Pieces[At].isComment() && !Pieces[At - 1].isComment();
       ++At) {
    const Piece &Last = Pieces[At - 1];
    bool TakesOperand =
        Last.is('=') || Last.What == Kind::Directive ||
        (Last.What == Kind::Annotation && Last.Text != "%empty");
    if (!TakesOperand && !P.touchesLast(At) && Pieces[At].What != Kind::Tag)
      break;
    if (Pieces[At].What == Kind::Tag && !P.Read.HasShorthand && !TakesOperand)
      break;
  }
  return At;
}

bool RuleLayout::fitsOneLine(size_t Colon) const {
  size_t End = nextSeparator(Colon + 1);
  if (!Layout.JoinsShortRules || End == Whole.End || !Pieces[End].is(';') ||
      nextSeparator(End + 1) != Whole.End || P.widthOf(Whole) > Layout.Width)
    return false;
  for (size_t I = Whole.Begin; I < End; ++I)
    if (Pieces[I].isComment() || Pieces[I].hasLines())
      return false;
  return true;
}

void RuleLayout::padTo(size_t Index, unsigned Column) {
  P.append(Index, Column > P.column() ? Column - P.column() : 1, Column);
  Pieces[Index].IsIndented =
      Pieces[Index].Column == Column &&
      (Column > Pieces[Index].From + 1 || Pieces[Index].is(':'));
}

void RuleLayout::placeSeparator(size_t Index) {
  const Piece &Own = Pieces[Index];
  unsigned Column = Own.is(';') ? Layout.SemicolonIndent.value_or(Layout.Indent)
                                : Layout.Indent;
  bool EndsLine =
      Own.is(';') ? Layout.SemicolonEndsLine || IsJoined : Layout.BarEndsLine;
  // An empty rule would not be seen.
  EndsLine &= !Pieces[Index - 1].is('|');
  if (!Own.is(':')) {
    // A comment may reach to the end of its line.
    if (EndsLine && !Pieces[Index - 1].isComment())
      P.append(Index, Own.is(';') && !IsJoined ? 0 : 1, Column);
    else
      P.startLine(Index, Column);
  } else if (Layout.ColonPlace == Style::Colon::InColumn) {
    padTo(Index, Column);
  } else if (Layout.ColonPlace == Style::Colon::OwnLine && !IsJoined) {
    P.startLine(Index, Column);
  } else {
    P.append(Index, 0, Column);
  }
}

/// Places what follows a colon or a bar. With \p IsAlone, the rule has no
/// symbol.
void RuleLayout::placeFirst(size_t Index, bool IsAlone) {
  const Piece &Own = Pieces[Index];
  const Piece &Sign = Pieces[Index - 1];
  bool GoesBelow =
      !IsJoined && (Sign.is(':') ? Layout.ColonPlace == Style::Colon::AfterName
                                 : Layout.BarEndsLine);
  unsigned Column = Sign.is(':') && GoesBelow
                        ? Layout.FirstIndent.value_or(Symbols)
                        : Symbols;
  if (Own.What == Kind::LineDirective ||
      (Own.isComment() &&
       (Layout.keeps(Style::KeepComments) || (GoesBelow && !IsAlone))))
    return P.startLine(Index, Column);
  if (GoesBelow && Own.isComment())
    return P.put(Index, 1, Column);
  if (GoesBelow)
    return P.startLine(Index, Column);
  if (Layout.keeps(Style::KeepSpacing) && Own.OldBreaks == 0)
    return P.keep(Index);
  if (IsJoined ||
      (Sign.is(':') && Layout.ColonPlace == Style::Colon::BeforeRule &&
       !Layout.UsesTabs))
    Column = 0;
  P.put(Index, 0, std::max(Column, P.column() + 1));
  Pieces[Index].IsIndented = Pieces[Index].Column > Pieces[Index].From + 1;
}

void RuleLayout::placeRest(Span Item) {
  for (size_t I = Item.Begin; I < Item.End; ++I) {
    Piece &Own = Pieces[I];
    if (I > Item.Begin && Layout.keeps(Style::KeepSpacing))
      P.keep(I);
    else if (I > Item.Begin)
      P.append(I, P.touchesLast(I) ? 0 : 1, Inner);
    if (Own.What != Kind::Code || !Own.hasLines() ||
        Layout.keeps(Style::KeepActions))
      continue;
    bool StartsLine = Pieces[Item.Begin].Breaks > 0 ||
                      Pieces[Item.Begin - 1].is('|') ||
                      Pieces[Item.Begin - 1].is(':');
    unsigned Margin = StartsLine && Pieces[Item.Begin].Column <= Inner
                          ? Pieces[Item.Begin].Column
                          : Symbols;
    Own.NewText =
        moveAction(Own.text(), Own.Column, Margin, Layout, P.Read.HasGoCode);
    unsigned From = Own.From;
    bool KeptGap = Own.KeepsGap;
    P.put(I, Own.Breaks, Own.Column);
    Own.From = From;
    Own.KeepsGap = KeptGap;
  }
}

void RuleLayout::placeAction(Span Item, bool IsFirst, bool IsLast) {
  size_t Index = Item.Begin;
  bool HasLines = llvm::any_of(llvm::seq(Item.Begin, Item.End),
                               [&](size_t I) { return Pieces[I].hasLines(); });
  bool IsAligned = Layout.ActionPlace == Style::Actions::Aligned && IsLast &&
                   !HasLines && !IsJoined;
  bool Fits =
      P.column() + (IsAligned ? 2 : 1) + P.widthOf(Item) <= Layout.Width;
  bool StaysOnLine =
      IsJoined ||
      (Fits &&
       (HasLines ? Layout.ActionPlace == Style::Actions::SameLine
                 : !IsLast || Layout.ActionPlace != Style::Actions::OwnLine));
  // In `/* empty */ { ... }`, the comment stands for the symbols.
  const Piece &Last = Pieces[Index - 1];
  bool FollowsEmpty = startsWith(Last.Text, "/*") &&
                      (Pieces[Index - 2].is('|') || Pieces[Index - 2].is(':'));
  if (Layout.keeps(Style::KeepActions) &&
      (!IsFirst || Pieces[Index].OldBreaks > 0 || Last.Breaks > 0 ||
       Last.is(':')))
    P.keep(Index);
  else if (IsFirst)
    placeFirst(Index, /*IsAlone=*/true);
  else if (StaysOnLine && FollowsEmpty)
    P.put(Index, 0, P.column() + 1);
  else if (StaysOnLine)
    P.append(Index, 1, Inner);
  else
    P.startLine(Index, Inner);
  if (IsAligned && Pieces[Index].Breaks == 0 && !Pieces[Index].KeepsGap && Fits)
    Aligned.push_back(Index);
  placeRest(Item);
}

void RuleLayout::placeRule(Span Rule) {
  // The comments on lines of their own at its end are about the next rule.
  size_t End = Rule.End;
  while (End > Rule.Begin + 1 && Pieces[End - 1].isComment())
    --End;
  bool IsAlone = llvm::none_of(llvm::seq(Rule.Begin, End), [&](size_t I) {
    return Pieces[I].isSymbol() || Pieces[I].What == Kind::Annotation;
  });
  bool FollowsBlock = false;
  for (size_t At = Rule.Begin; At < End;) {
    Span Item{At, endOfItem(At, End)};
    const Piece &First = Pieces[At];
    bool IsAction = First.What == Kind::Code ||
                    (At + 1 < Item.End && Pieces[At + 1].What == Kind::Code &&
                     !First.isSymbol() && !First.is('('));
    if (IsAction) {
      placeAction(Item, At == Rule.Begin, Item.End == End);
    } else {
      bool FollowsAction =
          Pieces[At - 1].What == Kind::Code || Pieces[At - 1].isComment();
      if (At == Rule.Begin)
        placeFirst(At, IsAlone);
      else if (!First.isComment() &&
               (Layout.keeps(Style::KeepSpacing) ||
                (Layout.keeps(Style::KeepActions) && FollowsAction)))
        P.keep(At);
      else if (FollowsBlock ||
               (P.column() + 1 + P.widthOf(Item) > Layout.Width &&
                P.column() > Inner && !Pieces[At - 1].isComment()))
        P.startLine(At, FollowsBlock ? Symbols : Inner);
      else
        P.append(At, 1,
                 At + 1 < End && Pieces[At + 1].What == Kind::Code &&
                         First.isComment()
                     ? Inner
                     : Symbols);
      placeRest(Item);
    }
    if (!First.isComment())
      FollowsBlock = IsAction &&
                     (First.Breaks > 0 || Pieces[Item.End - 1].hasLines()) &&
                     Layout.ActionPlace != Style::Actions::SameLine;
    At = Item.End;
  }
  for (size_t At = End; At < Rule.End; ++At)
    P.startLine(At, Layout.BarEndsLine ? Symbols : Layout.Indent);
}

void RuleLayout::run() {
  size_t At = nextSeparator(Whole.Begin);
  IsJoined = fitsOneLine(At);
  for (size_t I = Whole.Begin + 1; I < At; ++I)
    P.append(I, P.touchesLast(I) ? 0 : 1, Layout.Indent);
  while (At < Whole.End) {
    placeSeparator(At);
    size_t Next = nextSeparator(At + 1);
    if (!Pieces[At].is(';'))
      placeRule({At + 1, Next});
    else
      for (size_t I = At + 1; I < Next; ++I)
        P.append(I, 1, Layout.Indent);
    At = Next;
  }
  P.align(Aligned, Whole.End);
}

void formatter::layOutRules(Page &P, Span Whole) { RuleLayout(P, Whole).run(); }
