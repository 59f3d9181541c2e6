//===- SideEffects.cpp - What else a rewrite changes ----------------------===//

#include "Rewrite.h"
#include "gramfold/Support/Text.h"

using namespace gramfold;
using namespace gramfold::bison;

/// Recovery pops states until one can shift `error`, so it depends on the shape
/// of the rules around that.
static void warnOfRecovery(const Job &J, ParserChecker &Checker,
                           Diagnostics &Diags) {
  llvm::BitVector Reshaped(J.Source.Symbols.size());
  llvm::BitVector Recovers(J.Source.Rules.size());
  for (SymbolId Lhs : J.G.symbols())
    for (size_t I = 0; I < J.G.rules(Lhs).size(); ++I) {
      const Rule &R = J.G.rules(Lhs)[I];
      if (!R.Origin.isValid())
        continue;
      SymbolId Owner = J.Source.Rules[R.Origin].Lhs;
      if (!J.isAsWritten(Lhs, I) || Lhs != Owner)
        Reshaped.set(Owner);
      if (llvm::is_contained(R.Rhs, Term(ErrorToken)))
        Recovers.set(R.Origin);
    }
  if (Recovers.any() && J.G.mustKeepParser()) {
    const Automaton &Old = Checker.original();
    for (StateId Id : Old.states())
      if (Old.successor(Id, ErrorToken).isValid())
        for (ItemId Item : Old[Id].Kernel)
          if (SourceRuleId Origin =
                  Old.grammar()[Old.grammar().ruleOf(Item)].Origin;
              Origin.isValid())
            Recovers.set(Origin);
  }
  SourceRange Place;
  std::vector<std::string> Names;
  for (unsigned Index : Recovers.set_bits()) {
    const SourceRule &Written = J.Source.Rules[Index];
    if (!Reshaped.test(Written.Lhs))
      continue;
    Reshaped.reset(Written.Lhs);
    Names.push_back(quoted(J.G[Written.Lhs].Name));
    if (!Place.isValid())
      Place = Written.place();
  }
  if (!Names.empty())
    Diags.warning(Place, "error-recovery",
                  listed(Names) + (Names.size() == 1 ? " is" : " are") +
                      " rewritten, so recovery through 'error' may resume at "
                      "another place");
}

/// Without LAC, Bison lists the tokens of whichever state it has got to.
static void warnOfExpectedTokens(const SourceGrammar &Source,
                                 Diagnostics &Diags) {
  if (Source.listsTokensOfState())
    Diags.warning(Source.findDefine("parse.error"), "expected-tokens",
                  "the tokens that a syntax error lists as expected may differ "
                  "from before; '%define parse.lac full' makes the list exact");
}

void bison::reportSideEffects(const Job &J, ParserChecker &Checker,
                              const WriterOptions &Options,
                              Diagnostics &Diags) {
  if (Options.WarnOfRecovery)
    warnOfRecovery(J, Checker, Diags);
  if (J.G.mustKeepParser())
    warnOfExpectedTokens(J.Source, Diags);
}
