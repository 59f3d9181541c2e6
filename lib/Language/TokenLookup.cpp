//===- TokenLookup.cpp - Tokens as people type them -----------------------===//

#include "gramfold/Language/TokenLookup.h"
#include "gramfold/IR/TokenNames.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;

TokenLookup::TokenLookup(const FlatGrammar &F) {
  const Grammar &G = F.grammar();
  // Where spellings collide, the more exact one wins.
  for (unsigned Round = 0; Round < 4; ++Round)
    for (SymbolId Id : G.source().TokenOrder) {
      const Symbol &S = G[Id];
      std::optional<std::string> Text;
      if (Round == 0)
        Text = S.Name;
      else if (Round == 1)
        Text = S.isLiteral() ? literalText(S) : S.Alias;
      else if (!S.Alias.empty())
        Text = Round == 2 ? decodeLiteral(S.Alias) : tokenSpelling(G, Id, {});
      if (Text && !Text->empty())
        Tokens.try_emplace(*Text, F.token(Id));
    }
  Tokens.try_emplace("$end", EndOfInput);
}

TokenId TokenLookup::find(StringRef Word) const {
  if (auto Known = Tokens.find(Word); Known != Tokens.end())
    return Known->second;
  bool IsQuoted = Word.size() > 2 && Word.front() == Word.back() &&
                  StringRef("'\"").contains(Word.front());
  if (!IsQuoted && !startsWith(Word, "\\"))
    return {};
  std::optional<std::string> Text =
      decodeLiteral(IsQuoted ? Word.str() : "'" + Word.str() + "'");
  if (!Text)
    return {};
  TokenId Character = Tokens.lookup(encodeLiteral(*Text, '\''));
  return Character.isValid() ? Character : Tokens.lookup(*Text);
}

std::optional<Sentence> TokenLookup::read(Diagnostics &Diags) const {
  constexpr size_t MaxErrors = 10;
  StringRef Text = Diags.file().text();
  Sentence Words;
  size_t NumErrors = 0;
  for (StringRef Rest = Text.ltrim(); !Rest.empty() && NumErrors < MaxErrors;) {
    StringRef Word = Rest.take_until(llvm::isSpace);
    // A literal may hold spaces.
    if (!find(Word).isValid() && StringRef("'\"").contains(Word.front()))
      if (size_t End = Rest.find(Word.front(), 1);
          End != StringRef::npos && find(Rest.take_front(End + 1)).isValid())
        Word = Rest.take_front(End + 1);
    auto Begin = static_cast<uint32_t>(Rest.data() - Text.data());
    Rest = Rest.drop_front(Word.size()).ltrim();

    if (TokenId Token = find(Word); Token.isValid()) {
      Words.push_back(Token);
    } else if (llvm::all_of(Word, [&](char C) {
                 return find(StringRef(&C, 1)).isValid();
               })) {
      for (char C : Word)
        Words.push_back(find(StringRef(&C, 1)));
    } else {
      std::vector<StringRef> Known;
      for (const auto &Entry : Tokens)
        Known.push_back(Entry.getKey());
      llvm::sort(Known);
      ++NumErrors;
      Diags.error(
          {Begin, static_cast<uint32_t>(Begin + Word.size())}, "unknown-token",
          "the grammar has no token " + quoted(Word) + didYouMean(Word, Known));
    }
  }
  return NumErrors == 0 ? std::optional(std::move(Words)) : std::nullopt;
}
