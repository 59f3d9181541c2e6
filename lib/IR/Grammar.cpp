//===- Grammar.cpp - The grammar that passes rewrite ----------------------===//

#include "gramfold/IR/Grammar.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/ADT/StringSet.h"

using namespace gramfold;

Grammar::Grammar(std::shared_ptr<const SourceGrammar> Written)
    : Source(std::move(Written)),
      Symbols(Source->Symbols.begin(), Source->Symbols.end()),
      Rules(Symbols.size()), Starts(Source->Starts),
      HasMarkers(Source->hasActions()) {
  for (const RuleBlock &Block : Source->Blocks) {
    if (Rules[Block.Lhs].empty())
      Rules[Block.Lhs].reserve(Block.NumRules);
    for (SourceRuleId Id : Block.rules()) {
      const SourceRule &From = Source->Rules[Id];
      Rule New{{}, Id, From.Prec};
      for (const SourceItem &Item : From.Items)
        New.Rhs.push_back(Item.Symbol.isValid() ? Term(Item.Symbol)
                                                : Term(Item.Marker));
      if (HasMarkers)
        New.Rhs.push_back(From.Marker);
      addRule(Block.Lhs, std::move(New));
    }
  }
  Revision = 0;
}

std::vector<SymbolId> Grammar::nonterminalsWithRemoved() const {
  size_t NumWritten = Source->Symbols.size();
  // Children are linked last first, which a stack then turns around.
  std::vector<SymbolId> LastChild(Symbols.size());
  std::vector<SymbolId> Previous(Symbols.size());
  for (SymbolId Id : ids<SymbolId>(NumWritten, Symbols.size()))
    Previous[Id] = std::exchange(LastChild[Symbols[Id].Parent], Id);

  std::vector<SymbolId> Order;
  std::vector<bool> IsListed(NumWritten);
  std::vector<SymbolId> Pending;
  auto AddFamily = [&](SymbolId Root) {
    if (IsListed[Root] || Symbols[Root].isToken())
      return;
    IsListed[Root] = true;
    if (!LastChild[Root].isValid()) {
      Order.push_back(Root);
      return;
    }
    for (Pending = {Root}; !Pending.empty();) {
      Order.push_back(Pending.back());
      Pending.pop_back();
      // A nonterminal's own helpers stand before its variants.
      for (SymbolKind Kind : {SymbolKind::Variant, SymbolKind::Helper})
        for (SymbolId Child = LastChild[Order.back()]; Child.isValid();
             Child = Previous[Child])
          if (Symbols[Child].Kind == Kind)
            Pending.push_back(Child);
    }
  };
  for (const RuleBlock &Block : Source->Blocks)
    AddFamily(Block.Lhs);
  for (SymbolId Id : ids<SymbolId>(NumWritten))
    AddFamily(Id);
  return Order;
}

std::vector<SymbolId> Grammar::nonterminals() const {
  std::vector<SymbolId> Order = nonterminalsWithRemoved();
  llvm::erase_if(Order, [&](SymbolId Id) { return Symbols[Id].IsRemoved; });
  return Order;
}

SymbolId Grammar::writtenAncestor(SymbolId Id) const {
  while (Symbols[Id].isGenerated())
    Id = Symbols[Id].Parent;
  return Id;
}

SymbolId Grammar::findSymbol(StringRef Spelling) const {
  for (SymbolId Id : symbols()) {
    const Symbol &S = Symbols[Id];
    if (!S.IsRemoved &&
        (S.Name == Spelling || (!S.Alias.empty() && S.Alias == Spelling)))
      return Id;
  }
  return {};
}

SymbolId Grammar::addGenerated(SymbolKind Kind, SymbolId Parent,
                               StringRef Suffix) {
  // Names and places derive from the nearest ancestor that is no helper.
  while (Symbols[Parent].Kind == SymbolKind::Helper)
    Parent = Symbols[Parent].Parent;
  Symbol &New = Symbols.emplace_back();
  New.Kind = Kind;
  New.Parent = Parent;
  New.Suffix = Suffix.str();
  New.Name = Symbols[Parent].Name + "_" + New.Suffix;
  New.Origin = Symbols[Parent].Origin;
  Rules.emplace_back();
  ++Revision;
  return SymbolId(Symbols.size() - 1);
}

SymbolId Grammar::addHelper(SymbolId Parent, StringRef Suffix) {
  return addGenerated(SymbolKind::Helper, Parent, Suffix);
}

SymbolId Grammar::addVariant(SymbolId Parent, StringRef Suffix) {
  return addGenerated(SymbolKind::Variant, Parent, Suffix);
}

void Grammar::nameGeneratedSymbols() {
  if (Symbols.size() == Source->Symbols.size())
    return;
  llvm::StringSet<> Taken;
  for (const Symbol &Written : Source->Symbols)
    Taken.insert(Written.Name);
  llvm::StringMap<unsigned> LastNumber;
  for (SymbolId Id : nonterminalsWithRemoved()) {
    Symbol &S = Symbols[Id];
    if (!S.isGenerated())
      continue;
    std::string Stem = S.Name = Symbols[S.Parent].Name + "_" + S.Suffix;
    // Past this, a name that tells the whole story is harder to read.
    constexpr size_t MaxTellingName = 40;
    constexpr size_t MaxPlainSuffix = 6;
    if (const std::string &Root = Symbols[writtenAncestor(Id)].Name;
        Stem.size() >
        std::max(MaxTellingName, Root.size() + MaxPlainSuffix + 1))
      Stem = S.Name = Root + (S.Kind == SymbolKind::Helper ? "_rest" : "_part");
    while (!S.IsRemoved && !Taken.insert(S.Name).second)
      S.Name = Stem + std::to_string(++LastNumber[Stem] + 1);
  }
}

