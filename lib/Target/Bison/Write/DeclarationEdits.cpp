//===- DeclarationEdits.cpp - Editing the declarations --------------------===//
//
// Symbols that are gone leave their declarations, and new nonterminals get the
// type, %destructor and %printer of the value that they carry. Precedence that
// has been compiled becomes %token, so that no token code moves.
//
//===----------------------------------------------------------------------===//

#include "ActionText.h"
#include "Rewrite.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::bison;

std::string bison::declarationText(const SourceGrammar &Source,
                                   StringRef Directive,
                                   ArrayRef<std::string> Words) {
  constexpr size_t Width = 80;
  return wrapWords(Directive + (Words.empty() ? "" : " "), Words, Width,
                   Source.File->newline() + "  ");
}

std::string bison::withLineEnds(const SourceGrammar &Source, StringRef Text) {
  SmallVector<StringRef> Lines;
  Text.split(Lines, '\n');
  return llvm::join(Lines, Source.File->newline());
}

void bison::addDeclaration(const SourceGrammar &Source, const std::string &Text,
                           SourceEdits &Edits) {
  // Keeps an empty line that stands before the `%%` there.
  StringRef Before = Source.File->text().take_front(Source.RulesMark.Begin);
  StringRef Newline = Source.File->newline();
  size_t LineEnd = Before.find(Newline, Before.rtrim().size());
  if (LineEnd == StringRef::npos || Before.rtrim().empty())
    Edits.insert(Before.size(), (Text + Newline).str());
  else
    Edits.insert(LineEnd + Newline.size(), (Text + Newline).str());
}

static void eraseDeclaration(const SourceGrammar &Source, const Declaration &D,
                             SourceEdits &Edits) {
  SourceRange Range = D.Range;
  StringRef Rest = Source.File->text().substr(Range.End);
  if (StringRef Next = Rest.ltrim(" \t,"); startsWith(Next, ";"))
    Range.End += Rest.size() - Next.size() + 1;
  Range.End = Source.withComments(Range).End;
  Edits.erase(Range);
}

static void eraseRemovedNames(const Job &J, const Declaration &D,
                              SourceEdits &Edits) {
  auto IsRemoved = [&](const DeclaredItem &Item) {
    return Item.Symbol.isValid() && J.G[Item.Symbol].IsRemoved;
  };
  if (llvm::all_of(D.Items, IsRemoved)) {
    eraseDeclaration(J.Source, D, Edits);
    return;
  }
  for (const DeclaredItem &Item : D.Items) {
    if (!IsRemoved(Item))
      continue;
    SourceRange Range = Item.Range;
    StringRef Rest = J.Source.File->text().substr(Range.End);
    if (Rest.consume_front(","))
      ++Range.End;

    // A comment belongs to a name that has the line to itself.
    if (J.Source.File->startsLine(Range.Begin))
      Range.End = J.Source.withComments(Range).End;
    Edits.erase(Range);
    if (Item.Tag.isValid() &&
        llvm::all_of(D.Items, [&](const DeclaredItem &Other) {
          return Other.Tag != Item.Tag || IsRemoved(Other);
        }))
      Edits.erase(Item.Tag);
  }
}

/// Turns %left and its kin into what else they said: that a name is a token,
/// its place in the numbering, its code and its type.
static void stripPrecedence(const Job &J, const Declaration &D,
                            const llvm::BitVector &HasTokenDeclaration,
                            SourceEdits &Edits) {
  const SourceGrammar &Source = J.Source;
  std::vector<std::pair<std::string, std::vector<std::string>>> Lines;
  for (const DeclaredItem &Item : D.Items) {
    const Symbol &S = J.G[Item.Symbol];
    StringRef Name = Source.text(Item.Name);
    bool Declares =
        Item.Code.isValid() ||
        (!S.isLiteral() && Name == S.Name && Item.Symbol >= NumBuiltinTokens &&
         !HasTokenDeclaration.test(Item.Symbol));
    bool Numbers = S.NumberedAt == Item.Name && !S.HasFixedCode;
    if (S.IsRemoved || (!Declares && !Numbers && !Item.Tag.isValid()))
      continue;
    std::string Directive = Declares ? "%token" : "%type";
    if (Item.Tag.isValid())
      Directive += " " + Source.text(Item.Tag).str();
    if (Lines.empty() || Lines.back().first != Directive)
      Lines.emplace_back(Directive, std::vector<std::string>());
    Lines.back().second.push_back(Source.text(Item.Range).str());
  }
  if (Lines.empty()) {
    eraseDeclaration(Source, D, Edits);
    return;
  }
  bool IsAmongRules = D.Range.Begin > Source.RulesMark.Begin;
  std::vector<std::string> Texts;
  Texts.reserve(Lines.size());
  for (const auto &[Directive, Words] : Lines)
    Texts.push_back(declarationText(Source, Directive, Words) +
                    (IsAmongRules ? ";" : ""));
  Edits.replace(D.Range, llvm::join(Texts, Source.File->newline()));
}

