//===- Doubts.h - What is not certain about a scanner -----------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_SCANNER_DOUBTS_H
#define GRAMFOLD_LIB_SCANNER_DOUBTS_H

#include "Code/Interpreter.h"

namespace gramfold::flex {

/// Adds to the Doubts and Simplified of a scanner.
class DoubtFinder {
public:
  DoubtFinder(const Program &P, const Grammar &G, Scanner &Result)
      : P(P), G(G), Result(Result) {}

  /// For the \p Paths through the code at \p Place.
  void review(SourceRange Place, ArrayRef<Path> Paths, const Situation &Where,
              bool IsRule = true);
  void add(ScanDoubt New) { merge(Result.Doubts, std::move(New)); }
  void simplify(SourceRange Place, const Twine &Why,
                std::vector<SymbolId> Tokens) {
    merge(Result.Simplified, {Place, Why.str(), std::move(Tokens)});
  }

private:
  static void merge(std::vector<ScanDoubt> &Into, ScanDoubt New);
  std::string statementFor(const Path &Likeliest,
                           ArrayRef<SymbolId> Tokens) const;

  const Program &P;
  const Grammar &G;
  Scanner &Result;
};

/// By written rule, what a comment or \p Hints says that it does. Nothing after
/// errors.
std::optional<std::vector<std::optional<std::string>>>
findStatedActions(const FlexFile &File, const ScannerHints &Hints,
                  const Grammar &G, Diagnostics &Diags);

} // namespace gramfold::flex

#endif // GRAMFOLD_LIB_SCANNER_DOUBTS_H
