//===- Fuzzing.h - What the fuzz targets share ------------------*- C++ -*-===//

#ifndef GRAMFOLD_TEST_FUZZ_FUZZING_H
#define GRAMFOLD_TEST_FUZZ_FUZZING_H

#include "gramfold/Emit/Emit.h"
#include "gramfold/Reader/Reader.h"
#include "gramfold/Transforms/PassManager.h"

namespace gramfold::fuzz {

inline void require(bool Holds, const Diagnostics &Diags) {
  if (Holds)
    return;
  Diags.print(llvm::errs());
  std::abort();
}

/// Runs \p Use on the bytes as a file. Its messages must print, and none may
/// blame gramfold.
inline int withFile(const uint8_t *Data, size_t Size,
                    function_ref<void(Diagnostics &)> Use) {
  auto File = SourceFile::decode(
      "input", StringRef(reinterpret_cast<const char *>(Data), Size));
  if (!File) {
    llvm::consumeError(File.takeError());
    return 0;
  }
  Diagnostics Diags(*File);
  Use(Diags);
  Diags.print(llvm::nulls());
  for (const Diagnostic &D : Diags.all())
    require(D.Check != "internal" && D.Check != "verify", Diags);
  return 0;
}

/// A grammar either fails with an error, or converts to a valid Bison file.
inline void readAndConvert(Diagnostics &Diags, InputFormat Format) {
  std::optional<Grammar> G = readGrammar(Diags, Format);
  require(G.has_value() == (Diags.errorCount() == 0), Diags);
  PassRegistry Registry;
  if (!G || !PassManager(Registry, {}, *G, Diags).run("remove-useless"))
    return;
  if (Emitted Text = emitBison(*G, Diags)) {
    Diagnostics Again(llvm::cantFail(SourceFile::decode("output", *Text)));
    require(readBison(Again).has_value(), Again);
  }
}

} // namespace gramfold::fuzz

#endif // GRAMFOLD_TEST_FUZZ_FUZZING_H
