//===- YAMLReader.cpp - Reading YAML with located errors ------------------===//

#include "YAMLReader.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
namespace yaml = llvm::yaml;

static SourceRange locate(StringRef Text, llvm::SMLoc Place) {
  if (Place.getPointer() < Text.begin() || Place.getPointer() > Text.end())
    return {};
  return SourceRange::at(Place.getPointer() - Text.begin());
}

/// YAML is UTF-8, but editors save comments in other encodings.
static void blankForeignComments(std::string &Text) {
  for (size_t At = 0; (At = Text.find('#', At)) != std::string::npos;) {
    StringRef Comment = StringRef(Text).substr(At).take_until(isLineBreak);
    if ((At == 0 || llvm::isSpace(Text[At - 1])) && toUTF8(Comment) != Comment)
      Text.replace(At + 1, Comment.size() - 1, Comment.size() - 1, ' ');
    At += Comment.size();
  }
}

YAMLReader::YAMLReader(Diagnostics &Diags, StringRef Check)
    : Diags(Diags), Check(Check), Text(Diags.file().text()) {
  blankForeignComments(Text);
  Manager.setDiagHandler(
      [](const llvm::SMDiagnostic &Message, void *Context) {
        auto &Self = *static_cast<YAMLReader *>(Context);
        Self.Diags.error(locate(Self.Text, Message.getLoc()), Self.Check,
                         "this is not YAML: " + Message.getMessage());
      },
      this);
  // LLVM's parser recurses as deep as brackets nest.
  constexpr int MaxDepth = 500;
  int Depth = 0;
  for (char C : Diags.file().text())
    if (Depth <= MaxDepth)
      Depth = std::max(0, Depth + (C == '[' || C == '{'   ? 1
                                   : C == ']' || C == '}' ? -1
                                                          : 0));
  if (Depth > MaxDepth)
    Diags.error({}, Check,
                "brackets nest more than " + Twine(MaxDepth) + " deep");
  else
    Stream.emplace(Text, Manager);
}

YAMLReader::Node *YAMLReader::root() {
  Node *Root = Stream ? Stream->begin()->getRoot() : nullptr;
  return llvm::isa_and_nonnull<yaml::NullNode>(Root) ? nullptr : Root;
}

SourceRange YAMLReader::place(Node *N) const {
  return locate(Text, N->getSourceRange().Start);
}

void YAMLReader::forEachEntry(Node *Map, ArrayRef<StringRef> Keys,
                              function_ref<void(StringRef, Node *)> Visit) {
  auto *Entries = llvm::dyn_cast<yaml::MappingNode>(Map);
  if (!Entries) {
    error(Map, "expected keys with values");
    return;
  }
  for (yaml::KeyValueNode &Entry : *Entries) {
    Node *Key = Entry.getKey();
    Node *Value = Entry.getValue();
    if (!Key || !Value || Stream->failed())
      return;
    std::string Name = text(Key);
    std::string Hint = didYouMean(Name, Keys);
    if (llvm::is_contained(Keys, Name))
      Visit(Name, Value);
    else
      error(Key, "unknown key " + quoted(StringRef(Name)) +
                     (Hint.empty()
                          ? "; the keys are " + listed(std::vector<std::string>(
                                                    Keys.begin(), Keys.end()))
                          : Hint));
  }
}

void YAMLReader::forEachItem(Node *List, function_ref<void(Node *)> Visit) {
  if (auto *Items = llvm::dyn_cast<yaml::SequenceNode>(List))
    for (Node &Item : *Items)
      Visit(&Item);
  else if (!llvm::isa<yaml::NullNode>(List))
    Visit(List);
}

std::string YAMLReader::text(Node *Scalar) {
  llvm::SmallString<64> Storage;
  if (auto *Plain = llvm::dyn_cast<yaml::ScalarNode>(Scalar))
    return Plain->getValue(Storage).str();
  if (auto *Block = llvm::dyn_cast<yaml::BlockScalarNode>(Scalar))
    return Block->getValue().str();
  error(Scalar, llvm::isa<yaml::AliasNode>(Scalar)
                    ? "a value that starts with '*' needs quotes"
                    : "expected a single value");
  return "";
}

unsigned YAMLReader::number(Node *Scalar) {
  unsigned Value = 0;
  if (StringRef(text(Scalar)).trim().getAsInteger(10, Value))
    error(Scalar, "expected a number");
  return Value;
}

void YAMLReader::checkVersion(Node *Scalar, unsigned Newest) {
  if (unsigned Version = number(Scalar); Version > Newest)
    error(Scalar, "version " + Twine(Version) +
                      " needs a newer gramfold; this one reads up to " +
                      Twine(Newest));
}
