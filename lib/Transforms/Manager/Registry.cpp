//===- Registry.cpp - The table of passes ---------------------------------===//

#include "Passes.h"

using namespace gramfold;

PassRegistry::PassRegistry()
    : Passes{
          {"remove-useless",
           "Remove the rules that no sentence uses",
           Keeps::Parser,
           removeUseless,
           {"tokens", "report"}},
          {"lower-precedence",
           "Compile precedence into the rules",
           Keeps::Trees,
           lowerPrecedence,
           {"exact", "ll", "greedy", "descent", "climb"}},
          {"remove-left-recursion",
           "Turn left recursion into tail rules",
           Keeps::Trees,
           removeLeftRecursion,
           {"no-empty", "textbook"}},
          {"left-factor", "Write each shared prefix once", Keeps::Trees,
           leftFactor},
          {.Name = "determinize",
           .Summary = "Bring the rules as near to LL(1) as pays",
           .Promise = Keeps::Trees,
           .Run = determinize,
           .Options = {"absorb"}},
          {"merge-equal", "Merge nonterminals that have the same rules",
           Keeps::Trees, mergeEqual},
          {.Name = "inline",
           .Summary = "Replace nonterminals by their rules",
           .Promise = Keeps::Trees,
           .Run = inlineNonterminals,
           .TakesSymbols = true},
          {.Name = "fold-ebnf",
           .Summary = "Fold recursion into loops and options",
           .Promise = Keeps::Trees,
           .Run = foldEBNF,
           .Options = {"ll", "inline", "readable"},
           .TakesGroups = true},
          {.Name = "expand-ebnf",
           .Summary = "Turn loops and options into plain rules",
           .Promise = Keeps::Trees,
           .Run = expandEBNF,
           .Options = {"right"},
           .TakesGroups = true},
          {"fresh-start", "Add a start symbol that no rule uses", Keeps::Trees,
           freshStart},
          {"remove-self-rules", "Remove rules of the form A: A",
           Keeps::Language, removeSelfRules},
          {"remove-empty",
           "Remove empty rules",
           Keeps::Language,
           removeEmpty,
           {"drop-empty-string"}},
          {"remove-unit", "Remove rules of the form A: B", Keeps::Language,
           removeUnit},
          {"proper", "Remove useless, empty and unit rules", Keeps::Language,
           makeProper},
          {"cnf", "Chomsky normal form", Keeps::Language, makeChomsky},
          {"gnf", "Greibach normal form", Keeps::Language, makeGreibach},
          {"regular",
           "Rules of the form A: t B | %empty",
           Keeps::Language,
           makeRegular,
           {"deterministic", "minimal"}},
      } {}

bool PassRegistry::add(PassInfo Info) {
  if (find(Info.Name))
    return false;
  Passes.push_back(std::move(Info));
  return true;
}

const PassInfo *PassRegistry::find(StringRef Name) const {
  auto Found = llvm::find_if(
      Passes, [&](const PassInfo &Info) { return Info.Name == Name; });
  return Found == Passes.end() ? nullptr : &*Found;
}