void Grammar::remove(SymbolId Id) {
  setRules(Id, {});
  Symbols[Id].IsRemoved = true;
  ++Revision;
}

void Grammar::setStarts(std::vector<SymbolId> NewStarts) {
  Starts = std::move(NewStarts);
  ++Revision;
}

void Grammar::setRules(SymbolId Lhs, RuleList NewRules) {
  if (NewRules == Rules[Lhs])
    return;
  NumRules += NewRules.size() - Rules[Lhs].size();
  Rules[Lhs] = std::move(NewRules);
  ++Revision;
}

void Grammar::addRule(SymbolId Lhs, Rule NewRule) {
  Rules[Lhs].push_back(std::move(NewRule));
  ++NumRules;
  ++Revision;
}

size_t Grammar::size() const {
  size_t Size = 0;
  for (const RuleList &List : Rules) {
    Size += List.empty() ? 0 : 1;
    for (const Rule &R : List)
      forEachSymbol(R.Rhs, [&](SymbolId) { ++Size; });
  }
  return Size;
}

SourceRange Grammar::place(SymbolId Lhs, const Rule &R) const {
  return R.Origin.isValid() ? Source->Rules[R.Origin].place()
                            : Symbols[Lhs].Origin;
}

bool Grammar::hasWrittenShape(const Rule &R) const {
  if (!R.Origin.isValid())
    return false;
  const SourceRule &Written = Source->Rules[R.Origin];
  ArrayRef<Term> Rest = R.Rhs;
  for (const SourceItem &Item : Written.Items) {
    if (Item.Marker.isValid() && !HasMarkers)
      continue;
    if (Rest.empty())
      return false;
    Term Found = Rest.front();
    Rest = Rest.drop_front();
    bool Matches = Item.Marker.isValid()  ? Found == Item.Marker
                   : isToken(Item.Symbol) ? Found == Item.Symbol
                                          : isNonterminal(Found);
    if (!Matches)
      return false;
  }
  return HasMarkers ? Rest.size() == 1 && Rest.front() == Written.Marker
                    : Rest.empty();
}

bool Grammar::staysInPlace(SymbolId Lhs) const {
  const Rule *Previous = nullptr;
  for (const Rule &R : Rules[Lhs]) {
    if (!hasWrittenShape(R) || Source->Rules[R.Origin].Lhs != Lhs ||
        (Previous && Previous->Origin >= R.Origin))
      return false;
    Previous = &R;
  }
  return !Symbols[Lhs].isGenerated();
}

Term Grammar::makeGroup(Repeat Times, std::vector<Sequence> Alternatives) {
  auto [Entry, IsNew] = GroupIds.try_emplace(
      Group{Times, std::move(Alternatives)}, GroupId(Groups.size()));
  if (IsNew)
    Groups.push_back(Entry->first);
  return Entry->second;
}

bool Grammar::hasGroups() const {
  return !Groups.empty() && llvm::any_of(Rules, [](const RuleList &List) {
    return llvm::any_of(List, [](const Rule &R) {
      return llvm::any_of(R.Rhs, [](Term T) { return T.isGroup(); });
    });
  });
}

void Grammar::forEachSymbol(ArrayRef<Term> Terms,
                            function_ref<void(SymbolId)> Visit) const {
  for (Term T : Terms) {
    if (T.isSymbol())
      Visit(T.symbol());
    else if (T.isGroup())
      for (const Sequence &Alternative : group(T).Alternatives)
        forEachSymbol(Alternative, Visit);
  }
}

void Grammar::dropActions() {
  DroppedActions = true;
  unmarkReductions();
}

void Grammar::unmarkReductions() {
  if (!HasMarkers)
    return;
  HasMarkers = false;
  for (RuleList &List : Rules)
    for (Rule &R : List)
      llvm::erase_if(R.Rhs, [](Term T) { return T.isMarker(); });
  ++Revision;
}

bool Grammar::markReductions() {
  if (HasMarkers)
    return true;
  auto IsStepToVariant = [&](const Rule &R) {
    return !R.Origin.isValid() && R.Rhs.size() == 1 && isNonterminal(R.Rhs[0]);
  };
  for (const RuleList &List : Rules)
    for (const Rule &R : List)
      if (!hasWrittenShape(R) && !IsStepToVariant(R))
        return false;
  for (RuleList &List : Rules)
    for (Rule &R : List)
      if (R.Origin.isValid())
        R.Rhs.push_back(Source->Rules[R.Origin].Marker);
  HasMarkers = true;
  ++Revision;
  return true;
}

bool Grammar::hasPrecedence() const {
  return llvm::any_of(Symbols,
                      [](const Symbol &S) { return S.Prec.Level != 0; });
}

SymbolId Grammar::precedenceToken(const Rule &R) const {
  if (R.Prec.isValid() || !Source->Settings.UsesDefaultPrecedence)
    return R.Prec;
  for (Term T : llvm::reverse(R.Rhs))
    if (isToken(T))
      return T.symbol();
  return {};
}

void Grammar::dropPrecedence() {
  for (Symbol &S : Symbols)
    S.Prec = {};
  for (RuleList &List : Rules)
    for (Rule &R : List)
      R.Prec = {};
  ++Revision;
}

void Grammar::setPrecedence(SymbolId Token, Precedence Prec) {
  Symbols[Token].Prec = Prec;
  ++Revision;
}
