//===- BisonReader.cpp - Reading .y files ---------------------------------===//
//
// The parser records only what stands where. Names are resolved afterwards,
// since a declaration may follow the rules that it is about.
//
//===----------------------------------------------------------------------===//

#include "gramfold/Reader/BisonReader.h"
#include "Dialects.h"
#include "Lexer.h"
#include "Resolve.h"
#include "Shorthand/Expansion.h"
#include "SyntaxBuilder.h"

using namespace gramfold;
using namespace gramfold::reader;

std::optional<Grammar> gramfold::readBison(Diagnostics &Diags,
                                           ReadOptions Options) {
  return readBison(Diags, Options, {});
}

namespace {
struct PlainReading {
  /// Null after errors.
  std::shared_ptr<SourceGrammar> Source;
  /// Whether the text is not Bison's syntax, and is not another tool's either.
  bool MayBeShorthand = false;
};
} // namespace

static PlainReading readPlain(Diagnostics &Diags, ReadOptions Options,
                              const BisonOptions &Given) {
  auto Source = std::make_shared<SourceGrammar>(Diags.sharedFile());
  Source->Options = Given;
  size_t FirstMessage = Diags.all().size();
  size_t OldErrors = Diags.errorCount();

  Source->HasGoCode = hasGoCode(Diags.file().text());
  Lexer Lex(*Source, Diags);
  SyntaxBuilder Builder(*Source, Diags);
  bool Parsed = gramfold_yyparse(Lex, Builder) == 0 && !Lex.gaveUp();
  bool IsSound = Parsed && Diags.errorCount() == OldErrors;

  Diags.sortByPlace(FirstMessage);
  auto Error = llvm::find_if(
      llvm::drop_begin(Diags.all(), FirstMessage),
      [](const Diagnostic &D) { return D.Level == Severity::Error; });
  bool HasError = Error != Diags.all().end();
  SourceRange FirstError = HasError ? Error->Range : Source->RulesMark;
  bool IsWellFormed = IsSound && !Source->Rules.empty();
  // A broken declaration would make every name in it look undefined.
  if (Parsed && (!HasError || FirstError.Begin >= Source->RulesMark.Begin)) {
    readSettings(*Source, Diags);
    IsSound &= resolveSymbols(*Source, Diags);
    if (IsSound && Options.ReadReferences)
      resolveReferences(*Source, Diags);
  }
  Diags.sortByPlace(FirstMessage);
  if (IsSound && (Options.KeepGoing || Diags.errorCount() == OldErrors))
    return {Source};
  if (IsWellFormed)
    return {};
  // The errors in another tool's file are only noise beside the cause.
  std::string Cause = explainForeignFile(Diags.file(), FirstError);
  if (!Cause.empty()) {
    Diags.all().resize(FirstMessage);
    Diags.error(FirstError, "not-bison", Cause);
  }
  return {nullptr, Cause.empty()};
}

/// Lets the helpers of `x?` and its kin be folded back into their users.
static void markNameless(SourceGrammar &Source,
                         const shorthand::Printout &Text) {
  llvm::StringMap<SymbolId> ByName;
  for (const RuleBlock &Block : Source.Blocks)
    ByName[Source.text(Block.Name)] = Block.Lhs;
  for (const auto &[Helper, User] : Text.Nameless) {
    Source.Symbols[ByName[Helper]].NamedAfter = ByName[User];
    Source.Symbols[ByName[Helper]].IsShorthand = true;
  }
}

static std::shared_ptr<SourceGrammar>
readExpanded(const shorthand::Outline &Written, Diagnostics &Diags,
             ReadOptions Options, const BisonOptions &Given) {
  auto ReadLoosely = [&](Diagnostics &Own) {
    return readPlain(Own, {.ReadReferences = false, .KeepGoing = true}, Given)
        .Source;
  };
  std::optional<shorthand::Printout> Text =
      shorthand::expand(Written, ReadLoosely, Diags);
  if (!Text)
    return nullptr;
  Diags.switchTo(Text->File);
  std::shared_ptr<SourceGrammar> Source =
      readPlain(Diags, Options, Given).Source;
  if (Source)
    markNameless(*Source, *Text);
  return Source;
}

std::optional<Grammar> gramfold::readBison(Diagnostics &Diags,
                                           ReadOptions Options,
                                           const BisonOptions &Given) {
  Diagnostics Plain(Diags.sharedFile());
  auto [Source, MayBeShorthand] = readPlain(Plain, Options, Given);
  // Shorthand is looked for only now, so that plain files pay nothing for it.
  std::optional<shorthand::Outline> Written;
  if (!MayBeShorthand || Diags.file().provenance() ||
      !shorthand::readOutline(Diags, Written))
    Diags.take(Plain);
  else if (Written)
    Source = readExpanded(*Written, Diags, Options, Given);
  if (!Source)
    return std::nullopt;
  return Grammar(std::move(Source));
}

bool gramfold::usesShorthand(const std::shared_ptr<const SourceFile> &File) {
  Diagnostics Unshown(File);
  std::optional<shorthand::Outline> Unused;
  return shorthand::readOutline(Unshown, Unused);
}
