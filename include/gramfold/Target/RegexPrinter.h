//===- RegexPrinter.h - Right sides, wrapped for reading --------*- C++ -*-===//

#ifndef GRAMFOLD_TARGET_REGEXPRINTER_H
#define GRAMFOLD_TARGET_REGEXPRINTER_H

#include "gramfold/IR/Grammar.h"

namespace gramfold {

/// How one format spells the parts of a right side.
class Notation {
public:
  virtual ~Notation() = default;

  /// A symbol or a marker. A term with no text is left out.
  virtual std::string atom(Term T) const = 0;
  /// What stands before and after the alternatives of the group \p T.
  virtual std::pair<std::string, std::string> brackets(Term T) const = 0;
  /// The group \p T written around its only symbol \p Atom, as in `x*`, if the
  /// format has such a form.
  virtual std::optional<std::string> shortForm(Term T, StringRef Atom) const;
  /// An alternative that has no text.
  virtual std::string empty() const = 0;
  /// What stands between the terms of a sequence, besides a space.
  virtual StringRef separator() const { return ""; }
  /// What stands before alternative \p Index of \p Owner, a nonterminal or
  /// group.
  virtual std::string guard(Term Owner, size_t Index) const;
};

/// A notation that writes `( a | b )*` and `x?`.
class PostfixNotation : public Notation {
public:
  explicit PostfixNotation(const Grammar &G) : G(G) {}

  std::pair<std::string, std::string> brackets(Term T) const override {
    return {"(", ")" + repeatSign(G.group(T).Times).str()};
  }
  std::optional<std::string> shortForm(Term T, StringRef Atom) const override {
    return (Atom + repeatSign(G.group(T).Times)).str();
  }
  std::string empty() const override { return "/* empty */"; }

protected:
  const Grammar &G;
};

/// Appends right sides to a text, within 80 columns where it can.
class RegexPrinter {
public:
  RegexPrinter(const Grammar &G, const Notation &Style, std::string &Out)
      : G(G), Style(Style), Out(Out) {}

  /// Prints the rules of \p Lhs from the current column. Where they take
  /// several lines, each bar stands two columns left of that.
  void printRules(SymbolId Lhs,
                  function_ref<std::string(const Rule &)> Remark = nullptr);
  /// The same, on one line wherever they fit.
  void printRulesCompactly(SymbolId Lhs);
  /// The same, with each rule on a line of its own.
  void
  printRulesOnLines(SymbolId Lhs,
                    function_ref<std::string(const Rule &)> Remark = nullptr);

private:
  struct Choice {
    std::string Before;
    ArrayRef<Term> Terms;
    std::string After;
  };

  std::vector<Choice> choicesOf(Term Group) const;
  std::vector<Choice>
  choicesOf(SymbolId Lhs, function_ref<std::string(const Rule &)> Remark) const;
  std::optional<std::string> shortText(Term T) const;
  std::string oneLine(Term T) const;
  std::string oneLine(const Choice &C) const;
  std::string oneLine(ArrayRef<Choice> Choices) const;
  void printChoices(ArrayRef<Choice> Choices, bool MayShareLines);
  void printChoice(const Choice &C);
  void printTerm(Term T, const std::string &Text);
  size_t column() const;
  bool fits(size_t Length) const;
  void newLine(size_t Indent);

  const Grammar &G;
  const Notation &Style;
  std::string &Out;
};

} // namespace gramfold

#endif // GRAMFOLD_TARGET_REGEXPRINTER_H
