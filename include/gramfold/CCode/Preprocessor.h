//===- Preprocessor.h - #if, #define and #include ---------------*- C++ -*-===//
//
// It decides as a compiler would that is given no -D.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_CCODE_PREPROCESSOR_H
#define GRAMFOLD_CCODE_PREPROCESSOR_H

#include "gramfold/CCode/Macros.h"
#include <functional>

namespace gramfold::ccode {

class Preprocessor {
public:
  /// Names that \p Stays accepts are never expanded.
  explicit Preprocessor(std::function<bool(StringRef)> Stays);

  /// The words of \p Code, which may leave an #if open for the next piece.
  /// With \p AreStatements, an #if that a missing header could decide becomes
  /// an `if`.
  std::vector<StringRef> run(StringRef Code, bool AreStatements = false);

  MacroTable Macros;
  /// Is given the name in each #include, and says whether the header was found.
  /// It may call run().
  std::function<bool(StringRef Name, bool IsQuoted)> Include;

private:
  struct Conditional {
    bool IsActive, WasTaken;
    /// An undefined name that decided, and that a missing header may define.
    StringRef Guessed = {};
    /// Where its words start in the output, and those that were passed over.
    size_t Begin = 0;
    std::vector<StringRef> Skipped = {};
  };

  bool isActive() const { return Open.empty() || Open.back().IsActive; }
  bool holds(Words Line, StringRef &Guessed);
  void branch(Words Line, std::vector<StringRef> &Out, bool AreStatements);
  void keepBothWays(const Conditional &Closed, std::vector<StringRef> &Out);

  std::function<bool(StringRef)> Stays;
  std::vector<Conditional> Open;
  bool LacksHeader = false;
};

} // namespace gramfold::ccode

#endif // GRAMFOLD_CCODE_PREPROCESSOR_H
