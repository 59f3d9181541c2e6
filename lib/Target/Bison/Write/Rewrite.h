//===- Rewrite.h - The parts of rewriting a Bison file ----------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_TARGET_BISON_WRITE_REWRITE_H
#define GRAMFOLD_LIB_TARGET_BISON_WRITE_REWRITE_H

#include "gramfold/Support/SourceEdits.h"
#include "gramfold/Target/Bison/ParserChecker.h"
#include "gramfold/Target/Bison/Writer.h"
#include "llvm/ADT/BitVector.h"

namespace gramfold::bison {

/// What every part of the emitter needs to know.
struct Job {
  const Grammar &G;
  const SourceGrammar &Source;
  /// These exist if the grammar is reshaped; G is then the plan's.
  const ValueTypes *Types = nullptr;
  const ParserPlan *Plan = nullptr;
  /// The nonterminals whose blocks are edited where they stand.
  llvm::BitVector InPlace = {};
  /// Whether more has changed than that rules are gone.
  bool IsReshaped = false;
  bool WantsLineDirectives = false;
  std::optional<formatter::Style> Layout = {};
  /// An empty right side, in a form that the file's Bison takes in silence.
  StringRef EmptyRule = "%empty";

  /// Whether the text of the written rule serves for rule \p Index of \p Lhs.
  bool isAsWritten(SymbolId Lhs, size_t Index) const {
    return Plan ? Plan->isAsWritten(Lhs, Index)
                : G.hasWrittenShape(G.rules(Lhs)[Index]);
  }
  bool hasValuePlan() const { return Plan && !Plan->Symbols.empty(); }
};

/// Edits the text of the written rule behind \p R to say what \p R does.
/// \p Head is the name by which actions can refer to the left side.
void editWrittenRule(const Job &J, StringRef Head, const Rule &R,
                     SourceEdits &Edits);

/// Prints whole nonterminals in the layout of a block that the user wrote. Each
/// comment of a replaced rule goes to the first rule that comes from it.
class BlockPrinter {
public:
  explicit BlockPrinter(const Job &J)
      : J(J), IsClaimed(J.Source.Comments.size()) {}

  /// Marks the comments of \p Rule as staying where they are.
  void leaveComments(SourceRuleId Rule);
  std::string print(SymbolId Lhs, const RuleBlock &Model);
  /// The comments inside \p Block that no rule has taken, each with a line end.
  std::string unclaimedComments(const RuleBlock &Block);

private:
  struct Alternative {
    std::string Text;
    std::vector<StringRef> Above, After;
  };
  Alternative printRule(SymbolId Lhs, StringRef Head, size_t Index);
  /// A #line for \p Place, where they are wanted.
  std::string pointAt(SourceRange Place) const;
  std::string printSteps(SymbolId Lhs, StringRef Head, size_t Index) const;
  bool claim(const SourceRange &Comment);

  const Job &J;
  std::vector<bool> IsClaimed;
};

void editRules(const Job &J, SourceEdits &Edits);

/// Brings the declarations into line with the symbols and the precedence.
void editDeclarations(const Job &J, SourceEdits &Edits);

/// \p Text with the line ends of the file.
std::string withLineEnds(const SourceGrammar &Source, StringRef Text);

/// Adds a line at the end of the declarations.
void addDeclaration(const SourceGrammar &Source, const std::string &Text,
                    SourceEdits &Edits);

/// Whether \p Output gives each token of \p G the code that it had and, with
/// \p ExactOrder, the same place among all tokens.
bool tokensAgree(const Grammar &G, const SourceGrammar &Output,
                 bool ExactOrder);

/// Declares tokens in their old order, where \p Output shows that mentions in
/// the rules no longer give it. With \p All, every token, ahead of all others.
void pinTokens(const Grammar &G, const SourceGrammar &Output, bool ExactOrder,
               bool All, SourceEdits &Edits);

/// Returns false after reporting that the parser of a program would not work.
/// For a specification, it warns of new conflicts.
bool checkParser(const Job &J, ParserChecker &Checker, CheckedParser &Checked,
                 const WriterOptions &Options, Diagnostics &Diags);

/// Keeps %expect true, and announces each change.
void editExpectations(const Job &J, CheckedParser &Checked, SourceEdits &Edits,
                      Diagnostics &Diags);

/// Keeps long lists from exhausting the stack, or warns that they can.
void makeRoomForLists(const Job &J, SourceEdits &Edits, Diagnostics &Diags);

/// Says what else the parser's users can notice: recovery and messages.
void reportSideEffects(const Job &J, ParserChecker &Checker,
                       const WriterOptions &Options, Diagnostics &Diags);

/// Adds a #line at the top, and after each edit that adds or removes lines.
void addLineDirectives(const SourceGrammar &Source, SourceEdits &Edits);

/// The text for a grammar that was read from another notation.
std::string writeNewFile(const Grammar &G);

/// \p Words after \p Directive, on as many lines as they need.
std::string declarationText(const SourceGrammar &Source, StringRef Directive,
                            ArrayRef<std::string> Words);

} // namespace gramfold::bison

#endif // GRAMFOLD_LIB_TARGET_BISON_WRITE_REWRITE_H
