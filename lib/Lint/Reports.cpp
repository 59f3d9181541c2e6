//===- Reports.cpp - Findings for other programs --------------------------===//

#include "gramfold/Lint/Reports.h"
#include "gramfold/Support/JSONWriter.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"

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
  J.attributeArray("notes", [&] {
    for (const Diagnostic::Note &Note : D.Notes)
      J.object([&] {
        WritePlace(Note.Range);
        J.attribute("message", Note.Message);
      });
  });
  J.attributeArray("fix", [&] {
    for (const TextEdit &Edit : D.Fix)
      J.object([&] {
        WritePlace(Edit.Range);
        J.attribute("text", Edit.Text);
      });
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

/// \p Text with `%XX` for each byte that \p IsSpecial.
static std::string percentEncode(StringRef Text,
                                 function_ref<bool(char)> IsSpecial) {
  std::string Result;
  for (char C : Text)
    Result += C == '%' || IsSpecial(C) ? "%" + llvm::toHex(StringRef(&C, 1))
                                       : std::string(1, C);
  return Result;
}

/// The message with the notes that have no place of their own, or with all.
static std::string fullMessage(const SourceFile &File, const Diagnostic &D,
                               bool WithAll) {
  std::string Text = D.Message;
  for (const Diagnostic::Note &Note : D.Notes) {
    if (!Note.Range.isValid())
      Text += "\n" + Note.Message;
    else if (WithAll)
      Text += "\nline " + std::to_string(File.position(Note.Range.Begin).Line) +
              ": " + Note.Message;
  }
  return toUTF8(Text);
}

namespace {
struct SARIFResult {
  JSONWriter &J;
  const SourceFile &File;

  void text(StringRef Key, StringRef Text) const {
    J.attributeObject(Key, [&] { J.attribute("text", Text); });
  }
  void artifact() const {
    std::string Path = percentEncode(File.name(), [](char C) {
      return !llvm::isAlnum(C) && !StringRef("/-._~").contains(C);
    });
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
        J.attributeArray("replacements", [&] {
          for (const TextEdit &Edit : Edits)
            J.object([&] {
              region("deletedRegion", Edit.Range);
              text("insertedContent", Edit.Text);
            });
        });
      });
    });
  }
  void write(const Diagnostic &D) const {
    J.attribute("ruleId", D.Check);
    J.attribute("level", severityName(D.Level));
    text("message", fullMessage(File, D, /*WithAll=*/false));
    J.attributeArray("locations",
                     [&] { J.object([&] { location(D.Range); }); });
    J.attributeArray("relatedLocations", [&] {
      for (const Diagnostic::Note &Note : D.Notes)
        if (Note.Range.isValid())
          J.object([&] {
            J.attribute("id", &Note - D.Notes.data());
            location(Note.Range);
            text("message", Note.Message);
          });
    });
    if (!D.Subject.empty())
      J.attributeObject("partialFingerprints",
                        [&] { J.attribute("subject/v1", D.Subject); });
    if (!D.Fix.empty())
      J.attributeArray("fixes", [&] { J.object([&] { fix(D.Fix); }); });
  }
};
} // namespace

static void writeDriver(JSONWriter &J, const CheckRegistry &Registry,
                        StringRef Version) {
  J.attribute("name", "gramfold");
  J.attribute("version", Version);
  J.attributeArray("rules", [&] {
    for (const CheckInfo &Info : Registry.all())
      J.object([&] {
        J.attribute("id", Info.Name);
        J.attributeObject("shortDescription",
                          [&] { J.attribute("text", Info.Summary); });
        J.attributeObject("defaultConfiguration",
                          [&] { J.attribute("enabled", Info.IsOnByDefault); });
      });
  });
}

std::string gramfold::findingsAsSARIF(ArrayRef<const Diagnostics *> Files,
                                      const CheckRegistry &Registry,
                                      StringRef Version) {
  return JSONWriter::text([&](JSONWriter &J) {
    auto WriteRun = [&] {
      J.attributeObject("tool", [&] {
        J.attributeObject("driver", [&] { writeDriver(J, Registry, Version); });
      });
      J.attribute("columnKind", "unicodeCodePoints");
      J.attributeArray("results", [&] {
        for (const Diagnostics *Diags : Files)
          for (const Diagnostic &D : Diags->all())
            J.object([&] { SARIFResult{J, Diags->file()}.write(D); });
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
