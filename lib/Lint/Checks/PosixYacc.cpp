//===- PosixYacc.cpp - What POSIX yacc does not have ----------------------===//

#include "Checks.h"

using namespace gramfold;

static void
checkDeclaration(CheckContext &C, const Declaration &D,
                 function_ref<void(SourceRange, const Twine &)> Report) {
  static constexpr llvm::StringLiteral Portable[] = {
      "%token", "%left", "%right", "%nonassoc", "%type", "%start", "%union"};
  StringRef Name = C.Source.text(D.Directive);
  if (!startsWith(Name, "%{") && !llvm::is_contained(Portable, Name)) {
    Report(D.Directive, Name);
    return;
  }
  if (D.Range.Begin > C.Source.RulesMark.Begin)
    Report(D.Directive, "declarations among the rules");
  if (D.Key.isValid())
    Report(D.Key, "named %union");
  for (const DeclaredItem &Item : D.Items) {
    if (Item.Alias.isValid() || startsWith(C.Source.text(Item.Name), "\""))
      Report(Item.Alias.isValid() ? Item.Alias : Item.Name, "string literals");
    if (C.Source.text(Item.Code).contains_insensitive('x'))
      Report(Item.Code, "hexadecimal token codes");
    if (D.Kind == DeclarationKind::Type && C.G[Item.Symbol].isToken())
      Report(Item.Name, "%type for tokens");
    if (D.Kind == DeclarationKind::Start &&
        Item.Symbol != C.Source.Starts.front())
      Report(Item.Name, "second start symbol");
  }
}

void checks::posixYacc(CheckContext &C) {
  const SourceGrammar &Source = C.Source;
  if (!Source.IsBison)
    return;
  auto Report = [&](SourceRange Place, const Twine &What) {
    if (Place.isValid())
      C.report(Place, "POSIX yacc has no " + What);
  };
  for (const Declaration &D : Source.Declarations)
    checkDeclaration(C, D, Report);
  for (const Symbol &S : Source.Symbols)
    if (!S.isLiteral() && StringRef(S.Name).contains('-'))
      Report(S.Origin, "dashes in names");
  for (const RuleBlock &Block : Source.Blocks)
    Report(Block.Label, "named references");

  for (const SourceRule &Rule : Source.Rules) {
    if (Rule.EmptyRange.isValid())
      C.report(Rule.EmptyRange, "POSIX yacc has no %empty").Fix = {
          {Rule.EmptyRange, "/* empty */"}};
    Report(Rule.DprecRange, "%dprec");
    Report(Rule.MergeRange, "%merge");
    for (SourceRange Expect : Rule.ExpectRanges)
      Report(Expect, "%expect");
    for (const SourceItem &Item : Rule.Items) {
      Report(Item.Label, "named references");
      if (startsWith(Source.text(Item.Range), "\""))
        Report(Item.Range, "string literals");
    }
  }
  for (const Reduction &Action : Source.Reductions) {
    if (Action.IsPredicate || !Action.Tag.empty())
      Report(Action.Whole,
             Action.IsPredicate ? "predicates" : "typed mid-rule actions");
    for (const Reference &Ref : Action.References)
      if (Ref.IsLocation || Ref.IsNamed)
        Report(Ref.Range, Ref.IsLocation ? "locations" : "named references");
  }
}
