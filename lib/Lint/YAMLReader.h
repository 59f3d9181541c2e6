//===- YAMLReader.h - Reading YAML with located errors ----------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_LINT_YAMLREADER_H
#define GRAMFOLD_LIB_LINT_YAMLREADER_H

#include "gramfold/Support/Diagnostics.h"
#include "llvm/Support/SourceMgr.h"
#include "llvm/Support/YAMLParser.h"

namespace gramfold {

/// Walks the YAML, or JSON, in the file of a Diagnostics, and reports there
/// whatever does not have the shape that the caller asks for.
class YAMLReader {
public:
  using Node = llvm::yaml::Node;

  /// \p Check is the name for its errors.
  YAMLReader(Diagnostics &Diags, StringRef Check);

  /// Null for an empty file.
  Node *root();
  SourceRange place(Node *N) const;
  void error(Node *N, const Twine &Message) {
    Diags.error(place(N), Check, Message);
  }

  void forEachEntry(Node *Map, ArrayRef<StringRef> Keys,
                    function_ref<void(StringRef Key, Node *Value)> Visit);
  /// A single value counts as a list of one.
  void forEachItem(Node *List, function_ref<void(Node *)> Visit);
  std::string text(Node *Scalar);
  unsigned number(Node *Scalar);
  /// Reports a version that this release cannot read.
  void checkVersion(Node *Scalar, unsigned Newest);

private:
  Diagnostics &Diags;
  StringRef Check;
  std::string Text;
  llvm::SourceMgr Manager;
  std::optional<llvm::yaml::Stream> Stream;
};

} // namespace gramfold

#endif // GRAMFOLD_LIB_LINT_YAMLREADER_H
