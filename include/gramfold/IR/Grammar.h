//===- Grammar.h - The grammar that passes rewrite --------------*- C++ -*-===//
//
// Note [Markers]
// In a grammar with actions, every reduction of the original parser is a marker
// in a right side. Think of a stack of values: a token pushes one, and a marker
// pops its rule's operands and pushes the result. Two grammars that derive the
// same interleavings of tokens and markers therefore run the same actions on
// the same values, whatever their nonterminals. So a pass keeps the trees by
// moving markers as if they were tokens, and never looks at code.
//
// One thing more holds: each nonterminal and group leaves exactly one value,
// though a helper may first take some from the rule that calls it.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_IR_GRAMMAR_H
#define GRAMFOLD_IR_GRAMMAR_H

#include "gramfold/IR/Rule.h"
#include <deque>
#include <map>

namespace gramfold {

class Grammar {
public:
  /// The grammar exactly as written. It has markers if \p Source has actions.
  explicit Grammar(std::shared_ptr<const SourceGrammar> Source);

  const SourceGrammar &source() const { return *Source; }
  const std::shared_ptr<const SourceGrammar> &sharedSource() const {
    return Source;
  }
  /// Differs after each change to this grammar.
  uint64_t revision() const { return Revision; }
  /// Whether nothing has been changed or dropped since it was read.
  bool isAsWritten() const {
    return Revision == 0 && !DroppedActions && !DroppedDprec;
  }
  /// Whether Bison's parser for it must do what the source's does: the source
  /// is a program, and nothing was dropped on request.
  bool mustKeepParser() const {
    return !IsSpecification && !DroppedActions && Source->isProgram();
  }
  void treatAsSpecification() { IsSpecification = true; }
  bool isTreatedAsSpecification() const { return IsSpecification; }

  /// \name Symbols. Ids are never reused, and the source's ids stay valid.
  /// @{
  size_t numSymbols() const { return Symbols.size(); }
  auto symbols() const { return ids<SymbolId>(Symbols.size()); }
  const Symbol &operator[](SymbolId Id) const { return Symbols[Id]; }
  bool isToken(Term T) const {
    return T.isSymbol() && Symbols[T.symbol()].isToken();
  }
  bool isNonterminal(Term T) const {
    return T.isSymbol() && !Symbols[T.symbol()].isToken();
  }
  /// The nonterminals in the order of the file, each generated one after its
  /// parent.
  std::vector<SymbolId> nonterminals() const;
  /// The written nonterminal that \p Id was made from, or \p Id itself.
  SymbolId writtenAncestor(SymbolId Id) const;
  /// The symbol with this name, alias or literal; invalid if there is none.
  SymbolId findSymbol(StringRef Spelling) const;

  /// A new nonterminal, to be called `parent_suffix` by nameGeneratedSymbols.
  SymbolId addHelper(SymbolId Parent, StringRef Suffix);
  SymbolId addVariant(SymbolId Parent, StringRef Suffix);
  void setRemark(SymbolId Id, std::string Text) {
    Symbols[Id].Remark = std::move(Text);
  }
  /// Gives generated nonterminals distinct names, numbered without gaps.
  void nameGeneratedSymbols();
  /// Removes a symbol with its rules. Its uses are the caller's to remove.
  void remove(SymbolId Id);

  ArrayRef<SymbolId> starts() const { return Starts; }
  bool isStart(SymbolId Id) const { return llvm::is_contained(Starts, Id); }
  void setStarts(std::vector<SymbolId> NewStarts);
  /// @}

