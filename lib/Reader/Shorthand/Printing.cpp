//===- Printing.cpp - The expanded text -----------------------------------===//
//
// With Inlining.cpp, step 3 of Note [Expanding shorthand], in Expansion.h.
//
//===----------------------------------------------------------------------===//

#include "Expansion.h"
#include "gramfold/Support/Provenance.h"

using namespace gramfold;
using namespace gramfold::shorthand;

namespace {
/// Text that takes the place of some of the file.
struct Patch {
  SourceRange Range;
  std::vector<Scrap> Scraps = {};
  /// The uses of helpers, by the index of their scrap.
  std::map<size_t, SiteId> Sites = {};
};

class ExpansionPrinter {
public:
  ExpansionPrinter(const Expansion &X, const std::set<SiteId> &Sites,
                   Diagnostics &Diags)
      : X(X), Sites(Sites), Diags(Diags), File(Diags.file()),
        Newline(File.newline()), IsWanted(X.Instances.size()) {}

  std::optional<Printout> run();

private:
  void add(const Twine &Text, SourceRange For) {
    Patches.back().Scraps.push_back({Text.str(), For});
  }
  void copy(SourceRange Range) {
    if (Range.isValid())
      Patches.back().Scraps.push_back({File.text(Range).str(), Range, true});
  }
  void printAtom(const Atom &Item, bool IsFirst);
  void printProduction(const Production &P);
  bool printChoices(ArrayRef<Production> Whole, StringRef Indent);
  bool printHelpers(const Definition &Block);
  void declareHelpers();
  Printout apply();

  const Expansion &X;
  const std::set<SiteId> &Sites;
  Diagnostics &Diags;
  const SourceFile &File;
  std::string Newline;
  /// %empty would make Bison warn of the rules that do without it.
  bool HasBareEmptyRule = false;
  std::vector<Patch> Patches;
  std::vector<bool> IsWanted;
  std::vector<InstanceId> Helpers;
  size_t NumPrinted = 0;
  Printout Result;
};
} // namespace

void ExpansionPrinter::printAtom(const Atom &Item, bool IsFirst) {
  if (!IsFirst && Item.Gap.isValid() && !Item.Gap.empty())
    copy(Item.Gap);
  else if (!IsFirst)
    add(" ", Item.Place);
  if (Item.Code) {
    copy(Item.Tag);
    add("{", Item.Place);
    for (const Scrap &Each : Item.Code->Scraps)
      Patches.back().Scraps.push_back(
          {Each.spelling(), Each.From, Each.IsCopy});
    add("}", Item.Place);
  } else if (Item.Instance.isValid()) {
    Patches.back().Sites[Patches.back().Scraps.size()] = Item.Site;
    add(X.Instances[Item.Instance].Name, Item.Place);
    if (!IsWanted[Item.Instance])
      Helpers.push_back(Item.Instance);
    IsWanted[Item.Instance] = true;
  } else {
    add(Item.Spelling, Item.Place);
  }
  copy(Item.Label);
}

void ExpansionPrinter::printProduction(const Production &P) {
  for (const Atom &Item : P.Items)
    printAtom(Item, &Item == P.Items.data());
  if (P.Items.empty())
    add(HasBareEmptyRule ? "/* empty */" : "%empty", P.Place);
  for (const Atom &Note : P.Annotations) {
    add(Note.Spelling.empty() ? " " : " %prec " + Note.Spelling.str(),
        Note.Place);
    if (Note.Spelling.empty())
      copy(Note.Place);
  }
  bool GoesUnsaid = (P.Kind == Production::Ending::Default ||
                     (P.Kind == Production::Ending::Passes &&
                      !X.Facts.Settings.UsesVariants)) &&
                    P.Action.Code->has('$', 1);
  // An action at the end would no longer count as one in the middle.
  bool EndsInAction = !P.Items.empty() && P.Items.back().Code;
  if (P.Action.Code && (!GoesUnsaid || EndsInAction))
    printAtom(P.Action, false);
  else if (EndsInAction)
    add(" {}", P.Place);
}

bool ExpansionPrinter::printChoices(ArrayRef<Production> Whole,
                                    StringRef Indent) {
  bool IsFirst = true;
  for (const Production &Each : Whole) {
    std::optional<std::vector<Production>> Variants =
        writeOut(X, Each, Sites, Diags);
    if (!Variants)
      return false;
    for (const Production &P : *Variants) {
      if (!std::exchange(IsFirst, false))
        add(Newline + Indent + "| ", P.Place);
      printProduction(P);
    }
  }
  return true;
}

