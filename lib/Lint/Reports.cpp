//===- Reports.cpp - Findings for other programs --------------------------===//

#include "gramfold/Lint/Reports.h"
#include "gramfold/Support/JSONWriter.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/xxhash.h"
#include <set>

using namespace gramfold;

/// Writes the four numbers of \p Range under \p Keys.
static void writeRange(JSONWriter &J, const SourceFile &File, SourceRange Range,
                       const std::array<StringRef, 4> &Keys) {
  if (!Range.isValid())
    return;
  LineColumn Begin = File.position(Range.Begin);
  LineColumn End = File.position(Range.End);
  J.attribute(Keys[0], Begin.Line);
  J.attribute(Keys[1], Begin.Column);
  J.attribute(Keys[2], End.Line);
  J.attribute(Keys[3], End.Column);
}

static void writeFinding(JSONWriter &J, const SourceFile &File,
                         const Diagnostic &D) {
  auto WritePlace = [&](SourceRange Range) {
    writeRange(J, File, Range, {"line", "column", "end_line", "end_column"});
  };
  J.attribute("file", File.name());
  WritePlace(D.Range);
  J.attribute("severity", severityName(D.Level));
  J.attribute("check", D.Check);
  J.attribute("message", D.Message);
  J.attributeObjects("notes", D.Notes, [&](const Diagnostic::Note &Note) {
    WritePlace(Note.Range);
    J.attribute("message", Note.Message);
  });
  if (D.Example)
    J.attributeObject("counterexample", [&] {
      J.attribute("kind", D.Example->kindName());
      J.attributeStrings("tokens", D.Example->Tokens);
      if (!D.Example->OtherTokens.empty())
        J.attributeStrings("other_tokens", D.Example->OtherTokens);
    });
  if (D.Input)
    J.attributeObject("witness", [&] {
      J.attributeStrings("tokens", D.Input->Tokens);
      if (D.Input->Text)
        J.attribute("text", *D.Input->Text);
    });
  J.attributeObjects("fix", D.Fix, [&](const TextEdit &Edit) {
    WritePlace(Edit.Range);
    J.attribute("text", Edit.Text);
  });
}

std::string gramfold::findingsAsJSON(ArrayRef<const Diagnostics *> Files) {
  return JSONWriter::document("gramfold-findings", 1, [&](JSONWriter &J) {
    J.attributeArray("findings", [&] {
      for (const Diagnostics *Diags : Files)
        for (const Diagnostic &D : Diags->all())
          J.object([&] { writeFinding(J, Diags->file(), D); });
    });
  });
}

std::string gramfold::fullMessage(const SourceFile &File, const Diagnostic &D,
                                  bool WithAll) {
  std::string Text = D.Message;
  for (const Diagnostic::Note &Note : D.Notes) {
    if (!Note.Range.isValid())
      Text += "\n" + Note.Message;
    else if (WithAll)
      Text += "\nline " + std::to_string(File.position(Note.Range.Begin).Line) +
              ": " + Note.Message;
  }
  if (D.Example && !D.Example->Trees.empty())
    Text += "\n" + StringRef(D.Example->sideBySide()).rtrim().str();
  return toUTF8(Text);
}

void gramfold::mergeUnusedTokens(Diagnostics &Diags) {
  std::map<uint32_t, std::vector<std::string>> Names;
  llvm::erase_if(Diags.all(), [&](const Diagnostic &D) {
    if (!D.Group.isValid())
      return false;
    std::vector<std::string> &Own = Names[D.Group.Begin];
    Own.push_back(quoted(Diags.file().text(D.Range)));
    return Own.size() > 1;
  });
  for (Diagnostic &D : Diags.all())
    if (const std::vector<std::string> &Own = Names[D.Group.Begin];
        Own.size() > 1)
      D.Message = "the tokens " + listed(Own, Own.size()) + " are never used";
}

void gramfold::shortenForReading(Diagnostics &Diags) {
  mergeUnusedTokens(Diags);
  std::set<uint32_t> Leaks;
  std::vector<std::string> Useless;
  for (const Diagnostic &D : Diags.all())
    if (D.Check == "value-leak")
      Leaks.insert(D.Range.Begin);
  llvm::erase_if(Diags.all(), [&](const Diagnostic &D) {
    if (D.Check != "useless-precedence")
      return D.Check == "unused-value" && Leaks.count(D.Range.Begin) != 0;
    Useless.push_back(quoted(Diags.file().text(D.Range)));
    return Useless.size() > 1;
  });
  for (Diagnostic &D : Diags.all())
    if (D.Check == "useless-precedence")
      D.Message = "the precedence of " + listed(Useless, Useless.size()) +
                  " decides nothing";
}

/// In SARIF's messages, a single brace starts a placeholder.
static std::string doubleBraces(StringRef Text) {
  std::string Result;
  for (char C : Text)
    Result.append(C == '{' || C == '}' ? 2 : 1, C);
  return Result;
}

namespace {
struct SARIFResult {
  JSONWriter &J;
  const SourceFile &File;
  /// How often each line's hash has come up in this file.
  llvm::StringMap<unsigned> &Occurrences;

