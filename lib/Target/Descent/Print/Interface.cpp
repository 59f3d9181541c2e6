//===- Interface.cpp - What the directives ask of the parser --------------===//
//
// The directives and %define variables are read as Bison's skeletons read them,
// so that the scanner and the callers of the parser need no change.
//
//===----------------------------------------------------------------------===//

#include "Interface.h"
#include "gramfold/Analysis/ActionTable.h"
#include "gramfold/CCode/Tokenizer.h"
#include "gramfold/Target/OutputNames.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/VersionTuple.h"

using namespace gramfold;
using namespace gramfold::descent;

bool Interface::isOn(StringRef Variable) const {
  return (Source.findDefine(Variable).isValid() ||
          Source.Options.find(Variable)) &&
         Source.definedValue(Variable) != "false";
}

bool Interface::requiresBison(unsigned Major, unsigned Minor) const {
  return Source.requiredBison() >= llvm::VersionTuple(Major, Minor);
}

std::string Interface::value(ArrayRef<StringRef> Variables,
                             StringRef Otherwise) const {
  for (StringRef Variable : Variables)
    if (std::string Value = Source.definedValue(Variable).str();
        !Value.empty()) {
      // The braces that end a value were trimmed with those around it.
      while (llvm::count(Value, '{') > llvm::count(Value, '}'))
        Value += " }";
      return Value;
    }
  return Otherwise.str();
}

static Parameter readParameter(StringRef Text) {
  // Its name is the last one before any brackets, or a function's own list.
  StringRef Name = Text.take_front(0);
  StringRef Previous;
  size_t End = 0;
  int Angles = 0;
  for (ccode::Tokenizer Tokens(Text);
       Tokens.next() != ccode::Tokenizer::Piece::End;
       Previous = Tokens.text()) {
    StringRef Word = Tokens.text();
    Angles += static_cast<int>(Word.count('<') - Word.count('>'));
    if (Angles == 0 && (Word == "[" || (Word == "(" && Previous == ")")))
      End = Text.size();
    if (End == Text.size())
      break;
    End = Tokens.range().End;
    if (ccode::isName(Word))
      Name = Word;
  }
  size_t At = Name.data() - Text.data();
  return {Text.take_front(At).str(), Name.str(),
          Text.slice(At + Name.size(), End).str()};
}

std::vector<Parameter> Interface::parameters(StringRef Directive) const {
  std::vector<Parameter> Found;
  for (const Declaration &D : Source.Declarations)
    if (Source.isDirective(D, Directive) || Source.isDirective(D, "%param"))
      for (StringRef Rest = Source.text(D.Value); Rest.contains('{');
           Rest = Rest.split('}').second)
        Found.push_back(readParameter(
            Rest.split('{').second.split('}').first.trim().str()));
  return Found;
}

void Interface::findPaths() {
  FileRequests Wanted{.IsCxx = IsCxx};
  Wanted.add(Source);
  // Unlike Bison's options, these override the grammar.
  if (!Options.OutputPath.empty())
    Wanted.Parser = Options.OutputPath;
  OutputNames Names(Source, Wanted);
  bool IsNamed =
      !Options.OutputPath.empty() ||
      (Options.AllowsSideFiles && !(Wanted.Parser + Wanted.Prefix).empty());
  if (IsNamed && Names.Parser != "-")
    OutputPath = Names.Parser;
  HeaderPath = Options.HeaderPath;
  if (HeaderPath.empty() && !OutputPath.empty() &&
      !startsWith(OutputPath, "/dev/"))
    HeaderPath = Names.Header;
}

Interface::Interface(const FlatGrammar &F, const WriterOptions &Options,
                     bool IsCxx)
    : F(F), Source(F.grammar().source()), Options(Options),
      Code(Source, !F.grammar().hasDroppedActions()), IsCxx(IsCxx),
      IsPure(IsCxx || has("%pure-parser") || isOn("api.pure")),
      HasLocations(has("%locations") || isOn("locations") ||
                   Code.readsLocations()),
      HasVariants(Source.Settings.UsesVariants),
      Recovers(Options.KeepsRecovery &&
               llvm::any_of(F.rules(),
                            [&](RuleId R) {
                              return llvm::is_contained(F.rhs(R), ErrorToken);
                            })),
      HasDefaultReductions(defaultReductions(Source) != "accepting"),
      HasLAC(value({"parse.lac"}) == "full"),
      Traces(has("%debug") || isOn("parse.trace") || has("%printer") ||
             Code.mentions("yydebug") || Code.defines("YYDEBUG")),
      Catches(IsCxx && has("%destructor")),
      ParseParameters(parameters("%parse-param")),
      LexParameters(parameters("%lex-param")),
      TypePrefix(value({"api.prefix"}, "yy")),
      MacroPrefix(StringRef(TypePrefix).upper()),
      Class(value({"api.parser.class", "parser_class_name"}, "parser")) {
  std::string Style = value({"parse.error"});
  if (Style == "custom")
    Errors = ErrorStyle::Custom;
  else if (Options.ExplainsErrors)
    Errors = ErrorStyle::Explained;
  else if (Style == "verbose" || has("%error-verbose"))
    Errors = ErrorStyle::Verbose;
  else if (Style == "detailed")
    Errors = ErrorStyle::Detailed;

  NamePrefix =
      has("%name-prefix") ? Source.operandOf("%name-prefix").str() : TypePrefix;
  if (!Options.NamePrefix.empty())
    NamePrefix = Options.NamePrefix;
  findPaths();
}

