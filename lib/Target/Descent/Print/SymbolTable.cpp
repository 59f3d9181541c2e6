//===- SymbolTable.cpp - The names and numbers of symbols -----------------===//

#include "SymbolTable.h"
#include "llvm/ADT/StringExtras.h"
#include <climits>

using namespace gramfold;
using namespace gramfold::descent;

SymbolTable::SymbolTable(const Interface &API,
                         function_ref<bool(RuleId)> IsUseful)
    : API(API), F(API.F), TokenPrefix(API.value({"api.token.prefix"})),
      HasRawCodes(API.isOn("api.token.raw")), Entries(F.numSymbols()) {
  for (SymbolId Id : F.symbols()) {
    Symbol &S = Entries[Id].Info;
    if (F.isShared(Id))
      S = F.grammar()[Id];
    else
      S.Name = F.name(Id);
    Entries[Id].Word = toIdentifier(S.isToken() ? tokenIdentifier(S) : S.Name);
  }
  addTokens();
  addNonterminals(IsUseful);
  for (unsigned Number = 0; Number < Order.size(); ++Number)
    Entries[Order[Number]].Number = Number;
  for (SymbolId Token : tokens()) {
    const Symbol &S = Entries[Token].Info;
    Entries[Token].Constant =
        !API.IsCxx ? codeText(Token)
        : S.isCharacter() && S.Code <= SCHAR_MAX && !HasRawCodes
            ? "yyliteral(" + codeText(Token) + ")"
        : S.isLiteral() ? qualifiedKind(Token) + " " + cComment(S.Name)
                        : qualifiedKind(Token);
  }
}

void SymbolTable::addTokens() {
  const SourceGrammar &Source = API.Source;
  Order = Source.TokenOrder;
  int Highest = 0;
  for (SymbolId Token : Order)
    Highest = std::max(Highest, Entries[Token].Info.Code);
  for (SymbolId Id : F.symbols())
    if (F.isToken(Id) && !F.isShared(Id)) {
      Entries[Id].Info.Code = ++Highest;
      Order.push_back(Id);
    }
  NumTokens = Order.size();

  bool Translates = false;
  for (const Declaration &D : Source.Declarations)
    for (const DeclaredItem &Item : D.Items)
      if (Item.Symbol.isValid() && Item.Alias.isValid() &&
          endsWith(Source.text({0, Item.Alias.Begin}), "_("))
        Translates = Entries[Item.Symbol].IsTranslated = true;
  for (SymbolId Id : ids<SymbolId>(NumBuiltinTokens))
    Entries[Id].IsTranslated |= Translates && Entries[Id].Info.Alias.empty();
}

void SymbolTable::addNonterminals(function_ref<bool(RuleId)> IsUseful) {
  const SourceGrammar &Source = API.Source;
  Order.push_back(F.accept());
  Entries[F.accept()].Word = "start";
  SymbolSet Seen(F.numSymbols());
  auto Add = [&](SymbolId Id) {
    if (!Seen.test(Id))
      Order.push_back(Id);
    Seen.set(Id);
  };
  unsigned NumMidRules = 0;
  for (RuleId R : F.rules()) {
    SymbolId Lhs = F[R].Lhs;
    if (Lhs == F.accept() || !IsUseful(R))
      continue;
    Add(F[R].Owner);
    Add(Lhs);
    if (F.isShared(Lhs))
      continue;
    Entry &New = Entries[Lhs];
    New.MidRule = &Source.Reductions[F[R].Marker];
    New.Info.Tag = New.MidRule->Tag;
    New.Word = "midrule";
    // Bison calls it @N if its value is set or read, and else $@N.
    const SourceRule &Around = Source.Rules[New.MidRule->Rule];
    bool HasValue =
        llvm::any_of(New.MidRule->References, [](const Reference &Ref) {
          return Ref.IsResult && !Ref.IsLocation;
        });
    for (MarkerId Later : ids<MarkerId>(F[R].Marker, Around.Marker + 1))
      HasValue |= llvm::any_of(
          Source.Reductions[Later].References, [&](const Reference &Ref) {
            return !Ref.IsResult && !Ref.IsLocation &&
                   Ref.Position == static_cast<int>(New.MidRule->Position) + 1;
          });
    New.Info.Name = (HasValue ? "@" : "$@") + std::to_string(++NumMidRules);
  }
}

