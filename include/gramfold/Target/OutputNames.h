//===- OutputNames.h - How Bison names its files ----------------*- C++ -*-===//

#ifndef GRAMFOLD_TARGET_OUTPUTNAMES_H
#define GRAMFOLD_TARGET_OUTPUTNAMES_H

#include "gramfold/IR/SourceGrammar.h"

namespace gramfold {

/// What options or directives say of the files to write.
struct FileRequests {
  /// As -o, -b, -H and --report-file. Each may be empty.
  std::string Parser = {}, Prefix = {}, Header = {}, Report = {};
  bool WantsHeader = false, WantsReport = false;
  bool IsYacc = false;
  /// Whether the language is said to be C++. A skeleton alone changes no name.
  bool IsCxx = false;

  /// Takes on the directives of \p Source, which Bison lets override options.
  void add(const SourceGrammar &Source);
};

struct OutputNames {
  OutputNames(const SourceGrammar &Source, const FileRequests &Wanted);

  /// The last two are empty if they are not wanted.
  std::string Parser, Header, Report;
  /// What the names of the other reports start with.
  std::string Stem;
};

} // namespace gramfold

#endif // GRAMFOLD_TARGET_OUTPUTNAMES_H
