//===- Readers.cpp - Fuzzing the readers ----------------------------------===//
//
// Built once for each reader; GRAMFOLD_FUZZ_TARGET names the function to run.
//
//===----------------------------------------------------------------------===//

#include "Fuzzing.h"
#include "gramfold/Emit/Emit.h"
#include "gramfold/Formatter/Formatter.h"
#include "gramfold/Lint/Baseline.h"
#include "gramfold/Lint/Config.h"
#include "gramfold/Scanner/TokenStream.h"

using namespace gramfold;

namespace gramfold::fuzz {

void bison(Diagnostics &Diags) {
  readAndConvert(Diags, InputFormat::Bison);
  Diagnostics Findings(Diags.sharedFile());
  CheckRegistry Registry;
  CheckSelection All(Registry);
  llvm::cantFail(All.apply("*"));
  if (std::optional<Grammar> G = readBison(Findings, {.KeepGoing = true}))
    lint(*G, All, Findings);
  // Fix-its never break a grammar.
  if (Findings.errorCount() == 0) {
    Diagnostics Fixed(
        std::make_shared<SourceFile>("fixed", applyFixes(Findings)));
    require(readBison(Fixed).has_value(), Fixed);
  }
}

void shorthand(Diagnostics &Diags) {
  std::optional<Grammar> G = readBison(Diags);
  if (!G)
    return;
  // An expansion is plain Bison, and what is folded reads back.
  for (auto *Emit : {emitBison, emitBisonEBNF})
    if (Emitted Text = Emit(*G, Diags, {})) {
      Diagnostics Again(llvm::cantFail(SourceFile::decode("again", *Text)));
      require(readBison(Again).has_value() &&
                  (Emit != emitBison || !Again.file().provenance()),
              Again);
    }
  emitBison(*G, Diags, {.LineDirectives = true});
}

void descent(Diagnostics &Diags) {
  if (std::optional<Grammar> G = readBison(Diags))
    emitC(
        *G, Diags,
        {.KeepsRecovery = Diags.file().text().size() % 2 == 0, .Verify = true});
}

void bnf(Diagnostics &Diags) {
  readAndConvert(Diags, Diags.file().text().size() % 2 == 0
                            ? InputFormat::BNF
                            : InputFormat::LetterBNF);
}

void ebnf(Diagnostics &Diags) { readAndConvert(Diags, InputFormat::EBNF); }

void jflap(Diagnostics &Diags) { readAndConvert(Diags, InputFormat::JFLAP); }

void flex(Diagnostics &Diags) {
  Diagnostics Own(std::make_shared<SourceFile>(
      "grammar", "%token IF LE NUM\n%% s: IF LE NUM"));
  Grammar G = *readBison(Own);
  std::optional<Scanner> Lexer = readScanner(Diags, G);
  if (!Lexer)
    return;
  // The file is its own sample text.
  TokenStream Stream(*Lexer, Diags.file().text());
  for (size_t Left = Diags.file().text().size();
       Left > 0 && Stream.next().Token != EndToken;)
    --Left;
  EmitOptions Options{.Scan = &*Lexer};
  for (auto *Emit : {emitANTLR, emitJavaCC, emitCoco, emitEBNF})
    require(Emit(G, Own, Options).has_value(), Own);
}

void format(Diagnostics &Diags) {
  // The size chooses the style.
  size_t Bits = Diags.file().text().size();
  formatter::Options Given;
  Given.Layout.ColonPlace = static_cast<formatter::Style::Colon>(Bits % 4);
  Given.Layout.ActionPlace = static_cast<formatter::Style::Actions>(Bits % 3);
  Given.Layout.BarEndsLine = Bits % 5 == 0;
  Given.Layout.SemicolonEndsLine = Bits % 7 == 0;
  std::optional<std::string> Once = formatter::format(Diags, Given);
  if (!Once)
    return;
  Diagnostics Again(std::make_shared<SourceFile>("again", *Once));
  require(formatter::format(Again, Given) == Once, Again);
}

void settings(Diagnostics &Diags) {
  CheckRegistry Registry;
  LintConfig(Registry).read(Diags);
  BuildConfig().read(Diags);
  Baseline("baseline").read(Diags);
}

} // namespace gramfold::fuzz

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const uint8_t *Data, size_t Size) {
  return fuzz::withFile(Data, Size, fuzz::GRAMFOLD_FUZZ_TARGET);
}
