//===- Code.cpp - The grammar's C, as trees -------------------------------===//

#include "Code.h"
#include "gramfold/Reader/Code.h"
#include "gramfold/Support/Text.h"
#include "llvm/Support/Path.h"

using namespace gramfold;
using namespace gramfold::ownership;

bool ownership::isFree(StringRef Name) {
  return ccode::isOneOf(Name,
                        {"free", "YYFREE", "xfree", "g_free", "freezero"});
}

bool ownership::mayRelease(const SourceGrammar &Source,
                           const OwnershipSettings &Settings) {
  if (!Source.IsBison || Source.HasGoCode || !Source.hasActions() ||
      Source.Settings.Language == TargetLanguage::Java ||
      Source.Settings.Language == TargetLanguage::D)
    return false;
  bool Found =
      Source.findDirective("%destructor") || !Settings.Functions.empty();
  auto Search = [&](SourceRange Code, bool IsAction = false) {
    if (StringRef Text = Source.text(Code);
        !Found && (Text.contains("free") || Text.contains("YYFREE") ||
                   Text.contains("delete")))
      ccode::forEachName(Text, [&](StringRef Name) {
        // Outside actions, YYFREE is being defined.
        Found |= (isFree(Name) && (IsAction || Name != "YYFREE")) ||
                 Name == "delete";
      });
  };
  llvm::for_each(reader::codeOutsideRules(Source), Search);
  for (const Reduction &Action : Source.Reductions)
    Search(Action.Code, /*IsAction=*/true);
  return Found;
}

/// The names that mean the same whatever a header defines them as.
static std::function<bool(StringRef)>
keepsMeaning(const OwnershipSettings &Settings) {
  return [&Settings](StringRef Name) {
    return Settings.Functions.count(Name) != 0 ||
           Settings.Exits.count(Name) != 0 ||
           ccode::isOneOf(Name, {"NULL", "true", "false", "assert", "yylval",
                                 "YYABORT", "YYACCEPT", "YYERROR", "YYNOMEM",
                                 "yyerrok", "yyclearin"});
  };
}

static std::string errorFunctionOf(const SourceGrammar &Source) {
  if (Source.Settings.Language == TargetLanguage::Cxx)
    return "error";
  for (StringRef Prefix :
       {Source.definedValue("api.prefix"), Source.operandOf("%name-prefix")})
    if (!Prefix.empty())
      return (Prefix + "error").str();
  return "yyerror";
}

GrammarCode::GrammarCode(const SourceGrammar &Source,
                         const OwnershipSettings &Settings,
                         const Scanner *Lexer)
    : Source(Source), Settings(Settings), ForGrammar(keepsMeaning(Settings)),
      ForScanner(keepsMeaning(Settings)),
      Headers({Source.File->name().str()}, Defined) {
  StringRef File = Source.File->name();
  Headers.serve(ForGrammar, File,
                Source.Settings.Language == TargetLanguage::Cxx ||
                    llvm::sys::path::extension(File) != ".y");
  auto Define = [&](ccode::Preprocessor &Reader, StringRef Code) {
    Defined.read(keep(Reader.run(Code)));
    findTokenValues(Kept.back());
  };
  for (StringRef Code : Source.prologues())
    Define(ForGrammar, Code);
  auto Read = [&](StringRef Code) {
    return Tree.parseStatements(
        keep(ForGrammar.run(Code, /*AreStatements=*/true)));
  };
  for (const Declaration &D : Source.Declarations)
    if (D.Kind == DeclarationKind::Destructor)
      Destructors[&D] = Read(Source.text(D.Value));
  for (const Reduction &Action : Source.Reductions)
    Actions.push_back(Read(Source.text(Action.Code)));
  Define(ForGrammar, Source.text(Source.Epilogue).substr(2));
  if (Lexer) {
    for (StringRef Code : Lexer->OwnCode)
      Define(ForScanner, Code);
    for (StringRef Code : Lexer->ActionCode)
      findTokenValues(keep(ForScanner.run(Code)));
  }

  // With a prefix, the file may call the function by either name.
  std::string Name = errorFunctionOf(Source);
  if (Defined.Functions.count(Name) == 0 &&
      (Defined.Functions.count("yyerror") != 0 ||
       ForGrammar.Macros.find("yyerror")))
    Name = "yyerror";
  ErrorCall = Read(Tree.keep(Name + "(yymsg);"));
}

void GrammarCode::findTokenValues(Words Code) {
  for (size_t At = 0; At < Code.size(); ++At) {
    size_t End = At + 1;
    while (endsWith(Code[At], "lval") && End + 2 < Code.size() &&
           ccode::isOneOf(Code[End], {".", "->"}))
      End += 2;
    if (End == At + 1 || Code[End] != "=")
      continue;
    Words Rest = Code.drop_front(End + 1);
    Node &Given = expression(
        Rest.take_front(ccode::findOutermost(Rest, {";", ")", ","})));
    if (Given.What != Node::Kind::Number &&
        !ccode::isOneOf(Given.Text, {"NULL", "nullptr"}))
      TokenValues[Code[End - 1]].push_back(&Given);
  }
}

Node &GrammarCode::statements(Words Code) {
  Node *&Known = Parsed[{Code.data(), Code.size()}];
  return *(Known = Known ? Known : Tree.parseStatements(Code));
}

Node &GrammarCode::expression(Words Code) {
  Node *&Known = Parsed[{Code.data(), Code.size()}];
  return *(Known = Known ? Known : Tree.parseExpression(Code));
}

/// Trees do not say where brackets and literals stand. This adds those that
/// must follow \p Part.
static SourceRange completed(const SourceGrammar &Source, SourceRange Part,
                             SourceRange Within) {
  int Depth = 0;
  bool NeedsMore = false;
  for (ccode::Tokenizer Tokens(Source.File->text(), Part.Begin);
       Tokens.next() != ccode::Tokenizer::Piece::End;) {
    StringRef Word = Tokens.text();
    if (Tokens.range().Begin >= Part.End &&
        (Word == ";" || Tokens.range().End >= Within.End ||
         (Depth <= 0 && !NeedsMore && Word != "(" && Word != "[")))
      break;
    Depth += Word == "(" || Word == "["   ? 1
             : Word == ")" || Word == "]" ? -1
                                          : 0;
    NeedsMore = ccode::isOneOf(
        Word, {"==", "!=", "<", ">", "<=", ">=", "=", "&", "+", "-"});
    Part.End = std::max(Part.End, Tokens.range().End);
  }
  return Part;
}

SourceRange GrammarCode::placeOf(Node &Root, SourceRange Within) const {
  SourceRange Whole;
  auto Add = [&](StringRef Word) {
    if (!liesIn(Word, Source.text(Within)))
      return;
    SourceRange Own = Source.File->rangeOf(Word);
    Whole = Whole.isValid() ? SourceRange{std::min(Whole.Begin, Own.Begin),
                                          std::max(Whole.End, Own.End)}
                            : Own;
  };
  ccode::forEachNode(Root, [&](Node &Each) {
    Add(Each.Text);
    llvm::for_each(Each.Unread, Add);
  });
  return Whole.isValid() ? completed(Source, Whole, Within) : Whole;
}
