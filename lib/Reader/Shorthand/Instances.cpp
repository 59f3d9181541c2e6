//===- Instances.cpp - Filling in the parameters of rules -----------------===//
//
// Step 1 of Note [Expanding shorthand], in Expansion.h.
//
//===----------------------------------------------------------------------===//

#include "Expansion.h"
#include "gramfold/IR/TokenNames.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::shorthand;

/// Rules that use each other with ever new arguments pass these at once. Groups
/// alone do not.
static constexpr size_t MaxInstanceDepth = 500;
static constexpr size_t MaxInstances = 50000;
/// Longer names get a number instead of their end.
static constexpr size_t MaxHelperName = 48;

Expansion::Expansion(const Outline &Written, const SourceGrammar &Facts)
    : Written(Written), Facts(Facts), Owners(Facts) {
  for (SymbolId Id : ids<SymbolId>(Facts.Symbols.size())) {
    Symbols[Facts.Symbols[Id].Name] = Id;
    if (!Facts.Symbols[Id].Alias.empty())
      Symbols[Facts.Symbols[Id].Alias] = Id;
  }
}

SymbolId Expansion::find(StringRef Spelling) const {
  return Symbols.lookup(
      startsWith(Spelling, "'")
          ? encodeLiteral(decodeLiteral(Spelling).value_or(""), '\'')
          : Spelling.str());
}

StringRef Expansion::tagOf(const Atom &Item) const {
  if (Item.Instance.isValid())
    return Instances[Item.Instance].Tag;
  SymbolId Id = find(Item.Spelling);
  return Id.isValid() ? StringRef(Facts.Symbols[Id].Tag) : "";
}

const Declaration *Expansion::destructorOf(const Atom &Item) const {
  if (Item.Instance.isValid())
    return Instances[Item.Instance].Destructor;
  SymbolId Id = find(Item.Spelling);
  return Id.isValid() ? Owners.of(Id) : Owners.ofTag("");
}

bool shorthand::hasShorthand(const Outline &File, StringRef Text,
                             const Choice &Written) {
  return llvm::any_of(Written.Forms, [&](const Form &Each) {
    if (Each.What == Form::Kind::Symbol)
      return llvm::any_of(File.Templates, [&](const Definition &Rule) {
        return Rule.Parameters.empty() &&
               Text.slice(Rule.Name.Begin, Rule.Name.End) == Each.Name;
      });
    if (Each.What == Form::Kind::Action)
      return Each.Tag.isValid() && Each.Tag.Begin > Each.Range.Begin;
    return Each.What != Form::Kind::Annotation;
  });
}

namespace {
class Instantiator {
public:
  Instantiator(Expansion &X, Diagnostics &Diags) : X(X), Diags(Diags) {}

  bool run();

private:
  /// The argument for each parameter.
  using Scope = std::map<StringRef, Atom>;

  StringRef text(SourceRange Range) const { return Diags.file().text(Range); }
  StringRef inside(SourceRange Range) const {
    return Range.isValid() ? text(Range).drop_front().drop_back().trim() : "";
  }
  std::string keyOf(const Atom &Item) const;
  std::string wordFor(const Atom &Item) const;
  std::string freeName(std::string Stem);
  void fail(SourceRange Place, const Twine &Message);

  bool lookUp(const Form &Use, Instance &Into);
  void checkUses(ArrayRef<Form> Forms);
  Atom operand(const Form &Written, const Scope &Known);
  InstanceId use(Instance New, StringRef Name, ArrayRef<Atom> Arguments,
                 StringRef Tag);
  InstanceId group(const Form &Written, const Scope &Known);
  void fillStandard(InstanceId Id, ArrayRef<Atom> Arguments);
  Production produce(const Choice &Written, const Scope &Known,
                     const Definition *Owner);
  Atom site(Atom Item) {
    Item.Site = SiteId(NumSites++);
    return Item;
  }

  Expansion &X;
  Diagnostics &Diags;
  std::map<std::string, std::vector<InstanceId>> ByKey;
  /// The instances that are being filled in.
  std::vector<InstanceId> Open;
  llvm::StringMap<unsigned> Taken;
  StringRef HostName;
  unsigned NumSites = 0;
  bool Failed = false;
};
} // namespace

