//===- Rename.cpp - Renaming a symbol or a label --------------------------===//

#include "Requests.h"
#include "gramfold/CCode/Tokenizer.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::server;

static bool isBisonName(StringRef Name) {
  return !Name.empty() && !llvm::isDigit(Name[0]) && Name[0] != '-' &&
         llvm::all_of(Name, isNameCharacter);
}

static bool isCName(StringRef Name) {
  return Name.find_first_of(".-") == StringRef::npos;
}

static bool isBuiltIn(StringRef Name) {
  return llvm::is_contained(llvm::split("error YYEOF YYUNDEF YYerror", ' '),
                            Name);
}

/// Nothing after refusing the request.
static std::optional<Occurrence> findRenamed(const Request &R) {
  std::optional<Occurrence> Subject = R.subject();
  if (Subject && Subject->What != Occurrence::Role::Alias &&
      isBisonName(Subject->Of.Name) && !isBuiltIn(Subject->Of.Name))
    return Subject;
  R.refuse("only the name of a token, a nonterminal or a label can be renamed");
  return std::nullopt;
}

void server::prepareRename(const Request &R) {
  if (std::optional<Occurrence> Subject = findRenamed(R))
    R.replyObject([&](JSONWriter &J) {
      R.Own.writeRange(J, "range", Subject->Range);
      J.attribute("placeholder", Subject->Of.Name);
    });
}

/// Whether \p Name is that of a symbol, or of a label in a block that has \p
/// Old.
static bool isTaken(const Index &Names, Entity Old, StringRef Name) {
  if (isBuiltIn(Name) ||
      (Old.Scope == 0 &&
       llvm::any_of(Names.Occurrences, [&](const Occurrence &Each) {
         return Each.Of == Entity{Name};
       })))
    return true;
  ArrayRef<Occurrence> Rest = Names.Occurrences;
  for (const Block &Each : Names.Blocks) {
    Rest = Rest.drop_while([&](const Occurrence &Own) {
      return Own.Range.Begin < Each.Range.Begin;
    });
    ArrayRef<Occurrence> Inside = Rest.take_while(
        [&](const Occurrence &Own) { return Each.Range.contains(Own.Range); });
    if (llvm::any_of(Inside,
                     [&](const Occurrence &Own) { return Own.Of == Old; }) &&
        llvm::any_of(
            Inside, [&](const Occurrence &Own) { return Own.Of.Name == Name; }))
      return true;
  }
  return false;
}

/// The lines of the grammar whose C code has \p Old, as a token or as the kind
/// of a symbol.
static std::vector<std::string> findLinesLeft(const Project &Whole,
                                              StringRef Old) {
  const Index &Names = *Whole.Names;
  bool IsToken = Names.factsOf(Old) && Names.factsOf(Old)->IsToken;
  std::vector<unsigned> Lines;
  for (auto [What, Range] : Names.Tokens)
    if (What == FileToken::Kind::Code || What == FileToken::Kind::Prologue ||
        What == FileToken::Kind::Epilogue)
      ccode::forEachName(
          Names.File->text(Range),
          [&](StringRef Name) {
            StringRef Front = Name;
            if (Front.consume_back(Old) &&
                ((IsToken &&
                  (Front == Names.TokenPrefix || Front == "make_")) ||
                 endsWith(Front, "SYMBOL_") || Front == "S_"))
              Lines.push_back(
                  Whole.Rules->positionOf(Names.File->rangeOf(Name).Begin)
                      .Line +
                  1);
          },
          Names.HasGoCode);
  sortUnique(Lines);
  std::vector<std::string> Texts;
  Texts.reserve(Lines.size());
  for (unsigned Line : Lines)
    Texts.push_back(std::to_string(Line));
  return Texts;
}

static void sayWhatIsLeft(const Request &R, StringRef Old, bool IsToken) {
  std::vector<std::string> Lines = findLinesLeft(R.Whole, Old);
  std::vector<std::string> Left;
  if (!Lines.empty())
    Left.push_back("the grammar's C code at " +
                   std::string(Lines.size() == 1 ? "line " : "lines ") +
                   listed(Lines));
  if (IsToken)
    Left.emplace_back(R.Whole.Lexer ? "any C file but the scanner"
                                    : "the scanner, which .gramfold.yaml does "
                                      "not name, and any other C file");
  if (!Left.empty())
    R.Client.showMessage(quoted(Old) + " is not renamed in " +
                         llvm::join(Left, ", nor in "));
}

void server::rename(const Request &R) {
  std::optional<Occurrence> Subject = findRenamed(R);
  if (!Subject)
    return;
  const Index &Names = *R.Whole.Names;
  Entity Old = Subject->Of;
  const std::string &New = R.Parameters["newName"].Text;
  const SymbolFacts *Facts = Old.Scope == 0 ? Names.factsOf(Old.Name) : nullptr;
  bool IsToken = Facts && Facts->IsToken;
  if (!isBisonName(New) || (IsToken && isCName(Old.Name) && !isCName(New)))
    return R.refuse(quoted(New) + (isBisonName(New) ? " is no name in C"
                                                    : " is no name in Bison"));
  if (New != Old.Name && isTaken(Names, Old, New))
    return R.refuse(quoted(New) + " is in use already");

  EditsByFile Edits{{R.Whole.Rules.get(), {}}};
  for (const Occurrence &Each : Names.Occurrences)
    if (Each.Of == Old && Each.What != Occurrence::Role::Alias) {
      bool NeedsBrackets = Each.What == Occurrence::Role::Reference &&
                           !isCName(New) &&
                           Names.File->text()[Each.Range.Begin - 1] != '[';
      Edits[0].second.push_back(
          {Each.Range, NeedsBrackets ? "[" + New + "]" : New});
    }
  std::set<uint32_t> InScanner;
  for (const Mention &Each :
       IsToken ? R.Whole.mentions(/*InGrammar=*/false) : std::vector<Mention>())
    if (Each.Token == Old.Name && InScanner.insert(Each.Range.Begin).second) {
      Edits.resize(2, {Each.In, {}});
      Edits[1].second.push_back({Each.Range, New});
    }
  if (Old.Scope == 0)
    sayWhatIsLeft(R, Old.Name, IsToken);
  R.replyObject([&](JSONWriter &J) { writeChanges(J, Edits); });
}
