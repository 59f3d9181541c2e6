//===- Registry.cpp - The table of checks ---------------------------------===//

#include "Checks/Checks.h"

using namespace gramfold;

CheckRegistry::CheckRegistry()
    : Checks{
          {"undefined-symbol", "A name that is no token and has no rules",
           nullptr},
          {"unproductive", "Rules that derive no sentence",
           checks::unproductive},
          {"unreachable", "Nonterminals that the start symbol never reaches",
           checks::unreachable},
          {"unused-token", "Tokens that no rule mentions", checks::unusedToken},
          {"useless-precedence", "Precedence that decides nothing",
           checks::uselessPrecedence, true, /*NeedsAutomaton=*/true},
          {"duplicate-alternative", "The same rule twice",
           checks::duplicateAlternative},
          {"cycle", "Nonterminals that derive themselves", checks::cycle},
          {"ambiguous-empty", "Several ways to derive the empty string",
           checks::ambiguousEmpty},
          {"shift-reduce-conflict",
           "Shift/reduce conflicts that %expect does not cover",
           checks::shiftReduce, true, /*NeedsAutomaton=*/true},
          {"reduce-reduce-conflict",
           "Reduce/reduce conflicts that %expect-rr does not cover",
           checks::reduceReduce, true, /*NeedsAutomaton=*/true},
          {"never-reduced", "Rules that lose all their conflicts",
           checks::neverReduced, true, /*NeedsAutomaton=*/true},
          {"default-action-type", "Default actions between different types",
           checks::defaultActionType},
          {"invalid-reference",
           "$n out of range, or a name that is not in the rule", nullptr},
          {"untyped-reference", "$n or $$ without a type",
           checks::untypedReference},
          {"colon-for-bar", "A ':' where '|' was meant", checks::colonForBar},
          {"token-never-returned",
           "Tokens of the rules that the scanner never returns",
           checks::tokenNeverReturned},
          {"hidden-scanner-rule", "Rules of the scanner that earlier ones hide",
           nullptr},
          {"useless-associativity",
           "%left or %right where %precedence would do",
           checks::uselessAssociativity, false, /*NeedsAutomaton=*/true},
          {"right-recursion", "Lists that grow the parser's stack",
           checks::rightRecursion, false},
          {"left-recursion", "Left recursion, direct or not",
           checks::leftRecursion, false},
          {"ll1-conflict", "Choices that one token cannot make",
           checks::ll1Conflict, false},
          {"posix-yacc", "What POSIX yacc does not have", checks::posixYacc,
           false},
      } {}

bool CheckRegistry::add(CheckInfo Info) {
  if (find(Info.Name))
    return false;
  Checks.push_back(std::move(Info));
  return true;
}

const CheckInfo *CheckRegistry::find(StringRef Name) const {
  auto Found = llvm::find_if(
      Checks, [&](const CheckInfo &Info) { return Info.Name == Name; });
  return Found == Checks.end() ? nullptr : &*Found;
}