void Instantiator::fail(SourceRange Place, const Twine &Message) {
  if (!std::exchange(Failed, true))
    Diags.error(Place, "shorthand", Message);
}

std::string Instantiator::keyOf(const Atom &Item) const {
  if (Item.Instance.isValid())
    return "#" + std::to_string(Item.Instance);
  SymbolId Id = X.find(Item.Spelling);
  return Id.isValid() ? X.Facts.Symbols[Id].Name : Item.Spelling.str();
}

std::string Instantiator::wordFor(const Atom &Item) const {
  if (Item.Instance.isValid())
    return X.Instances[Item.Instance].Name;
  Symbol Token;
  Token.Name = keyOf(Item);
  return Token.isLiteral() ? tokenIdentifier(Token) : Token.Name;
}

std::string Instantiator::freeName(std::string Stem) {
  Stem.resize(std::min(Stem.size(), MaxHelperName));
  std::string Name = Stem;
  while (X.Written.Names.count(Name) != 0 || !Taken.try_emplace(Name, 1).second)
    Name =
        Stem + "_" + std::to_string(++Taken.try_emplace(Stem, 1).first->second);
  return Name;
}

/// The last definition counts, and any comes before a standard rule.
bool Instantiator::lookUp(const Form &Use, Instance &Into) {
  std::vector<StringRef> Names;
  std::optional<size_t> Wanted;
  auto Fits = [&](StringRef Name, size_t Count) {
    Names.push_back(Name);
    if (Name == Use.Name && !Wanted)
      Wanted = Count;
    return Name == Use.Name && Count == Use.Arguments.size();
  };
  for (const Definition &Each : llvm::reverse(X.Written.Templates))
    if (Fits(text(Each.Name), Each.Parameters.size()))
      return (Into.Template = &Each) != nullptr;
  for (const StandardRule &Each : standardRules())
    if (!X.Written.NoLibrary.isValid() && Fits(Each.Name, Each.NumParameters))
      return (Into.Standard = &Each) != nullptr;

  if (Use.What == Form::Kind::Symbol)
    return false;
  Failed = true;
  Diags.error(Use.Range, "shorthand",
              Wanted ? quoted(Use.Name) + " takes " +
                           counted(*Wanted, "argument") + ", not " +
                           std::to_string(Use.Arguments.size())
                     : "there is no %rule called " + quoted(Use.Name) +
                           (X.find(Use.Name).isValid()
                                ? "; a group needs a space before its '('"
                                : didYouMean(Use.Name, Names)));
  return false;
}

void Instantiator::checkUses(ArrayRef<Form> Forms) {
  for (const Form &Each : Forms) {
    if (Instance Unused; Each.What == Form::Kind::Use)
      lookUp(Each, Unused);
    checkUses(Each.Arguments);
    for (const Choice &Inner : Each.Choices)
      checkUses(Inner.Forms);
  }
}

Atom Instantiator::operand(const Form &Written, const Scope &Known) {
  Atom New{Written.Range, Written.Name};
  Instance Used{"", Written.Range};
  auto Argument = Known.find(Written.Name);
  if (Written.What == Form::Kind::Group) {
    New.Instance = group(Written, Known);
  } else if (Written.What == Form::Kind::Symbol && Argument != Known.end()) {
    New = Argument->second;
  } else if (lookUp(Written, Used)) {
    std::vector<Atom> Arguments;
    for (const Form &Each : Written.Arguments)
      Arguments.push_back(operand(Each, Known));
    New.Instance =
        use(std::move(Used), Written.Name, Arguments, inside(Written.Tag));
  }
  if (Written.What == Form::Kind::Symbol && Written.Tag.isValid() &&
      X.tagOf(New) != inside(Written.Tag))
    fail(Written.Tag,
         "a symbol gets its type from %type or %token, not where it is used");
  return New;
}

