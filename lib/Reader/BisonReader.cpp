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
#include "SyntaxBuilder.h"

using namespace gramfold;
using namespace gramfold::reader;

std::optional<Grammar> gramfold::readBison(Diagnostics &Diags,
                                           ReadOptions Options) {
  return readBison(Diags, Options, {});
}

std::optional<Grammar> gramfold::readBison(Diagnostics &Diags,
                                           ReadOptions Options,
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

  // A broken declaration would make every name in it look undefined.
  bool DeclarationsAreWhole =
      Parsed && llvm::none_of(llvm::drop_begin(Diags.all(), FirstMessage),
                              [&](const Diagnostic &D) {
                                return D.Level == Severity::Error &&
                                       D.Range.Begin < Source->RulesMark.Begin;
                              });
  if (DeclarationsAreWhole) {
    readSettings(*Source, Diags);
    IsSound &= resolveSymbols(*Source, Diags);
    if (IsSound && Options.ReadReferences)
      resolveReferences(*Source, Diags);
  }
  Diags.sortByPlace(FirstMessage);
  // The errors in another tool's file are only noise beside the cause.
  if (!IsSound && Diags.all().size() > FirstMessage &&
      Diags.all()[FirstMessage].Check == "syntax") {
    SourceRange Place = Diags.all()[FirstMessage].Range;
    if (std::string Cause = explainForeignFile(Diags.file(), Place);
        !Cause.empty()) {
      Diags.all().resize(FirstMessage);
      Diags.error(Place, "not-bison", Cause);
    }
  }
  if (!IsSound || (!Options.KeepGoing && Diags.errorCount() > OldErrors))
    return std::nullopt;
  return Grammar(std::move(Source));
}
