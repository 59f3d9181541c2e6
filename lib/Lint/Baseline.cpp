//===- Baseline.cpp - Findings that are accepted for now ------------------===//

#include "gramfold/Lint/Baseline.h"
#include "YAMLReader.h"
#include "gramfold/Lint/Config.h"
#include "gramfold/Support/JSONWriter.h"
#include "gramfold/Support/Text.h"
#include "llvm/Support/Path.h"

using namespace gramfold;

static constexpr llvm::StringLiteral FormatName = "gramfold-baseline";
static constexpr unsigned Version = 1;

Baseline::Baseline(StringRef Path)
    : Folder(llvm::sys::path::parent_path(Path)) {}

bool Baseline::read(Diagnostics &Diags) {
  using Node = YAMLReader::Node;
  YAMLReader Reader(Diags, "baseline");
  auto ReadFinding = [&](Node *Entry) {
    std::map<std::string, std::string> Fields;
    unsigned Count = 1;
    Reader.forEachEntry(Entry, {"file", "check", "subject", "count"},
                        [&](StringRef Key, Node *Value) {
                          if (Key == "count")
                            Count = Reader.number(Value);
                          else
                            Fields[Key.str()] = Reader.text(Value);
                        });
    Files[Fields["file"]][{Fields["check"], Fields["subject"]}] += Count;
  };
  if (Node *Root = Reader.root())
    Reader.forEachEntry(Root, {"format", "version", "findings"},
                        [&](StringRef Key, Node *Value) {
                          if (Key == "version")
                            Reader.checkVersion(Value, Version);
                          else if (Key == "findings")
                            Reader.forEachItem(Value, ReadFinding);
                          else if (Reader.text(Value) != FormatName)
                            Reader.error(Value, "this is not a baseline");
                        });
  return Diags.errorCount() == 0;
}

std::string Baseline::text() const {
  return JSONWriter::document(FormatName, Version, [&](JSONWriter &J) {
    J.attributeArray("findings", [&] {
      for (const auto &File : Files)
        for (const auto &Entry : File.second)
          J.object([&] {
            J.attribute("file", File.first);
            J.attribute("check", Entry.first.first);
            J.attribute("subject", Entry.first.second);
            J.attribute("count", Entry.second);
          });
    });
  });
}

void Baseline::accept(const CheckRegistry &Registry, const Diagnostics &Diags) {
  Counts &Accepted = Files[toUTF8(relativePath(Diags.file().name(), Folder))];
  Accepted.clear();
  for (const Diagnostic &D : Diags.all())
    if (isFinding(Registry, D))
      ++Accepted[{D.Check, toUTF8(D.Subject)}];
}

std::set<std::string> Baseline::filter(Diagnostics &Diags) const {
  auto File = Files.find(toUTF8(relativePath(Diags.file().name(), Folder)));
  if (File == Files.end())
    return {};
  Counts Left = File->second;
  std::set<std::string> Checks;
  llvm::erase_if(Diags.all(), [&](const Diagnostic &D) {
    unsigned &Count = Left[{D.Check, toUTF8(D.Subject)}];
    if (Count == 0)
      return false;
    --Count;
    Checks.insert(D.Check);
    return true;
  });
  return Checks;
}
