//===- LongLists.cpp - Room on the stack for right-recursive lists --------===//
//
// A left-recursive list takes no room on Bison's stack. Once it is
// right-recursive each item stays there, and YYMAXDEPTH would refuse a long
// list. So the output gets the code of runtime/lists.y, which leaves such items
// out of the count.
//
// That code names symbols, so a later rewrite takes it out and writes it anew.
//
//===----------------------------------------------------------------------===//

#include "Rewrite.h"
#include "gramfold/Analysis/Analyses.h"
#include "gramfold/CCode/Macros.h"
#include "gramfold/Support/Graph.h"
#include "gramfold/Support/Text.h"
#include "gramfold/Target/Template.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::bison;

static constexpr llvm::StringLiteral ListsTemplate =
#include "lists.y.inc"
    ;

/// The limit where items cannot be told from nesting, as in a GLR parser: room
/// for a million items of ten symbols.
static constexpr unsigned StackCeiling = 10000000;

bool bison::makesRoomForLists(const SourceGrammar &Source,
                              const Declaration &D) {
  StringRef Text = Source.text(D.Value);
  return D.Kind == DeclarationKind::Code && Text.contains("YYMAXNESTING") &&
         Text.contains("limits the length of lists");
}

/// The function that runtime/lists.y has put into the epilogue, if it has.
static SourceRange findOldFunction(const SourceGrammar &Source) {
  constexpr llvm::StringLiteral Last = "#endif /* YYLISTS_GROW */";
  StringRef Text = Source.text(Source.Epilogue);
  size_t Begin = Text.find("#ifdef YYLISTS_GROW");
  size_t End = Text.find(Last, Begin);
  return End == StringRef::npos
             ? SourceRange()
             : Source.File->rangeOf(Text.slice(Begin, End + Last.size()));
}

namespace {
/// One turn of a list: the terms of a rule before the call that goes on with
/// it.
struct ListItem {
  SymbolId Lhs;
  ArrayRef<Term> Terms;
};
} // namespace

/// A helper that takes the list so far from its caller was left-recursive in
/// the input. Without values that cannot be told, and all new right recursion
/// counts. With \p TakesAll, that of the input does too.
static std::vector<ListItem> findListItems(const Job &J, bool TakesAll) {
  const Grammar &G = J.G;
  auto GoesOn = [&](SymbolId Lhs, const Rule &R, size_t At) {
    if (!G.isNonterminal(R.Rhs[At]))
      return false;
    if (J.hasValuePlan() && J.Plan->Symbols[Lhs].Takes > 0 &&
        J.Plan->Symbols[R.Rhs[At].symbol()].Takes > 0)
      return true;
    bool IsNew =
        !J.hasValuePlan() && G.avoidsLeftRecursion() && !G.hasWrittenShape(R);
    return (TakesAll || IsNew) &&
           llvm::none_of(llvm::drop_begin(R.Rhs, At + 1),
                         [](Term T) { return T.isSymbol(); });
  };
  auto ForEachCall = [&](SymbolId Lhs, auto Visit) {
    for (const Rule &R : G.rules(Lhs))
      for (size_t At = 0; At < R.Rhs.size(); ++At)
        if (GoesOn(Lhs, R, At))
          Visit(R.Rhs[At].symbol(), ArrayRef<Term>(R.Rhs).take_front(At));
  };
  // Bison has no name for a useless symbol.
  Analyses Facts(G);
  const Usefulness &Useful = Facts.usefulness();
  auto IsUseful = [&](Term T) {
    return !G.isNonterminal(T) || (Useful.Productive.test(T.symbol()) &&
                                   Useful.Reachable.test(T.symbol()));
  };
  Graph Calls(G.numSymbols());
  for (SymbolId Lhs : G.nonterminals())
    ForEachCall(Lhs, [&](SymbolId Callee, ArrayRef<Term> Before) {
      if (IsUseful(Lhs) && llvm::all_of(Before, IsUseful))
        Calls[Lhs].push_back(Callee);
    });
  std::vector<ListItem> Items;
  for (const std::vector<unsigned> &Loop : cyclicComponents(Calls))
    for (unsigned Member : Loop)
      ForEachCall(SymbolId(Member),
                  [&](SymbolId Callee, ArrayRef<Term> Before) {
                    if (!Before.empty() && llvm::all_of(Before, IsUseful) &&
                        std::binary_search(Loop.begin(), Loop.end(), Callee))
                      Items.push_back({SymbolId(Member), Before});
                  });
  llvm::stable_sort(Items, [&](const ListItem &A, const ListItem &B) {
    return G.writtenAncestor(A.Lhs) < G.writtenAncestor(B.Lhs);
  });
  return Items;
}

