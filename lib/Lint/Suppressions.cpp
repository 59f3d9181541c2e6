//===- Suppressions.cpp - NOLINT comments ---------------------------------===//

#include "Suppressions.h"
#include "gramfold/Lint/Linter.h"
#include "gramfold/Support/Provenance.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;

/// The checks in the parentheses that \p Text starts with, if it does.
static std::vector<StringRef> namedChecks(StringRef Text, SourceRange Comment,
                                          const CheckRegistry &Registry,
                                          Diagnostics &Diags) {
  SmallVector<StringRef> Globs;
  if (Text.consume_front("("))
    llvm::SplitString(Text.split(')').first, Globs, ", \t");
  std::vector<StringRef> Checks;
  for (StringRef Glob : Globs) {
    if (auto Matches = matchChecks(Registry, Glob)) {
      llvm::append_range(Checks, *Matches);
    } else {
      Diags.error(Comment, "suppression", llvm::toString(Matches.takeError()));
      Checks.push_back(Glob);
    }
  }
  return Checks;
}

Suppressions::Suppressions(const SourceGrammar &Source,
                           const CheckRegistry &Registry, Diagnostics &Diags) {
  const Provenance *Origins = Source.File->provenance();
  const SourceFile &File = Origins ? *Origins->writtenFile() : *Source.File;
  std::vector<Region> Open;
  for (SourceRange Made : Source.Comments) {
    SourceRange Comment = writtenRange(*Source.File, Made);
    StringRef Text = File.text(Comment);
    Text = Text.substr(Text.find("NOLINT"));
    StringRef Word = Text.take_while(llvm::isAlpha);
    if (Word != "NOLINT" && Word != "NOLINTNEXTLINE" && Word != "NOLINTBEGIN" &&
        Word != "NOLINTEND")
      continue;
    Region New{
        File.lineAround(Comment.Begin),
        namedChecks(Text.drop_front(Word.size()), Made, Registry, Diags)};
    if (Word == "NOLINTBEGIN") {
      Open.push_back({Made, std::move(New.Checks)});
      continue;
    }
    if (Word == "NOLINTNEXTLINE") {
      size_t Next = File.lineAround(Comment.End).End;
      Next += startsWith(File.text().substr(Next), "\r\n") ? 2 : 1;
      New.Range = File.lineAround(std::min(Next, File.text().size()));
    } else if (Word == "NOLINTEND") {
      if (Open.empty()) {
        Diags.error(Made, "suppression", "this NOLINTEND has no NOLINTBEGIN");
        continue;
      }
      New = {{writtenRange(*Source.File, Open.back().Range).Begin, Comment.End},
             std::move(Open.back().Checks)};
      Open.pop_back();
    }
    Regions.push_back(std::move(New));
  }
  for (const Region &Unclosed : Open)
    Diags.error(Unclosed.Range, "suppression",
                "this NOLINTBEGIN has no NOLINTEND");
}

bool Suppressions::cover(const Diagnostic &D, const SourceFile &File) const {
  return llvm::any_of(Regions, [&](const Region &R) {
    return R.Range.contains(
               SourceRange::at(writtenRange(File, D.Range).Begin)) &&
           (R.Checks.empty() || llvm::is_contained(R.Checks, D.Check));
  });
}
