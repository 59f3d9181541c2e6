//===- Inlining.cpp - Writing rules out where they are used ---------------===//
//
// With Printing.cpp, step 3 of Note [Expanding shorthand], in Expansion.h.
//
//===----------------------------------------------------------------------===//

#include "Expansion.h"
#include "gramfold/Support/Text.h"

using namespace gramfold;
using namespace gramfold::shorthand;

/// Twelve optional parts in one rule, all written out.
static constexpr size_t MaxWrittenOut = 4096;

namespace {
class Inliner {
public:
  Inliner(const Expansion &X, const std::set<SiteId> &Sites, Diagnostics &Diags)
      : X(X), Sites(Sites), Diags(Diags), Say(X.Facts) {}

  std::optional<std::vector<Production>> run(const Production &Whole);

private:
  using Ending = Production::Ending;

  bool fail(const Atom &Use, const Twine &Why) {
    Diags.error(Use.Place, "shorthand",
                quoted(Diags.file().text(Use.Place).take_until(isLineBreak)) +
                    " cannot be written out: " + Why);
    return false;
  }
  bool splice(Production &Into, size_t Index, Production Part);
  bool carryValue(Production &Into, const Atom &Use, size_t After,
                  const Production &Part, int Offset);
  void keepPrecedence(const Production &Whole, Production &Variant) const;

  const Expansion &X;
  const std::set<SiteId> &Sites;
  Diagnostics &Diags;
  Idioms Say;
  std::vector<InstanceId> Open;
  unsigned NumVariables = 0;
};
} // namespace

/// Where references to the use wait while the others are renumbered.
static constexpr int Spliced = INT_MIN;

/// The actions of \p P, from its item \p First on.
static std::vector<Atom *> actionsFrom(Production &P, size_t First) {
  std::vector<Atom *> Found;
  for (Atom &Each : llvm::drop_begin(P.Items, First))
    if (Each.Code)
      Found.push_back(&Each);
  if (P.Action.Code)
    Found.push_back(&P.Action);
  return Found;
}

static void prepend(Production &P, Atom &Action, Snippet Code) {
  // Declarations and names of the two must not meet.
  if (!Action.Code->Scraps.empty())
    Code += Action.Code->inBraces(Action.Place);
  Action.Code = Code += Snippet::make(" ", Action.Place);
  if (&Action == &P.Action && P.Kind != Production::Ending::Written)
    P.Kind = Production::Ending::Releases;
}

/// Gives the actions from the item \p After on the value of \p Part, whose
/// first item is now at the index \p Offset.
bool Inliner::carryValue(Production &Into, const Atom &Use, size_t After,
                         const Production &Part, int Offset) {
  const Instance &Own = X.Instances[Use.Instance];
  std::vector<Atom *> Later = actionsFrom(Into, After);
  std::vector<Atom *> Readers = Later;
  llvm::erase_if(Readers,
                 [](Atom *Each) { return !Each->Code->has('$', Spliced); });
  auto Substitute = [&](function_ref<Snippet(const Scrap &)> With) {
    for (Atom *Each : Readers)
      Each->Code->replace('$', Spliced, With);
    return true;
  };
  bool IsPlain = Part.Kind == Ending::Default || Part.Kind == Ending::Passes;
  if (IsPlain || (!Part.Action.Code && !Part.Items.empty()))
    return Substitute([&](Scrap Ref) {
      Ref.Position =
          !IsPlain
              ? Offset + 1
              : llvm::find_if(Part.Action.Code->Scraps, [](const Scrap &Each) {
                  return Each.Position.has_value();
                })->Position;
      return Snippet{{Ref}};
    });
  if (Readers.empty() && (!Part.Action.Code || Part.Kind == Ending::Zero))
    return true;

  Snippet Body = Part.Action.Code.value_or(Snippet());
  bool HasResult = !Part.Action.Code || Body.has('$', std::nullopt);
  // As in Lrama, such an action is text that stands for the reference.
  if (!HasResult && Own.IsInline && Part.Kind == Ending::Written) {
    bool IsStatement = llvm::any_of(Body.Scraps, [](const Scrap &Each) {
      return StringRef(Each.Text).contains(';');
    });
    if (!Readers.empty() || !IsStatement)
      return Substitute([&](const Scrap &) { return Body; });
  }
  if (Later.empty()) {
    Into.Action = {Use.Place};
    Into.Action.Code.emplace();
    Later = {&Into.Action};
  }
  Atom &Target = Readers.empty() ? *Later[0] : *Readers[0];
  if (Readers.size() > 1 ||
      (&Target != Later[0] && !Own.IsInline && Part.Kind == Ending::Written))
    return fail(Use, "only the next action can use its value");
  if (!HasResult && Readers.empty()) {
    prepend(Into, Target, Body.inBraces(Use.Place));
    return true;
  }
  if (!Say.hasVariables())
    return fail(Use,
                "its value needs a variable, which works only in C and C++");

  std::string Name = "yyvalue" + std::to_string(++NumVariables);
  auto Variable = [&](const Scrap &Ref) {
    return Say.variable(Name, Ref.Tag.empty() ? Own.Tag : Ref.Tag);
  };
  Body.replace('$', std::nullopt, [&](const Scrap &Ref) {
    return Snippet::make(Variable(Ref), Ref.From);
  });
  Substitute([&](const Scrap &Ref) {
    return Snippet::make(X.Facts.Settings.MovesAutomatically
                             ? "std::move(" + Variable(Ref) + ")"
                             : Variable(Ref),
                         Ref.From);
  });
  Snippet Front =
      Snippet::make(" " + Say.declare(Name, Own.Tag) +
                        (Readers.empty() ? " (void) " + Name + ";" : ""),
                    Use.Place);
  if (Part.Action.Code && Part.Kind != Ending::Zero)
    Front += Body.inBraces(Use.Place);
  prepend(Into, Target, Front);
  return true;
}

