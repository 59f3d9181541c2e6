//===- Directives.cpp - Directives that Bison refuses or has renamed ------===//

#include "Checks.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/VersionTuple.h"

using namespace gramfold;

static constexpr StringRef Boolean = "- true false";
static constexpr DefineVariable DefineVariables[] = {
    {"api.filename.type", "+"},
    {"api.header.include", "C+"},
    {"api.location.file", "+"},
    {"api.location.include", "+"},
    {"api.location.type", "C+DJ"},
    {"api.namespace", "+"},
    {"api.package", "J"},
    {"api.parser.abstract", "DJ", Boolean},
    {"api.parser.annotations", "DJ"},
    {"api.parser.class", "+DJ"},
    {"api.parser.extends", "DJ"},
    {"api.parser.final", "DJ", Boolean},
    {"api.parser.implements", "DJ"},
    {"api.parser.public", "DJ", Boolean},
    {"api.parser.strictfp", "J", Boolean},
    {"api.position.type", "DJ"},
    {"api.prefix", "C+DJ"},
    {"api.pure", "C+", "- true false full"},
    {"api.push-pull", "CDJ", "pull push both"},
    {"api.symbol.prefix", "C+DJ"},
    {"api.token.constructor", "+D", Boolean},
    {"api.token.prefix", "C+DJ"},
    {"api.token.raw", "C+DJ", Boolean},
    {"api.value.automove", "+", Boolean},
    {"api.value.type", "C+DJ"},
    {"api.value.union.name", "C+"},
    {"init_throws", "J"},
    {"lex_throws", "J"},
    {"throws", "J"},
    {"locations", "C+DJ", Boolean},
    {"lr.default-reduction", "C+DJ", "most consistent accepting"},
    {"lr.keep-unreachable-state", "C+DJ", Boolean},
    {"lr.type", "C+DJ", "lr(0) lalr ielr canonical-lr"},
    {"parse.assert", "C+", Boolean},
    {"parse.error", "C+DJ", "simple verbose detailed custom"},
    {"parse.lac", "C+DJ", "none full"},
    {"parse.lac.es-capacity-initial", "C"},
    {"parse.lac.memory-trace", "C", "failures full"},
    {"parse.trace", "C+DJ", Boolean}};

ArrayRef<DefineVariable> gramfold::defineVariables() { return DefineVariables; }

static constexpr std::pair<StringRef, StringRef> RenamedVariables[] = {
    {"abstract", "api.parser.abstract"},
    {"annotations", "api.parser.annotations"},
    {"api.push_pull", "api.push-pull"},
    {"api.tokens.prefix", "api.token.prefix"},
    {"extends", "api.parser.extends"},
    {"filename_type", "api.filename.type"},
    {"final", "api.parser.final"},
    {"implements", "api.parser.implements"},
    {"lex_symbol", "api.token.constructor"},
    {"location_type", "api.location.type"},
    {"lr.default-reductions", "lr.default-reduction"},
    {"lr.keep-unreachable-states", "lr.keep-unreachable-state"},
    {"lr.keep_unreachable_states", "lr.keep-unreachable-state"},
    {"namespace", "api.namespace"},
    {"package", "api.package"},
    {"parser_class_name", "api.parser.class"},
    {"public", "api.parser.public"},
    {"strictfp", "api.parser.strictfp"},
    {"stype", "api.value.type"},
    {"variant", "api.value.type"}};

static StringRef currentName(StringRef Variable) {
  for (auto [Old, New] : RenamedVariables)
    if (Old == Variable)
      return New;
  return Variable;
}

bool checks::declaresGLR(const SourceGrammar &Source) {
  return Source.findDirective("%glr-parser") != nullptr;
}

/// A skeleton of the user's own may read anything.
static bool hasOwnSkeleton(const SourceGrammar &Source) {
  static constexpr StringRef Known[] = {"",        "yacc.c",    "glr.c",
                                        "glr.cc",  "glr2.cc",   "lalr1.cc",
                                        "lalr1.d", "lalr1.java"};
  const Declaration *Skeleton = Source.findDirective("%skeleton");
  return !llvm::is_contained(Known, Source.Options.Skeleton) ||
         (Skeleton &&
          !llvm::is_contained(Known, bareValue(Source.text(Skeleton->Value))));
}

