//===- TokenPins.cpp - Keeping token codes --------------------------------===//
//
// Bison numbers a token that has no %token by its first mention, so a rewrite
// of the rules can move codes that a lexer depends on. Where reading the output
// back shows that, the tokens are declared in their old order.
//
//===----------------------------------------------------------------------===//

#include "Rewrite.h"
#include "llvm/ADT/StringSet.h"

using namespace gramfold;
using namespace gramfold::bison;

/// The names of the tokens whose order counts.
static std::vector<StringRef> numbering(const SourceGrammar &Source,
                                        bool ExactOrder,
                                        function_ref<bool(SymbolId)> Counts) {
  std::vector<StringRef> Names;
  for (SymbolId Id : Source.TokenOrder) {
    const Symbol &S = Source.Symbols[Id];
    if (Id >= NumBuiltinTokens && (ExactOrder || !S.isCharacter()) &&
        Counts(Id))
      Names.emplace_back(S.Name);
  }
  return Names;
}

/// Whether the numbering is right once the tokens in \p Pinned are declared.
static bool agreeWithout(const Grammar &G, const SourceGrammar &Output,
                         bool ExactOrder, const llvm::StringSet<> &Pinned) {
  return numbering(G.source(), ExactOrder, [&](SymbolId Id) {
           return !G[Id].IsRemoved && !Pinned.contains(G[Id].Name);
         }) == numbering(Output, ExactOrder, [&](SymbolId Id) {
           return !Pinned.contains(Output.Symbols[Id].Name);
         });
}

bool bison::tokensAgree(const Grammar &G, const SourceGrammar &Output,
                        bool ExactOrder) {
  return agreeWithout(G, Output, ExactOrder, {});
}

/// %token takes no bare string, so those are mentioned by %type.
static std::string declareInOrder(const Grammar &G, ArrayRef<SymbolId> Tokens) {
  auto IsString = [&](SymbolId Id) { return G[Id].Name.front() == '"'; };
  std::string Text;
  while (!Tokens.empty()) {
    bool AreStrings = IsString(Tokens.front());
    std::vector<std::string> Names;
    for (; !Tokens.empty() && IsString(Tokens.front()) == AreStrings;
         Tokens = Tokens.drop_front())
      Names.push_back(G[Tokens.front()].Name);
    if (!Text.empty())
      Text += G.source().File->newline();
    Text += declarationText(G.source(), AreStrings ? "%type" : "%token", Names);
  }
  return Text;
}

void bison::pinTokens(const Grammar &G, const SourceGrammar &Output,
                      bool ExactOrder, bool All, SourceEdits &Edits) {
  const SourceGrammar &Source = G.source();
  std::vector<SymbolId> Tokens;
  for (SymbolId Id : Source.TokenOrder)
    if (Id >= NumBuiltinTokens && !G[Id].IsRemoved &&
        (ExactOrder || !G[Id].isCharacter()) &&
        (All || G[Id].NumberedAt.Begin > Source.RulesMark.Begin))
      Tokens.push_back(Id);

  if (All) {
    uint32_t Place = Source.RulesMark.Begin;
    for (const Declaration &D : Source.Declarations)
      if (!D.Items.empty())
        Place = std::min(Place, D.Range.Begin);
    Edits.insert(Place,
                 declareInOrder(G, Tokens) + Source.File->newline().str());
    return;
  }
  // As few as will do: pinning more never hurts, so a binary search finds them.
  size_t Count = *llvm::partition_point(
      llvm::seq<size_t>(0, Tokens.size()), [&](size_t Length) {
        llvm::StringSet<> Pinned;
        for (size_t I = 0; I < Length; ++I)
          Pinned.insert(G[Tokens[I]].Name);
        return !agreeWithout(G, Output, ExactOrder, Pinned);
      });
  Tokens.resize(Count);
  if (!Tokens.empty())
    addDeclaration(Source, declareInOrder(G, Tokens), Edits);
}
