//===- Diagnostics.cpp - Located messages ---------------------------------===//
//
// llvm::SourceMgr is not used for printing: it knows no CR line ends, counts
// columns in bytes and leaves out the caret on any line that is not ASCII.
//
//===----------------------------------------------------------------------===//

#include "gramfold/Support/Diagnostics.h"
#include "gramfold/Support/Provenance.h"
#include "gramfold/Support/Text.h"
#include "llvm/Support/Unicode.h"

using namespace gramfold;

StringRef gramfold::severityName(Severity Level) {
  if (Level == Severity::Note)
    return "note";
  return Level == Severity::Warning ? "warning" : "error";
}

Diagnostic &Diagnostics::report(Severity Level, SourceRange Range,
                                StringRef Check, const Twine &Message) {
  Messages.push_back({Level, Range, Message.str(), Check.str(), {}, {}});
  return Messages.back();
}

size_t Diagnostics::errorCount() const {
  return llvm::count_if(
      Messages, [](const Diagnostic &D) { return D.Level == Severity::Error; });
}

void Diagnostics::pointAtWrittenFile() {
  const Provenance *Origins = File->provenance();
  if (!Origins)
    return;
  for (Diagnostic &D : Messages) {
    D.Range = Origins->written(D.Range);
    D.Group = Origins->written(D.Group);
    for (Diagnostic::Note &Note : D.Notes)
      Note.Range = Origins->written(Note.Range);
    std::vector<TextEdit> Edits;
    for (const TextEdit &Edit : D.Fix)
      if (std::optional<TextEdit> Same = Origins->written(Edit))
        Edits.push_back(std::move(*Same));
    D.Fix = Edits.size() == D.Fix.size() ? Edits : std::vector<TextEdit>();
  }
  File = std::shared_ptr(Origins->writtenFile());
}

void Diagnostics::take(Diagnostics &Other) {
  llvm::move(Other.Messages, std::back_inserter(Messages));
  Other.Messages.clear();
}

void Diagnostics::sortByPlace(size_t First) {
  llvm::stable_sort(llvm::drop_begin(Messages, First),
                    [](const Diagnostic &A, const Diagnostic &B) {
                      return A.Range.Begin < B.Range.Begin;
                    });
}

Diagnostic &gramfold::reportLostActions(Diagnostics &Diags, SourceRange Place,
                                        const Twine &Why) {
  return Diags.error(Place, "actions-lost",
                     Why + "; --drop-actions accepts the loss");
}

Diagnostic &gramfold::reportLostPrecedence(Diagnostics &Diags,
                                           SourceRange Place,
                                           const Twine &Why) {
  return Diags.error(Place, "precedence-lost",
                     Why + "; --drop-precedence accepts the loss");
}

static size_t displayWidth(StringRef Text) {
  int Width = llvm::sys::unicode::columnWidthUTF8(Text);
  return Width < 0 ? Text.size() : Width;
}

/// Appends \p Text as a terminal can show it, and returns the new width.
static size_t appendShown(std::string &Line, StringRef Text) {
  for (char C : toUTF8(Text)) {
    if (C == '\t')
      Line.append(8 - displayWidth(Line) % 8, ' ');
    else
      Line += static_cast<unsigned char>(C) < ' ' || C == 0x7F ? ' ' : C;
  }
  return displayWidth(Line);
}

static void printExcerpt(raw_ostream &OS, const SourceFile &File,
                         SourceRange Range) {
  constexpr uint32_t Reach = 120;
  SourceRange Line = File.lineAround(Range.Begin);
  std::string Shown;
  if (Range.Begin - Line.Begin > Reach) {
    Line.Begin = Range.Begin - Reach / 2;
    Shown = "...";
  }
  bool IsCut = Line.End - Range.Begin > Reach;
  Line.End = std::min(Line.End, Range.Begin + Reach);
  uint32_t End = std::min(Range.End, Line.End);
  // A place in a scanner's text may cut through a character of UTF-8.
  auto IsInside = [&](uint32_t At) {
    return At > Line.Begin && At < Line.End && (File.text()[At] & 0xC0) == 0x80;
  };
  while (IsInside(Range.Begin))
    --Range.Begin;
  while (IsInside(End))
    ++End;

  size_t Caret = appendShown(Shown, File.text({Line.Begin, Range.Begin}));
  size_t Past = appendShown(Shown, File.text({Range.Begin, End}));
  appendShown(Shown, File.text({End, Line.End}));
  OS << Shown << (IsCut ? "...\n" : "\n");
  OS.indent(Caret).changeColor(raw_ostream::GREEN, true);
  OS << '^' << std::string(Past > Caret ? Past - Caret - 1 : 0, '~');
  OS.resetColor() << '\n';
}

static void printHeading(raw_ostream &OS, const SourceFile &File,
                         Severity Level, SourceRange Range, StringRef Message,
                         StringRef Check) {
  OS.changeColor(raw_ostream::SAVEDCOLOR, true) << File.name();
  if (Range.isValid()) {
    LineColumn Place = File.position(Range.Begin);
    OS << ':' << Place.Line << ':' << Place.Column;
  }
  OS << ": ";
  OS.changeColor(Level == Severity::Error     ? raw_ostream::RED
                 : Level == Severity::Warning ? raw_ostream::MAGENTA
                                              : raw_ostream::CYAN,
                 true);
  OS << severityName(Level) << ": ";
  OS.resetColor() << toUTF8(Message);
  if (!Check.empty())
    OS << " [" << Check << ']';
  OS << '\n';
}

void Diagnostics::print(raw_ostream &OS) const {
  if (File->provenance()) {
    Diagnostics Copy = *this;
    Copy.pointAtWrittenFile();
    Copy.print(OS);
    return;
  }
  for (const Diagnostic &D : Messages) {
    printHeading(OS, *File, D.Level, D.Range, D.Message, D.Check);
    if (D.Range.isValid())
      printExcerpt(OS, *File, D.Range);
    for (const Diagnostic::Note &Note : D.Notes) {
      printHeading(OS, *File, Severity::Note,
                   Note.Range.isValid() ? Note.Range : D.Range, Note.Message,
                   "");
      if (Note.Range.isValid() && Note.Range != D.Range)
        printExcerpt(OS, *File, Note.Range);
    }
    if (D.Example)
      OS << D.Example->sideBySide();
  }
}
