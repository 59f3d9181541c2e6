//===- Interface.cpp - What the directives ask of the parser --------------===//
//
// The directives and %define variables are read as Bison's skeletons read them,
// so that the scanner and the callers of the parser need no change.
//
//===----------------------------------------------------------------------===//

#include "Interface.h"
#include "../Plan/ActionTable.h"
#include "gramfold/CCode/Tokenizer.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/VersionTuple.h"

using namespace gramfold;
using namespace gramfold::descent;

namespace path = llvm::sys::path;

/// The directive of \p D, where an underscore may stand for a hyphen.
static std::string directiveOf(const SourceGrammar &Source,
                               const Declaration &D) {
  std::string Name = Source.text(D.Directive).take_until(isLineBreak).str();
  std::replace(Name.begin(), Name.end(), '_', '-');
  return Name;
}

const Declaration *Interface::find(StringRef Directive) const {
  for (const Declaration &D : Source.Declarations)
    if (directiveOf(Source, D) == Directive)
      return &D;
  return nullptr;
}

StringRef Interface::operand(StringRef Directive) const {
  const Declaration *D = find(Directive);
  return D ? Source.text(D->Value).trim('"') : "";
}

bool Interface::isOn(StringRef Variable) const {
  return (Source.findDefine(Variable).isValid() ||
          Source.Options.find(Variable)) &&
         Source.definedValue(Variable) != "false";
}

bool Interface::requiresBison(unsigned Major, unsigned Minor) const {
  llvm::VersionTuple Required;
  return !Required.tryParse(operand("%require")) &&
         Required >= llvm::VersionTuple(Major, Minor);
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
    if (std::string Name = directiveOf(Source, D);
        Name == Directive || Name == "%param")
      for (StringRef Rest = Source.text(D.Value); Rest.contains('{');
           Rest = Rest.split('}').second)
        Found.push_back(readParameter(
            Rest.split('{').second.split('}').first.trim().str()));
  return Found;
}

/// The ending of \p File, with each \p From in it made \p To.
static std::string endingFor(StringRef File, char From, char To) {
  std::string Ending = path::extension(File).str();
  std::replace(Ending.begin(), Ending.end(), From, To);
  std::replace(Ending.begin(), Ending.end(), llvm::toUpper(From),
               llvm::toUpper(To));
  return Ending;
}

void Interface::findPaths() {
  OutputPath = Options.OutputPath;
  if (OutputPath.empty() && Options.AllowsSideFiles) {
    OutputPath = operand("%output");
    StringRef Input = Source.File->name();
    if (OutputPath.empty() && has("%file-prefix"))
      OutputPath =
          operand("%file-prefix").str() + ".tab" +
          (startsWith(path::extension(Input), ".y") ? endingFor(Input, 'y', 'c')
           : IsCxx                                  ? ".cc"
                                                    : ".c");
  }
  if (OutputPath == "-")
    OutputPath.clear();

  HeaderPath = Options.HeaderPath;
  for (StringRef Directive : {"%header", "%defines"}) {
    if (!HeaderPath.empty() || !has(Directive) || OutputPath.empty() ||
        startsWith(OutputPath, "/dev/"))
      continue;
    llvm::SmallString<128> Path(OutputPath);
    std::string Ending = endingFor(OutputPath, 'c', 'h');
    path::replace_extension(
        Path, startsWith(StringRef(Ending).lower(), ".h") ? Ending : ".h");
    HeaderPath = operand(Directive).empty() ? Path.str() : operand(Directive);
  }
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

  NamePrefix = has("%name-prefix") ? operand("%name-prefix").str() : TypePrefix;
  if (!Options.NamePrefix.empty())
    NamePrefix = Options.NamePrefix;
  findPaths();
}

bool Interface::check(Diagnostics &Diags) const {
  auto PlaceOf = [&](ArrayRef<StringRef> Directives) {
    for (StringRef Directive : Directives)
      if (const Declaration *D = find(Directive))
        return D->Range;
    return SourceRange();
  };
  auto Refuse = [&](SourceRange Place, const Twine &What) {
    Diags.error(Place, "c-interface",
                Twine(IsCxx ? "--emit=c++ stands in for Bison's deterministic "
                              "C++ parser, lalr1.cc"
                            : "--emit=c stands in for Bison's deterministic C "
                              "parser, yacc.c") +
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
  StringRef Name = Source.Options.Skeleton.empty() ? operand("%skeleton")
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
