//===- Expansion.h - From shorthand to plain Bison --------------*- C++ -*-===//
//
// Note [Expanding shorthand]
// Shorthand is expanded as text, which the reader of plain Bison then reads. A
// Provenance leads its messages back to what the user wrote. The steps are:
//
// 1. Each use of a rule, and each group, becomes an *instance*. Equal ones are
//    shared.
// 2. Standard rules and groups get a type, and actions that pass one value on
//    and release the others.
// 3. Inline rules are written out in the rules that use them. The other
//    instances are printed as *helpers*.
// 4. If Bison would find conflicts, the uses of helpers near them are written
//    out too, as few as give the fewest conflicts.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_LIB_READER_SHORTHAND_EXPANSION_H
#define GRAMFOLD_LIB_READER_SHORTHAND_EXPANSION_H

#include "Outline.h"
#include "Snippet.h"
#include "gramfold/IR/Destructors.h"
#include "gramfold/IR/Grammar.h"
#include "llvm/ADT/StringMap.h"

namespace gramfold::shorthand {

using InstanceId = Id<struct InstanceTag>;
/// One use of an instance on a right side.
using SiteId = Id<struct SiteTag>;

/// A symbol, an action or an annotation.
struct Atom {
  SourceRange Place;
  StringRef Spelling = {};
  InstanceId Instance = {};
  SiteId Site = {};
  SourceRange Gap = {}, Label = {}, Tag = {};
  /// For an action.
  std::optional<Snippet> Code = {};
};

struct Production {
  enum class Ending {
    /// No action, or the user's own.
    Written,
    /// `$$ = $1`, which Bison does unasked.
    Default,
    /// It does nothing but pass a value on, or make a zero.
    Passes,
    Zero,
    /// It releases values, too.
    Releases
  };

  SourceRange Place;
  std::vector<Atom> Items = {}, Annotations = {};
  /// Without code if there is none.
  Atom Action = {};
  Ending Kind = Ending::Written;
  /// For a standard rule or a group, the item whose value it has.
  std::optional<size_t> Carrier = {};
};

/// A rule with its arguments filled in, or a group.
struct Instance {
  std::string Name;
  /// Its first use.
  SourceRange Place;
  const Definition *Template = nullptr;
  const StandardRule *Standard = nullptr;
  std::string Tag = {};
  bool HasOwnTag = false, IsInline = false, IsRecursive = false;
  bool HasValue = false;
  const Declaration *Destructor = nullptr;
  std::vector<Production> Productions = {};
  /// For `x*`, what to write it out as: nothing, or `x+`.
  std::vector<Production> Unfolded = {};
};

/// A written rule with shorthand in it.
struct Host {
  const Definition *Block;
  Production Body;
};

struct Expansion {
  Expansion(const Outline &Written, const SourceGrammar &Facts);

  const Outline &Written;
  /// The file without its shorthand, which tells the types and the settings.
  const SourceGrammar &Facts;
  Destructors Owners;
  std::vector<Host> Hosts;
  std::deque<Instance> Instances;

  /// Invalid for a symbol that only shorthand mentions.
  SymbolId find(StringRef Spelling) const;
  StringRef tagOf(const Atom &Item) const;
  const Declaration *destructorOf(const Atom &Item) const;

private:
  llvm::StringMap<SymbolId> Symbols;
};

/// Whether \p Written is more than plain Bison.
bool hasShorthand(const Outline &File, StringRef Text, const Choice &Written);

/// The steps of Note [Expanding shorthand]. They return false after an error.
bool instantiate(Expansion &X, Diagnostics &Diags);
bool assignValues(Expansion &X, Diagnostics &Diags);
/// The rules that \p Whole becomes if the inline rules in it, and the sites
/// \p Sites, are written out.
std::optional<std::vector<Production>> writeOut(const Expansion &X,
                                                const Production &Whole,
                                                const std::set<SiteId> &Sites,
                                                Diagnostics &Diags);

struct Printout {
  std::shared_ptr<const SourceFile> File;
  /// By the offset of the helper's name.
  std::map<uint32_t, SiteId> Sites;
  /// The helpers that the user gave no name, each with its first user's.
  std::map<std::string, StringRef> Nameless;
};
std::optional<Printout> print(const Expansion &X, const std::set<SiteId> &Sites,
                              Diagnostics &Diags);

/// Reads a file that has no shorthand. Null after errors.
using PlainReader = function_ref<std::shared_ptr<SourceGrammar>(Diagnostics &)>;
/// All the steps. Nothing after errors.
std::optional<Printout> expand(const Outline &Written, PlainReader Read,
                               Diagnostics &Diags);

} // namespace gramfold::shorthand

#endif // GRAMFOLD_LIB_READER_SHORTHAND_EXPANSION_H
