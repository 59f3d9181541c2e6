//===- Doubts.cpp - What is not certain about a scanner -------------------===//

#include "Doubts.h"
#include "gramfold/CCode/Tokenizer.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::flex;

static constexpr llvm::StringLiteral StatementMark = "gramfold:";

void DoubtFinder::merge(std::vector<ScanDoubt> &Into, ScanDoubt New) {
  if (Into.empty() || Into.back().Place != New.Place) {
    Into.push_back(std::move(New));
    return;
  }
  ScanDoubt &Own = Into.back();
  if (Own.IsOnlyFailure)
    std::swap(Own, New);
  for (SymbolId Token : New.Tokens)
    if (!llvm::is_contained(Own.Tokens, Token))
      Own.Tokens.push_back(Token);
}

/// The comment that would settle an action.
std::string DoubtFinder::statementFor(const Path &Likeliest,
                                      ArrayRef<SymbolId> Tokens) const {
  constexpr size_t MaxShown = 4;
  std::string Text;
  for (ConditionChange Change : Likeliest.Way.Effect.Changes)
    Text += Change.What == ConditionChange::Kind::Pop
                ? "yy_pop_state(); "
                : (Change.What == ConditionChange::Kind::Push ? "yy_push_state("
                                                              : "BEGIN(") +
                      P.Conditions[Change.Condition] + "); ";
  std::vector<std::string> Names;
  for (SymbolId Token : Tokens)
    if (Names.size() < MaxShown &&
        (!G[Token].isLiteral() || G[Token].isCharacter()))
      Names.push_back(G[Token].Name);
  Text += Names.empty() || !Likeliest.Way.Effect.Token.isValid()
              ? "skip;"
              : "return " + llvm::join(Names, " or ") + ";";
  return "to say what it does, put a line like this into its action: /* " +
         StatementMark.str() + " " + Text + " */";
}

void DoubtFinder::review(SourceRange Place, ArrayRef<Path> Paths,
                         const Situation &Where, bool IsRule) {
  std::vector<SymbolId> Tokens;
  StringRef Cause;
  std::string Oddity;
  bool Differs = false;
  bool IsGuessed = false;
  auto Any = [&](bool Path::*Flag) {
    return llvm::any_of(Paths, [&](const Path &Each) { return Each.*Flag; });
  };
  for (const Path &Each : Paths) {
    const ScanEffect &Effect = Each.Way.Effect;
    if (Effect.Token.isValid() && Effect.Token >= NumBuiltinTokens &&
        !llvm::is_contained(Tokens, Effect.Token))
      Tokens.push_back(Effect.Token);
    Cause = Cause.empty() ? Each.Cause : Cause;
    Oddity = Oddity.empty() ? Each.Oddity : Oddity;
    Differs |=
        Effect != Paths.front().Way.Effect ||
        (!Each.Cause.empty() && Each.Way.Guards == Paths.front().Way.Guards &&
         Each.Way.Assignments != Paths.front().Way.Assignments);
    IsGuessed |=
        Each.Guessed && Each.Guessed != Guess::Reason::Listed &&
        (!P.Guesser.hasTable() || Each.Guessed == Guess::Reason::Spelt);
  }
  ScanDoubt New{Place,
                Oddity,
                Tokens,
                false,
                IsRule ? statementFor(Paths.front(), Tokens) : "",
                IsRule};
  if (llvm::any_of(Paths, [](const Path &Each) {
        return Each.Guessed == Guess::Reason::OtherCase;
      })) {
    New.Why =
        "looks up keywords, and gramfold cannot see whether their case counts";
    New.Tokens.clear();
    New.Advice =
        "to say so, put /* gramfold: ignore-case */ or /* gramfold: exact-case "
        "*/ into the Flex file or the file that --keywords names";
  } else if (std::vector<SymbolId> Missing = P.Guesser.missingKeywords();
             (IsGuessed || Any(&Path::ReturnsAny)) && !Cause.empty() &&
             Where.HasMatch && !Missing.empty()) {
    New.Why = "returns a token that " + quoted(Cause) +
              " computes, which gramfold cannot see";
    llvm::copy_if(Missing, std::back_inserter(New.Tokens), [&](SymbolId Token) {
      return !llvm::is_contained(Tokens, Token);
    });
    New.Advice = "give --keywords the file that lists the keywords, or else, " +
                 New.Advice;
  } else if (Oddity.empty() && !Cause.empty() &&
             (Differs || IsGuessed || Any(&Path::ReturnsAny))) {
    New.Why = "depends on " + quoted(Cause) + ", which gramfold cannot see";
  }
  if (!New.Why.empty())
    return add(std::move(New));
  if (Where.MayFail && IsRule)
    add({Place, "can fail", Tokens, /*IsOnlyFailure=*/true});

  if (Any(&Path::Rejects))
    simplify(Place, "says REJECT, which the port leaves out", Tokens);
  else if (Any(&Path::MovesInput))
    simplify(Place, "changes what is scanned next, which the port leaves out",
             Tokens);
  else if (Any(&Path::GuessesCondition) &&
           Paths.front().Way.Effect.Token >= NumBuiltinTokens)
    simplify(Place,
             "tests the start condition that it has returned to, which the "
             "port takes to be INITIAL",
             Tokens);
}

