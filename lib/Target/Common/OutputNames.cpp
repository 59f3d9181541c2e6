//===- OutputNames.cpp - How Bison names its files ------------------------===//

#include "gramfold/Target/OutputNames.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Path.h"

using namespace gramfold;

namespace path = llvm::sys::path;

void FileRequests::add(const SourceGrammar &Source) {
  auto Take = [&](StringRef Directive, std::string &Into) {
    if (StringRef Given = Source.operandOf(Directive); !Given.empty())
      Into = Given.str();
    return Source.hasDirective(Directive);
  };
  if (Source.hasDirective("%fixed-output-files"))
    Parser = "y.tab.c";
  Take("%output", Parser);
  Take("%file-prefix", Prefix);
  WantsHeader |= Take("%defines", Header);
  WantsHeader |= Take("%header", Header);
  WantsReport |= Source.hasDirective("%verbose");
  IsYacc |= Source.hasDirective("%yacc");
  StringRef Language = Source.Options.Language;
  IsCxx |= (Language.empty() ? Source.operandOf("%language") : Language)
               .equals_insensitive("c++");
}

/// \p Ending with each \p From made \p To, in either case.
static std::string exchangeLetter(StringRef Ending, char From, char To) {
  std::string Result = Ending.str();
  std::replace(Result.begin(), Result.end(), From, To);
  std::replace(Result.begin(), Result.end(), llvm::toUpper(From),
               llvm::toUpper(To));
  return Result;
}

OutputNames::OutputNames(const SourceGrammar &Source,
                         const FileRequests &Wanted) {
  std::string HeaderEnding = ".h";
  std::string Front;
  if (!Wanted.Parser.empty()) {
    Parser = Wanted.Parser;
    StringRef Ending = path::extension(Parser);
    StringRef Rest = StringRef(Parser).drop_back(Ending.size());
    Front = Rest.str();
    if (!Ending.empty()) {
      HeaderEnding = exchangeLetter(Ending, 'c', 'h');
      if (path::filename(Rest) != ".tab")
        Rest.consume_back(".tab");
    }
    Stem = Rest.str();
  } else {
    StringRef Input = Source.File->name();
    Stem = !Wanted.Prefix.empty() ? Wanted.Prefix
           : Wanted.IsYacc        ? "y"
                                  : path::stem(Input).str();
    Front = Stem + ".tab";
    StringRef Ending = path::extension(Input);
    if (Wanted.IsYacc || Ending.empty())
      Ending = ".y";
    else if (Ending == ".y" && Wanted.IsCxx)
      Ending = ".yy";
    Parser = Front + exchangeLetter(Ending, 'y', 'c');
    HeaderEnding = exchangeLetter(Ending, 'y', 'h');
  }
  if (Wanted.WantsHeader)
    Header = Wanted.Header.empty() ? Front + HeaderEnding : Wanted.Header;
  if (Wanted.WantsReport)
    Report = Wanted.Report.empty() ? Stem + ".output" : Wanted.Report;
}
