//===- UserCode.cpp - What the code around the rules tells ----------------===//

#include "UserCode.h"
#include "gramfold/CCode/Tokenizer.h"
#include "gramfold/Reader/Code.h"
#include "llvm/ADT/StringSet.h"

using namespace gramfold;
using namespace gramfold::reader;

ControlWords::ControlWords(const SourceGrammar &Source) {
  ccode::MacroTable Macros = readMacros(Source);
  for (const ccode::Macro &Each : Macros.all()) {
    unsigned &Own = OfMacros[Each.Name];
    llvm::StringSet<> Seen;
    Macros.forEachReached(Each.Name, [&](StringRef Name) {
      Own |= ownEffects(Name, Macros.find(Name) != nullptr);
      return Seen.insert(Name).second;
    });
  }
}

unsigned ControlWords::ownEffects(StringRef Word, bool IsDefinedHere) {
  if (Word == "YYABORT" || Word == "YYACCEPT" || Word == "YYNOMEM")
    return Aborts;
  if (Word == "YYBACKUP")
    return Aborts | BacksUp;
  // So may a header's macro that is named after the parser, like MY_YY_CHECK.
  bool Raises = Word == "YYERROR" || Word == "syntax_error" ||
                (!IsDefinedHere && Word.contains("_YY"));
  return Raises ? Aborts | RaisesError : 0;
}

void ControlWords::apply(StringRef Word, Reduction &Action) const {
  auto Known = OfMacros.find(Word);
  unsigned Found =
      Known != OfMacros.end() ? Known->second : ownEffects(Word, false);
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
