//===- BlockPrinter.cpp - Printing rewritten nonterminals -----------------===//
//
// A nonterminal whose rules have changed is printed anew, with the colon, the
// bars and the semicolon placed as in the block that it replaces.
//
//===----------------------------------------------------------------------===//

#include "ActionText.h"
#include "Rewrite.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::bison;

namespace {
/// Where a block puts its punctuation.
struct Layout {
  /// What stands between the name and the first rule.
  std::string Opening;
  /// What stands before a bar.
  std::string Indent = "  ";
  bool FitsOneLine = false;
};
} // namespace

static Layout layoutOf(const SourceGrammar &Source, const RuleBlock &Block) {
  const SourceFile &File = *Source.File;
  std::string Newline = File.newline().str();
  auto IndentAt = [&](uint32_t Offset) {
    return Source.text({File.lineAround(Offset).Begin, Offset}).str();
  };
  Layout Result;
  for (SourceRuleId Id : Block.rules())
    if (uint32_t At = Source.Rules[Id].Separator.Begin; File.startsLine(At)) {
      Result.Indent = IndentAt(At);
      break;
    }
  const SourceRule &First = Source.Rules[Block.FirstRule];
  Result.FitsOneLine = llvm::none_of(Source.text(Block.Range), isLineBreak);
  if (File.startsLine(First.Separator.Begin) || Result.FitsOneLine)
    Result.Opening = Newline + Result.Indent + ": ";
  else if (First.Range.empty() || File.startsLine(First.Range.Begin))
    Result.Opening = ":" + Newline + Result.Indent + "  ";
  else
    Result.Opening = ": ";
  return Result;
}

bool BlockPrinter::claim(const SourceRange &Comment) {
  size_t Index = &Comment - J.Source.Comments.data();
  bool WasClaimed = IsClaimed[Index];
  IsClaimed[Index] = true;
  // A rewritten rule says for itself whether it is empty.
  std::string Words = J.Source.text(Comment).trim("/* \t.").lower();
  return !WasClaimed && Words != "empty" && Words != "nothing" &&
         Words != "epsilon";
}

void BlockPrinter::leaveComments(SourceRuleId Rule) {
  for (const SourceRange &Comment : J.Source.commentsOf(Rule))
    claim(Comment);
}

std::string BlockPrinter::unclaimedComments(const RuleBlock &Block) {
  std::string Text;
  for (const SourceRange &Comment : J.Source.commentsIn(Block.Range))
    if (claim(Comment))
      Text += (J.Source.text(Comment) + J.Source.File->newline()).str();
  return Text;
}

std::string BlockPrinter::pointAt(SourceRange Place) const {
  return J.WantsLineDirectives && Place.isValid()
             ? lineDirective(J.Source, Place.Begin)
             : "";
}

std::string BlockPrinter::printSteps(SymbolId Lhs, StringRef Head,
                                     size_t Index) const {
  const Rule &R = J.G.rules(Lhs)[Index];
  std::vector<std::string> Words;
  std::string LastAction;
  if (!J.hasValuePlan()) {
    for (Term T : R.Rhs)
      Words.push_back(J.G[T.symbol()].spelling().str());
  } else {
    const RulePlan &Plan = J.Plan->Symbols[Lhs].Rules[Index];
    ActionWriter Writer(J, Lhs, Head, Plan);
    for (const Step &S : Plan.Steps) {
      Words.push_back(S.Subject.isSymbol()
                          ? J.G[S.Subject.symbol()].spelling().str()
                          : pointAt(J.G.reduction(S.Subject).Code) +
                                Writer.midRuleAction(S));
      Words.back() += Writer.label(static_cast<int>(Words.size()));
    }
    LastAction = Writer.lastAction();
    // An action is in the middle only if something follows it.
    if (LastAction.empty() && !Words.empty() &&
        Plan.Steps.back().Subject.isMarker())
      LastAction = "{ /* ends the rule */ }";
    if (Plan.Last && !LastAction.empty())
      LastAction.insert(0, pointAt(J.G.reduction(Plan.Last->Subject).Code));
  }
  if (Words.empty())
    Words.push_back(J.EmptyRule.str());
  if (R.Prec.isValid())
    Words.push_back("%prec " + J.G[R.Prec].spelling().str());
  if (!LastAction.empty())
    Words.push_back(LastAction);
  return llvm::join(Words, " ");
}

