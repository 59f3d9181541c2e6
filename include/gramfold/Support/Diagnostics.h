//===- Diagnostics.h - Located messages -------------------------*- C++ -*-===//

#ifndef GRAMFOLD_SUPPORT_DIAGNOSTICS_H
#define GRAMFOLD_SUPPORT_DIAGNOSTICS_H

#include "gramfold/Support/Counterexample.h"
#include "gramfold/Support/SourceEdits.h"
#include <deque>

namespace gramfold {

enum class Severity { Note, Warning, Error };

StringRef severityName(Severity Level);

struct FailingInput {
  std::vector<std::string> Tokens;
  /// What the scanner reads as those, if that is known.
  std::optional<std::string> Text;
};

/// One message about a place in a file.
struct Diagnostic {
  /// More about the message; at another place, if its range is valid.
  struct Note {
    SourceRange Range;
    std::string Message;
  };

  Severity Level;
  SourceRange Range;
  std::string Message;
  /// The kind of message, shown in brackets.
  std::string Check;
  std::vector<Note> Notes;
  /// Edits that together put the matter right.
  std::vector<TextEdit> Fix;
  /// What a finding is about, in words that do not depend on its place.
  std::string Subject = {};
  /// For a conflict.
  std::shared_ptr<const Counterexample> Example = {};
  /// The declaration of a finding that people need see only once for it.
  SourceRange Group = {};
  /// What Bison makes of it, where the findings of one check differ in that.
  std::optional<Severity> LevelInBison = {};
  /// What makes the parser show the fault.
  std::optional<FailingInput> Input = {};

  Diagnostic &note(SourceRange Where, const Twine &Text) {
    Notes.push_back({Where, Text.str()});
    return *this;
  }
  Diagnostic &note(const Twine &Text) { return note(SourceRange(), Text); }
};

/// The messages about one file, collected so that the caller decides what to
/// do with them.
class Diagnostics {
public:
  explicit Diagnostics(std::shared_ptr<const SourceFile> File)
      : File(std::move(File)) {}

  Diagnostic &report(Severity Level, SourceRange Range, StringRef Check,
                     const Twine &Message);
  Diagnostic &error(SourceRange Range, StringRef Check, const Twine &Message) {
    return report(Severity::Error, Range, Check, Message);
  }
  Diagnostic &warning(SourceRange Range, StringRef Check,
                      const Twine &Message) {
    return report(Severity::Warning, Range, Check, Message);
  }
  Diagnostic &note(SourceRange Range, StringRef Check, const Twine &Message) {
    return report(Severity::Note, Range, Check, Message);
  }

  const SourceFile &file() const { return *File; }
  const std::shared_ptr<const SourceFile> &sharedFile() const { return File; }
  const std::deque<Diagnostic> &all() const { return Messages; }
  std::deque<Diagnostic> &all() { return Messages; }
  size_t errorCount() const;

  /// From now on, ranges are in \p Expanded, which was made from the file.
  void switchTo(std::shared_ptr<const SourceFile> Expanded) {
    File = std::move(Expanded);
  }
  /// Undoes that, for the messages so far too. Fixes of made text are dropped.
  void pointAtWrittenFile();

  /// Moves every message of \p Other, which is about the same file, here.
  void take(Diagnostics &Other);
  /// Puts the messages from index \p First on into the order of the file.
  void sortByPlace(size_t First = 0);
  /// Prints `file:line:column: severity: text [check]`, the line and a caret.
  void print(raw_ostream &OS) const;

private:
  std::shared_ptr<const SourceFile> File;
  std::deque<Diagnostic> Messages;
};

/// Reports that actions cannot be kept, and names the flag that accepts that.
Diagnostic &reportLostActions(Diagnostics &Diags, SourceRange Place,
                              const Twine &Why);
/// The same for precedence.
Diagnostic &reportLostPrecedence(Diagnostics &Diags, SourceRange Place,
                                 const Twine &Why);

} // namespace gramfold

#endif // GRAMFOLD_SUPPORT_DIAGNOSTICS_H
