//===- JSONValue.h - Reading JSON -------------------------------*- C++ -*-===//
//
// A cover over llvm::json::parse, for the reason that JSONWriter.h gives.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_SUPPORT_JSONVALUE_H
#define GRAMFOLD_SUPPORT_JSONVALUE_H

#include "gramfold/Support/LLVM.h"

namespace gramfold {

struct JSONValue {
  enum class Kind { Null, Boolean, Integer, Real, String, Array, Object };

  static llvm::Expected<JSONValue> parse(StringRef Text);
  /// Null if there is no such member, or this is no object.
  const JSONValue &operator[](StringRef Key) const;
  bool is(Kind Other) const { return What == Other; }

  Kind What = Kind::Null;
  /// Also 1 for true.
  int64_t Number = 0;
  std::string Text = {};
  /// The elements, or the values of the members that Keys names.
  std::vector<JSONValue> Items = {};
  std::vector<std::string> Keys = {};
};

} // namespace gramfold

#endif // GRAMFOLD_SUPPORT_JSONVALUE_H