  /// \name Rules.
  /// @{
  /// Stays valid until the rules of \p Lhs are set again.
  const RuleList &rules(SymbolId Lhs) const { return Rules[Lhs]; }
  void setRules(SymbolId Lhs, RuleList NewRules);
  void addRule(SymbolId Lhs, Rule NewRule);
  /// Removes the rules of \p Lhs that \p Goes accepts.
  template <typename Test> void eraseRules(SymbolId Lhs, Test Goes) {
    if (llvm::none_of(rules(Lhs), Goes))
      return;
    RuleList Kept = rules(Lhs);
    llvm::erase_if(Kept, Goes);
    setRules(Lhs, std::move(Kept));
  }
  size_t numRules() const { return NumRules; }
  /// One for each nonterminal with rules, one for each symbol on a right side.
  size_t size() const;
  /// Where a message about a rule of \p Lhs points.
  SourceRange place(SymbolId Lhs, const Rule &R) const;

  /// Whether \p R is its origin but for the names of its nonterminals.
  bool hasWrittenShape(const Rule &R) const;
  /// Whether the rules of \p Lhs are some of its own written rules, in their
  /// order and shape, so that they stay where they stand in the file.
  bool staysInPlace(SymbolId Lhs) const;
  /// @}

  /// \name Groups.
  /// @{
  const Group &group(Term T) const { return Groups[T.group()]; }
  size_t numGroups() const { return Groups.size(); }
  Term makeGroup(Repeat Times, std::vector<Sequence> Alternatives);
  bool hasGroups() const;
  /// Visits the symbols of \p Terms, those inside groups too.
  void forEachSymbol(ArrayRef<Term> Terms,
                     function_ref<void(SymbolId)> Visit) const;
  /// Whether loops must become right recursion when they are expanded, because
  /// a pass has promised that there is no left recursion.
  bool avoidsLeftRecursion() const { return AvoidsLeftRecursion; }
  void avoidLeftRecursion() { AvoidsLeftRecursion = true; }
  /// @}

  /// \name Actions and precedence.
  /// @{
  bool hasMarkers() const { return HasMarkers; }
  const Reduction &reduction(Term Marker) const {
    return Source->Reductions[Marker.marker()];
  }
  /// Removes every marker. The rules must be plain.
  void dropActions();
  bool hasDroppedActions() const { return DroppedActions; }
  /// Ends each rule with the marker of its origin, so that trees can be told
  /// apart without actions. Every rule must be as written or a bare step to a
  /// variant; otherwise nothing changes and the result is false.
  bool markReductions();
  /// Undoes that. The rules must be plain.
  void unmarkReductions();

  bool hasPrecedence() const;
  /// The token whose precedence the plain rule \p R has, if any.
  SymbolId precedenceToken(const Rule &R) const;
  void dropPrecedence();
  void setPrecedence(SymbolId Token, Precedence Prec);
  /// Whether the GLR annotation %dprec was given up.
  bool hasDroppedDynamicPrecedence() const { return DroppedDprec; }
  void dropDynamicPrecedence() { DroppedDprec = true; }
  /// @}

private:
  SymbolId addGenerated(SymbolKind Kind, SymbolId Parent, StringRef Suffix);
  std::vector<SymbolId> nonterminalsWithRemoved() const;

  std::shared_ptr<const SourceGrammar> Source;
  // Deques, so that references survive the adding of symbols and groups.
  std::deque<Symbol> Symbols;
  std::deque<RuleList> Rules;
  std::deque<Group> Groups;
  std::map<Group, GroupId> GroupIds;
  std::vector<SymbolId> Starts;
  size_t NumRules = 0;
  uint64_t Revision = 0;
  bool HasMarkers = false;
  bool DroppedActions = false;
  bool DroppedDprec = false;
  bool AvoidsLeftRecursion = false;
  bool IsSpecification = false;
};

/// \p Terms in EBNF, with `#n` for the marker of reduction n.
std::string toString(const Grammar &G, ArrayRef<Term> Terms,
                     bool ShowMarkers = false);

/// The whole IR, one nonterminal a line, for people who debug passes.
void printIR(const Grammar &G, raw_ostream &OS);

} // namespace gramfold

#endif // GRAMFOLD_IR_GRAMMAR_H
