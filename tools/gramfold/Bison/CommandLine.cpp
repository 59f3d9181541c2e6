//===- CommandLine.cpp - Bison's command line -----------------------------===//
//
// Bison reads its options with getopt_long, so this does too: bundles,
// abbreviations and optional arguments then work alike.
//
//===----------------------------------------------------------------------===//

#include "CommandLine.h"
#include "../Command.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"
#include <getopt.h>

using namespace gramfold;
using namespace gramfold::tool;

namespace {
/// The codes of options without a letter. gramfold's own come last.
enum LongOption {
  /// What getopt returns for an operand.
  OperandCode = 1,
  LocationsCode = 256,
  ReportFileCode,
  HTMLCode,
  FixedFilesCode,
  QueryCode,
  LooksCode,
  ParserCode,
  PassesCode,
  PluginCode,
  ExplainCode,
};

struct KnownOption {
  const char *Name;
  int Code;
  /// As in getopt's list: ":" if it needs an argument, "::" if it may have one.
  StringRef Argument = "";
};
} // namespace

static constexpr KnownOption KnownOptions[] = {
    {"color", LooksCode, "::"},
    {"debug", 't'},
    {"define", 'D', ":"},
    {"defines", 'H', "::"},
    {"feature", 'f', "::"},
    {"file-prefix", 'b', ":"},
    {"file-prefix-map", 'M', ":"},
    {"fixed-output-files", FixedFilesCode},
    {"force-define", 'F', ":"},
    {"graph", 'g', "::"},
    {"header", 'H', "::"},
    {"help", 'h'},
    {"html", HTMLCode, "::"},
    {"language", 'L', ":"},
    {"locations", LocationsCode},
    {"name-prefix", 'p', ":"},
    {"no-lines", 'l'},
    {"output", 'o', ":"},
    {"output-file", 'o', ":"},
    {"print-datadir", QueryCode},
    {"print-localedir", QueryCode},
    {"report", 'r', ":"},
    {"report-file", ReportFileCode, ":"},
    {"skeleton", 'S', ":"},
    {"style", LooksCode, "::"},
    {"token-table", 'k'},
    {"trace", 'T', "::"},
    {"update", 'u'},
    {"verbose", 'v'},
    {"version", 'V'},
    {"warnings", 'W', "::"},
    {"xml", 'x', "::"},
    {"yacc", 'y'},
    {"explain-errors", ExplainCode},
    {"parser", ParserCode, ":"},
    {"pass-plugin", PluginCode, ":"},
    {"passes", PassesCode, ":"}};

/// Applies a list such as that of -r or -f to the flag for one of its \p Words.
static void applyWords(StringRef List, ArrayRef<StringRef> Words, bool &Flag) {
  for (StringRef Word : llvm::split(List.empty() ? "all" : List, ',')) {
    bool IsWanted = !Word.consume_front("no-");
    if (Word == "none")
      Flag = !IsWanted;
    else if (IsWanted)
      Flag |= llvm::any_of(
          Words, [&](StringRef Each) { return startsWith(Each, Word); });
    else // The report goes on with its other parts.
      Flag &= Word != "all" && Word != "syntax-only";
  }
}

static void takeFileOption(BisonCommandLine &Line, int Code,
                           const std::string &Value) {
  FileRequests &Files = Line.StandIn.Files;
  switch (Code) {
  case 'b':
    Files.Prefix = Value;
    break;
  case 'd':
  case 'H':
    Files.WantsHeader = true;
    Files.Header = Value.empty() ? Files.Header : Value;
    break;
  case 'g':
    Line.AutomatonFiles.push_back({"--graph", ".gv", Value});
    break;
  case 'o':
    Files.Parser = Value;
    break;
  case 'r':
    applyWords(Value,
               {"all", "states", "itemsets", "lookaheads", "solved",
                "counterexamples", "cex"},
               Files.WantsReport);
    break;
  case 'v':
    Files.WantsReport = true;
    break;
  case 'x':
    Line.AutomatonFiles.push_back({"--xml", ".xml", Value});
    break;
  case 'y':
    Files.IsYacc = true;
    break;
  case FixedFilesCode:
    Files.Parser = "y.tab.c";
    break;
  case HTMLCode:
    Line.AutomatonFiles.push_back({"--html", ".html", Value});
    Line.AutomatonFiles.push_back({"--html", ".xml", ""});
    break;
  case ReportFileCode:
    Files.Report = Value;
    break;
  default:
    break;
  }
}

