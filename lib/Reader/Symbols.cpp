//===- Symbols.cpp - The symbol table of a Bison file ---------------------===//
//
// A name may be used before it is declared, and an alias before it is tied to
// its token. So the end token and the aliases are bound first, then the
// declarations are applied in order, and the rules are bound last.
//
//===----------------------------------------------------------------------===//

#include "Resolve.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/StringMap.h"

using namespace gramfold;
using namespace gramfold::reader;

using Kind = DeclarationKind;

namespace {
class Resolver {
public:
  Resolver(SourceGrammar &Source, Diagnostics &Diags)
      : Source(Source), Diags(Diags), Facts(Source.Symbols.size()),
        ByName(Source.Blocks.size() * 2) {
    for (SymbolId Id : ids<SymbolId>(NumBuiltinTokens)) {
      ByName[Source.Symbols[Id].Name] = Id;
      Facts[Id].IsDefined = true;
    }
    ByName["YYerror"] = ErrorToken;
  }

  bool run();

private:
  struct SymbolFacts {
    /// Whether something made it a token or a nonterminal.
    bool IsDefined = false;
    bool HasRules = false;
    SourceRange FirstMention, AliasMention, Declared, FirstUse;
    SourceRange TagPlace, PrecedencePlace, CodePlace;
  };

  SymbolId lookup(SourceRange Name);
  void define(SymbolId Id, SymbolKind NewKind, SourceRange Place);
  void bindEndToken();
  void bindAliases();
  void applyDeclaration(Declaration &D);
  void setTag(const DeclaredItem &Item);
  void setCode(const DeclaredItem &Item);
  void bindRules();
  void reportUndefined();
  void chooseStarts();
  void numberTokens();
  void findNamedHelpers();
  Diagnostic &clash(SourceRange Place, const Twine &Message) {
    IsUsable = false;
    return Diags.error(Place, "declaration", Message);
  }
  std::string name(SymbolId Id) const {
    return quoted(Source.Symbols[Id].Name);
  }

  SourceGrammar &Source;
  Diagnostics &Diags;
  std::vector<SymbolFacts> Facts;
  llvm::StringMap<SymbolId> ByName;
  unsigned NumLevels = 0;
  bool IsUsable = true;
};
} // namespace

static void keepEarlier(SourceRange &Known, SourceRange Other) {
  if (Other.Begin < Known.Begin)
    Known = Other;
}

SymbolId Resolver::lookup(SourceRange Name) {
  StringRef Text = Source.text(Name);
  // 'A' and '\101' are one token. Strings, though, differ by their spelling.
  std::string Byte;
  std::string Canonical;
  if (Text.front() == '\'') {
    Byte = decodeLiteral(Text).value_or("?");
    Text = Canonical = encodeLiteral(Byte, '\'');
  }
  auto [Entry, IsNew] =
      ByName.try_emplace(Text, SymbolId(Source.Symbols.size()));
  SymbolId Id = Entry->second;
  if (IsNew) {
    Symbol &New = Source.Symbols.emplace_back();
    New.Name = Text.str();
    Facts.emplace_back().IsDefined = New.isLiteral();
    New.Kind = New.isLiteral() ? SymbolKind::Token : SymbolKind::Nonterminal;
    if (!Byte.empty()) {
      New.Code = static_cast<unsigned char>(Byte.front());
      New.HasFixedCode = true;
    }
  }
  bool IsAlias = Text.front() == '"' && !Source.Symbols[Id].Alias.empty();
  keepEarlier(IsAlias ? Facts[Id].AliasMention : Facts[Id].FirstMention, Name);
  return Id;
}

void Resolver::define(SymbolId Id, SymbolKind NewKind, SourceRange Place) {
  Symbol &S = Source.Symbols[Id];
  if (Facts[Id].IsDefined && S.Kind != NewKind) {
    Diagnostic &D = clash(
        Place, name(Id) + (S.isToken() ? " is a token, so it cannot have rules"
                                       : " is a nonterminal, not a token"));
    if (S.Origin.isValid())
      D.note(S.Origin, "it is defined here");
    return;
  }
  Facts[Id].IsDefined = true;
  S.Kind = NewKind;
  if (!S.Origin.isValid())
    S.Origin = Place;
}

/// The first token with code 0 is the user's name for the end of input.
void Resolver::bindEndToken() {
  for (const Declaration &D : Source.Declarations)
    for (const DeclaredItem &Item : D.Items) {
      StringRef Name = Source.text(Item.Name);
      if (Item.Code.isValid() && parseNumber(Source.text(Item.Code)) == 0U &&
          Name.front() != '\'' && Name != "error") {
        ByName.erase("YYEOF");
        ByName[Name] = EndToken;
        Source.Symbols[EndToken].Name = Name.str();
        return;
      }
    }
}