/// Where the user's code sets the limit, or has the stack on the call stack.
static SourceRange findOwnLimit(const SourceGrammar &Source) {
  SourceRange Found;
  ccode::MacroTable Macros;
  for (const Declaration &D : Source.Declarations)
    if (D.Kind == DeclarationKind::Code && !makesRoomForLists(Source, D))
      Macros.read(Source.text(D.Range));
  if (const ccode::Macro *Alloca = Macros.find("YYSTACK_USE_ALLOCA");
      Alloca && Alloca->Text.trim() != "0")
    Found = Source.File->rangeOf(Alloca->Name);
  const ccode::Macro *Limit = Macros.find("YYMAXDEPTH");
  return Limit ? Source.File->rangeOf(Limit->Name) : Found;
}

static void warnOfLimit(const Job &J, ArrayRef<ListItem> Items,
                        SourceRange Limit, Diagnostics &Diags) {
  llvm::SetVector<SymbolId, std::vector<SymbolId>, std::set<SymbolId>> Lists;
  for (const ListItem &Item : Items)
    Lists.insert(J.G.writtenAncestor(Item.Lhs));
  std::vector<std::string> Names;
  for (SymbolId Id : Lists)
    Names.push_back(quoted(J.G[Id].Name));
  Diags
      .warning(Limit, "stack-depth",
               "YYMAXDEPTH now limits the length of these lists, which the "
               "rewrite made right-recursive: " +
                   listed(Names, Names.size()))
      .note(J.Source.text(Limit) == "YYMAXDEPTH"
                ? "define YYMAXNESTING in its place to limit only nesting"
                : "without alloca, the stack would grow with them");
}

static std::string spellSymbol(const Job &J, Term T) {
  if (!T.isSymbol() || T.symbol() < NumBuiltinTokens)
    return "0";
  const Symbol &Own = J.G[T.symbol()];
  if (!Own.isLiteral() && toIdentifier(Own.Name) == Own.Name) {
    StringRef Prefix = J.Source.definedValue("api.symbol.prefix");
    bool HasPrefix =
        J.Source.findDefine("api.symbol.prefix").isValid() || !Prefix.empty();
    return (HasPrefix ? Prefix.str() : "YYSYMBOL_") + Own.Name;
  }
  return Own.isCharacter() ? std::to_string(-Own.Code) : "0";
}

static std::string spellItems(const Job &J, ArrayRef<ListItem> Items) {
  llvm::SetVector<std::string, std::vector<std::string>, std::set<std::string>>
      Lines;
  for (const ListItem &Item : Items) {
    std::string Line = "    " + std::to_string(Item.Terms.size()) + ",";
    for (Term T : Item.Terms)
      Line += " " + spellSymbol(J, T) + ",";
    Lines.insert(Line + "\n");
  }
  return llvm::join(Lines, "");
}

void bison::makeRoomForLists(const Job &J, SourceEdits &Edits,
                             Diagnostics &Diags) {
  const SourceGrammar &Source = J.Source;
  const ParserSettings &Settings = Source.Settings;
  bool HadRoom = false;
  for (const Declaration &D : Source.Declarations)
    if (makesRoomForLists(Source, D)) {
      HadRoom = true;
      Edits.erase(D.Range);
    }
  SourceRange OldFunction = HadRoom ? findOldFunction(Source) : SourceRange();
  // The other skeletons have no limit.
  bool HasLimit = !Source.HasGoCode &&
                  (Settings.Language == TargetLanguage::C || Settings.IsGLR);
  std::vector<ListItem> Items;
  if (HasLimit && (HadRoom || J.G.mustKeepParser()))
    Items = findListItems(J, HadRoom);
  if (SourceRange Limit = findOwnLimit(Source);
      Limit.isValid() && !Items.empty())
    warnOfLimit(J, std::exchange(Items, {}), Limit, Diags);
  if (Items.empty()) {
    if (OldFunction.isValid())
      Edits.erase(OldFunction);
    return;
  }

  TemplateValues Values;
  Values.set("GLR", Settings.IsGLR);
  Values.Text["CEILING"] = std::to_string(StackCeiling);
  Values.Text["ITEMS"] = spellItems(J, Items);
  std::string Text = Values.fillIn(ListsTemplate);
  auto [Declarations, Function] = StringRef(Text).split("\n%%\n");
  addDeclaration(Source, withLineEnds(Source, Declarations), Edits);
  if (Settings.IsGLR)
    return;
  std::string Code = withLineEnds(Source, Function.rtrim());
  std::string Newline = Source.File->newline().str();
  uint32_t Opening = Source.Epilogue.Begin + 2;
  if (OldFunction.isValid())
    Edits.replace(OldFunction,
                  Code + (J.WantsLineDirectives
                              ? lineDirective(Source, OldFunction.End)
                              : ""));
  else if (!Source.Epilogue.isValid())
    Edits.insert(Source.File->text().size(),
                 Newline + "%%" + Newline + Code + Newline);
  else
    Edits.insert(
        Opening,
        Newline + Code +
            (J.WantsLineDirectives ? lineDirective(Source, Opening) : Newline));
}
