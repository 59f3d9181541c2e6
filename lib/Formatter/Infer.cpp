//===- Infer.cpp - The style that is nearest to a file --------------------===//
//
// It tries one setting, or a few that depend on one another, at a time, and
// keeps the value that changes the fewest lines.
//
//===----------------------------------------------------------------------===//

#include "Page.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"
#include <deque>

using namespace gramfold;
using namespace gramfold::formatter;

namespace {
class StyleSearch {
public:
  explicit StyleSearch(ArrayRef<Diagnostics *> Files);
  Style run();

private:
  /// The lines that \p Layout takes out, and those that it adds.
  size_t countChanges(const Style &Layout) const;
  void offer(const Style &Layout);
  template <typename T>
  void vary(T Style::*Field, std::initializer_list<T> Values) {
    for (const T &Each : Values) {
      Style Other = Best;
      Other.*Field = Each;
      offer(Other);
    }
  }
  void varyPunctuation();
  void varyRest();

  std::deque<Draft> Drafts;
  llvm::StringMap<unsigned> Index;
  std::vector<int> Counts;
  size_t NumLines = 0;
  Style Best;
  size_t Fewest = SIZE_MAX;
};
} // namespace

StyleSearch::StyleSearch(ArrayRef<Diagnostics *> Files) {
  for (Diagnostics *Each : Files) {
    const SourceFile &File = Drafts.emplace_back(*Each).File;
    for (StringRef Line : llvm::split(File.text(), File.newline())) {
      unsigned Own = Index.try_emplace(Line, Index.size()).first->second;
      Counts.resize(Index.size());
      ++Counts[Own];
      ++NumLines;
    }
  }
}

size_t StyleSearch::countChanges(const Style &Layout) const {
  std::vector<int> Left = Counts;
  size_t Changes = 0;
  for (const Draft &Each : Drafts) {
    Page P(Each, Each.Pieces, Layout);
    P.layOut();
    std::string Text = P.print();
    for (StringRef Line : llvm::split(Text, Each.File.newline())) {
      if (auto Found = Index.find(Line); Found != Index.end())
        --Left[Found->second];
      else
        ++Changes;
    }
  }
  for (int Each : Left)
    Changes += std::abs(Each);
  return Changes;
}

void StyleSearch::offer(const Style &Layout) {
  if (size_t Changes = countChanges(Layout); Changes < Fewest) {
    Fewest = Changes;
    Best = Layout;
  }
}

void StyleSearch::varyPunctuation() {
  using Colon = Style::Colon;
  Style Other = Best;
  for (Colon Place :
       {Colon::OwnLine, Colon::AfterName, Colon::BeforeRule, Colon::InColumn})
    for (unsigned Indent : {0, 1, 2, 3, 4, 6, 8, 12, 16, 24})
      for (bool UsesTabs : {false, true}) {
        Other.ColonPlace = Place;
        Other.Indent = Indent;
        Other.UsesTabs = UsesTabs;
        if (!UsesTabs || Indent % Drafts.front().TabWidth == 0)
          offer(Other);
      }
  Other = Best;
  Other.BarEndsLine = true;
  Other.ColonPlace = Colon::AfterName;
  Other.Indent = 0;
  for (unsigned Indent : {0, 2, 4, 8})
    for (bool UsesTabs : {false, true}) {
      Other.SymbolIndent = Indent;
      Other.UsesTabs = UsesTabs;
      offer(Other);
    }
}

void StyleSearch::varyRest() {
  using Actions = Style::Actions;
  vary(&Style::Indent, {0U, 2U, 4U, 5U, 7U, 8U, 9U, 10U, 11U, 12U, 13U, 14U,
                        15U, 16U, 18U, 20U});
  vary(&Style::SymbolIndent, {1U, 2U, 3U, 4U, 8U});
  vary<std::optional<unsigned>>(&Style::FirstIndent,
                                {std::nullopt, 0, 2, 4, 8, 12, 16});
  vary(&Style::SemicolonEndsLine, {false, true});
  vary<std::optional<unsigned>>(&Style::SemicolonIndent,
                                {std::nullopt, 0, 2, 4, 8, 16});
  vary(&Style::JoinsShortRules, {false, true});
  vary(&Style::ActionPlace,
       {Actions::Aligned, Actions::SameLine, Actions::OwnLine});
  vary(&Style::ActionIndent, {0U, 2U, 4U, 6U, 8U});
  vary(&Style::CodeIndent, {2U, 3U, 4U, 8U});
  vary(&Style::Width, {80U, 100U, 120U});
}

Style StyleSearch::run() {
  // With all else left alone, the punctuation shows most clearly.
  Best.Kept = Style::KeepAll;
  if (Drafts.front().File.text().contains('\t'))
    Best.TabWidth = Drafts.front().TabWidth;
  Fewest = countChanges(Best);
  varyPunctuation();
  varyRest();
  // An aspect is worth formatting if that changes at most one line in this
  // many.
  constexpr size_t OneLineIn = 50;
  for (unsigned Aspect = 1; Aspect < Style::KeepAll; Aspect *= 2) {
    Style Kept = Best;
    size_t ChangesIfKept = Fewest;
    Best.Kept &= ~Aspect;
    Fewest = countChanges(Best);
    if (Aspect != Style::KeepBlankLines && Aspect != Style::KeepComments)
      varyRest();
    if (Fewest > ChangesIfKept + 2 * NumLines / OneLineIn) {
      Best = Kept;
      Fewest = ChangesIfKept;
    }
  }
  return Best;
}

std::optional<Style> formatter::inferStyle(ArrayRef<Diagnostics *> Files) {
  if (!llvm::all_of(
          Files, [](Diagnostics *Each) { return reader::checkSyntax(*Each); }))
    return std::nullopt;
  return StyleSearch(Files).run();
}
