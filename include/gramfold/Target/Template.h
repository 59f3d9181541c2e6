//===- Template.h - Filling in code that goes into output -------*- C++ -*-===//
//
// The fixed code of a generated parser lives in runtime/, in files of its own
// language, and is embedded when gramfold is built. Three things are special:
//
// - `#if WITH_A && !WITH_B`, `#elif`, `#else` and `#endif` choose lines
//   here, and are not written. In Java, JavaScript and Python they stand in
//   comments.
// - A name that starts with `GF_` stands for a value. An empty value takes its
//   line with it or, in a list, its comma.
// - A line that starts with `///` is about the template, and is not written.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_TARGET_TEMPLATE_H
#define GRAMFOLD_TARGET_TEMPLATE_H

#include "gramfold/Support/LLVM.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/ADT/StringSet.h"

namespace gramfold {

struct TemplateValues {
  /// The conditions that hold, without `WITH_`.
  llvm::StringSet<> With;
  /// By name, without `GF_`.
  llvm::StringMap<std::string> Text;

  void set(StringRef Condition, bool Holds) {
    if (Holds)
      With.insert(Condition);
  }
  std::string fillIn(StringRef Template) const;
};

} // namespace gramfold

#endif // GRAMFOLD_TARGET_TEMPLATE_H
