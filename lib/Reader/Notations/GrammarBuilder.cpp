//===- GrammarBuilder.cpp - Grammars from other notations -----------------===//

#include "Notations.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::reader;

GrammarBuilder::GrammarBuilder(Diagnostics &Diags)
    : Diags(Diags), OldErrors(Diags.errorCount()),
      Source(std::make_shared<SourceGrammar>(Diags.sharedFile())) {
  Source->IsBison = false;
  for (SymbolId Id : ids<SymbolId>(NumBuiltinTokens))
    Tokens[Source->Symbols[Id].Name] = Id;
}

SymbolId GrammarBuilder::add(llvm::StringMap<SymbolId> &Known, StringRef Key,
                             Symbol New) {
  auto [Entry, IsNew] =
      Known.try_emplace(Key, SymbolId(Source->Symbols.size()));
  if (IsNew)
    Source->Symbols.push_back(std::move(New));
  return Entry->second;
}

static bool isName(StringRef Word) {
  return !Word.empty() &&
         (llvm::isAlpha(Word.front()) || Word.front() == '_') &&
         llvm::all_of(Word, isNameCharacter);
}

SymbolId GrammarBuilder::nonterminal(StringRef Name, SourceRange Place) {
  std::string Safe;
  for (char C : Name) {
    if (isNameCharacter(C))
      Safe += C;
    else if (C == '\'')
      Safe += "_prime";
    else
      Safe += static_cast<unsigned char>(C) < 0x80
                  ? "_"
                  : "_" + llvm::toHex(StringRef(&C, 1));
  }
  return add(Nonterminals, Name,
             {.Name = isName(Safe) ? Safe : "_" + Safe, .Origin = Place});
}

SymbolId GrammarBuilder::bareToken(StringRef Word, SourceRange Place) {
  if (!isName(Word))
    return literal(Word, /*MayBeCharacter=*/true, Place);
  if (Word == "YYerror")
    return ErrorToken;
  return add(Tokens, Word,
             {.Kind = SymbolKind::Token, .Name = Word.str(), .Origin = Place});
}

SymbolId GrammarBuilder::literal(StringRef Text, bool MayBeCharacter,
                                 SourceRange Place) {
  if (Text.contains('\0'))
    Diags.error(Place, "syntax", "a token cannot hold a null byte");
  bool IsCharacter = MayBeCharacter && Text.size() == 1;
  std::string Name = encodeLiteral(Text, IsCharacter ? '\'' : '"');
  return add(
      Tokens, Name,
      {.Kind = SymbolKind::Token,
       .Name = Name,
       .Code = IsCharacter ? static_cast<unsigned char>(Text.front()) : -1,
       .HasFixedCode = IsCharacter,
       .Origin = Place});
}

Sequence GrammarBuilder::group(Repeat Times, std::vector<Sequence> Choices) {
  if (Times == Repeat::Once && Choices.size() == 1)
    return std::move(Choices.front());
  Groups.push_back({Times, std::move(Choices)});
  return {GroupId(Groups.size() - 1)};
}

void GrammarBuilder::flatten(ArrayRef<Term> Terms,
                             SmallVectorImpl<SymbolId> &Into) const {
  for (Term T : Terms) {
    if (T.isSymbol())
      Into.push_back(T.symbol());
    else
      for (const Sequence &Choice : Groups[T.group()].Alternatives)
        flatten(Choice, Into);
  }
}

void GrammarBuilder::addRule(SymbolId Lhs, Sequence Rhs, SourceRange Place) {
  SmallVector<SymbolId> Symbols;
  flatten(Rhs, Symbols);
  Source->addRule(Lhs, Symbols, Place);
  RightSides.push_back(std::move(Rhs));
}

std::optional<Grammar> GrammarBuilder::finish(SymbolId Start) {
  if (Diags.errorCount() == OldErrors && !Start.isValid() && RightSides.empty())
    Diags.error(SourceRange::at(0), "syntax", "the grammar has no rules");
  if (Diags.errorCount() > OldErrors)
    return std::nullopt;
  Source->Starts = {Start.isValid() ? Start : Source->Rules.front().Lhs};
  Source->finishSymbols();

  Grammar G(Source);
  // Inner groups were made first.
  std::vector<Term> Made;
  auto Translate = [&](Sequence &Terms) {
    for (Term &T : Terms)
      if (T.isGroup())
        T = Made[T.group()];
  };
  for (Group &Nested : Groups) {
    llvm::for_each(Nested.Alternatives, Translate);
    Made.push_back(G.makeGroup(Nested.Times, std::move(Nested.Alternatives)));
  }
  for (const RuleBlock &Block : Source->Blocks)
    G.setRules(Block.Lhs, {});
  for (SourceRuleId Id : ids<SourceRuleId>(RightSides.size())) {
    Translate(RightSides[Id]);
    G.addRule(Source->Rules[Id].Lhs, {std::move(RightSides[Id]), Id});
  }
  return G;
}
