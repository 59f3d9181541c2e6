//===- Registry.cpp - The table of checks ---------------------------------===//

#include "Checks/Checks.h"

using namespace gramfold;

CheckRegistry::CheckRegistry()
    : Checks{
          {"undefined-symbol", "A name that is no token and has no rules",
           nullptr},
          {"unproductive", "Rules that derive no sentence",
           checks::unproductive, true, false, CheckInfo::UselessRules::Finds},
          {"unreachable", "Nonterminals that the start symbol never reaches",
           checks::unreachable, true, false, CheckInfo::UselessRules::Finds},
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
          {"colon-for-bar", "A ':' where '|' was meant", checks::colonForBar,
           true, false, CheckInfo::UselessRules::Explains},
          {"rule-expect", "A rule's own %expect that is wrong",
           checks::ruleExpect, true, /*NeedsAutomaton=*/true},
          {"invalid-directive", "Directives that Bison refuses or ignores",
           checks::invalidDirective},
          {"redeclaration",
           "A token, alias, %destructor or %printer given twice",
           checks::redeclaration},
          {"useless-destructor",
           "A %destructor or %printer that no symbol gets",
           checks::uselessCode},
          {"merge-type", "One %merge function for two types",
           checks::mergeType},
          {"undefined-prec", "%prec with a token that is not declared",
           checks::undefinedPrec},
          {"unset-value", "A $$ with a %destructor that is never set",
           checks::unsetValue},
          {"unused-value", "A $n with a %destructor that is never used",
           checks::unusedValue},
          {"value-leak",
           "Values that nothing releases, on an error or in an action",
           nullptr},
          {"double-release",
           "Values that are released twice, or used after their release",
           nullptr},
          {"token-never-returned",
           "Tokens of the rules that the scanner never returns",
           checks::tokenNeverReturned},
          {"hidden-scanner-rule", "Rules of the scanner that earlier ones hide",
           nullptr},
          {"scanner-default-rule", "Input that no rule of the scanner matches",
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
          {"missing-empty", "Empty rules without %empty", checks::missingEmpty,
           false},
          {"deprecated-directive", "Old spellings of directives",
           checks::deprecatedDirective, false},
          {"needless-action", "Actions that only say $$ = $1",
           checks::needlessAction, false},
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
