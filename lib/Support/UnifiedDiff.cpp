//===- UnifiedDiff.cpp - Line differences ---------------------------------===//
//
// A rewrite leaves most lines in place, so after a difference it is enough to
// find the nearest pair of equal lines. That needs no quadratic table.
//
//===----------------------------------------------------------------------===//

#include "gramfold/Support/UnifiedDiff.h"
#include "llvm/ADT/StringMap.h"

using namespace gramfold;

namespace {
using Lines = std::vector<StringRef>;

/// Old lines [OldBegin, OldEnd) became new lines [NewBegin, NewEnd).
struct Change {
  size_t OldBegin, OldEnd, NewBegin, NewEnd;
};
} // namespace

static Lines splitLines(StringRef Text) {
  Lines Result;
  while (!Text.empty()) {
    size_t End = Text.find('\n');
    Result.push_back(End == StringRef::npos ? Text : Text.take_front(End + 1));
    Text = Text.drop_front(Result.back().size());
  }
  return Result;
}

static std::vector<Change> findChanges(const Lines &Old, const Lines &New) {
  llvm::StringMap<std::vector<size_t>> PlacesInOld;
  for (size_t I = 0; I < Old.size(); ++I)
    PlacesInOld[Old[I]].push_back(I);

  std::vector<Change> Changes;
  size_t I = 0;
  size_t J = 0;
  while (I < Old.size() || J < New.size()) {
    if (I < Old.size() && J < New.size() && Old[I] == New[J]) {
      ++I, ++J;
      continue;
    }
    // Skipping a new line costs more: rewrites mostly remove.
    auto Cost = [&](size_t OldEnd, size_t NewEnd) {
      return (OldEnd - I) + 8 * (NewEnd - J);
    };
    Change Best{I, Old.size(), J, New.size()};
    for (size_t K = J;
         K < New.size() && Cost(I, K) < Cost(Best.OldEnd, Best.NewEnd); ++K) {
      const std::vector<size_t> &Places = PlacesInOld[New[K]];
      auto Place = llvm::lower_bound(Places, I);
      if (Place != Places.end() &&
          Cost(*Place, K) < Cost(Best.OldEnd, Best.NewEnd))
        Best = {I, *Place, J, K};
    }
    Changes.push_back(Best);
    I = Best.OldEnd;
    J = Best.NewEnd;
  }
  return Changes;
}

static void printLines(raw_ostream &OS, char Mark, const Lines &Text,
                       size_t Begin, size_t End) {
  for (size_t I = Begin; I < End; ++I) {
    OS << Mark << Text[I];
    if (Text[I].back() != '\n')
      OS << "\n\\ No newline at end of file\n";
  }
}

std::string gramfold::unifiedDiff(StringRef Name, StringRef OldText,
                                  StringRef NewText) {
  constexpr size_t Context = 3;
  Lines Old = splitLines(OldText);
  Lines New = splitLines(NewText);
  std::vector<Change> Changes = findChanges(Old, New);
  std::string Result;
  llvm::raw_string_ostream OS(Result);
  if (!Changes.empty())
    OS << "--- " << Name << "\t(before)\n+++ " << Name << "\t(after)\n";

  for (ArrayRef<Change> Rest = Changes; !Rest.empty();) {
    size_t Count = 1;
    while (Count < Rest.size() &&
           Rest[Count].OldBegin - Rest[Count - 1].OldEnd <= 2 * Context)
      ++Count;
    ArrayRef<Change> Hunk = Rest.take_front(Count);
    Rest = Rest.drop_front(Count);

    size_t Above = std::min(Context, Hunk.front().OldBegin);
    size_t Below = std::min(Context, Old.size() - Hunk.back().OldEnd);
    auto PrintSpan = [&](size_t Begin, size_t End) {
      size_t Length = End - Begin + Above + Below;
      OS << Begin - Above + (Length ? 1 : 0) << ',' << Length;
    };
    OS << "@@ -";
    PrintSpan(Hunk.front().OldBegin, Hunk.back().OldEnd);
    OS << " +";
    PrintSpan(Hunk.front().NewBegin, Hunk.back().NewEnd);
    OS << " @@\n";
    size_t Done = Hunk.front().OldBegin - Above;
    for (const Change &C : Hunk) {
      printLines(OS, ' ', Old, Done, C.OldBegin);
      printLines(OS, '-', Old, C.OldBegin, C.OldEnd);
      printLines(OS, '+', New, C.NewBegin, C.NewEnd);
      Done = C.OldEnd;
    }
    printLines(OS, ' ', Old, Done, Done + Below);
  }
  return Result;
}