void gramfold::reportDoubts(ArrayRef<ScanDoubt> Doubts, const Grammar &G,
                            Diagnostics &Diags, StringRef Check) {
  constexpr size_t MaxListed = 12;
  llvm::MapVector<StringRef, std::vector<const ScanDoubt *>> ByCause;
  for (const ScanDoubt &Each : Doubts)
    ByCause[Each.Why].push_back(&Each);
  for (const auto &[Why, Group] : ByCause) {
    const ScanDoubt &First = *Group.front();
    std::string More = std::to_string(Group.size() - 1) + " more";
    if (First.IsOnlyFailure) {
      Diags.note(First.Place, Check,
                 "the action of this rule" +
                     (Group.size() > 1 ? " and of " + More : "") +
                     " can report an error of its own; gramfold assumes that "
                     "it does not");
      continue;
    }
    std::vector<std::string> Names;
    for (SymbolId Token : First.Tokens)
      Names.push_back(G[Token].Name);
    Diagnostic &Warning = Diags.warning(
        First.Place, Check,
        (First.IsRule ? "this rule " : "") + Why +
            (Names.empty() ? ""
                           : "; it may return " + listed(Names, MaxListed)) +
            (Group.size() > 1 ? " (and so in " + More +
                                    (Group.size() > 2 ? " rules)" : " rule)")
                              : ""));
    if (!First.Advice.empty())
      Warning.note(First.Advice);
  }
  Diags.sortByPlace();
}

/// Returns false after reporting a `return` of what is no token.
static bool checkStatement(StringRef Code, SourceRange Place, const Grammar &G,
                           Diagnostics &Diags) {
  TokenNamesInCode Tokens(G);
  StringRef Previous;
  for (ccode::Tokenizer Words(Code);
       Words.next() != ccode::Tokenizer::Piece::End; Previous = Words.text()) {
    StringRef Word = Words.text();
    if ((Previous != "return" && Previous != "or") || !ccode::isName(Word) ||
        Word == "yytext" || Tokens.find(Word).isValid())
      continue;
    std::vector<StringRef> Names;
    for (SymbolId Id : G.source().TokenOrder)
      Names.emplace_back(G[Id].Name);
    Diags.error(Place, "scanner",
                "the grammar has no token " + quoted(Word) +
                    didYouMean(Word, Names));
    return false;
  }
  return true;
}

std::optional<std::vector<std::optional<std::string>>>
flex::findStatedActions(const FlexFile &File, const ScannerHints &Hints,
                        const Grammar &G, Diagnostics &Diags) {
  std::vector<std::optional<std::string>> Stated(File.Rules.size());
  for (size_t I = 0; I < File.Rules.size(); ++I) {
    StringRef Action = File.Rules[I].Action;
    size_t At = Action.find(StatementMark);
    StringRef Front = Action.take_front(At).rtrim();
    if (At == StringRef::npos ||
        !(endsWith(Front, "/*") || endsWith(Front, "//")))
      continue;
    StringRef Code = Action.substr(At + StatementMark.size())
                         .split(endsWith(Front, "/*") ? "*/" : "\n")
                         .first.trim();
    if (!checkStatement(Code, Diags.file().rangeOf(Code), G, Diags))
      return std::nullopt;
    Stated[I] = Code.str();
  }
  for (const StatedRule &Given : Hints.Rules) {
    bool IsFound = false;
    std::vector<StringRef> Patterns;
    for (size_t I = 0; I < File.Rules.size(); ++I) {
      const WrittenRule &Written = File.Rules[I];
      Patterns.push_back(Diags.file().text(Written.Rule.Place));
      if (Given.Pattern != Written.Heading && Given.Pattern != Patterns.back())
        continue;
      IsFound = true;
      Stated[I] = Given.Action;
      if (!checkStatement(*Stated[I], Written.Rule.Place, G, Diags))
        return std::nullopt;
    }
    if (!IsFound) {
      Diags.error({}, "scanner",
                  "the settings name a rule with the pattern " +
                      quoted(Given.Pattern) +
                      ", which this file does not have" +
                      didYouMean(Given.Pattern, Patterns));
      return std::nullopt;
    }
  }
  return Stated;
}
