//===- UnifiedDiff.cpp - Line differences ---------------------------------===//
//
// Lines that only one text has are set aside first, which leaves few
// differences. Myers's search for the shortest edit script then pairs the rest.
//
//===----------------------------------------------------------------------===//

#include "gramfold/Support/UnifiedDiff.h"
#include "llvm/ADT/DenseSet.h"

using namespace gramfold;

namespace {
using Lines = std::vector<StringRef>;

/// Old lines [OldBegin, OldEnd) became new lines [NewBegin, NewEnd).
struct Change {
  size_t OldBegin, OldEnd, NewBegin, NewEnd;
};

/// The index of an old line, and that of the new line which it is.
using LinePair = std::pair<size_t, size_t>;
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

/// Pairs equal lines, going on from \p From. Returns where it stopped: at the
/// end of both texts, or as far as MaxEdits took it.
static LinePair pairLines(const Lines &Old, const Lines &New, LinePair From,
                          std::vector<LinePair> &Pairs) {
  // Time and memory grow with the square of this.
  constexpr size_t MaxEdits = 1000;
  // Reach[D][K] is how far D edits get in Old, if K of them remove a line.
  // Places past the end of a text are allowed, and pair with nothing.
  std::vector<std::vector<size_t>> Reach;
  auto At = [&](size_t D, size_t K, size_t I) {
    return LinePair(I, From.second + (I - From.first - K) + (D - K));
  };
  auto LastRemoves = [&](size_t D, size_t K) {
    return K == D || (K > 0 && Reach[D - 1][K - 1] >= Reach[D - 1][K]);
  };
  auto AfterEdit = [&](size_t D, size_t K) {
    if (D == 0)
      return From.first;
    return LastRemoves(D, K) ? Reach[D - 1][K - 1] + 1 : Reach[D - 1][K];
  };
  LinePair End = From;
  size_t Edits = 0;
  size_t Removals = 0;
  for (size_t D = 0; D <= MaxEdits && End != LinePair(Old.size(), New.size());
       ++D) {
    Reach.emplace_back();
    for (size_t K = 0; K <= D; ++K) {
      auto [I, J] = At(D, K, AfterEdit(D, K));
      while (I < Old.size() && J < New.size() && Old[I] == New[J])
        ++I, ++J;
      Reach[D].push_back(I);
      if (I <= Old.size() && J <= New.size() && I + J > End.first + End.second)
        End = {I, J}, Edits = D, Removals = K;
    }
  }

  size_t NumBefore = Pairs.size();
  for (size_t D = Edits + 1, K = Removals; D-- > 0;) {
    for (size_t I = Reach[D][K]; I-- > AfterEdit(D, K);)
      Pairs.push_back(At(D, K, I));
    if (D > 0 && LastRemoves(D, K))
      --K;
  }
  std::reverse(Pairs.begin() + ptrdiff_t(NumBefore), Pairs.end());
  return End;
}

/// The lines of \p Text that \p Other has too, and their indices.
static std::pair<Lines, std::vector<size_t>> sharedLines(const Lines &Text,
                                                         const Lines &Other) {
  llvm::DenseSet<StringRef> InOther(Other.begin(), Other.end());
  std::pair<Lines, std::vector<size_t>> Shared;
  for (size_t I = 0; I < Text.size(); ++I)
    if (InOther.contains(Text[I])) {
      Shared.first.push_back(Text[I]);
      Shared.second.push_back(I);
    }
  return Shared;
}

static std::vector<Change> findChanges(const Lines &Old, const Lines &New) {
  auto [OldShared, OldIndex] = sharedLines(Old, New);
  auto [NewShared, NewIndex] = sharedLines(New, Old);
  std::vector<LinePair> Pairs;
  for (LinePair Done;
       Done.first < OldShared.size() && Done.second < NewShared.size();)
    Done = pairLines(OldShared, NewShared, Done, Pairs);
  for (LinePair &Each : Pairs)
    Each = {OldIndex[Each.first], NewIndex[Each.second]};
  Pairs.emplace_back(Old.size(), New.size());

  std::vector<Change> Changes;
  LinePair Next;
  for (auto [I, J] : Pairs) {
    if (Next != LinePair(I, J))
      Changes.push_back({Next.first, I, Next.second, J});
    Next = {I + 1, J + 1};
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
