//===- SourceGrammar.h - The grammar as written -----------------*- C++ -*-===//
//
// What the user wrote, and where. It never changes after reading: a Grammar
// points into it for origins, and emitters find the user's text through it.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_IR_SOURCEGRAMMAR_H
#define GRAMFOLD_IR_SOURCEGRAMMAR_H

#include "gramfold/IR/Symbol.h"
#include "llvm/Support/VersionTuple.h"

namespace gramfold {

using SourceRuleId = Id<struct SourceRuleTag>;
using MarkerId = Id<struct MarkerTag>;

/// The number that users see. Bison numbers rules and mid-rule actions alike,
/// as long as there is one start symbol and no useless rule.
inline unsigned reductionNumber(MarkerId Marker) { return Marker + 1; }

/// A `$...` or `@...` in an action.
struct Reference {
  SourceRange Range;
  /// The tag in `$<tag>1`, if one is written.
  std::string Tag;
  /// The n of `$n`; named references are resolved to it.
  int Position = 0;
  /// `$$` or `@$`, under whatever name.
  bool IsResult = false;
  bool IsLocation = false;
  bool IsNamed = false;
  /// Whether the code assigns to it, or takes its address.
  bool IsWritten = false;
  /// Whether it is the argument of std::move.
  bool IsMoved = false;
};

/// What a marker stands for: a step of the original parser. It is the end of a
/// rule, with or without an action, or an action in the middle of one.
struct Reduction {
  SourceRuleId Rule;
  /// The number of the rule's items on its left.
  unsigned Position = 0;
  bool IsMidRule = false;
  bool IsPredicate = false;
  /// Whether it surely assigns `$$` before anything reads it.
  bool SetsResult = false;
  /// Whether it can leave early, as by YYERROR, YYABORT or YYACCEPT.
  bool MayAbort = false;
  /// The action with its braces; invalid for the default action.
  SourceRange Code;
  /// The action with its `<tag>`, `%?` and `[label]`.
  SourceRange Whole;
  /// Whether it can start error recovery, as by YYERROR.
  bool MayRaiseError = false;
  /// Whether it says YYBACKUP.
  bool MayBackUp = false;
  /// The type of a typed mid-rule action.
  std::string Tag;
  std::vector<Reference> References;

  /// How many values it takes off the parser's stack. It always leaves one.
  unsigned pops() const { return IsMidRule ? 0 : Position; }
};

/// A symbol or a mid-rule action on the right side of a written rule.
struct SourceItem {
  SymbolId Symbol;
  MarkerId Marker;
  SourceRange Range;
  /// The name inside `[...]`.
  SourceRange Label;
  /// The item with its label.
  SourceRange Whole;
};

/// One alternative.
struct SourceRule {
  SymbolId Lhs;
  /// The index of its block.
  unsigned Block = 0;
  /// The `:` or `|` before it.
  SourceRange Separator;
  /// All its text; empty, just after the separator, if it has none.
  SourceRange Range;
  SmallVector<SourceItem, 3> Items;
  /// The marker for its end.
  MarkerId Marker;
  SymbolId Prec;
  SourceRange PrecName;
  /// Each of these annotations with its operand, where it is written.
  SourceRange PrecRange, DprecRange, MergeRange, EmptyRange;
  SmallVector<SourceRange, 0> ExpectRanges;

  /// Where a message about the rule points.
  SourceRange place() const { return Range.empty() ? Separator : Range; }
};

/// `name: ... | ... ;`. A nonterminal may have several.
struct RuleBlock {
  SymbolId Lhs;
  SourceRange Name;
  SourceRange Label;
  /// From the name to the last semicolon or, without one, the last rule.
  SourceRange Range;
  SourceRuleId FirstRule;
  unsigned NumRules = 0;

  auto rules() const {
    return ids<SourceRuleId>(FirstRule, FirstRule + NumRules);
  }
};

/// One entry in the list of a declaration.
struct DeclaredItem {
  /// Invalid for the `<tag>` entries of %destructor and %printer.
  SymbolId Symbol;
  SourceRange Name;
  SourceRange Code;
  SourceRange Alias;
  /// The `<tag>` in force, with its brackets.
  SourceRange Tag;
  /// The name with its code and alias.
  SourceRange Range;
};

enum class DeclarationKind {
  Token,
  Nonterminal,
  Type,
  Precedence,
  Start,
  Destructor,
  Printer,
  Define,
  Expect,
  ExpectRR,
  Union,
  /// %{ %}, %code and the other directives that hold only code.
  Code,
  /// A directive that says nothing about symbols, such as %locations.
  Option,
};

struct Declaration {
  DeclarationKind Kind;
  SourceRange Directive;
  /// All its text; among the rules, with the semicolon.
  SourceRange Range;
  /// The variable of a %define.
  SourceRange Key;
  /// Its number, string, name or code.
  SourceRange Value;
  Associativity Grouping = Associativity::Unspecified;
  std::vector<DeclaredItem> Items;
};

/// The release of Bison that gramfold follows.
inline llvm::VersionTuple followedBison() {
  return llvm::VersionTuple(3, 8, 2);
}

enum class TargetLanguage { C, Cxx, Java, D };
enum class TableKind { LALR, IELR, CanonicalLR };

/// What the directives ask of the generated parser.
struct ParserSettings {
  TargetLanguage Language = TargetLanguage::C;
  TableKind Tables = TableKind::LALR;
  bool IsGLR = false;
  bool UsesVariants = false;
  bool MovesAutomatically = false;
  /// Whether values have tags at all: by %union or by a tag on some symbol.
  bool IsTyped = false;
  bool UsesDefaultPrecedence = true;
  bool KeepsUnreachableStates = false;
  /// Whether the file needs Bison 3 already, so that %empty may be added.
  bool NeedsBison3 = false;
  std::optional<unsigned> ExpectedShiftReduce;
  std::optional<unsigned> ExpectedReduceReduce;
};

/// What a build passes to Bison beside the file.
struct BisonOptions {
  struct Define {
    std::string Name;
    /// With its braces or quotes, if it has any.
    std::string Value;
    /// Whether it overrides the file's own, as with -F.
    bool IsForced = false;
  };
  /// Of two with one name, the later counts.
  std::vector<Define> Defines;
  std::string Language, Skeleton;
  /// The directives that options stand for, as -k does for %token-table.
  std::vector<std::string> Directives = {};

