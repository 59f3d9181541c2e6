//===- ColonForBar.cpp - A ':' where '|' was meant ------------------------===//
//
// Semicolons are optional, so in `a: b : c` Bison takes `b` for the start of a
// new rule. There is no fix-it, since the right spelling changes the language.
//
//===----------------------------------------------------------------------===//

#include "Checks.h"

using namespace gramfold;

void checks::colonForBar(CheckContext &C) {
  const SourceGrammar &Source = C.Source;
  const SourceFile &File = *Source.File;
  std::vector<unsigned> NumBlocks(C.G.numSymbols());
  for (const RuleBlock &Block : Source.Blocks)
    ++NumBlocks[Block.Lhs];
  auto Column = [&](const RuleBlock &Block) {
    return Block.Name.Begin - File.lineAround(Block.Name.Begin).Begin;
  };

  for (size_t I = 1; Source.IsBison && I < Source.Blocks.size(); ++I) {
    const RuleBlock &Previous = Source.Blocks[I - 1];
    const RuleBlock &Block = Source.Blocks[I];
    if (endsWith(Source.text(Previous.Range), ";"))
      continue;
    SourceRange Colon = Source.Rules[Block.FirstRule].Separator;
    bool ContinuesLine = llvm::none_of(
        Source.text({Previous.Range.End, Block.Name.Begin}), isLineBreak);
    bool LooksLikeItem =
        ContinuesLine
            ? File.startsLine(Colon.Begin) || NumBlocks[Block.Lhs] > 1
            : NumBlocks[Block.Lhs] > 1 && Column(Block) > Column(Previous);
    if (LooksLikeItem)
      C.report(Colon, "this ':' starts a new rule for " +
                          quoted(C.G[Block.Lhs].Name) + "; was '|' meant?")
          .note(Block.Name, "so this is not part of the rule for " +
                                quoted(C.G[Previous.Lhs].Name));
  }
}