bool Inliner::splice(Production &Into, size_t Index, Production Part) {
  Atom Use = Into.Items[Index];
  int Position = static_cast<int>(Index) + 1;
  int Length = static_cast<int>(Part.Items.size());
  for (Atom *Each : actionsFrom(Into, 0)) {
    for (Scrap &Ref : Each->Code->Scraps)
      if (Ref.Position == Position)
        Ref.Position = Spliced;
    Each->Code->shift(Position, Length - 1);
  }
  for (Atom *Each : actionsFrom(Part, 0))
    Each->Code->shift(INT_MIN, Position - 1);
  if (Part.Action.Code)
    for (Scrap &Ref : Part.Action.Code->Scraps)
      if (Ref.is('@', std::nullopt))
        Ref.Position = Spliced;
  for (Atom &Each : Part.Items)
    Each.Label = Each.Gap = {};
  auto At = Into.Items.erase(Into.Items.begin() + Position - 1);
  Into.Items.insert(At, Part.Items.begin(), Part.Items.end());
  if (Into.Annotations.empty())
    Into.Annotations = Part.Annotations;
  if (!carryValue(Into, Use, Index + Length, Part, Position - 1))
    return false;

  for (Atom *Each : actionsFrom(Into, 0)) {
    if (!Each->Code->has('@', Spliced))
      continue;
    if (Length != 1 && !Say.hasVariables())
      return fail(
          Use, "its location needs a variable, which works only in C and C++");
    std::string Name = Length == 1 ? "@" + std::to_string(Position)
                                   : "yyplace" + std::to_string(++NumVariables);
    Each->Code->replace('@', Spliced, [&](const Scrap &Ref) {
      return Snippet::make(Name, Ref.From);
    });
    if (Length != 1)
      prepend(Into, *Each,
              Snippet::make(" " + Say.declarePlace(Name, Position, Length),
                            Use.Place));
  }
  return true;
}

/// A rule has the precedence of its last token, which may now be another.
void Inliner::keepPrecedence(const Production &Whole,
                             Production &Variant) const {
  auto LastToken = [&](const Production &P) -> const Symbol * {
    static const Symbol Undeclared;
    for (const Atom &Each : llvm::reverse(P.Items)) {
      if (Each.Code || Each.Instance.isValid())
        continue;
      SymbolId Id = X.find(Each.Spelling);
      if (!Id.isValid() && Each.Spelling.find_first_of("'\"") == 0)
        return &Undeclared;
      if (Id.isValid() && X.Facts.Symbols[Id].isToken())
        return &X.Facts.Symbols[Id];
    }
    return &Undeclared;
  };
  const Symbol *Old = LastToken(Whole);
  if (Variant.Annotations.empty() && Old->Prec.Level != 0 &&
      LastToken(Variant)->Prec.Level == 0)
    Variant.Annotations.push_back({Whole.Place, Old->Name});
}

std::optional<std::vector<Production>> Inliner::run(const Production &Whole) {
  std::vector<Production> Variants{Whole};
  // From the right, so that the actions of earlier parts end up in front.
  for (size_t Index = Whole.Items.size(); Index-- > 0;) {
    const Atom &Use = Whole.Items[Index];
    if (!Use.Instance.isValid())
      continue;
    const Instance &Own = X.Instances[Use.Instance];
    bool IsAsked = Sites.count(Use.Site) != 0 &&
                   (!Own.IsRecursive || !Own.Unfolded.empty());
    if (!Own.IsInline && !IsAsked)
      continue;
    if (llvm::is_contained(Open, Use.Instance)) {
      fail(Use, "it uses itself, so that would never end");
      return std::nullopt;
    }
    Open.push_back(Use.Instance);
    std::vector<Production> Longer;
    for (const Production &Each :
         Own.Unfolded.empty() ? Own.Productions : Own.Unfolded) {
      std::optional<std::vector<Production>> Parts = run(Each);
      if (!Parts)
        return std::nullopt;
      if (Longer.size() + Parts->size() * Variants.size() > MaxWrittenOut) {
        fail(Use, "its rule would become more than " +
                      counted(MaxWrittenOut, "rule"));
        return std::nullopt;
      }
      for (const Production &Part : *Parts)
        for (const Production &Variant : Variants)
          if (!splice(Longer.emplace_back(Variant), Index, Part))
            return std::nullopt;
    }
    Open.pop_back();
    Variants = std::move(Longer);
  }
  for (Production &Each : Variants)
    keepPrecedence(Whole, Each);
  return Variants;
}

std::optional<std::vector<Production>>
shorthand::writeOut(const Expansion &X, const Production &Whole,
                    const std::set<SiteId> &Sites, Diagnostics &Diags) {
  return Inliner(X, Sites, Diags).run(Whole);
}
