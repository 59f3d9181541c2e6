//===- ToEBNF.cpp - An example of using the libraries ---------------------===//
//
// Reads a Bison grammar from standard input, compiles its precedence into the
// rules, and prints it as EBNF.
//
//===----------------------------------------------------------------------===//

#include "gramfold/Emit/Emit.h"
#include "gramfold/Reader/BisonReader.h"
#include "gramfold/Transforms/PassManager.h"

using namespace gramfold;

static Emitted convert(Diagnostics &Diags) {
  std::optional<Grammar> G = readBison(Diags);
  if (!G)
    return std::nullopt;
  PassRegistry Registry;
  PassManager Passes(Registry, {.DropActions = true}, *G, Diags);
  if (!Passes.run("lower-precedence,fold-ebnf"))
    return std::nullopt;
  return emitEBNF(*G, Diags);
}

int main() {
  auto File = SourceFile::load("-");
  if (!File) {
    llvm::errs() << File.takeError() << '\n';
    return 2;
  }
  Diagnostics Diags(*File);
  Emitted Text = convert(Diags);
  Diags.print(llvm::errs());
  llvm::outs() << Text.value_or("");
  return Text ? 0 : 2;
}