bool Interface::check(Diagnostics &Diags) const {
  auto PlaceOf = [&](ArrayRef<StringRef> Directives) {
    for (StringRef Directive : Directives)
      if (const Declaration *D = Source.findDirective(Directive))
        return D->Range;
    return SourceRange();
  };
  auto Refuse = [&](SourceRange Place, const Twine &What) {
    Diags.error(Place, "c-interface",
                Twine("a recursive-descent parser stands in for Bison's ") +
                    (IsCxx ? "deterministic C++ parser, lalr1.cc"
                           : "deterministic C parser, yacc.c") +
                    "; this grammar asks for " + What);
    return false;
  };
  SourceRange Skeleton = PlaceOf({"%language", "%skeleton"});
  TargetLanguage Language = Source.Settings.Language;
  if (Source.HasGoCode ||
      (Language != TargetLanguage::C && Language != TargetLanguage::Cxx))
    return Refuse(Skeleton, "another language");
  if (Source.Settings.IsGLR)
    return Refuse(
        PlaceOf({"%glr-parser", "%nondeterministic-parser", "%skeleton"}),
        "a GLR parser");
  if (!IsCxx && (Language == TargetLanguage::Cxx || HasVariants))
    return Refuse(Skeleton, "a C++ skeleton, so use --emit=c++");
  StringRef Name = Source.Options.Skeleton.empty()
                       ? Source.operandOf("%skeleton")
                       : Source.Options.Skeleton;
  if (IsCxx && Language == TargetLanguage::C &&
      (Skeleton.isValid() || !Name.empty()))
    return Refuse(Skeleton, "a C skeleton, so use --emit=c");
  if (!Name.empty() && Name != (IsCxx ? "lalr1.cc" : "yacc.c"))
    return Refuse(Skeleton, "the skeleton " + quoted(Name));
  for (StringRef Variable : {"api.push-pull", "api.push_pull"})
    if (value({Variable}, "pull") != "pull")
      return Refuse(Source.findDefine(Variable), "a push parser");
  if (IsCxx && hasSeveralStarts())
    return Refuse(PlaceOf({"%start"}),
                  "several start symbols, which only yacc.c has");
  if (Options.ExplainsErrors && Errors == ErrorStyle::Custom) {
    Diags.error(Source.findDefine("parse.error"), "c-interface",
                "--explain-errors cannot be combined with parse.error custom, "
                "where the grammar's own code words the messages");
    return false;
  }
  return Code.check(Diags);
}

std::string Interface::call(StringRef Name,
                            ArrayRef<std::string> Arguments) const {
  return (helper(Name) +
          (IsCxx               ? "("
           : Arguments.empty() ? "(yyp"
                               : "(yyp, ") +
          llvm::join(Arguments, ", ") + ")");
}

std::string Interface::define(StringRef Type, StringRef Name, Lines Parameters,
                              std::string &Prototypes) const {
  if (!IsCxx)
    Parameters.insert(Parameters.begin(), "yyparser *yyp");
  std::string Front =
      (IsCxx ? "inline " : "static YYINLINE ") + Type.str() + " ";
  Prototypes += fillLines(IsCxx ? 2 : 0, Front + helper(Name) + "(", Parameters,
                          ",", ");");
  return fillLines(0, Front + (IsCxx ? Class + "::" : "") + helper(Name) + "(",
                   Parameters, ",", ") {");
}

StringRef Interface::tokenValue() const {
  if (IsCxx)
    return "yyla.value";
  return IsPure && Code.mayRedeclare("yylval") ? "yyp->yyvalue" : "yylval";
}
