//===- LSP.cpp - gramfold lsp ---------------------------------------------===//

#include "Command.h"
#include "gramfold/Server/Server.h"

using namespace gramfold;
using namespace gramfold::tool;

namespace {
class LSP : public Command {
public:
  // The protocol wants 1 for an exit without `shutdown`.
  ExitCode run() override {
    return serveLanguage(stdin, stdout, GRAMFOLD_VERSION) ? Success : Findings;
  }

private:
  Option<bool> UsesStandardStreams{"stdio",
                                   "Use standard input and output, as it "
                                   "always does; some editors pass this"};
};
} // namespace

const CommandInfo tool::LSPCommand{
    "lsp",
    "Serve an editor, by the Language Server Protocol",
    "",
    "Gives an editor lint's findings, navigation, renaming, completion and "
    "formatting for Bison grammars and their Flex scanners. "
    "Settings come from the nearest .gramfold.yaml.",
    "# The command for your editor to start.\n"
    "gramfold lsp --stdio",
    create<LSP>};
