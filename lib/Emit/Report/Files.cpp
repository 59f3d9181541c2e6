//===- Files.cpp - The report as SVG files and a Markdown index -----------===//

#include "../Documentation.h"
#include "Entries.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"

using namespace gramfold;
using namespace gramfold::report;

/// A name for each file that is safe on Windows too, and where case is ignored.
static std::map<SymbolId, std::string> fileNames(const Grammar &G,
                                                 ArrayRef<SymbolId> Shown) {
  constexpr size_t MaxLength = 100;
  llvm::StringSet<> Taken{"con", "prn", "aux", "nul"};
  for (char Digit = '0'; Digit <= '9'; ++Digit)
    for (const char *Port : {"com", "lpt"})
      Taken.insert(Port + std::string(1, Digit));
  std::map<SymbolId, std::string> Names;
  for (SymbolId Id : Shown) {
    std::string Stem = G[Id].Name.substr(0, MaxLength);
    std::replace(Stem.begin(), Stem.end(), '.', '_');
    std::string Name = Stem;
    for (unsigned Number = 2; !Taken.insert(StringRef(Name).lower()).second;
         ++Number)
      Name = Stem + "-" + std::to_string(Number);
    Names[Id] = Name + ".svg";
  }
  return Names;
}

/// \p Text as Markdown that shows just that text.
static std::string plainMarkdown(StringRef Text) {
  std::string Result;
  for (size_t I = 0; I < Text.size(); ++I) {
    char C = Text[I];
    bool IsInsideWord = C == '_' && I > 0 && I + 1 < Text.size() &&
                        llvm::isAlnum(Text[I - 1]) &&
                        llvm::isAlnum(Text[I + 1]);
    if (StringRef("<>&").contains(C))
      Result += escapeMarkup(StringRef(&C, 1));
    else if (!IsInsideWord && StringRef("\\`*_[]#|~!").contains(C))
      Result += {'\\', C};
    else
      Result += C;
  }
  return Result;
}

std::vector<std::pair<std::string, std::string>>
gramfold::reportAsFiles(const Grammar &G, const ReportContent &Content,
                        const EmitOptions &Options) {
  Entries List(G, Content, Options);
  std::map<SymbolId, std::string> Names = fileNames(G, List.all());
  // On its own, a picture cannot know the colour of the page under it.
  std::string Style =
      std::string("<style>") + DiagramStyle +
      ".railroad{background:#fff}\n@media screen and "
      "(prefers-color-scheme:dark){.railroad{background:#14171d}}\n</style>\n";

  std::string Index = "# " + plainMarkdown(List.title()) + "\n";
  std::vector<PrecedenceLevel> Levels = precedenceTable(G);
  if (!Levels.empty())
    Index += "\nPrecedence, from loosest to tightest:\n\n| Grouping | Tokens "
             "|\n|---|---|\n";
  for (const PrecedenceLevel &Level : Levels) {
    Index += "| %" + associativityName(Level.Grouping).str() + " |";
    for (SymbolId Token : Level.Tokens)
      Index += " " + plainMarkdown(List.label(Token).Text);
    Index += " |\n";
  }

  std::vector<std::pair<std::string, std::string>> Files;
  for (SymbolId Id : List.all()) {
    Files.emplace_back(
        Names[Id], List.diagram(
                       Id, [&](SymbolId Used) { return Names[Used]; }, Style));
    std::string Name = plainMarkdown(G[Id].Name);
    Index += "\n## " + Name + "\n\n";
    if (std::string Comment = List.comment(Id); !Comment.empty())
      Index += plainMarkdown(Comment) + "\n\n";
    // No line of a rule is only backquotes, so none can end the block.
    Index += "![" + Name + "](" + Names[Id] + ")\n\n```ebnf\n" + List.ebnf(Id) +
             "\n```\n";
  }
  Files.emplace_back("index.md", std::move(Index));
  return Files;
}