  /// Adds `NAME` or `NAME=VALUE`.
  void define(StringRef Text, bool IsForced = false);
  /// Takes on what \p Later says, which overrides what is here.
  void add(const BisonOptions &Later);
  /// Null if \p Name is not defined here.
  const Define *find(StringRef Name) const;
};

struct SourceGrammar {
  std::shared_ptr<const SourceFile> File;
  /// Whether the text is a Bison file, which an emitter can edit in place.
  bool IsBison = true;
  /// Whether it is for goyacc, so that backquotes in code make strings.
  bool HasGoCode = false;
  std::vector<Symbol> Symbols;
  /// The tokens in the order in which Bison numbers them.
  std::vector<SymbolId> TokenOrder;
  std::vector<SymbolId> Starts;
  std::vector<Declaration> Declarations;
  std::vector<RuleBlock> Blocks;
  std::vector<SourceRule> Rules;
  std::vector<Reduction> Reductions;
  /// The comments outside code, in order.
  std::vector<SourceRange> Comments;
  /// The same for #line.
  std::vector<SourceRange> LineDirectives;
  /// The first `%%`, and the second with all that follows it.
  SourceRange RulesMark, Epilogue;
  ParserSettings Settings;
  /// Settings takes these into account.
  BisonOptions Options;
  /// The symbols whose member of YYSTYPE the code names, as it can with
  /// `%define api.value.type union`; each with the first such place.
  std::vector<std::pair<SymbolId, SourceRange>> NamedMembers;

  /// A grammar that has only the built-in tokens.
  explicit SourceGrammar(std::shared_ptr<const SourceFile> File);

  StringRef text(SourceRange Range) const {
    return Range.isValid() ? File->text(Range) : "";
  }
  /// For readers of other notations: adds a rule that is written at \p Place.
  SourceRule &addRule(SymbolId Lhs, ArrayRef<SymbolId> Rhs, SourceRange Place);
  /// Also for them: numbers the tokens, and renames nonterminals whose names
  /// clash.
  void finishSymbols();
  /// Gives the tokens in TokenOrder that have no fixed code the next free ones.
  void assignTokenCodes();

  /// The code inside each %{ %} and %code.
  std::vector<StringRef> prologues() const;
  /// The code of the first action, if there is one.
  SourceRange firstAction() const;
  bool hasActions() const { return firstAction().isValid(); }
  /// Whether the file has code or %expect, so that a parser is built from it.
  /// Any other is a specification.
  bool isProgram() const;
  /// Whether messages list the tokens of the state that finds an error.
  bool listsTokensOfState() const;
  /// Whether \p D has the directive \p Name, in any of its spellings.
  bool isDirective(const Declaration &D, StringRef Name) const;
  /// The first such declaration, or null.
  const Declaration *findDirective(StringRef Name) const;
  /// Whether there is one, or Options stand for one.
  bool hasDirective(StringRef Name) const {
    return findDirective(Name) || llvm::is_contained(Options.Directives, Name);
  }
  /// Its operand without quotes; empty if there is none.
  StringRef operandOf(StringRef Name) const {
    const Declaration *D = findDirective(Name);
    return D ? text(D->Value).trim('"') : "";
  }
  /// That of %require; 0 if there is none.
  llvm::VersionTuple requiredBison() const;
  /// The place of `%define Variable`, if there is one.
  SourceRange findDefine(StringRef Variable) const;
  /// Its value, from the file or from Options, without quotes or braces.
  StringRef definedValue(StringRef Variable) const;

  /// The comments that lie inside \p Range.
  ArrayRef<SourceRange> commentsIn(SourceRange Range) const;
  /// The comments on lines of their own right above \p Offset, or on its line
  /// with nothing else before them.
  ArrayRef<SourceRange> commentsAbove(uint32_t Offset) const;
  /// The comments that follow \p Offset and end its line.
  ArrayRef<SourceRange> commentsAfter(uint32_t Offset) const;
  /// Those from above \p Id up to those above the next rule.
  ArrayRef<SourceRange> commentsOf(SourceRuleId Id) const;
  /// \p Range with the comments above and after it.
  SourceRange withComments(SourceRange Range) const;

  /// The declared type of a symbol or mid-rule action; nothing for neither.
  StringRef tagOf(const SourceItem &Item) const {
    if (Item.Symbol.isValid())
      return Symbols[Item.Symbol].Tag;
    return Item.Marker.isValid() ? StringRef(Reductions[Item.Marker].Tag) : "";
  }
  /// Whether \p Rule has a precedence, and an operand at one end.
  bool isOperatorRule(const SourceRule &Rule) const;
  /// The rule as `lhs: a b c`, for messages.
  std::string describe(SourceRuleId Rule) const;
};

} // namespace gramfold

#endif // GRAMFOLD_IR_SOURCEGRAMMAR_H
