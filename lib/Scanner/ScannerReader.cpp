//===- ScannerReader.cpp - From a Flex file to a Scanner ------------------===//

#include "Doubts.h"
#include "Effects.h"

using namespace gramfold;
using namespace gramfold::flex;

std::optional<Scanner> gramfold::readScanner(Diagnostics &Diags,
                                             const Grammar &G) {
  return readScanner(Diags, G, {});
}

std::optional<Scanner> gramfold::readScanner(Diagnostics &Diags,
                                             const Grammar &G,
                                             const ScannerHints &Hints) {
  FlexFile File;
  if (!readFlexFile(Diags, File))
    return std::nullopt;
  auto Stated = findStatedActions(File, Hints, G, Diags);
  if (!Stated)
    return std::nullopt;
  auto Code = std::make_shared<Program>(File, Diags.sharedFile(), G,
                                        Hints.Keywords, *Stated);
  std::vector<unsigned> Unseen = findStarts(*Code);

  // What unseen code may return depends on what all the other code does.
  Scanner Result{Diags.sharedFile()};
  Code->Guesser.findOrphans(findEffects(File, *Code, G, Unseen, Result));
  Result.StartTokens = Code->Guesser.startTokens();
  if (Result.MayReturnAnything || Code->Guesser.hasTable()) {
    Result = {Diags.sharedFile()};
    findEffects(File, *Code, G, Unseen, Result);
  }
  // With main() there, only the grammar's own code could put a token first.
  if (llvm::BitVector Named = findTokensNamedInCode(G, /*InActions=*/false);
      Code->IsWhole)
    std::erase_if(Result.StartTokens,
                  [&](SymbolId Token) { return !Named.test(Token); });
  Result.Code = std::move(Code);
  Result.OwnCode = File.Definitions;
  Result.OwnCode.push_back(File.Epilogue);
  for (const WrittenRule &Rule : File.Rules)
    Result.ActionCode.push_back(Rule.Action);
  if (Result.compile())
    return Result;
  auto Largest = std::max_element(Result.Rules.begin(), Result.Rules.end(),
                                  [](const ScanRule &X, const ScanRule &Y) {
                                    return X.Head.size() < Y.Head.size();
                                  });
  Diags.error(Largest->Place, "limit",
              "the automaton of this scanner is too large to build; this is "
              "its largest pattern");
  return std::nullopt;
}

std::vector<ScannerCode> gramfold::findScannerCode(Diagnostics &Diags) {
  FlexFile File;
  readFlexFile(Diags, File);
  std::vector<ScannerCode> All;
  for (StringRef Code :
       llvm::concat<StringRef>(File.Definitions, File.Prologue))
    All.push_back({"", Code});
  for (const WrittenRule &Rule : File.Rules)
    All.push_back({Rule.Heading, Rule.Action});
  All.push_back({"", File.Epilogue});
  return All;
}
