//===- SelectionOptions.cpp - Choosing the rules to document --------------===//

#include "SelectionOptions.h"
#include "gramfold/Support/Text.h"

using namespace gramfold;
using namespace gramfold::tool;

static bool matchesAny(ArrayRef<std::string> Globs, StringRef Name) {
  return llvm::any_of(Globs,
                      [&](StringRef Glob) { return matchesGlob(Glob, Name); });
}

std::optional<DocumentOptions>
SelectionOptions::read(Input &In, const RewriteOptions &Rewrite) const {
  if (!In)
    return std::nullopt;
  const Grammar &G = In.grammar();
  std::vector<SymbolId> All = G.nonterminals();
  for (const std::string &Glob : llvm::concat<const std::string>(Only, Hide))
    if (llvm::none_of(
            All, [&](SymbolId Id) { return matchesGlob(Glob, G[Id].Name); })) {
      findNonterminal(G, Glob);
      return std::nullopt;
    }
  if (!In.readScanner(Lexer))
    return std::nullopt;
  DocumentOptions Options{.Pipeline = Rewrite.pipeline(),
                          .InlinesShortRules = Inline};
  In.describeTo(Options.Emit);
  Options.Pipeline.NeverInlined.resize(G.numSymbols());
  for (SymbolId Id : All) {
    bool IsHidden = matchesAny(Hide, G[Id].Name);
    if (IsHidden || (!Only.empty() && !matchesAny(Only, G[Id].Name)))
      Options.Emit.Hidden.insert(Id);
    // What was asked for by name must stay, and what is hidden stay hidden.
    Options.Pipeline.NeverInlined[Id] =
        IsHidden || llvm::is_contained(Only, G[Id].Name);
  }
  return Options;
}