std::vector<SymbolId> SymbolTable::inOrder(const TokenSet &Tokens) const {
  std::vector<SymbolId> Result;
  for (unsigned Token : Tokens.set_bits())
    Result.push_back(F.symbol(TokenId(Token)));
  llvm::sort(Result,
             [&](SymbolId A, SymbolId B) { return number(A) < number(B); });
  return Result;
}

int SymbolTable::code(SymbolId Token) const {
  return HasRawCodes ? static_cast<int>(number(Token)) : (*this)[Token].Code;
}

int SymbolTable::highestCode() const {
  int Highest = 0;
  for (SymbolId Token : tokens())
    Highest = std::max(Highest, code(Token));
  return Highest;
}

std::string SymbolTable::noToken() const {
  return TokenPrefix + API.MacroPrefix + "EMPTY";
}

std::string SymbolTable::enumerator(SymbolId Token) const {
  std::string Name = (*this)[Token].Name;
  if (Name != toIdentifier(Name))
    return "";
  if (Token == ErrorToken)
    Name = API.MacroPrefix + "error";
  // Bison 3.8 leaves YYEOF its name where there is a prefix for tokens.
  else if (Token == UndefinedToken || (Name == "YYEOF" && TokenPrefix.empty()))
    Name.replace(0, 2, API.MacroPrefix);
  return TokenPrefix + Name;
}

std::string SymbolTable::codeText(SymbolId Token) const {
  const Symbol &S = (*this)[Token];
  if (std::string Name = enumerator(Token); !Name.empty())
    return (API.IsCxx ? "token::" : "") + Name;
  if (S.isCharacter() && S.Code <= SCHAR_MAX && !HasRawCodes)
    return encodeLiteral(std::string(1, static_cast<char>(S.Code)), '\'');
  return std::to_string(code(Token)) + " " + cComment(S.Name);
}

std::string SymbolTable::kindPrefix() const {
  return API.isOn("api.symbol.prefix") ? API.value({"api.symbol.prefix"})
         : API.IsCxx                   ? "S_"
                                       : "YYSYMBOL_";
}

std::string SymbolTable::kind(SymbolId Id) const {
  const Symbol &S = (*this)[Id];
  if (Id == ErrorToken || Id == F.accept())
    return kindPrefix() + (Id == ErrorToken ? "YYerror" : "YYACCEPT");
  if (S.Name == toIdentifier(S.Name))
    return kindPrefix() + S.Name;
  std::string Name = std::to_string(number(Id));
  for (char C : "_" + (S.Alias.empty() ? S.Name : S.Alias))
    if (llvm::isAlnum(C) || Name.back() != '_')
      Name += llvm::isAlnum(C) ? C : '_';
  return (kindPrefix().empty() ? "_" : kindPrefix()) + Name;
}

std::string SymbolTable::tableName(SymbolId Id) const {
  const Symbol &S = (*this)[Id];
  if (!S.Alias.empty())
    return S.Alias;
  return Id == UndefinedToken ? "\"invalid token\""
         : S.Name == "YYEOF"  ? "\"end of file\""
                              : S.Name;
}

std::string SymbolTable::label(SymbolId Id) const {
  std::string Text = tableName(Id);
  if (!startsWith(Text, "\""))
    return Text;
  // Verbose messages keep the quotes of what they could be misread without.
  StringRef Inside = StringRef(Text).drop_front().drop_back();
  for (size_t I = 0; API.Errors == ErrorStyle::Verbose && I < Inside.size();
       ++I)
    if (Inside[I] == '\'' || Inside[I] == ',' ||
        (Inside[I] == '\\' && Inside[++I] != '\\'))
      return Text;
  return decodeLiteral(Text).value_or("");
}
