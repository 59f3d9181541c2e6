//===- JSONWriter.h - Writing JSON ------------------------------*- C++ -*-===//
//
// A thin cover over llvm::json::OStream. It makes the bytes of a grammar valid
// UTF-8, and it keeps LLVM 14's JSON.h, which Clang rejects as C++20, inside
// source files that are compiled as C++17.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_SUPPORT_JSONWRITER_H
#define GRAMFOLD_SUPPORT_JSONWRITER_H

#include "gramfold/Support/LLVM.h"
#include <memory>

namespace gramfold {

class JSONWriter {
public:
  using Contents = function_ref<void()>;

  /// The text of the one value that \p Write writes, with a line end.
  static std::string text(function_ref<void(JSONWriter &)> Write,
                          unsigned Indent = 2);
  /// The text of an object that opens with its `format` and `version`.
  static std::string document(StringRef Format, int Version,
                              function_ref<void(JSONWriter &)> Attributes);

  void value(StringRef Text);
  void value(int64_t Number);
  void flag(bool IsSet);
  void null();
  void object(Contents Attributes);
  void array(Contents Values);

  /// Writes \p Key, and then the one value that \p Value writes.
  void member(StringRef Key, Contents Value);
  template <typename T> void attribute(StringRef Key, const T &Value) {
    member(Key, [&] {
      if constexpr (std::is_same_v<T, bool>)
        flag(Value);
      else if constexpr (std::is_integral_v<T>)
        value(static_cast<int64_t>(Value));
      else
        value(Value);
    });
  }
  void attributeObject(StringRef Key, Contents Attributes) {
    member(Key, [&] { object(Attributes); });
  }
  void attributeArray(StringRef Key, Contents Values) {
    member(Key, [&] { array(Values); });
  }
  /// An array with an object for each of \p Items, which \p Write fills.
  template <typename Range, typename Writer>
  void attributeObjects(StringRef Key, const Range &Items, Writer Write) {
    attributeArray(Key, [&] {
      for (const auto &Item : Items)
        object([&] { Write(Item); });
    });
  }
  void attributeStrings(StringRef Key, ArrayRef<std::string> Values);

private:
  struct Stream;
  explicit JSONWriter(Stream &Out) : Out(Out) {}
  Stream &Out;
};

} // namespace gramfold

#endif // GRAMFOLD_SUPPORT_JSONWRITER_H
