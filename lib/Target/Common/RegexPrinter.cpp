//===- RegexPrinter.cpp - Right sides, wrapped for reading ----------------===//

#include "gramfold/Target/RegexPrinter.h"

using namespace gramfold;

static constexpr size_t Width = 80;

std::optional<std::string> Notation::shortForm(Term, StringRef) const {
  return std::nullopt;
}

std::string Notation::guard(Term, size_t) const { return ""; }

size_t RegexPrinter::column() const {
  return Out.size() - (Out.rfind('\n') + 1);
}

// Leaves room for the brackets that may close after it.
bool RegexPrinter::fits(size_t Length) const {
  return column() + Length + 3 <= Width;
}

void RegexPrinter::newLine(size_t Indent) {
  Out += '\n';
  Out.append(Indent, ' ');
}

std::vector<RegexPrinter::Choice> RegexPrinter::choicesOf(Term Group) const {
  std::vector<Choice> Choices;
  for (const Sequence &Terms : G.group(Group).Alternatives)
    Choices.push_back({Style.guard(Group, Choices.size()), Terms, ""});
  return Choices;
}

std::vector<RegexPrinter::Choice>
RegexPrinter::choicesOf(SymbolId Lhs,
                        function_ref<std::string(const Rule &)> Remark) const {
  std::vector<Choice> Choices;
  for (const Rule &R : G.rules(Lhs))
    Choices.push_back(
        {Style.guard(Lhs, Choices.size()), R.Rhs, Remark ? Remark(R) : ""});
  return Choices;
}

std::optional<std::string> RegexPrinter::shortText(Term T) const {
  if (!T.isGroup())
    return Style.atom(T);
  const std::vector<Sequence> &Choices = G.group(T).Alternatives;
  if (Choices.size() != 1 || Choices[0].size() != 1 ||
      !Choices[0][0].isSymbol())
    return std::nullopt;
  return Style.shortForm(T, Style.atom(Choices[0][0]));
}

std::string RegexPrinter::oneLine(Term T) const {
  if (std::optional<std::string> Text = shortText(T))
    return *Text;
  auto [Open, Close] = Style.brackets(T);
  return Open + " " + oneLine(choicesOf(T)) + " " + Close;
}

std::string RegexPrinter::oneLine(const Choice &C) const {
  std::string Text;
  for (Term T : C.Terms) {
    std::string Word = oneLine(T);
    if (!Word.empty() && !Text.empty())
      (Text += Style.separator()) += ' ';
    Text += Word;
  }
  return C.Before + (Text.empty() ? Style.empty() : Text) + C.After;
}

std::string RegexPrinter::oneLine(ArrayRef<Choice> Choices) const {
  std::string Text;
  for (const Choice &C : Choices)
    (Text += &C == Choices.begin() ? "" : " | ") += oneLine(C);
  return Text;
}

void RegexPrinter::printTerm(Term T, const std::string &Text) {
  if (fits(Text.size()) || shortText(T)) {
    Out += Text;
    return;
  }
  auto [Open, Close] = Style.brackets(T);
  Out += Open + " ";
  printChoices(choicesOf(T), /*MayShareLines=*/true);
  Out += " " + Close;
}

void RegexPrinter::printChoice(const Choice &C) {
  if (std::string Text = oneLine(C);
      fits(Text.size() - C.After.size() - (C.Before.rfind('\n') + 1)) ||
      C.Terms.empty()) {
    Out += Text;
    return;
  }
  size_t Indent = column() + 2;
  Out += C.Before;
  bool IsFirst = true;
  bool WasBroken = false;
  for (Term T : C.Terms) {
    std::string Text = oneLine(T);
    if (Text.empty())
      continue;
    if (!std::exchange(IsFirst, false)) {
      Out += Style.separator();
      if ((fits(Text.size() + 1) && !WasBroken) || column() <= Indent + 4)
        Out += ' ';
      else
        newLine(Indent);
    }
    WasBroken = !fits(Text.size());
    printTerm(T, Text);
  }
  Out += C.After;
}

void RegexPrinter::printChoices(ArrayRef<Choice> Choices, bool MayShareLines) {
  constexpr size_t LongList = 8;
  size_t Indent = std::max<size_t>(column(), 2) - 2;
  // A long list of keywords reads better as a block.
  bool IsBlock = MayShareLines && Choices.size() > LongList &&
                 llvm::all_of(Choices, [](const Choice &C) {
                   return C.Terms.size() == 1 && C.Terms[0].isSymbol();
                 });
  for (const Choice &C : Choices) {
    if (&C != Choices.begin()) {
      if (IsBlock && fits(oneLine(C).size() + 3))
        Out += ' ';
      else
        newLine(Indent);
      Out += "| ";
    }
    printChoice(C);
  }
}

void RegexPrinter::printRules(SymbolId Lhs,
                              function_ref<std::string(const Rule &)> Remark) {
  std::vector<Choice> Choices = choicesOf(Lhs, Remark);
  bool AreSimple =
      Choices.size() < Width && llvm::all_of(Choices, [](const Choice &C) {
        return C.Terms.size() <= 1;
      });
  if (std::string Text = AreSimple ? oneLine(Choices) : "";
      AreSimple && fits(Text.size()))
    Out += Text;
  else
    printChoices(Choices, /*MayShareLines=*/true);
}

void RegexPrinter::printRulesCompactly(SymbolId Lhs) {
  std::vector<Choice> Choices = choicesOf(Lhs, nullptr);
  if (std::string Text = oneLine(Choices); fits(Text.size()))
    Out += Text;
  else
    printChoices(Choices, /*MayShareLines=*/true);
}

void RegexPrinter::printRulesOnLines(
    SymbolId Lhs, function_ref<std::string(const Rule &)> Remark) {
  printChoices(choicesOf(Lhs, Remark), /*MayShareLines=*/false);
}
