//===- Declarations.cpp - Laying out a declaration ------------------------===//

#include "Page.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::formatter;

/// The end of the entry at \p Begin: a token with its number and alias, and any
/// tag before it.
static size_t endOfEntry(const Page &P, size_t Begin, size_t End,
                         bool HasAliases) {
  size_t At = Begin + 1;
  for (; At < End; ++At) {
    const Piece &Own = P.Pieces[At];
    Kind Last = P.Pieces[At - 1].What;
    bool Belongs =
        Own.What == Kind::Number || Own.What == Kind::Sign ||
        (Own.isSymbol() && Last == Kind::Tag) ||
        (HasAliases && Own.What == Kind::String && Last != Kind::String);
    if (!Belongs || Own.isComment() || P.Pieces[At - 1].isComment())
      break;
  }
  return At;
}

static void appendAll(Page &P, Span Part, unsigned Margin) {
  for (size_t I = Part.Begin; I < Part.End; ++I) {
    const Piece &Own = P.Pieces[I];
    P.append(I, Own.is(';') || Own.is(',') ? 0 : 1, Margin);
  }
}

static void layOutList(Page &P, Span List, bool DeclaresTokens,
                       unsigned Margin) {
  ArrayRef<Piece> All =
      ArrayRef<Piece>(P.Pieces).slice(List.Begin, List.End - List.Begin);
  // A comment describes the symbols on its line, so those must stay together.
  bool KeepsLines = llvm::any_of(
      All.drop_while([](const Piece &Each) { return !Each.isComment(); }),
      [](const Piece &Each) { return Each.isSymbol(); });
  bool IsTable = DeclaresTokens && !KeepsLines &&
                 P.column() + 1 + P.widthOf(List) > P.Layout.Width &&
                 llvm::any_of(All,
                              [](const Piece &Each) {
                                return Each.What == Kind::Number ||
                                       Each.What == Kind::String;
                              }) &&
                 llvm::count_if(All, [](const Piece &Each) {
                   return Each.What == Kind::Name;
                 }) > 1;
  std::vector<size_t> Values;
  for (size_t At = List.Begin; At < List.End;) {
    Span Entry{At, endOfEntry(P, At, List.End, DeclaresTokens)};
    const Piece &First = P.Pieces[At];
    bool Breaks =
        KeepsLines
            ? First.OldBreaks > 0
            : IsTable || (At > List.Begin &&
                          P.column() + 1 + P.widthOf(Entry) > P.Layout.Width);
    if (Breaks && First.What != Kind::Sign)
      P.startLine(At, Margin);
    else
      appendAll(P, {At, At + 1}, Margin);
    appendAll(P, {At + 1, Entry.End}, Margin);
    for (size_t I = At + 1; I < Entry.End && First.Breaks > 0; ++I)
      if (P.Pieces[I].What == Kind::Number ||
          P.Pieces[I].What == Kind::String) {
        Values.push_back(I);
        break;
      }
    At = Entry.End;
  }
  P.align(Values, List.End);
}

void formatter::layOutDeclaration(Page &P, Span Whole) {
  // Continued lines must look so even where bars stand at the margin.
  unsigned Margin = std::max(P.Layout.Indent, 2U);
  if (P.Layout.keeps(Style::KeepDeclarations)) {
    for (size_t I = Whole.Begin + 1; I < Whole.End; ++I)
      P.keep(I);
    return;
  }
  StringRef Directive = P.Pieces[Whole.Begin].Text;
  size_t First = Whole.Begin + 1;
  bool HasList = llvm::is_contained(
      llvm::split("%token %term %type %nterm %left %right %nonassoc "
                  "%precedence %binary %start %destructor %printer",
                  ' '),
      Directive);
  if (!HasList)
    First = Whole.End;
  else if (First < Whole.End && (P.Pieces[First].What == Kind::Code ||
                                 P.Pieces[First].What == Kind::Tag))
    ++First;
  appendAll(P, {Whole.Begin + 1, First}, Margin);
  layOutList(P, {First, Whole.End},
             Directive == "%token" || Directive == "%term", Margin);
}
