//===- Help.cpp - gramfold COMMAND --help ---------------------------------===//
//
// LLVM's own help sorts options by name and does not wrap its lines. This one
// keeps related options together.
//
//===----------------------------------------------------------------------===//

#include "Command.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"
#include <map>

using namespace gramfold;
using namespace gramfold::tool;

static std::map<Section, std::vector<const cl::Option *>> Sections;

void tool::addToHelp(const cl::Option &Shown, Section Where) {
  Sections[Where].push_back(&Shown);
}

static std::string paragraph(const std::string &Front, StringRef Text,
                             size_t Indent) {
  constexpr size_t Width = 79;
  std::vector<std::string> Words;
  for (StringRef Word : llvm::split(Text, ' '))
    Words.push_back(Word.str());
  return wrapWords(Front, Words, Width, "\n" + std::string(Indent, ' ')) + "\n";
}

static std::string describe(const cl::Option &Shown) {
  constexpr size_t TextColumn = 28;
  bool IsShort = Shown.ArgStr.size() == 1;
  std::string Front = (IsShort ? "  -" : "  --") + Shown.ArgStr.str();
  if (!Shown.ValueStr.empty())
    Front += ((IsShort ? " " : "=") + Shown.ValueStr).str();
  Front.resize(std::max(TextColumn, Front.size() + 2), ' ');
  return paragraph(Front, Shown.HelpStr, TextColumn);
}

std::string tool::helpFor(const CommandInfo &Info) {
  static constexpr const char *Headings[] = {
      "Options", "Output", "Rewriting", "Input",
      "Options that your build gives to Bison"};
  std::string Text = (Twine("usage: gramfold ") + Info.Name + " [options] " +
                      Info.Operands + "\n\n")
                         .str();
  Text += paragraph("", Info.Description, 0) + "\nExamples:\n";
  for (StringRef Line : llvm::split(Info.Examples, '\n'))
    Text += ("    " + Line + "\n").str();
  for (const auto &[Where, Options] : Sections) {
    Text += std::string("\n") + Headings[static_cast<size_t>(Where)] + ":\n";
    for (const cl::Option *Each : Options)
      if (cl::getRegisteredOptions().count(Each->ArgStr) != 0)
        Text += describe(*Each);
  }
  return Text;
}