BlockPrinter::Alternative BlockPrinter::printRule(SymbolId Lhs, StringRef Head,
                                                  size_t Index) {
  const Rule &R = J.G.rules(Lhs)[Index];
  Alternative Result;
  SourceRange Copied;
  if (J.isAsWritten(Lhs, Index) && !J.Source.Rules[R.Origin].Items.empty()) {
    Copied = J.Source.Rules[R.Origin].Range;
    SourceEdits Edits(*J.Source.File);
    editWrittenRule(J, Head, R, Edits);
    Result.Text = StringRef(Edits.apply(Copied)).trim().str();
  } else {
    Result.Text = printSteps(Lhs, Head, Index);
  }
  Result.Text.insert(0, pointAt(J.G.place(Lhs, R)));
  if (!R.Origin.isValid())
    return Result;
  for (const SourceRange &Comment : J.Source.commentsOf(R.Origin)) {
    if (!claim(Comment) || (Copied.isValid() && Copied.contains(Comment)))
      continue;
    bool IsAbove = Comment.End <= J.Source.Rules[R.Origin].Range.Begin;
    (IsAbove ? Result.Above : Result.After).push_back(J.Source.text(Comment));
  }
  return Result;
}

/// The name that the rules of \p Lhs know their left side by, if they agree on
/// one and depend on it; otherwise the symbol's own.
static StringRef chooseHead(const Job &J, SymbolId Lhs) {
  const SourceGrammar &Source = J.Source;
  StringRef Known;
  for (const Rule &R : J.G.rules(Lhs)) {
    if (R.Rhs.empty() || !R.Rhs.back().isMarker())
      continue;
    const Reduction &Action = J.G.reduction(R.Rhs.back());
    const RuleBlock &Block = Source.Blocks[Source.Rules[Action.Rule].Block];
    if (Action.IsMidRule ||
        llvm::none_of(Action.References, [&](const Reference &Ref) {
          return Ref.IsNamed && (Ref.IsResult || Block.Label.isValid());
        }))
      continue;
    StringRef Name =
        Source.text(Block.Label.isValid() ? Block.Label : Block.Name);
    if (!Known.empty() && Known != Name)
      return J.G[Lhs].Name;
    Known = Name;
  }
  return Known.empty() ? StringRef(J.G[Lhs].Name) : Known;
}

std::string BlockPrinter::print(SymbolId Lhs, const RuleBlock &Model) {
  constexpr size_t Width = 80;
  Layout Style = layoutOf(J.Source, Model);
  StringRef Known = chooseHead(J, Lhs);
  std::string Head = pointAt(J.G[Lhs].Origin) + J.G[Lhs].Name;
  if (Known != J.G[Lhs].Name)
    Head += ("[" + Known + "]").str();
  std::vector<Alternative> Rules;
  std::string OneLine = Head + ":";
  for (size_t I = 0; I < J.G.rules(Lhs).size(); ++I) {
    const Alternative &New = Rules.emplace_back(printRule(Lhs, Known, I));
    Style.FitsOneLine &= New.Above.empty() && New.After.empty() &&
                         OneLine.size() + New.Text.size() + 5 <= Width &&
                         llvm::none_of(New.Text, isLineBreak);
    if (Style.FitsOneLine)
      OneLine += (I == 0 ? " " : " | ") + New.Text;
  }
  std::string Remark = remarkAbove(J.G, Lhs, J.Source.File->newline());
  if (Style.FitsOneLine)
    return Remark + OneLine + " ;";

  std::string Break = (J.Source.File->newline() + Style.Indent).str();
  std::string Text = Remark + Head;
  for (const Alternative &Each : Rules) {
    bool IsFirst = &Each == Rules.data();
    Text += IsFirst ? Style.Opening : Break;
    for (StringRef Comment : Each.Above)
      Text += Comment.str() + Break + (IsFirst ? "  " : "");
    Text += (IsFirst ? "" : "| ") + Each.Text;
    for (const StringRef &Comment : Each.After) {
      bool NeedsLine = &Comment != Each.After.data() &&
                       startsWith(*std::prev(&Comment), "//");
      Text += (NeedsLine ? Break + "  " : " ") + Comment.str();
    }
  }
  return Text + Break + ";";
}
