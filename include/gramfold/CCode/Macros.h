//===- Macros.h - The #defines of a file ------------------------*- C++ -*-===//
//
// Only the file's own macros are known, and #if is not evaluated. A name may so
// have several definitions: expansion takes the last, and searches follow all.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_CCODE_MACROS_H
#define GRAMFOLD_CCODE_MACROS_H

#include "gramfold/CCode/Statements.h"
#include "llvm/ADT/StringMap.h"
#include <deque>

namespace gramfold::ccode {

/// Its words point into the text that was read.
struct Macro {
  StringRef Name;
  /// All that follows the name.
  StringRef Text = {};
  bool TakesArguments = false;
  std::vector<StringRef> Parameters = {}, Body = {};
};

class MacroTable {
public:
  /// Takes in the #defines of \p Code. \p OnDirective is given each other
  /// directive without its `#`, and \p OnToken all else. Either may be null.
  void read(StringRef Code, function_ref<void(StringRef)> OnToken = nullptr,
            function_ref<void(Words)> OnDirective = nullptr, bool IsGo = false);

  ArrayRef<Macro> all() const { return Macros; }
  /// The last definition of \p Name; null if there is none.
  const Macro *find(StringRef Name) const;

  /// Visits \p Name and each name that it can expand to. \p Visit returns
  /// whether it has not had that name before.
  void forEachReached(StringRef Name,
                      function_ref<bool(StringRef)> Visit) const;

  /// \p Code with its macros expanded, but for those that \p Stays accepts.
  std::vector<StringRef> expand(Words Code,
                                function_ref<bool(StringRef)> Stays);

private:
  void define(Words Line);
  std::vector<StringRef> substitute(const Macro &Used,
                                    ArrayRef<Words> Arguments);

  std::vector<Macro> Macros;
  llvm::StringMap<SmallVector<size_t, 1>> ByName;
  std::vector<StringRef> OpenMacros;
  size_t ExpandedWords = 0;
  /// The words that `##` has made.
  std::deque<std::string> Pasted;
};

} // namespace gramfold::ccode

#endif // GRAMFOLD_CCODE_MACROS_H