static void checkValueType(CheckContext &C, const Declaration &D) {
  StringRef Value = C.Source.text(D.Value);
  if (C.Source.findDirective("%union"))
    C.report(D.Range, "api.value.type cannot be combined with %union");
  else if (Value == "union" && C.Source.findDirective("%yacc"))
    C.report(D.Range, "this api.value.type cannot be combined with %yacc");
  else if (Value == "variant" &&
           (C.Source.Settings.Language != TargetLanguage::Cxx))
    C.report(D.Value, "only C++ parsers have variants");
  else if (Value == bareValue(Value) && Value != "union" &&
           Value != "variant" && Value != "union-directive")
    C.report(D.Range, "api.value.type is union, variant or a type in braces");
}

/// Null after reporting that Bison has none called \p Name.
static const DefineVariable *findVariable(CheckContext &C, StringRef Name,
                                          SourceRange Place) {
  std::vector<StringRef> Names;
  for (const DefineVariable &Each : DefineVariables) {
    if (Each.Name == Name)
      return &Each;
    Names.push_back(Each.Name);
  }
  C.report(Place,
           "Bison has no variable " + quoted(Name) + didYouMean(Name, Names));
  return nullptr;
}

static void checkDefine(CheckContext &C, const Declaration &D) {
  StringRef Name = currentName(C.Source.text(D.Key));
  const DefineVariable *Known = findVariable(C, Name, D.Key);
  if (!Known)
    return;

  static constexpr char Letters[] = {'C', '+', 'J', 'D'};
  StringRef Value = bareValue(C.Source.text(D.Value));
  SmallVector<StringRef> Allowed;
  llvm::SplitString(Known->Values, Allowed);
  if (!Known->Languages.contains(
          Letters[static_cast<unsigned>(C.Source.Settings.Language)]))
    C.report(D.Key, "parsers in this language do not have " + quoted(Name));
  else if (!Allowed.empty() &&
           !llvm::is_contained(Allowed, Value.empty() ? "-" : Value))
    C.report(D.Range,
             quoted(Name) + " takes one of: " + Known->Values.ltrim("- "));
  else if (C.Source.text(D.Key) == "api.value.type")
    checkValueType(C, D);
  else if (C.Source.Settings.IsGLR &&
           (Name == "api.push-pull" || startsWith(Name, "parse.lac")))
    C.report(D.Key, "GLR parsers do not have " + quoted(Name));
  else if (Name == "api.location.file" && Value != "none" &&
           !startsWith(C.Source.text(D.Value), "\""))
    C.report(D.Range, quoted(Name) + " takes none or a string");
  else if (Name == "api.prefix" && C.Source.findDirective("%name-prefix"))
    C.report(D.Range, "api.prefix cannot be combined with %name-prefix");
}

static void checkOption(CheckContext &C, const Declaration &D) {
  static constexpr StringRef Languages[] = {"c", "c++", "d", "java"};
  StringRef Name = C.Source.text(D.Directive);
  StringRef Value = bareValue(C.Source.text(D.Value));
  llvm::VersionTuple Wanted;
  if (Name == "%require" && (Wanted.tryParse(Value) || !Wanted.getMinor()))
    C.report(D.Value, "this is not a version number");
  else if (Name == "%require" && Wanted > followedBison())
    C.report(D.Value,
             "this needs a Bison newer than " + followedBison().getAsString());
  else if (Name == "%language" && !llvm::is_contained(Languages, Value.lower()))
    C.report(D.Value, "the language is c, c++, d or java");
  else if ((Name == "%language" || Name == "%skeleton") &&
           C.Source.findDirective(Name) != &D)
    C.report(D.Range, Name + " is given twice");
  else if (D.Kind == DeclarationKind::ExpectRR &&
           !checks::declaresGLR(C.Source))
    C.report(D.Range, "Bison ignores %expect-rr without %glr-parser")
        .LevelInBison = Severity::Warning;
}