/// Those that are new go behind \p Block and the comments on its last line.
bool ExpansionPrinter::printHelpers(const Definition &Block) {
  uint32_t End = Block.Range.End;
  for (SourceRange Comment : X.Facts.commentsAfter(End))
    End = Comment.End;
  if (NumPrinted < Helpers.size())
    Patches.push_back({SourceRange::at(End)});
  for (; NumPrinted < Helpers.size(); ++NumPrinted) {
    const Instance &Own = X.Instances[Helpers[NumPrinted]];
    if (!Own.Template)
      Result.Nameless[Own.Name] = File.text(Block.Name);
    add(Newline + Newline + Own.Name + Newline + "  : ", Own.Place);
    if (!printChoices(Own.Productions, "  "))
      return false;
    add(Newline + "  ;", Own.Place);
  }
  return true;
}

void ExpansionPrinter::declareHelpers() {
  Patches.push_back({SourceRange::at(X.Facts.RulesMark.Begin)});
  std::map<const Declaration *, std::string> Joining;
  for (InstanceId Id : Helpers) {
    const Instance &Own = X.Instances[Id];
    SymbolId Declared = X.find(Own.Name);
    if (!Own.Tag.empty() && X.tagOf({{}, Own.Name}).empty())
      add("%type <" + Own.Tag + "> " + Own.Name + Newline, Own.Place);
    if (Own.Destructor == X.Owners.ofTag(Own.Tag) || Declared.isValid())
      continue;
    if (Own.Destructor)
      Joining[Own.Destructor] += " " + Own.Name;
    else
      add("%destructor {} " + Own.Name + Newline, Own.Place);
  }
  for (const auto &[List, Names] : Joining) {
    Patches.push_back({SourceRange::at(List->Items.back().Range.End)});
    add(Names, List->Range);
  }
}

Printout ExpansionPrinter::apply() {
  llvm::stable_sort(Patches, [](const Patch &A, const Patch &B) {
    return std::pair(A.Range.Begin, A.Range.End) <
           std::pair(B.Range.Begin, B.Range.End);
  });
  Provenance Origins(Diags.sharedFile());
  std::string Text;
  uint32_t Done = 0;
  auto CopyUpTo = [&](uint32_t End) {
    Origins.addPiece(Text.size(), {Done, std::max(Done, End)},
                     /*IsCopy=*/true);
    Text += File.text({Done, End});
  };
  for (const Patch &Each : Patches) {
    CopyUpTo(Each.Range.Begin);
    uint32_t Begin = Text.size();
    for (size_t I = 0; I < Each.Scraps.size(); ++I) {
      if (auto Site = Each.Sites.find(I); Site != Each.Sites.end())
        Result.Sites[Text.size()] = Site->second;
      Origins.addPiece(Text.size(), Each.Scraps[I].From, Each.Scraps[I].IsCopy);
      Text += Each.Scraps[I].Text;
    }
    Done = std::max(Done, Each.Range.End);
    Origins.addReplacement({Begin, static_cast<uint32_t>(Text.size())},
                           {Each.Range.Begin, Done});
  }
  CopyUpTo(File.text().size());
  Result.File = SourceFile::expanded(std::move(Origins), std::move(Text));
  return std::move(Result);
}

std::optional<Printout> ExpansionPrinter::run() {
  SourceEdits Erasures(File);
  for (const Definition &Each : X.Written.Templates)
    Erasures.erase(Each.Range);
  if (X.Written.NoLibrary.isValid())
    Erasures.erase(X.Written.NoLibrary);
  for (const TextEdit &Each : Erasures.edits()) {
    Patches.push_back({Each.Range});
    add(Each.Text, Each.Range);
  }

  for (const Definition &Block : X.Written.Blocks)
    for (const Choice &Each : Block.Choices)
      HasBareEmptyRule |=
          Each.Forms.empty() ||
          (Each.Forms.size() == 1 && Each.Forms[0].What == Form::Kind::Action);
  auto Next = X.Hosts.begin();
  for (const Definition &Block : X.Written.Blocks) {
    for (; Next != X.Hosts.end() && Next->Block == &Block; ++Next) {
      SourceRange Place = Next->Body.Place;
      // The bars go under the one before, or under the colon.
      constexpr uint32_t MaxIndent = 40;
      std::string Indent =
          File.text({File.lineAround(Place.Begin).Begin, Place.Begin})
              .rtrim()
              .take_front(MaxIndent)
              .str();
      Indent.resize(std::max<size_t>(Indent.size(), 3) - 1, ' ');
      std::replace_if(
          Indent.begin(), Indent.end(), [](char C) { return C != '\t'; }, ' ');
      Patches.push_back({Place});
      if (!printChoices(Next->Body, Indent))
        return std::nullopt;
    }
    if (!printHelpers(Block))
      return std::nullopt;
  }
  declareHelpers();
  return apply();
}

std::optional<Printout> shorthand::print(const Expansion &X,
                                         const std::set<SiteId> &Sites,
                                         Diagnostics &Diags) {
  return ExpansionPrinter(X, Sites, Diags).run();
}
