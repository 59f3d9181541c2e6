//===- Binder.h - Finds what the names in the code mean ---------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_SCANNER_CODE_BINDER_H
#define GRAMFOLD_LIB_SCANNER_CODE_BINDER_H

#include "Program.h"

namespace gramfold::flex {

class Binder {
public:
  Binder(Program &P, const FlexFile &File);

  unsigned addBody(Body New);
  void bindPending();
  void bindOutside();
  void findFirstValues();

private:
  using Kind = Binding::Kind;
  struct Scope {
    unsigned Index;
    llvm::StringMap<unsigned> Names = {};
    /// The locals that point to the scanner's own data.
    llvm::StringSet<> Stable = {};
  };

  unsigned addVariable(Variable New) {
    P.Variables.push_back(std::move(New));
    return P.Variables.size() - 1;
  }
  unsigned shared(StringRef Key, StringRef Name);
  std::optional<unsigned> function(StringRef Name);
  std::optional<int64_t> constant(StringRef Name) const;
  std::optional<std::string> pathOf(const Node &Object, const Scope &Own) const;
  Binding bindName(const Node &Name, const Scope &Own);
  Binding bindCall(Node &Call, const Scope &Own);
  void declare(const Node &Declared, Scope &Own);
  void bind(Node &Root, Scope &Own);
  void guessReturn(Node &Code);
  void noteWrites(const Body &Own, bool IsDuringParse);
  Value firstValue(const Node *Initializer, StringRef Name) const;

  Program &P;
  const ccode::Declarations &Defined;
  llvm::StringMap<unsigned> Shared, Functions;
  /// Those of the code before the first rule, which last for a call of yylex.
  llvm::StringMap<unsigned> OfYylex;
  /// What may stand for `yy` in yytext.
  llvm::StringSet<> Prefixes;
  size_t NumBound = 0;
};

} // namespace gramfold::flex

#endif // GRAMFOLD_LIB_SCANNER_CODE_BINDER_H