InstanceId Instantiator::use(Instance New, StringRef Name,
                             ArrayRef<Atom> Arguments, StringRef Tag) {
  std::string Key = Name.str() + (New.Standard ? "!" : "");
  std::string Stem = Name.str();
  for (const Atom &Each : Arguments) {
    Key += " " + keyOf(Each);
    Stem += "_" + wordFor(Each);
  }
  StringRef Wanted =
      Tag.empty() && New.Template ? inside(New.Template->Tag) : Tag;
  for (InstanceId Id : ByKey[Key]) {
    Instance &Old = X.Instances[Id];
    auto Outer = llvm::find(Open, Id);
    if (!Wanted.empty() && Old.HasOwnTag && Old.Tag != Wanted &&
        (Outer == Open.end() || !Tag.empty()))
      continue;
    for (InstanceId Each : llvm::make_range(Outer, Open.end()))
      X.Instances[Each].IsRecursive = true;
    if (!Old.HasOwnTag && !Wanted.empty()) {
      Old.Tag = Wanted;
      Old.HasOwnTag = true;
    }
    return Id;
  }
  if (Open.size() > MaxInstanceDepth || X.Instances.size() > MaxInstances)
    fail(New.Place,
         "the expansion of " + quoted(Name) +
             " never ends: each use asks for one with new arguments");
  if (Failed)
    return {};

  InstanceId Id(X.Instances.size());
  ByKey[Key].push_back(Id);
  Instance &Made = X.Instances.emplace_back(std::move(New));
  Made.Name =
      Arguments.empty() && ByKey[Key].size() == 1 && !X.find(Name).isValid()
          ? Name.str()
          : freeName(Stem);
  Made.Tag = Wanted.empty() ? X.tagOf({{}, Made.Name}) : Wanted;
  Made.HasOwnTag = !Made.Tag.empty();
  Made.IsInline =
      Made.Template ? Made.Template->IsInline : Made.Standard->IsInline;
  Open.push_back(Id);
  if (Made.Template) {
    Scope Known;
    for (size_t I = 0; I < Arguments.size(); ++I)
      Known.emplace(Made.Template->Parameters[I], Arguments[I]);
    for (const Choice &Each : Made.Template->Choices)
      Made.Productions.push_back(produce(Each, Known, Made.Template));
  } else {
    fillStandard(Id, Arguments);
  }
  Open.pop_back();

  if (Made.Template &&
      llvm::all_of(Made.Productions, [&](const Production &Each) {
        return llvm::any_of(
            Each.Items, [&](const Atom &Item) { return Item.Instance == Id; });
      }))
    fail(Made.Template->Name,
         quoted(Name) + " never ends: each of its alternatives uses it again");
  return Id;
}

void Instantiator::fillStandard(InstanceId Id, ArrayRef<Atom> Arguments) {
  Instance &Made = X.Instances[Id];
  auto Twin = [&] {
    const StandardRule *Found =
        llvm::find_if(standardRules(), [&](const StandardRule &Each) {
          return Each.Name == Made.Standard->Twin;
        });
    return site({Made.Place, "",
                 use({"", Made.Place, nullptr, Found}, Found->Name, Arguments,
                     Made.Tag)});
  };
  for (StringRef Letters : llvm::split(Made.Standard->Choices, '|')) {
    Production New{Made.Place};
    for (char Letter : Letters) {
      Made.IsRecursive |= Letter == 'S';
      if (Letter == '=')
        New.Carrier = New.Items.size();
      else
        New.Items.push_back(Letter == 'N'   ? Twin()
                            : Letter == 'S' ? Atom{Made.Place, "", Id}
                                            : site(Arguments[Letter - '0']));
    }
    Made.Productions.push_back(std::move(New));
  }
  if (Made.IsRecursive && !Made.Standard->Twin.empty())
    Made.Unfolded = {{Made.Place}, {Made.Place, {Twin()}}};
}

InstanceId Instantiator::group(const Form &Written, const Scope &Known) {
  Instance New{"", Written.Range};
  New.Tag = inside(Written.Tag);
  New.HasOwnTag = Written.Tag.isValid();
  std::string Key = "(<" + New.Tag + ">";
  std::vector<std::string> Words;
  for (const Choice &Each : Written.Choices) {
    Production &Made =
        New.Productions.emplace_back(produce(Each, Known, nullptr));
    for (const Atom &Item : Made.Items) {
      Key += " " + (Item.Code ? "" : keyOf(Item));
      if (!Item.Code)
        Words.push_back(wordFor(Item));
    }
    for (const Form &Item : Each.Forms)
      if (Item.What == Form::Kind::Action ||
          Item.What == Form::Kind::Annotation || Item.Label.isValid())
        Key += text(Each.Range);
    Key += "|";
    Words.emplace_back("or");
  }
  std::vector<InstanceId> &Equal = ByKey[Key];
  if (!Equal.empty())
    return Equal.front();
  Words.pop_back();
  std::string Stem = llvm::join(Words, "_");
  bool IsReadable = Words.size() > 1 && Stem.size() <= MaxHelperName / 2;
  New.Name = freeName(IsReadable ? Stem : HostName.str() + "_group");
  Equal.emplace_back(X.Instances.size());
  X.Instances.push_back(std::move(New));
  return Equal.front();
}

