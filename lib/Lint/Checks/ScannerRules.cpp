//===- ScannerRules.cpp - Mistakes in a Flex file -------------------------===//

#include "gramfold/Lint/Linter.h"
#include "gramfold/Scanner/Samples.h"
#include "gramfold/Support/Text.h"

using namespace gramfold;

/// The written rule that takes one of the texts of \p Hidden, if they are few.
static SourceRange findRival(const Scanner &Lexer, const ScanRule &Hidden) {
  constexpr size_t MaxTexts = 16;
  bool IgnoresCase = false;
  auto Texts = Hidden.Head.strings(MaxTexts, &IgnoresCase);
  if (!Texts || Texts->empty() || Hidden.Context)
    return {};
  const Machine &M = Lexer.Matcher;
  uint32_t State = M.Starts[2 * Hidden.Conditions.find_first() +
                            (Hidden.AtLineStart ? 1 : 0)];
  for (char C : Texts->front())
    State = M.step(State, C);
  return M.Matches[State] == Machine::NoMatch
             ? SourceRange()
             : Lexer.Rules[M.Matches[State]].Place;
}

static bool isSuppressed(const Scanner &Lexer, SourceRange Place) {
  return Lexer.File->text()
      .substr(Place.End)
      .take_until(isLineBreak)
      .contains("NOLINT");
}

static void findHiddenRules(const Scanner &Lexer, const CheckSelection &Checks,
                            Diagnostics &Diags) {
  constexpr llvm::StringLiteral Name = "hidden-scanner-rule";
  if (!Checks.isOn(Name) || Lexer.Rejects)
    return;
  std::vector<llvm::BitVector> Winners = Lexer.findWinners();
  // A written rule may have become several.
  std::set<uint32_t> Settled;
  for (size_t I = 0; I < Lexer.Rules.size(); ++I)
    if (Winners[I].any())
      Settled.insert(Lexer.Rules[I].Place.Begin);
  StringRef Text = Lexer.File->text();
  for (const ScanRule &Rule : Lexer.Rules) {
    if (!Rule.Place.isValid() || Rule.Conditions.none() ||
        !Settled.insert(Rule.Place.Begin).second ||
        isSuppressed(Lexer, Rule.Place))
      continue;
    Diagnostic &Finding =
        Diags.warning(Rule.Place, Name,
                      "this rule never matches, because earlier rules match "
                      "all that it could");
    Finding.Subject = Text.slice(Rule.Place.Begin, Rule.Place.End).str();
    if (SourceRange Rival = findRival(Lexer, Rule); Rival.isValid())
      Finding.note(Rival, "this one comes first");
  }
}

static constexpr llvm::StringLiteral DefaultRuleCheck = "scanner-default-rule";

/// Whether a written rule takes any byte, as `.` does.
static bool hasCatchAll(const Scanner &Lexer, unsigned Condition) {
  const Machine &M = Lexer.Matcher;
  return llvm::all_of(StringRef("\x01\x7F\xFF"), [&](char Byte) {
    int Rule = M.Matches[M.step(M.Starts[2 * Condition], Byte)];
    return Rule != Machine::NoMatch && Lexer.Rules[Rule].Place.isValid();
  });
}

static void findUnmatchedInput(const Scanner &Lexer,
                               const CheckSelection &Checks,
                               Diagnostics &Diags) {
  // A file with its own ECHO uses the default rule on purpose, and one that
  // does not even try to match everything may.
  if (Lexer.HasDefaultRule &&
      (Lexer.HasOwnEcho || !(hasCatchAll(Lexer, Lexer.FirstCondition) ||
                             Checks.isAskedFor(DefaultRuleCheck))))
    return;
  RuleSamples Texts(Lexer, 0);
  llvm::BitVector Reached = Lexer.findReachedConditions();
  for (unsigned Condition : Reached.set_bits()) {
    std::optional<std::string> Input;
    SourceRange Place = Lexer.RulesMark;
    for (int Index = 0; Index < static_cast<int>(Lexer.Rules.size()); ++Index)
      if (const ScanRule &Rule = Lexer.Rules[Index];
          !Rule.Place.isValid() && !Input)
        Input = Texts.sample(Condition, Index, /*Varies=*/false);
      else if (Rule.Place.isValid() && Rule.Conditions.test(Condition) &&
               (Rule.NamesConditions || Condition == 0))
        Place = Rule.Place;
    if (!Input || isSuppressed(Lexer, Place))
      continue;
    Diags
        .warning(Place, DefaultRuleCheck,
                 "no rule matches " + encodeLiteral(*Input, '\'') +
                     (Condition == 0 ? ""
                                     : " in the start condition " +
                                           Lexer.Conditions[Condition]) +
                     (Lexer.HasDefaultRule ? ", so Flex prints it and goes on"
                                           : ", so the scanner jams and exits"))
        .Subject = Lexer.Conditions[Condition];
  }
}

static void findNegativeBytes(const Scanner &Lexer, Diagnostics &Diags) {
  std::vector<llvm::BitVector> Winners = Lexer.findWinners();
  SourceRange Last;
  for (size_t I = 0; I < Lexer.Rules.size(); ++I)
    if (const ScanRule &Rule = Lexer.Rules[I];
        Rule.ReturnsNegativeByte && Winners[I].any() && Rule.Place.isValid() &&
        std::exchange(Last, Rule.Place) != Rule.Place &&
        !isSuppressed(Lexer, Rule.Place))
      Diags
          .warning(Rule.Place, DefaultRuleCheck,
                   "this rule returns a byte above 127 as a negative number "
                   "where 'char' is signed, and the parser takes that for the "
                   "end of the input")
          .note("write 'return (unsigned char) yytext[0];'")
          .Subject = Lexer.File->text(Rule.Place).str();
}

void gramfold::lintScanner(const Scanner &Lexer, const CheckSelection &Checks,
                           Diagnostics &Diags) {
  findHiddenRules(Lexer, Checks, Diags);
  if (Checks.isOn(DefaultRuleCheck)) {
    findUnmatchedInput(Lexer, Checks, Diags);
    findNegativeBytes(Lexer, Diags);
  }
  Diags.sortByPlace();
}