static llvm::Error takeOption(BisonCommandLine &Line, int Code,
                              const std::string &Value) {
  using Request = BisonCommandLine::Request;
  StandInOptions &StandIn = Line.StandIn;
  switch (Code) {
  case 'D':
  case 'F':
    Line.Given.define(Value, /*IsForced=*/Code == 'F');
    break;
  case 'L':
    Line.Given.Language = Value;
    break;
  case 'M':
    if (!StringRef(Value).contains('='))
      return makeError("--file-prefix-map takes OLD=NEW, not " + quoted(Value));
    StandIn.PrefixMap.emplace_back(StringRef(Value).split('=').first,
                                   StringRef(Value).split('=').second);
    break;
  case 'S':
    Line.Given.Skeleton = Value;
    break;
  case 'V':
    Line.Asks = Request::Version;
    break;
  case 'W':
    return StandIn.Warnings.apply(Value);
  case 'f':
    applyWords(Value, {"all", "syntax-only"}, StandIn.OnlyChecks);
    break;
  case 'h':
    Line.Asks = Request::Help;
    break;
  case 'k':
    Line.Given.Directives.emplace_back("%token-table");
    break;
  case 'l':
    StandIn.LineDirectives = false;
    break;
  case 'p':
    StandIn.NamePrefix = Value;
    break;
  case 't':
    Line.Given.Directives.emplace_back("%debug");
    break;
  case 'u':
    Line.Asks = Request::Update;
    break;
  case LocationsCode:
    Line.Given.Directives.emplace_back("%locations");
    break;
  case QueryCode:
    Line.Asks = Request::Query;
    break;
  case ExplainCode:
    StandIn.ExplainsErrors = true;
    break;
  case ParserCode:
    Line.Parser = Value;
    break;
  case PassesCode:
    Line.Passes =
        Line.Passes.value_or("").empty() ? Value : *Line.Passes + "," + Value;
    break;
  case PluginCode:
    Line.Plugins.push_back(Value);
    break;
  default:
    takeFileOption(Line, Code, Value);
  }
  return llvm::Error::success();
}

bool BisonCommandLine::read(StringRef Program,
                            ArrayRef<std::string> Arguments) {
  // The hyphen keeps the arguments in their order.
  std::string Letters = "-d";
  std::vector<option> Long;
  for (const KnownOption &Each : KnownOptions) {
    Long.push_back({Each.Name, static_cast<int>(Each.Argument.size()), nullptr,
                    Each.Code});
    if (Each.Code < LocationsCode)
      Letters += static_cast<char>(Each.Code) + Each.Argument.str();
  }
  Long.push_back({});
  std::vector<std::string> Words{Program.str()};
  llvm::append_range(Words, Arguments);
  std::vector<char *> Pointers;
  Pointers.reserve(Words.size());
  for (std::string &Word : Words)
    Pointers.push_back(Word.data());

  auto Refuse = [&](const Twine &Why) {
    if (!Why.isTriviallyEmpty())
      llvm::errs() << Program << ": " << Why << '\n';
    llvm::errs() << "Try '" << Program << " --help' for more information.\n";
    return false;
  };
  std::vector<std::string> Operands;
  for (int Done = 1, Code;
       (Code = getopt_long(static_cast<int>(Pointers.size()), Pointers.data(),
                           Letters.c_str(), Long.data(), nullptr)) != -1;
       Done = optind) {
    if (Code == '?')
      return Refuse(Twine());
    if (Code == OperandCode)
      Operands.emplace_back(optarg);
    else if (Code < ParserCode)
      Forwarded.insert(Forwarded.end(), Words.begin() + Done,
                       Words.begin() + optind);
    if (llvm::Error Failed = takeOption(*this, Code, optarg ? optarg : ""))
      return Refuse(llvm::toString(std::move(Failed)));
    if (Asks != Request::Generate && Asks != Request::Update)
      return true;
  }
  Operands.insert(Operands.end(), Words.begin() + optind, Words.end());
  if (Operands.size() != 1)
    return Refuse(Operands.empty() ? "missing operand"
                                   : "extra operand " + quoted(Operands[1]));
  GrammarPath = Operands.front();
  return true;
}
