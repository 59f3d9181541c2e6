//===- Macros.h - The #defines of a file ------------------------*- C++ -*-===//
//
// A name may have several definitions: expansion takes the last, and searches
// follow all. MacroTable::read takes in every #define, whatever the #if around
// it; Preprocessor.h has a reader that decides.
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

/// Gives \p OnDirective each directive of \p Code without its `#`, and \p
/// OnToken all else. Either may be null.
void splitDirectives(StringRef Code, function_ref<void(StringRef)> OnToken,
                     function_ref<void(Words)> OnDirective, bool IsGo = false);

class MacroTable {
public:
  /// Takes in the #defines of \p Code. \p OnDirective is given each other
  /// directive without its `#`, and \p OnToken all else. Either may be null.
  void read(StringRef Code, function_ref<void(StringRef)> OnToken = nullptr,
            function_ref<void(Words)> OnDirective = nullptr, bool IsGo = false);

  /// \p Line has the name and all that follows it.
  void define(Words Line);
  void undefine(StringRef Name) { ByName.erase(Name); }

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
  std::vector<StringRef> substitute(const Macro &Used, Words Arguments,
                                    function_ref<bool(StringRef)> Stays);

  std::vector<Macro> Macros;
  llvm::StringMap<SmallVector<size_t, 1>> ByName;
  std::vector<StringRef> OpenMacros;
  size_t ExpandedWords = 0;
  /// The words that `#` and `##` have made.
  std::deque<std::string> Pasted;
};

} // namespace gramfold::ccode

#endif // GRAMFOLD_CCODE_MACROS_H
