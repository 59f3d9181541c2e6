//===- UserCode.cpp - What the code around the rules tells ----------------===//

#include "UserCode.h"
#include "gramfold/Reader/Code.h"
#include "gramfold/Reader/CodeScanner.h"
#include "gramfold/Support/Text.h"

using namespace gramfold;
using namespace gramfold::reader;

ControlWords::ControlWords(const SourceGrammar &Source)
    : Effects{{"YYABORT", Aborts},
              {"YYACCEPT", Aborts},
              {"YYNOMEM", Aborts},
              {"YYERROR", Aborts | RaisesError},
              {"syntax_error", Aborts | RaisesError},
              {"YYBACKUP", Aborts | BacksUp}} {
  std::vector<Macro> Macros = findMacros(Source);
  for (const Macro &Each : Macros)
    Effects.try_emplace(Each.Name, 0);
  for (bool Changed = true; std::exchange(Changed, false);)
    for (const Macro &Each : Macros) {
      unsigned &Own = Effects[Each.Name];
      for (StringRef Word : Each.Words) {
        Changed |= (effectsOf(Word) & ~Own) != 0;
        Own |= effectsOf(Word);
      }
    }
}

unsigned ControlWords::effectsOf(StringRef Word) const {
  if (auto Known = Effects.find(Word); Known != Effects.end())
    return Known->second;
  // A header's macro that is named after the parser, such as MY_YY_CHECK.
  return Word.contains("_YY") ? Aborts | RaisesError : 0;
}

void ControlWords::apply(StringRef Word, Reduction &Action) const {
  unsigned Found = effectsOf(Word);
  Action.MayAbort |= (Found & Aborts) != 0;
  Action.MayRaiseError |= (Found & RaisesError) != 0;
  Action.MayBackUp |= (Found & BacksUp) != 0;
}

void reader::findNamedMembers(SourceGrammar &Source) {
  if (Source.definedValue("api.value.type") != "union")
    return;
  llvm::StringMap<SymbolId> Unseen;
  for (SymbolId Id : ids<SymbolId>(Source.Symbols.size()))
    if (const Symbol &S = Source.Symbols[Id]; !S.isToken() && !S.Tag.empty())
      Unseen[S.Name] = Id;
  std::vector<SourceRange> Blocks = codeOutsideRules(Source);
  for (const Reduction &Action : Source.Reductions)
    if (Action.Code.isValid())
      Blocks.push_back(Action.Code);
  for (SourceRange Block : Blocks)
    forEachWord(Source, Block, [&](SourceRange Word) {
      StringRef Before = Source.text({Block.Begin, Word.Begin}).rtrim();
      auto Found = Unseen.find(Source.text(Word));
      if (Found == Unseen.end() ||
          !(endsWith(Before, ".") || endsWith(Before, "->")))
        return;
      Source.NamedMembers.emplace_back(Found->second, Word);
      Unseen.erase(Found);
    });
}