/// The name by which an action means \p Written, if it has no label.
static StringRef impliedName(const Form &Written) {
  return Written.HasSuffix ? impliedName(Written.Arguments[0]) : Written.Name;
}

Production Instantiator::produce(const Choice &Written, const Scope &Known,
                                 const Definition *Owner) {
  Production New{Written.Range};
  const Form *Last = nullptr;
  for (const Form &Each : Written.Forms)
    Last = Each.What == Form::Kind::Annotation ? Last : &Each;
  // For the result, and then for each item.
  std::vector<StringRef> Names{!Owner                   ? ""
                               : Owner->Label.isValid() ? inside(Owner->Label)
                                                        : text(Owner->Name)};
  for (const Form &Each : Written.Forms) {
    Atom Item{Each.Range};
    if (Each.What == Form::Kind::Action) {
      // Lrama passes over a tag behind the last action, where Bison would warn.
      if (&Each != Last || Each.Tag.Begin < Each.Range.Begin)
        Item.Tag = Each.Tag;
      StringRef Result = &Each == Last ? Names[0] : inside(Each.Label);
      // In `%rule p(X): p(X) X`, `$p` is the use on the right side.
      if (Owner && !Owner->Parameters.empty() && !Owner->Label.isValid() &&
          &Each == Last && llvm::is_contained(llvm::drop_begin(Names), Result))
        Result = "";
      Item.Code = Snippet::read(
          X.Facts, Each.Range, [&](StringRef Name) -> std::optional<int> {
            auto Items = llvm::drop_begin(Names);
            if (llvm::count(Items, Name) + (Name == Result ? 1 : 0) != 1)
              return std::nullopt;
            return Name == Result ? 0 : llvm::find(Items, Name) - Names.begin();
          });
      // A name that Bison will not see becomes a number.
      for (Scrap &Ref : Item.Code->Scraps)
        if (Ref.Sigil != 0 && !Ref.Text.empty() &&
            !(Ref.Position && New.Items[*Ref.Position - 1].Label.isValid()))
          Ref.Text.clear();
    } else if (Each.What != Form::Kind::Annotation) {
      Item = site(operand(Each, Known));
    } else if (auto Argument = Known.find(
                   text(Each.Range).drop_front(Each.Name.size()).trim());
               Argument != Known.end()) {
      Item.Spelling = Argument->second.Spelling;
    }
    Item.Gap = Each.Gap;
    Item.Label = Each.Label;
    if (Each.What == Form::Kind::Annotation) {
      if (Each.Name != "%empty")
        New.Annotations.push_back(Item);
      else if (Last && (Last->What != Form::Kind::Action || !New.Items.empty()))
        fail(Each.Range, "%empty in a rule that has symbols");
    } else if (Item.Code && &Each == Last) {
      New.Action = Item;
    } else {
      New.Items.push_back(Item);
      Names.push_back(Each.Label.isValid() ? inside(Each.Label)
                      : Item.Code          ? ""
                                           : impliedName(Each));
    }
  }
  return New;
}

bool Instantiator::run() {
  for (const auto *List : {&X.Written.Templates, &X.Written.Blocks})
    for (const Definition &Each : *List)
      for (const Choice &Written : Each.Choices)
        checkUses(Written.Forms);
  for (const Definition &Block : X.Written.Blocks) {
    HostName = text(Block.Name);
    for (const Choice &Written : Block.Choices)
      if (!Failed && hasShorthand(X.Written, Diags.file().text(), Written))
        X.Hosts.push_back({&Block, produce(Written, {}, &Block)});
  }
  return !Failed;
}

bool shorthand::instantiate(Expansion &X, Diagnostics &Diags) {
  return Instantiator(X, Diags).run();
}
