//===- ScannerFiles.cpp - Reading the scanner that the settings name ------===//

#include "gramfold/Convert/ScannerFiles.h"

using namespace gramfold;

llvm::Expected<std::optional<Scanner>>
gramfold::readScannerFiles(const BuildConfig::Settings &Given, const Grammar &G,
                           std::optional<Diagnostics> &Diags,
                           const FileLoader &Load) {
  ScannerHints Hints{{}, Given.ScannerRules};
  for (const std::string &Path : Given.KeywordPaths) {
    auto File = Load(Path);
    if (!File)
      return File.takeError();
    std::optional<KeywordTable> Table = readKeywords(Diags.emplace(*File), G);
    if (!Table)
      return std::nullopt;
    Hints.Keywords.push_back(std::move(*Table));
  }
  auto File = Load(Given.LexerPath);
  if (!File)
    return File.takeError();
  return readScanner(Diags.emplace(*File), G, Hints);
}
