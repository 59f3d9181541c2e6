//===- SourceEdits.cpp - Edits over a file's text -------------------------===//

#include "gramfold/Support/SourceEdits.h"
#include "gramfold/Support/Text.h"

using namespace gramfold;

/// The length of the line end at \p Offset, or 0.
static unsigned lineEndAt(StringRef Text, uint32_t Offset) {
  StringRef Rest = Text.substr(Offset);
  if (startsWith(Rest, "\r\n"))
    return 2;
  return !Rest.empty() && isLineBreak(Rest.front()) ? 1 : 0;
}

static uint32_t skipBlanks(StringRef Text, uint32_t Offset) {
  return Offset + Text.substr(Offset).take_while(isBlank).size();
}

/// The start of the empty line that ends just before \p LineStart, if any.
static std::optional<uint32_t> emptyLineAbove(const SourceFile &File,
                                              uint32_t LineStart) {
  StringRef Above = File.text().take_front(LineStart);
  if (!Above.consume_back("\r\n") && !Above.consume_back("\n") &&
      !Above.consume_back("\r"))
    return std::nullopt;
  if (!File.startsLine(Above.size()))
    return std::nullopt;
  return File.lineAround(Above.size()).Begin;
}

/// Widens an erasure over the white space that it would leave dangling.
static TextEdit tidy(const SourceFile &File, SourceRange Range) {
  StringRef Text = File.text();
  uint32_t Before = Range.Begin;
  while (Before > 0 && isBlank(Text[Before - 1]))
    --Before;
  uint32_t After = skipBlanks(Text, Range.End);
  bool StartsLine = File.startsLine(Range.Begin);
  bool EndsLine = After == Text.size() || isLineBreak(Text[After]);

  if (StartsLine && EndsLine) {
    After += lineEndAt(Text, After);
    uint32_t NextEnd = skipBlanks(Text, After);
    if (std::optional<uint32_t> Empty = emptyLineAbove(File, Before)) {
      if (NextEnd == Text.size())
        Before = *Empty;
      else if (unsigned Length = lineEndAt(Text, NextEnd))
        After = NextEnd + Length;
    }
    return {{Before, After}, ""};
  }
  if (EndsLine)
    return {{Before, After}, ""};
  if (StartsLine || (Before < Range.Begin && After > Range.End))
    return {{Range.Begin, After}, ""};
  if (Before < Range.Begin && Text[After] == ';')
    return {{Before, After}, ""};
  bool WouldJoin = isNameCharacter(Text[Range.Begin - 1]) &&
                   isNameCharacter(Text[Range.End]);
  return {Range, WouldJoin ? " " : ""};
}

std::vector<TextEdit> gramfold::erasure(const SourceFile &File,
                                        SourceRange Range) {
  return {tidy(File, Range)};
}

void SourceEdits::replace(SourceRange Range, std::string Text) {
  Edits.push_back({Range, std::move(Text)});
}

std::vector<TextEdit> SourceEdits::edits() const {
  auto ByPlace = [](SourceRange A, SourceRange B) {
    return std::tie(A.Begin, A.End) < std::tie(B.Begin, B.End);
  };
  std::vector<SourceRange> Sorted = Erasures;
  llvm::sort(Sorted, ByPlace);

  // Neighbours are tidied as one, since only together do they empty a line.
  std::vector<SourceRange> Merged;
  for (SourceRange Range : Sorted) {
    if (!Merged.empty()) {
      SourceRange &Last = Merged.back();
      StringRef Gap = File->text().slice(Last.End, Range.Begin);
      bool Adjoins = llvm::all_of(Gap, isBlank) ||
                     (Gap.trim().empty() && File->startsLine(Last.Begin) &&
                      File->text()
                          .substr(Range.End)
                          .drop_while(isBlank)
                          .take_front(1)
                          .trim()
                          .empty());
      if (Adjoins) {
        Last.End = std::max(Last.End, Range.End);
        continue;
      }
    }
    Merged.push_back(Range);
  }

  std::vector<TextEdit> All = Edits;
  for (SourceRange Range : Merged)
    All.push_back(tidy(*File, Range));
  llvm::stable_sort(All, [&](const TextEdit &A, const TextEdit &B) {
    return ByPlace(A.Range, B.Range);
  });
  uint32_t Done = 0;
  for (TextEdit &Edit : All) {
    Edit.Range.Begin = std::max(Edit.Range.Begin, Done);
    Done = Edit.Range.End = std::max(Edit.Range.End, Done);
  }
  return All;
}

std::string SourceEdits::apply() const {
  return apply({0, static_cast<uint32_t>(File->text().size())});
}

std::string SourceEdits::apply(SourceRange Window) const {
  StringRef Text = File->text().take_front(Window.End);
  std::string Result;
  uint32_t Done = Window.Begin;
  for (const TextEdit &Edit : edits()) {
    Result += Text.slice(Done, Edit.Range.Begin);
    Result += Edit.Text;
    Done = std::max(Done, Edit.Range.End);
  }
  return Result += Text.substr(Done);
}