void Resolver::bindAliases() {
  for (const Declaration &D : Source.Declarations)
    for (const DeclaredItem &Item : D.Items) {
      if (!Item.Alias.isValid())
        continue;
      // Bison only warns of a second alias, or a second owner, and ignores it.
      SymbolId Id = lookup(Item.Name);
      StringRef Alias = Source.text(Item.Alias);
      if (Source.Symbols[Id].Alias.empty() &&
          ByName.try_emplace(Alias, Id).second)
        Source.Symbols[Id].Alias = Alias.str();
    }
}

void Resolver::setTag(const DeclaredItem &Item) {
  SourceRange &Place = Facts[Item.Symbol].TagPlace;
  if (Place.isValid())
    clash(Item.Name, name(Item.Symbol) + " has a type already")
        .note(Place, "it is given here");
  Place = Item.Name;
  Source.Symbols[Item.Symbol].Tag =
      Source.text(Item.Tag).drop_front().drop_back().str();
  Source.Settings.IsTyped = true;
}

void Resolver::setCode(const DeclaredItem &Item) {
  Symbol &S = Source.Symbols[Item.Symbol];
  std::optional<unsigned> Code = parseNumber(Source.text(Item.Code));
  if (!Code) {
    clash(Item.Code, "this token code is too large");
  } else if (S.HasFixedCode && S.Code != static_cast<int>(*Code)) {
    clash(Item.Code,
          name(Item.Symbol) + " has the code " + Twine(S.Code) + " already");
  } else {
    S.Code = static_cast<int>(*Code);
    S.HasFixedCode = true;
    Facts[Item.Symbol].CodePlace = Item.Code;
  }
}

void Resolver::applyDeclaration(Declaration &D) {
  NumLevels += D.Kind == Kind::Precedence ? 1 : 0;
  for (DeclaredItem &Item : D.Items) {
    if (!Item.Name.isValid())
      continue;
    SymbolId Id = Item.Symbol = lookup(Item.Name);
    if (D.Kind == Kind::Token || D.Kind == Kind::Precedence)
      define(Id, SymbolKind::Token, Item.Name);
    else if (D.Kind == Kind::Nonterminal)
      define(Id, SymbolKind::Nonterminal, Item.Name);
    else if (D.Kind == Kind::Start && !llvm::is_contained(Source.Starts, Id))
      Source.Starts.push_back(Id);

    if (D.Kind == Kind::Token)
      keepEarlier(Facts[Id].Declared, Item.Name);
    if (D.Kind == Kind::Precedence) {
      SourceRange &Place = Facts[Id].PrecedencePlace;
      if (Place.isValid())
        clash(Item.Name, name(Id) + " has a precedence already")
            .note(Place, "it is given here");
      Place = Item.Name;
      Source.Symbols[Id].Prec = {NumLevels, D.Grouping};
    }
    if (Item.Tag.isValid())
      setTag(Item);
    if (Item.Code.isValid())
      setCode(Item);
    if (Item.Alias.isValid())
      lookup(Item.Alias);
  }
}

void Resolver::bindRules() {
  for (RuleBlock &Block : Source.Blocks) {
    SymbolId Lhs = Block.Lhs = lookup(Block.Name);
    define(Lhs, SymbolKind::Nonterminal, Block.Name);
    if (Source.Symbols[Lhs].isToken() && &Block != Source.Blocks.data() &&
        !endsWith(Source.text((&Block - 1)->Range), ";"))
      Diags.all().back().note(Source.Rules[Block.FirstRule].Separator,
                              "this ':' starts a new rule; was '|' meant?");
    if (!std::exchange(Facts[Lhs].HasRules, true))
      Source.Symbols[Lhs].Origin = Block.Name;
    for (SourceRuleId Id : Block.rules()) {
      SourceRule &Rule = Source.Rules[Id];
      Rule.Lhs = Lhs;
      for (SourceItem &Item : Rule.Items) {
        if (Item.Marker.isValid())
          continue;
        Item.Symbol = lookup(Item.Range);
        if (Facts[Item.Symbol].FirstUse.isValid())
          continue;
        Facts[Item.Symbol].FirstUse = Item.Range;
        Symbol &S = Source.Symbols[Item.Symbol];
        S.PrefersAlias = !S.Alias.empty() && Source.text(Item.Range) == S.Alias;
      }
      if (Rule.PrecName.isValid()) {
        Rule.Prec = lookup(Rule.PrecName);
        define(Rule.Prec, SymbolKind::Token, Rule.PrecName);
      }
    }
  }
}