/// Gives generated nonterminals the type, %destructor and %printer of the
/// symbol whose value they carry.
static void declareGenerated(const Job &J, SourceEdits &Edits) {
  const Grammar &G = J.G;
  llvm::MapVector<StringRef, std::vector<std::string>> ByTag;
  std::map<SymbolId, std::vector<SymbolId>> Carriers;
  std::vector<std::string> Lenders;
  std::vector<std::string> Bundles;
  for (SymbolId Id : G.nonterminals()) {
    if (!G[Id].isGenerated())
      continue;
    SymbolPlan Variant;
    if (G[Id].Kind == SymbolKind::Variant)
      Variant = {.Result = G.writtenAncestor(Id),
                 .Tag = G[G.writtenAncestor(Id)].Tag};
    const SymbolPlan &About = J.hasValuePlan() ? J.Plan->Symbols[Id] : Variant;
    if (!About.Tag.empty())
      ByTag[About.Tag].push_back(G[Id].Name);
    if (About.Result && About.Result->isSymbol() && !About.Lends)
      Carriers[About.Result->symbol()].push_back(Id);
    if (About.Lends && J.Types->destructorOfTag(About.Tag).isValid())
      Lenders.push_back(G[Id].Name);
    if (About.BundleType &&
        Destructors(J.Source, DeclarationKind::Printer).ofTag(About.Tag))
      Bundles.push_back(G[Id].Name);
  }
  for (const auto &[Tag, Names] : ByTag)
    addDeclaration(
        J.Source,
        declarationText(J.Source, ("%type <" + Tag + ">").str(), Names), Edits);

  for (const Declaration &D : J.Source.Declarations) {
    if (D.Kind != DeclarationKind::Destructor &&
        D.Kind != DeclarationKind::Printer)
      continue;
    std::vector<std::string> Names;
    for (const DeclaredItem &Item : D.Items)
      if (auto Found = Carriers.find(Item.Symbol); Found != Carriers.end())
        for (SymbolId Id : Found->second)
          Names.push_back(G[Id].Name);
    if (!Names.empty())
      addDeclaration(
          J.Source,
          declarationText(
              J.Source, J.Source.text({D.Directive.Begin, D.Value.End}), Names),
          Edits);
  }
  if (!Bundles.empty())
    addDeclaration(J.Source, declarationText(J.Source, "%printer {}", Bundles),
                   Edits);
  if (!Lenders.empty())
    addDeclaration(
        J.Source,
        declarationText(J.Source,
                        "%destructor { /* Its value was handed on.  */ }",
                        Lenders),
        Edits);
}

static void declareLongestMatch(const Job &J, SourceEdits &Edits) {
  std::vector<std::string> Names;
  for (SymbolId Token : J.Plan->LongestMatch)
    Names.push_back(J.G[Token].spelling().str());
  if (Names.empty())
    return;
  addDeclaration(
      J.Source,
      "/* Where a rule can end or go on with one of these, it goes on.  */",
      Edits);
  addDeclaration(J.Source, declarationText(J.Source, "%right", Names), Edits);
}

/// Bison takes a name without rules only if %nterm declares it.
static void declareWithoutRules(const Job &J, SourceEdits &Edits) {
  llvm::BitVector HadRules(J.G.numSymbols());
  for (const RuleBlock &Block : J.Source.Blocks)
    HadRules.set(Block.Lhs);
  std::vector<std::string> Names;
  for (SymbolId Id : J.G.symbols())
    if (!J.G[Id].IsRemoved && J.G.rules(Id).empty() &&
        (HadRules.test(Id) || J.G[Id].isGenerated()))
      Names.push_back(J.G[Id].Name);
  if (!Names.empty())
    addDeclaration(J.Source, declarationText(J.Source, "%nterm", Names), Edits);
}

static void editStart(const Job &J, SourceEdits &Edits) {
  const Grammar &G = J.G;
  std::vector<std::string> Names;
  for (SymbolId Start : G.starts())
    Names.push_back(G[Start].Name);
  bool IsDeclared = false;
  for (const Declaration &D : J.Source.Declarations) {
    if (D.Kind != DeclarationKind::Start)
      continue;
    IsDeclared = true;
    for (const DeclaredItem &Item : D.Items) {
      size_t Index =
          llvm::find(J.Source.Starts, Item.Symbol) - J.Source.Starts.begin();
      if (G.starts()[Index] != Item.Symbol)
        Edits.replace(Item.Name, Names[Index]);
    }
  }
  if (IsDeclared)
    return;
  // Without %start, the first rule must still be one of the start symbol's.
  SymbolId Start = G.starts().front();
  const RuleBlock &First = J.Source.Blocks.front();
  if (Start != First.Lhs ||
      (J.InPlace.test(Start) &&
       G.rules(Start).front().Origin >= First.FirstRule + First.NumRules))
    addDeclaration(J.Source, declarationText(J.Source, "%start", Names), Edits);
}

void bison::editDeclarations(const Job &J, SourceEdits &Edits) {
  llvm::BitVector HasTokenDeclaration(J.Source.Symbols.size());
  for (const Declaration &D : J.Source.Declarations)
    if (D.Kind == DeclarationKind::Token)
      for (const DeclaredItem &Item : D.Items)
        HasTokenDeclaration.set(Item.Symbol);

  bool HasPrecedence =
      J.G.hasPrecedence() && (!J.Plan || J.Plan->LongestMatch.empty());
  for (const Declaration &D : J.Source.Declarations) {
    if (D.Kind == DeclarationKind::Precedence && !HasPrecedence)
      stripPrecedence(J, D, HasTokenDeclaration, Edits);
    else if (D.Kind != DeclarationKind::Start && !D.Items.empty())
      eraseRemovedNames(J, D, Edits);
  }
  declareGenerated(J, Edits);
  declareWithoutRules(J, Edits);
  editStart(J, Edits);
  if (!J.Plan)
    return;
  declareLongestMatch(J, Edits);
  declareSpanMacro(J, Edits);
}
