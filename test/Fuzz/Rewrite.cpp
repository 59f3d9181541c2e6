//===- Rewrite.cpp - Fuzzing read, rewrite and verify ---------------------===//

#include "Fuzzing.h"
#include "gramfold/Emit/Formats.h"
#include "gramfold/Emit/Report.h"

using namespace gramfold;

static constexpr const char *Pipelines[] = {
    "remove-useless<tokens>",
    "lower-precedence",
    "remove-left-recursion",
    "left-factor,merge-equal",
    "inline,fresh-start",
    "fold-ebnf,expand-ebnf",
    "lower-precedence<greedy>,determinize,fold-ebnf<ll>,expand-ebnf",
    "remove-self-rules,cnf",
    "gnf",
    "regular<minimal>",
    "remove-left-recursion<no-empty>",
};

static void rewrite(Diagnostics &Diags) {
  constexpr size_t MaxSize = 80;
  std::optional<Grammar> G = readBison(Diags);
  if (!G || G->size() > MaxSize)
    return;
  // The length chooses, so that an input is a plain grammar file.
  size_t Choice = Diags.file().text().size();
  PassRegistry Registry;
  PassManager Passes(
      Registry,
      {.DropActions = Choice % 3 == 0, .Verify = true, .MaxRules = 300}, *G,
      Diags);
  if (!Passes.run(Pipelines[Choice % std::size(Pipelines)]))
    return;
  emitBison(*G, Diags, {.LineDirectives = Choice % 2 == 0});
  G->dropActions();
  G->dropPrecedence();
  for (const FormatInfo &Format : outputFormats())
    if (!Format.HasGroups && !Format.HasActions)
      Format.Emit(*G, Diags, {});
  if (!PassManager(Registry, {}, *G, Diags).run("fold-ebnf<ll>"))
    return;
  for (const FormatInfo &Format : outputFormats())
    if (Format.HasGroups)
      Format.Emit(*G, Diags, {});
  reportAsPage(*G, {}, {});
}

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const uint8_t *Data, size_t Size) {
  return fuzz::withFile(Data, Size, rewrite);
}
