//===- InstalledBison.cpp - Finding and running the real Bison ------------===//
//
// A user may put a link or a script called `bison` on the PATH that starts
// gramfold. A link is seen for what it is. A script is not, so each program
// that is tried is noted in the environment, and a gramfold that finds such a
// note only passes its arguments on to the next Bison.
//
// A rewritten grammar goes into a private folder under its own name, from which
// Bison makes the same names for its files. #line takes care of the rest,
// except where Bison names the file as a whole: there the path is replaced
// afterwards.
//
//===----------------------------------------------------------------------===//

#include "InstalledBison.h"
#include "../Command.h"
#include "gramfold/Support/FileOutput.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Config/llvm-config.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Program.h"
#include "llvm/Support/Signals.h"

using namespace gramfold;
using namespace gramfold::tool;

namespace fs = llvm::sys::fs;
namespace path = llvm::sys::path;

static constexpr const char *TriedVariable = "GRAMFOLD_TRIED_BISONS";

static std::string environment(const char *Name) {
  const char *Value = std::getenv(Name);
  return Value ? Value : "";
}

bool InstalledBison::ledBackHere() {
  return !environment(TriedVariable).empty();
}

std::optional<InstalledBison> InstalledBison::find() {
  static int Anchor = 0;
  std::string Tried = environment(TriedVariable);
  SmallVector<StringRef> Known;
  StringRef(Tried).split(Known, '\n');
  std::string Own = fs::getMainExecutable(nullptr, &Anchor);
  Known.emplace_back(Own);

  std::string Name = environment("GRAMFOLD_BISON");
  std::vector<std::string> Candidates;
  std::string Folders = environment("PATH");
  if (StringRef(Name).contains('/'))
    Candidates.push_back(Name);
  else
    for (StringRef Folder : llvm::split(Folders, llvm::sys::EnvPathSeparator))
      Candidates.push_back((Folder.empty() ? "." : Folder.str()) + "/" +
                           (Name.empty() ? "bison" : Name));
  for (const std::string &Each : Candidates)
    if (fs::can_execute(Each) && llvm::none_of(Known, [&](StringRef Other) {
          return fs::equivalent(Each, Other);
        })) {
      setenv(TriedVariable, (Tried + Each + "\n").c_str(), 1);
      return InstalledBison(Each);
    }
  return std::nullopt;
}

int InstalledBison::execute(ArrayRef<std::string> Arguments, StringRef Out,
                            StringRef Errors) const {
  std::vector<StringRef> Words{Path};
  Words.insert(Words.end(), Arguments.begin(), Arguments.end());
#if LLVM_VERSION_MAJOR < 16
  using Redirect = llvm::Optional<StringRef>;
#else
  using Redirect = std::optional<StringRef>;
#endif
  std::string Problem;
  int Code =
      llvm::sys::ExecuteAndWait(Path, Words, {},
                                {Redirect(), Out.empty() ? Redirect() : Out,
                                 Errors.empty() ? Redirect() : Errors},
                                0, 0, &Problem);
  if (Code < 0)
    fail(quoted(Path) + " failed: " + Problem);
  return Code < 0 ? EXIT_FAILURE : Code;
}

int InstalledBison::run(ArrayRef<std::string> Arguments) const {
  return execute(Arguments, "", "");
}

namespace {
/// A folder that is removed with all that is in it.
class ScratchFolder {
public:
  ScratchFolder() : Problem(fs::createUniqueDirectory("gramfold", Path)) {}
  ~ScratchFolder() {
    if (!Problem)
      (void)fs::remove_directories(Path);
  }
  ScratchFolder(const ScratchFolder &) = delete;
  ScratchFolder &operator=(const ScratchFolder &) = delete;

  std::error_code problem() const { return Problem; }
  std::string file(const Twine &Name) const {
    std::string File = (Path + "/" + Name).str();
    llvm::sys::RemoveFileOnSignal(File);
    return File;
  }

private:
  llvm::SmallString<128> Path;
  std::error_code Problem;
};
} // namespace

/// The text of \p File with \p New for each \p Old; empty if it is not there.
static std::string readReplacing(StringRef File, StringRef Old, StringRef New) {
  auto Buffer = llvm::MemoryBuffer::getFile(File);
  return Buffer ? llvm::join(llvm::split((*Buffer)->getBuffer(), Old), New)
                : "";
}

std::string InstalledBison::versionLine() const {
  ScratchFolder Scratch;
  if (Scratch.problem())
    return "";
  std::string Out = Scratch.file("version");
  if (execute({"--version"}, Out, "") != 0)
    return "";
  auto Buffer = llvm::MemoryBuffer::getFile(Out);
  return Buffer ? (*Buffer)->getBuffer().take_until(isLineBreak).str() : "";
}

int InstalledBison::runOnText(StringRef Text, const SourceGrammar &Source,
                              const BisonCommandLine &Line,
                              std::vector<std::string> Options) const {
  ScratchFolder Scratch;
  if (Scratch.problem()) {
    fail("cannot make a temporary folder: " + Scratch.problem().message());
    return EXIT_FAILURE;
  }
  FileRequests Wanted = Line.StandIn.Files;
  Wanted.add(Source);
  OutputNames Names(Source, Wanted);
  // Bison would refuse this, but it sees only the copy.
  for (const std::string &Output : {Names.Parser, Names.Header, Names.Report})
    if (fs::equivalent(Output, Line.GrammarPath)) {
      fail("refusing to overwrite the input file " + quoted(Output));
      return EXIT_FAILURE;
    }
  StringRef Name = path::filename(Line.GrammarPath);
  std::string Copy = Scratch.file(Name);
  std::string Messages = Scratch.file(Name + ".messages");
  if (llvm::Error Failed = writeFile(Copy, Text)) {
    fail(std::move(Failed));
    return EXIT_FAILURE;
  }
  // Bison looks for a skeleton with a slash beside the grammar.
  if (StringRef Skeleton = Source.operandOf("%skeleton");
      Skeleton.contains('/') && Source.Options.Skeleton.empty()) {
    StringRef Folder = path::parent_path(Line.GrammarPath);
    Options.push_back(
        ("--skeleton=" + Folder + (Folder.empty() ? "" : "/") + Skeleton)
            .str());
  }
  // What a rewrite adds is not POSIX Yacc, and the user cannot change that.
  Options.insert(Options.end(), {"-Wno-yacc", Copy});
  int Code = execute(Options, "", Messages);
  llvm::errs() << readReplacing(Messages, Copy, Line.GrammarPath);

  for (const BisonCommandLine::AutomatonFile &Each : Line.AutomatonFiles) {
    std::string File = Each.Path.empty() ? Names.Stem + Each.Ending : Each.Path;
    if (fs::is_regular_file(File) &&
        write(File, readReplacing(File, Copy,
                                  Each.Ending == ".gv"
                                      ? Line.GrammarPath
                                      : escapeMarkup(Line.GrammarPath))) !=
            Success)
      return EXIT_FAILURE;
  }
  return Code;
}
