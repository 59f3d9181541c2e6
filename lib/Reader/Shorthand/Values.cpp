//===- Values.cpp - The values of standard rules and groups ---------------===//
//
// Step 2 of Note [Expanding shorthand], in Expansion.h.
//
//===----------------------------------------------------------------------===//

#include "Expansion.h"
#include "gramfold/Support/Text.h"

using namespace gramfold;
using namespace gramfold::shorthand;

using Ending = Production::Ending;

namespace {
class ValueAssigner {
public:
  ValueAssigner(Expansion &X, Diagnostics &Diags)
      : X(X), Diags(Diags), Say(X.Facts), IsTyped(X.Facts.Settings.IsTyped),
        IsInferred(X.Instances.size()), MayHaveValue(X.Instances.size()) {}

  bool run();

private:
  bool mayHaveValue(const Atom &Item) const;
  void findCarrier(const Instance &Own, Production &P) const;
  void infer(InstanceId Id);
  void adoptType(const Atom &Item);
  void checkResults(InstanceId Id);
  void want(const Atom &Item);
  void noteReads(const Production &P);
  void addDefault(Production &P, StringRef Tag);
  void addAction(const Instance &Own, Production &P);

  Expansion &X;
  Diagnostics &Diags;
  Idioms Say;
  bool IsTyped, HasActions = false;
  std::vector<bool> IsInferred, MayHaveValue;
  std::set<InstanceId> Adopting;
};
} // namespace

static bool setsResult(const Production &P) {
  return P.Action.Code && P.Action.Code->has('$', std::nullopt);
}

static const Scrap *untypedResult(const Production &P) {
  for (const Scrap &Ref : P.Action.Code ? ArrayRef<Scrap>(P.Action.Code->Scraps)
                                        : ArrayRef<Scrap>())
    if (Ref.is('$', std::nullopt) && Ref.Tag.empty())
      return &Ref;
  return nullptr;
}

bool ValueAssigner::mayHaveValue(const Atom &Item) const {
  if (Item.Code)
    return false;
  if (IsTyped)
    return !X.tagOf(Item).empty();
  return !Item.Instance.isValid() || MayHaveValue[Item.Instance];
}

/// In a group, it is the only symbol that has a value, literals aside.
void ValueAssigner::findCarrier(const Instance &Own, Production &P) const {
  auto Fits = [&](const Atom &Item) {
    return mayHaveValue(Item) && (!Own.HasOwnTag || X.tagOf(Item) == Own.Tag);
  };
  if (Own.Standard) {
    if (P.Carrier && (!Fits(P.Items[*P.Carrier]) ||
                      (Own.Standard->isList() && !Own.HasOwnTag)))
      P.Carrier.reset();
    return;
  }
  SmallVector<size_t> Found;
  for (size_t I = 0; I < P.Items.size() && !P.Action.Code; ++I)
    if (Fits(P.Items[I]))
      Found.push_back(I);
  if (Found.size() > 1)
    llvm::erase_if(Found, [&](size_t I) {
      return P.Items[I].Spelling.find_first_of("'\"") == 0 &&
             !P.Items[I].Instance.isValid();
    });
  if (Found.size() == 1)
    P.Carrier = Found.front();
}

