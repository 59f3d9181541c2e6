//===- Declarations.cpp - Declarations that clash or do nothing -----------===//

#include "Checks.h"
#include "llvm/ADT/StringMap.h"
#include <set>

using namespace gramfold;

static bool givesCode(const Declaration &D) {
  return D.Kind == DeclarationKind::Destructor ||
         D.Kind == DeclarationKind::Printer;
}

void checks::redeclaration(CheckContext &C) {
  const SourceGrammar &Source = C.Source;
  std::map<std::pair<DeclarationKind, std::string>, SourceRange> Given;
  for (const Declaration &D : Source.Declarations)
    for (const DeclaredItem &Item : D.Items) {
      SourceRange Place = Item.Symbol.isValid() ? Item.Name : Item.Tag;
      const std::string Name = Item.Symbol.isValid()
                                   ? C.G[Item.Symbol].Name
                                   : Source.text(Item.Tag).str();
      if (Item.Alias.isValid() &&
          Source.text(Item.Alias) != C.G[Item.Symbol].Alias)
        C.report(Item.Alias, C.G[Item.Symbol].Alias.empty()
                                 ? "this alias belongs to another token already"
                                 : quoted(Name) + " has an alias already");
      if (!givesCode(D) && D.Kind != DeclarationKind::Token &&
          D.Kind != DeclarationKind::Nonterminal)
        continue;
      if (auto [Earlier, IsNew] = Given.try_emplace({D.Kind, Name}, Place);
          !IsNew)
        C.report(Place, quoted(Name) + " has a " + Source.text(D.Directive) +
                            " already")
            .note(Earlier->second, "it is given here")
            .LevelInBison = givesCode(D) ? Severity::Error : Severity::Warning;
    }
}

void checks::uselessCode(CheckContext &C) {
  const SourceGrammar &Source = C.Source;
  for (const Declaration &D : Source.Declarations)
    for (const DeclaredItem &Item : givesCode(D)
                                        ? ArrayRef<DeclaredItem>(D.Items)
                                        : ArrayRef<DeclaredItem>()) {
      if (Item.Symbol.isValid())
        continue;
      // What is more specific comes first.
      std::set<SymbolId> OwnSymbols;
      std::set<StringRef> OwnTags;
      for (const Declaration &Other : Source.Declarations)
        for (const DeclaredItem &Each :
             Other.Kind == D.Kind ? ArrayRef<DeclaredItem>(Other.Items)
                                  : ArrayRef<DeclaredItem>())
          if (Each.Symbol.isValid())
            OwnSymbols.insert(Each.Symbol);
          else
            OwnTags.insert(Source.text(Each.Tag).drop_front().drop_back());
      StringRef Tag = Source.text(Item.Tag).drop_front().drop_back();
      auto Fits = [&](StringRef Own) {
        return Tag == "*" ? !Own.empty() && !OwnTags.count(Own) : Own == Tag;
      };
      bool IsUsed = llvm::any_of(Source.Reductions, [&](const Reduction &R) {
        return !R.Tag.empty() && Fits(R.Tag);
      });
      for (SymbolId Id : ids<SymbolId>(Source.Symbols.size()))
        IsUsed |= (Id >= NumBuiltinTokens || C.G[Id].Origin.isValid()) &&
                  !OwnSymbols.count(Id) && Fits(C.G[Id].Tag);
      if (!IsUsed)
        C.report(Item.Tag, "no symbol gets this " + Source.text(D.Directive) +
                               " for " + Source.text(Item.Tag));
    }
}

void checks::mergeType(CheckContext &C) {
  llvm::StringMap<const SourceRule *> FirstUse;
  for (const SourceRule &Rule : C.Source.Rules) {
    if (!Rule.MergeRange.isValid())
      continue;
    StringRef Function =
        C.Source.text(Rule.MergeRange).split('<').second.drop_back();
    const SourceRule &First =
        *FirstUse.try_emplace(Function, &Rule).first->second;
    if (C.G[First.Lhs].Tag != C.G[Rule.Lhs].Tag)
      C.report(Rule.MergeRange, quoted(Function) + " merges the type <" +
                                    C.G[Rule.Lhs].Tag + "> here")
          .note(First.MergeRange, "and <" + C.G[First.Lhs].Tag + "> here");
  }
}

void checks::undefinedPrec(CheckContext &C) {
  for (const SourceRule &Rule : C.Source.Rules) {
    if (!Rule.Prec.isValid() || C.G[Rule.Prec].Origin != Rule.PrecName ||
        C.G[Rule.Prec].isLiteral())
      continue;
    std::vector<StringRef> Ranked;
    for (SymbolId Token : C.Source.TokenOrder)
      if (C.G[Token].Prec.Level != 0)
        Ranked.emplace_back(C.G[Token].Name);
    C.report(Rule.PrecName,
             quoted(C.G[Rule.Prec].Name) +
                 " is not declared, so this rule has no precedence" +
                 didYouMean(C.G[Rule.Prec].Name, Ranked));
  }
}