  /// What GitHub knows a result by when lines move.
  std::string lineHash(const Diagnostic &D) const {
    std::string Line =
        D.Check + (D.Range.isValid()
                       ? File.text(File.lineAround(D.Range.Begin)).str()
                       : "");
    std::erase_if(Line, llvm::isSpace);
    std::string Hash =
        llvm::utohexstr(llvm::xxHash64(Line), /*LowerCase=*/true);
    return Hash + ":" + std::to_string(++Occurrences[Hash]);
  }
  void text(StringRef Key, StringRef Text) const {
    J.attributeObject(Key, [&] { J.attribute("text", Text); });
  }
  void artifact() const {
    std::string Path = escapePath(File.name());
    J.attributeObject("artifactLocation", [&] {
      J.attribute("uri", startsWith(Path, "/") ? "file://" + Path : Path);
    });
  }
  void region(StringRef Key, SourceRange Range) const {
    if (Range.isValid())
      J.attributeObject(Key, [&] {
        writeRange(J, File, Range,
                   {"startLine", "startColumn", "endLine", "endColumn"});
      });
  }
  void location(SourceRange Range) const {
    J.attributeObject("physicalLocation", [&] {
      artifact();
      region("region", Range);
    });
  }
  void fix(ArrayRef<TextEdit> Edits) const {
    J.attributeArray("artifactChanges", [&] {
      J.object([&] {
        artifact();
        J.attributeObjects("replacements", Edits, [&](const TextEdit &Edit) {
          region("deletedRegion", Edit.Range);
          text("insertedContent", Edit.Text);
        });
      });
    });
  }
  void write(const Diagnostic &D) const {
    J.attribute("ruleId", D.Check);
    J.attribute("level", severityName(D.Level));
    text("message", doubleBraces(fullMessage(File, D, /*WithAll=*/false)));
    J.attributeArray("locations", [&] {
      J.object(
          [&] { location(D.Range.isValid() ? D.Range : SourceRange::at(0)); });
    });
    J.attributeArray("relatedLocations", [&] {
      for (const Diagnostic::Note &Note : D.Notes)
        if (Note.Range.isValid())
          J.object([&] {
            J.attribute("id", &Note - D.Notes.data());
            location(Note.Range);
            text("message", doubleBraces(Note.Message));
          });
    });
    J.attributeObject("partialFingerprints", [&] {
      J.attribute("primaryLocationLineHash", lineHash(D));
      if (!D.Subject.empty())
        J.attribute("subject/v1", D.Subject);
    });
    if (!D.Fix.empty())
      J.attributeArray("fixes", [&] { J.object([&] { fix(D.Fix); }); });
  }
};
} // namespace

static void writeRule(JSONWriter &J, StringRef Name, StringRef Summary,
                      StringRef Help, bool IsOn) {
  auto Text = [&](StringRef Key, const Twine &Words) {
    J.attributeObject(Key,
                      [&] { J.attribute("text", doubleBraces(Words.str())); });
  };
  J.object([&] {
    J.attribute("id", Name);
    Text("shortDescription", Summary);
    Text("fullDescription", Summary + ", as found by gramfold's " + Name + ".");
    Text("help", Help);
    J.attributeObject("defaultConfiguration",
                      [&] { J.attribute("enabled", IsOn); });
  });
}

static void writeDriver(JSONWriter &J, ArrayRef<const Diagnostics *> Files,
                        const CheckRegistry &Registry, StringRef Version) {
  J.attribute("name", "gramfold");
  J.attribute("version", Version);
  std::set<StringRef> Others;
  for (const Diagnostics *Diags : Files)
    for (const Diagnostic &D : Diags->all())
      if (!Registry.find(D.Check))
        Others.insert(D.Check);
  J.attributeArray("rules", [&] {
    for (const CheckInfo &Info : Registry.all())
      writeRule(
          J, Info.Name, Info.Summary,
          "docs/checks.md has an example. To accept a finding, put /* NOLINT(" +
              Info.Name + ") */ on its line, or list it in a baseline.",
          Info.IsOnByDefault);
    for (StringRef Name : Others)
      writeRule(J, Name, "A problem in reading the file",
                "Fix what the message describes.", true);
  });
}

std::string gramfold::findingsAsSARIF(ArrayRef<const Diagnostics *> Files,
                                      const CheckRegistry &Registry,
                                      StringRef Version) {
  return JSONWriter::text([&](JSONWriter &J) {
    auto WriteRun = [&] {
      J.attributeObject("tool", [&] {
        J.attributeObject("driver",
                          [&] { writeDriver(J, Files, Registry, Version); });
      });
      J.attribute("columnKind", "unicodeCodePoints");
      J.attributeArray("results", [&] {
        for (const Diagnostics *Diags : Files) {
          llvm::StringMap<unsigned> Occurrences;
          for (const Diagnostic &D : Diags->all())
            J.object([&] {
              SARIFResult{J, Diags->file(), Occurrences}.write(D);
            });
        }
      });
    };
    J.object([&] {
      J.attribute("$schema", "https://json.schemastore.org/sarif-2.1.0.json");
      J.attribute("version", "2.1.0");
      J.attributeArray("runs", [&] { J.object(WriteRun); });
    });
  });
}

std::string
gramfold::findingsAsAnnotations(ArrayRef<const Diagnostics *> Files) {
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  auto Property = [](StringRef Value) {
    return percentEncode(
        Value, [](char C) { return isLineBreak(C) || C == ':' || C == ','; });
  };
  for (const Diagnostics *Diags : Files)
    for (const Diagnostic &D : Diags->all()) {
      const SourceFile &File = Diags->file();
      OS << "::"
         << (D.Level == Severity::Note ? "notice" : severityName(D.Level))
         << " file=" << Property(File.name());
      if (D.Range.isValid()) {
        LineColumn Place = File.position(D.Range.Begin);
        OS << ",line=" << Place.Line << ",col=" << Place.Column;
      }
      OS << ",title=" << Property(D.Check) << "::"
         << percentEncode(fullMessage(File, D, /*WithAll=*/true), isLineBreak)
         << '\n';
    }
  return Text;
}