void Resolver::reportUndefined() {
  // Each suggestion looks at every name, so only the first few get one.
  unsigned SuggestionsLeft = 50;
  std::vector<StringRef> Known;
  for (SymbolId Id : ids<SymbolId>(Facts.size()))
    if (Facts[Id].IsDefined && !Source.Symbols[Id].isLiteral())
      Known.push_back(Source.Symbols[Id].Name);

  for (SymbolId Id : ids<SymbolId>(Facts.size())) {
    Symbol &S = Source.Symbols[Id];
    if (!S.Origin.isValid())
      S.Origin = Facts[Id].FirstMention;
    SourceRange Use = Facts[Id].FirstUse;
    if (Facts[Id].IsDefined || !Use.isValid())
      continue;
    S.IsUndefined = true;
    std::string Hint;
    if (SuggestionsLeft > 0) {
      --SuggestionsLeft;
      Hint = didYouMean(S.Name, Known);
    }
    Diags.error(Use, "undefined-symbol",
                name(Id) + " is not a token and has no rules" + Hint);
  }
}

void Resolver::chooseStarts() {
  if (Source.Starts.empty())
    Source.Starts.push_back(Source.Blocks.front().Lhs);
  std::vector<StringRef> Candidates;
  for (SymbolId Start : Source.Starts) {
    const Symbol &S = Source.Symbols[Start];
    // Bison lets a token be one of several start symbols.
    if (Facts[Start].HasRules || (S.isToken() && Source.Starts.size() > 1))
      continue;
    for (const RuleBlock &Block : Source.Blocks)
      Candidates.push_back(Source.text(Block.Name));
    SourceRange Place = S.Origin;
    for (const Declaration &D : Source.Declarations)
      for (const DeclaredItem &Item : D.Items)
        if (D.Kind == Kind::Start && Item.Symbol == Start)
          Place = Item.Name;
    clash(Place,
          "the start symbol " + name(Start) +
              (S.isToken() ? " is a token"
                           : " has no rules" + didYouMean(S.Name, Candidates)));
  }
}

// Bison numbers a token by the place of its %token, or else of its first
// mention, or of its alias's first mention where that is earlier.
void Resolver::numberTokens() {
  std::vector<SymbolId> &Order = Source.TokenOrder;
  for (SymbolId Id : ids<SymbolId>(Facts.size())) {
    if (!Source.Symbols[Id].isToken())
      continue;
    const SymbolFacts &F = Facts[Id];
    SourceRange &Place = Source.Symbols[Id].NumberedAt;
    Place = F.Declared.isValid() ? F.Declared : F.FirstMention;
    keepEarlier(Place, F.AliasMention);
    Order.push_back(Id);
  }
  llvm::sort(Order.begin() + NumBuiltinTokens, Order.end(),
             [&](SymbolId A, SymbolId B) {
               return Source.Symbols[A].NumberedAt.Begin <
                      Source.Symbols[B].NumberedAt.Begin;
             });

  llvm::DenseMap<int, SymbolId> Owners;
  for (SymbolId Id : Order) {
    const Symbol &S = Source.Symbols[Id];
    if (!S.HasFixedCode)
      continue;

    auto [Owner, IsNew] = Owners.try_emplace(S.Code, Id);
    if (!IsNew)
      clash(Facts[Id].CodePlace.isValid() ? Facts[Id].CodePlace : S.Origin,
            "the code " + Twine(S.Code) + " belongs to " + name(Owner->second) +
                " already");
  }
  Source.assignTokenCodes();
}

/// Lets helpers be known as such when gramfold's output is read back.
void Resolver::findNamedHelpers() {
  for (const RuleBlock &Block : Source.Blocks) {
    Symbol &S = Source.Symbols[Block.Lhs];
    StringRef Stem = StringRef(S.Name).rtrim("0123456789");
    S.IsNamedAsOption = startsWith(Stem, "opt_") ||
                        startsWith(Stem, "optional_") ||
                        endsWith(Stem, "_opt") || endsWith(Stem, ".opt");
    if (!Stem.consume_back("_tail") && !Stem.consume_back("_rest") &&
        !Stem.consume_back("_base"))
      continue;
    if (auto Parent = ByName.find(Stem);
        Parent != ByName.end() && Facts[Parent->second].HasRules)
      S.NamedAfter = Parent->second;
  }
}

bool Resolver::run() {
  if (Source.Blocks.empty()) {
    if (Diags.errorCount() == 0)
      Diags.error(Source.RulesMark, "syntax", "the grammar has no rules");
    return false;
  }
  bindEndToken();
  bindAliases();
  for (Declaration &D : Source.Declarations)
    applyDeclaration(D);
  bindRules();
  reportUndefined();
  chooseStarts();
  numberTokens();
  findNamedHelpers();
  return IsUsable;
}

bool reader::resolveSymbols(SourceGrammar &Source, Diagnostics &Diags) {
  return Resolver(Source, Diags).run();
}
