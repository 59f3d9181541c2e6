//===- gramfold.cpp - The command -----------------------------------------===//

#include "Command.h"
#include "Progress.h"
#include "gramfold/Support/Text.h"
#include "llvm/Support/Alignment.h"
#include "llvm/Support/Format.h"
#include <csignal>
#ifdef __GLIBC__
#include "llvm/Support/Path.h"
#include <malloc.h>
#include <sys/mman.h>
#endif

using namespace gramfold;
using namespace gramfold::tool;

static const CommandInfo *const Commands[] = {
    &BisonCommand,    &CleanCommand, &ExpandCommand,  &EBNFCommand,
    &LLCommand,       &PortCommand,  &OptCommand,     &LintCommand,
    &FormatCommand,   &LSPCommand,   &AnalyzeCommand, &ParseCommand,
    &GenerateCommand, &DiffCommand,  &CombineCommand, &ReportCommand};

static std::string overview() {
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  OS << "gramfold checks, rewrites and ports Bison grammars, with their "
        "precedence and\nactions.\n\n"
        "usage: gramfold COMMAND [options] GRAMMAR\n\n";
  for (const CommandInfo *Info : Commands)
    OS << "  " << llvm::left_justify(Info->Name, 10) << Info->Summary << '\n';
  OS << "\n'gramfold COMMAND --help' shows examples and the options of one "
        "command.\n";
  return Text;
}

/// LLVM registers options of its own, such as --stats, that mean nothing here.
static void removeLLVMOptions() {
  std::vector<cl::Option *> Foreign;
  for (auto &Entry : cl::getRegisteredOptions())
    Foreign.push_back(Entry.second);
  for (cl::Option *Each : Foreign) {
    if (Each->ArgStr == "help" || Each->ArgStr == "version")
      Each->setHiddenFlag(cl::ReallyHidden);
    else
      Each->removeArgument();
  }
}

static ExitCode runCommand(const CommandInfo &Info,
                           ArrayRef<char *> Arguments) {
  removeLLVMOptions();
  std::unique_ptr<Command> Chosen = Info.Create();
  std::string Name = std::string("gramfold ") + Info.Name;

  bool WantsHelp = llvm::any_of(
      Arguments.take_until([](StringRef Each) { return Each == "--"; }),
      [](StringRef Each) {
        return Each == "--help" || Each == "-help" || Each == "-h";
      });
  if (WantsHelp)
    return write("-", helpFor(Info));
  if (!Chosen->readArguments(Name.c_str(), Arguments))
    return Failure;

  startProgress();
  ExitCode Result = Chosen->run();
  hideProgress();
  return Result;
}

[[noreturn]] static void stopForLackOfMemory() {
  std::fputs("gramfold: error: out of memory\n", stderr);
  std::_Exit(Failure);
}

/// Most runs are so short that getting memory from the system is a large part
/// of them, so it is fetched in large pieces and never handed back.
static void tuneAllocator() {
#ifdef __GLIBC__
  mallopt(M_TOP_PAD, 8 << 20);
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  mallopt(M_TRIM_THRESHOLD, INT_MAX);

  // Huge pages save most page faults. They start on a boundary, so the heap is
  // used up to just before one: small runs then never pay for a whole page.
  constexpr size_t Page = 4 << 10;
  constexpr size_t SmallRun = 256 << 10;
  constexpr size_t HugePage = 2 << 20;
  constexpr size_t Advised = 30 << 20;
  char *Heap = static_cast<char *>(std::malloc(Advised + Page));
  if (!Heap)
    return;
  madvise(Heap + llvm::offsetToAlignedAddr(Heap, llvm::Align(Page)), Advised,
          MADV_HUGEPAGE);
  size_t Gap =
      llvm::offsetToAlignedAddr(Heap + SmallRun, llvm::Align(HugePage));
  [[maybe_unused]] static void *volatile Skipped = std::realloc(Heap, Gap + 1);
#endif
}

int main(int Count, char **Values) {
  tuneAllocator();
  llvm::install_bad_alloc_error_handler(
      [](void *, const char *, bool) { stopForLackOfMemory(); });
  std::set_new_handler(stopForLackOfMemory);
  // A closed pipe or a size limit is then an error to report like any other.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  cl::SetVersionPrinter(
      [](raw_ostream &OS) { OS << "gramfold " GRAMFOLD_VERSION "\n"; });

  ArrayRef<char *> Arguments(Values + 1, Values + Count);
  StringRef Program = llvm::sys::path::stem(Values[0]);
  if (endsWith(Program, "bison"))
    return runCommand(BisonCommand, Arguments);
  if (endsWith(Program, "yacc")) {
    std::string Flag = "-y";
    Values[0] = Flag.data();
    return runCommand(BisonCommand, {Values, Values + Count});
  }
  if (Arguments.empty()) {
    llvm::errs() << overview();
    return Failure;
  }
  StringRef Name = Arguments.front();
  if (Name == "--help" || Name == "-h" || Name == "help")
    return write("-", overview());
  if (Name == "--version")
    return write("-", "gramfold " GRAMFOLD_VERSION "\n");

  std::vector<StringRef> Names;
  for (const CommandInfo *Info : Commands) {
    if (Name == Info->Name)
      return runCommand(*Info, Arguments.drop_front());
    Names.emplace_back(Info->Name);
  }
  std::string Hint = didYouMean(Name, Names);
  return fail("unknown command " + quoted(Name) +
              (Hint.empty() ? "; 'gramfold --help' lists them" : Hint));
}