void ValueAssigner::infer(InstanceId Id) {
  Instance &Own = X.Instances[Id];
  if (IsInferred[Id])
    return;
  IsInferred[Id] = true;
  MayHaveValue[Id] = Own.HasValue = Own.Template || Own.HasOwnTag;
  SymbolId Declared = X.find(Own.Name);
  if (Own.HasValue)
    Own.Destructor =
        Declared.isValid() && X.Facts.Symbols[Declared].Tag == Own.Tag
            ? X.Owners.of(Declared)
            : X.Owners.ofTag(Own.Tag);
  if (Own.Template) {
    // The groups and options that hold it need its type.
    if (llvm::any_of(Own.Productions, untypedResult)) {
      for (const Production &P : Own.Productions)
        if (!P.Items.empty() && P.Items[0].Instance.isValid())
          infer(P.Items[0].Instance);
      adoptType({{}, "", Id});
      checkResults(Id);
    }
    return;
  }

  std::set<std::pair<StringRef, const Declaration *>> Kinds;
  for (Production &P : Own.Productions) {
    for (const Atom &Item : P.Items)
      if (Item.Instance.isValid())
        infer(Item.Instance);
    findCarrier(Own, P);
    if (P.Carrier && P.Items[*P.Carrier].Instance != Id)
      Kinds.emplace(X.tagOf(P.Items[*P.Carrier]),
                    X.destructorOf(P.Items[*P.Carrier]));
  }
  if (Kinds.size() == 1) {
    Own.Tag = Kinds.begin()->first.str();
    Own.Destructor = Kinds.begin()->second;
    MayHaveValue[Id] = true;
  } else if (!Own.HasOwnTag) {
    for (Production &P : Own.Productions)
      P.Carrier.reset();
  }
  if (llvm::any_of(Own.Productions, setsResult)) {
    MayHaveValue[Id] = true;
    if (Kinds.size() != 1)
      Own.Destructor = X.Owners.ofTag(Own.Tag);
  }
}

/// A %rule without a tag, whose value is read or set, has the type of its first
/// symbols. Where an action makes the value, one without a type does not count.
void ValueAssigner::adoptType(const Atom &Item) {
  if (!IsTyped || !Item.Instance.isValid())
    return;
  Instance &Own = X.Instances[Item.Instance];
  if (!Own.Template || !Own.Tag.empty() ||
      !Adopting.insert(Item.Instance).second)
    return;
  std::map<StringRef, std::set<const Declaration *>> Kinds;
  for (const Production &P : Own.Productions) {
    if (P.Items.empty() || P.Items[0].Code ||
        P.Items[0].Instance == Item.Instance)
      continue;
    adoptType(P.Items[0]);
    if (StringRef Tag = X.tagOf(P.Items[0]); !Tag.empty() || !P.Action.Code)
      Kinds[Tag].insert(X.destructorOf(P.Items[0]));
  }
  if (Kinds.size() != 1)
    return;
  const auto &[Tag, Releases] = *Kinds.begin();
  Own.Tag = Tag.str();
  Own.Destructor =
      Releases.size() == 1 ? *Releases.begin() : X.Owners.ofTag(Tag);
}

/// Reports a `$$` of the %rule \p Id that has no type.
void ValueAssigner::checkResults(InstanceId Id) {
  const Instance &Own = X.Instances[Id];
  if (!IsTyped || !Own.Template || !Own.Tag.empty())
    return;
  for (const Production &P : Own.Productions)
    if (const Scrap *Ref = untypedResult(P)) {
      Diags.error(Ref->From, "shorthand",
                  quoted(Diags.file().text(Own.Template->Name)) +
                      " has no type, and its first symbols do not give it one; "
                      "write a <tag> before its ':'");
      return;
    }
}

void ValueAssigner::want(const Atom &Item) {
  if (!Item.Instance.isValid() || !MayHaveValue[Item.Instance])
    return;
  Instance &Own = X.Instances[Item.Instance];
  if (std::exchange(Own.HasValue, true))
    return;
  for (const Production &P : Own.Productions)
    if (P.Carrier)
      want(P.Items[*P.Carrier]);
}

void ValueAssigner::noteReads(const Production &P) {
  auto Visit = [&](const Atom &Action) {
    HasActions |= Action.Code.has_value();
    for (const Scrap &Ref : Action.Code ? ArrayRef<Scrap>(Action.Code->Scraps)
                                        : ArrayRef<Scrap>()) {
      if (Ref.Sigil != '$' || Ref.Position.value_or(0) < 1 ||
          *Ref.Position > static_cast<int>(P.Items.size()))
        continue;
      const Atom &Item = P.Items[*Ref.Position - 1];
      adoptType(Item);
      want(Item);
      if (!Item.Instance.isValid() || MayHaveValue[Item.Instance])
        continue;
      const Instance &Own = X.Instances[Item.Instance];
      Diags.error(
          Ref.From, "shorthand",
          quoted(Diags.file().text(Item.Place).take_until(isLineBreak)) +
              " has no value; " +
              (Own.Standard && Own.Standard->isList()
                   ? "collect a list with a %rule of your own"
               : Own.Standard ? "give its symbol a type"
                              : "give the group a <tag> and actions"));
    }
  };
  llvm::for_each(P.Items, Visit);
  Visit(P.Action);
}

