//===- SelectionOptions.cpp - Choosing the rules to document --------------===//

#include "SelectionOptions.h"
#include "gramfold/Support/Text.h"

using namespace gramfold;
using namespace gramfold::tool;

static bool matchesAny(ArrayRef<std::string> Globs, StringRef Name) {
  return llvm::any_of(Globs,
                      [&](StringRef Glob) { return matchesGlob(Glob, Name); });
}

std::optional<EmitOptions> SelectionOptions::read(Input &In) const {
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
  EmitOptions Options;
  In.describeTokens(Options);
  for (SymbolId Id : All)
    if ((!Only.empty() && !matchesAny(Only, G[Id].Name)) ||
        matchesAny(Hide, G[Id].Name))
      Options.Hidden.insert(Id);
  return Options;
}

void SelectionOptions::prepare(const Grammar &G,
                               PipelineOptions &Options) const {
  Options.DropActions = Options.ShowsPrecedenceTable = true;
  // What was asked for by name must stay, and what is hidden must stay hidden.
  Options.NeverInlined.resize(G.numSymbols());
  for (SymbolId Id : G.nonterminals())
    Options.NeverInlined[Id] =
        llvm::is_contained(Only, G[Id].Name) || matchesAny(Hide, G[Id].Name);
}