static void checkQualifier(CheckContext &C, const Declaration &D) {
  static constexpr StringRef OfC[] = {"requires",     "provides",
                                      "top",          "pre-printer",
                                      "post-printer", "yy_bison_internal_hook"};
  static constexpr StringRef OfOthers[] = {"imports", "lexer", "init", "top"};
  StringRef Name = C.Source.text(D.Key);
  bool IsC = C.Source.Settings.Language <= TargetLanguage::Cxx;
  if (!Name.empty() &&
      !llvm::is_contained(IsC ? ArrayRef<StringRef>(OfC) : OfOthers, Name))
    C.report(D.Key, "this parser has no place for '%code " + Name + "'");
}

void checks::invalidDirective(CheckContext &C) {
  const SourceGrammar &Source = C.Source;
  bool IsStandard = !hasOwnSkeleton(Source);
  llvm::StringMap<const Declaration *> Defined;
  for (const Declaration &D : Source.Declarations) {
    if (D.Kind == DeclarationKind::Define) {
      StringRef Name = currentName(Source.text(D.Key));
      if (auto [Earlier, IsNew] = Defined.try_emplace(Name, &D); !IsNew)
        C.report(D.Range, quoted(Name) + " is defined twice")
            .note(Earlier->second->Range, "the first is here")
            .LevelInBison =
            Source.text(Earlier->second->Value) == Source.text(D.Value)
                ? Severity::Warning
                : Severity::Error;
      else if (IsStandard)
        checkDefine(C, D);
    } else if (Source.text(D.Directive) != "%code") {
      checkOption(C, D);
    } else if (IsStandard) {
      checkQualifier(C, D);
    }
  }
  for (const BisonOptions::Define &Given : Source.Options.Defines)
    if (IsStandard)
      findVariable(C, currentName(Given.Name), {});
  bool IsGLR = declaresGLR(Source);
  for (const SourceRule &Rule : Source.Rules)
    for (SourceRange Place : {Rule.DprecRange, Rule.MergeRange})
      if (Place.isValid() && !IsGLR)
        C.report(Place, "Bison ignores this without %glr-parser").LevelInBison =
            Severity::Warning;
      else if (Place.isValid() && Place == Rule.DprecRange &&
               !llvm::isDigit(Source.text(Place).rtrim('0').back()))
        C.report(Place, "%dprec takes a positive number");
}

void checks::deprecatedDirective(CheckContext &C) {
  static constexpr std::pair<StringRef, StringRef> Replaced[] = {
      {"%pure-parser", "%define api.pure"},
      {"%error-verbose", "%define parse.error verbose"},
      {"%term", "%token"},
      {"%binary", "%nonassoc"},
      {"%fixed-output-files", "%output \"y.tab.c\""}};
  auto Report = [&](SourceRange Place, const Twine &New) -> Diagnostic & {
    return C.report(Place, quoted(C.Source.text(Place)) +
                               " is deprecated; write " + quoted(New.str()));
  };
  for (const Declaration &D : C.Source.Declarations) {
    StringRef Written = C.Source.text(D.Directive);
    StringRef Key = C.Source.text(D.Key);
    if (startsWith(Written, "%{"))
      continue;
    std::string New = Written.str();
    std::replace(New.begin(), New.end(), '_', '-');
    for (auto [Old, Replacement] : Replaced)
      if (New == Old)
        New = Replacement;
    // api.prefix renames types and macros too, so code may have to change.
    if (New == "%name-prefix")
      Report(D.Range,
             "%define api.prefix {" + bareValue(C.Source.text(D.Value)) + "}");
    else if (New != Written)
      Report(D.Directive, New).Fix = {{D.Directive, New}};
    else if (D.Kind == DeclarationKind::Define && Key == "variant")
      Report(D.Range, "%define api.value.type variant");
    else if (D.Kind == DeclarationKind::Define && currentName(Key) != Key)
      Report(D.Key, currentName(Key)).Fix = {{D.Key, currentName(Key).str()}};
  }
}