/// Spells out Bison's `$$ = $1`, so that it survives when rules are written
/// out.
void ValueAssigner::addDefault(Production &P, StringRef Tag) {
  if (P.Items.empty() || P.Items[0].Code || setsResult(P) ||
      X.tagOf(P.Items[0]) != Tag || (IsTyped ? Tag.empty() : !HasActions))
    return;
  want(P.Items[0]);
  if (P.Action.Code || !mayHaveValue(P.Items[0]))
    return;
  P.Action = {P.Place};
  P.Action.Code = Snippet::make(" " + Say.pass(1) + " ", P.Place);
  P.Kind = Ending::Default;
}

void ValueAssigner::addAction(const Instance &Own, Production &P) {
  if (P.Action.Code)
    return;
  if (!Own.HasValue)
    P.Carrier.reset();
  Snippet Code;
  for (size_t I = 0; I < P.Items.size(); ++I) {
    const Declaration *Release = P.Items[I].Code || P.Carrier == I
                                     ? nullptr
                                     : X.destructorOf(P.Items[I]);
    if (!Release)
      continue;
    Snippet Body = Snippet::read(X.Facts, Release->Value,
                                 [](StringRef) { return std::nullopt; });
    for (Scrap &Ref : Body.Scraps)
      if (Ref.Sigil != 0)
        Ref.Position = I + 1;
    Code += Body.inBraces(Own.Place);
  }
  if (Code.Scraps.empty() && !Own.HasValue)
    return;
  P.Kind = !Code.Scraps.empty() ? Ending::Releases
           : P.Carrier          ? Ending::Passes
                                : Ending::Zero;
  if (Own.HasValue)
    Code += Snippet::make(
        " " + (P.Carrier ? Say.pass(static_cast<int>(*P.Carrier) + 1)
                         : Say.zero(Own.Tag)),
        Own.Place);
  P.Action = {Own.Place};
  P.Action.Code = Code += Snippet::make(" ", Own.Place);
}

bool ValueAssigner::run() {
  size_t OldErrors = Diags.errorCount();
  HasActions = X.Facts.hasActions();
  IsTyped |= llvm::any_of(X.Instances,
                          [](const Instance &Each) { return Each.HasOwnTag; });
  for (InstanceId Id : ids<InstanceId>(X.Instances.size()))
    infer(Id);
  for (InstanceId Id : ids<InstanceId>(X.Instances.size())) {
    Instance &Own = X.Instances[Id];
    // What may own memory must be seen by an action, as in plain Bison.
    if (std::exchange(Own.HasValue, false) || Own.Destructor ||
        llvm::any_of(Own.Productions, setsResult))
      want({{}, "", Id});
  }
  for (const Instance &Own : X.Instances)
    for (const Production &P : Own.Productions)
      noteReads(P);
  for (const Host &Each : X.Hosts)
    noteReads(Each.Body);

  for (Host &Each : X.Hosts)
    addDefault(Each.Body, X.tagOf({{}, X.Facts.text(Each.Block->Name)}));
  for (Instance &Own : X.Instances)
    for (Production &P : Own.Productions) {
      // An inline rule needs no type to stand for its first symbol.
      if (Own.Template && Own.IsInline && !Own.HasOwnTag && !P.Items.empty())
        addDefault(P, X.tagOf(P.Items[0]));
      else if (Own.Template)
        addDefault(P, Own.Tag);
    }
  for (Instance &Own : X.Instances) {
    if (!Own.HasValue)
      Own.Tag.clear();
    else
      Own.Unfolded.clear();
  }
  for (Instance &Own : X.Instances)
    for (Production &P : Own.Productions)
      if (!Own.Template || (P.Items.empty() && !Own.Tag.empty()))
        addAction(Own, P);
  return Diags.errorCount() == OldErrors;
}

bool shorthand::assignValues(Expansion &X, Diagnostics &Diags) {
  return ValueAssigner(X, Diags).run();
}
