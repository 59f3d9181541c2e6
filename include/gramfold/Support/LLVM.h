//===- LLVM.h - LLVM's vocabulary types -------------------------*- C++ -*-===//

#ifndef GRAMFOLD_SUPPORT_LLVM_H
#define GRAMFOLD_SUPPORT_LLVM_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/ADT/Twine.h"
#include "llvm/Support/Error.h"
#include "llvm/Support/raw_ostream.h"
#include <optional>
#include <string>
#include <vector>

namespace gramfold {

using llvm::ArrayRef;
using llvm::function_ref;
using llvm::raw_ostream;
using llvm::SmallVector;
using llvm::SmallVectorImpl;
using llvm::StringRef;
using llvm::Twine;

// The supported LLVM releases share no spelling of these two.
inline bool startsWith(StringRef Text, StringRef Prefix) {
  return Text.consume_front(Prefix);
}
inline bool endsWith(StringRef Text, StringRef Suffix) {
  return Text.consume_back(Suffix);
}

/// Sorts \p Items, and drops repeats.
template <typename Container> void sortUnique(Container &Items) {
  llvm::sort(Items);
  Items.erase(std::unique(Items.begin(), Items.end()), Items.end());
}

inline llvm::Error makeError(const Twine &Message) {
  return llvm::createStringError(llvm::inconvertibleErrorCode(), Message);
}

} // namespace gramfold

#endif // GRAMFOLD_SUPPORT_LLVM_H
