//===- Style.cpp - The settings of the formatter --------------------------===//

#include "gramfold/Formatter/Style.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"
#include <variant>

using namespace gramfold;
using namespace gramfold::formatter;

namespace {
struct Setting {
  StringRef Key;
  std::variant<unsigned Style::*, std::optional<unsigned> Style::*,
               bool Style::*, Style::Colon Style::*, Style::Actions Style::*>
      Field;
  /// The names of its values, unless it is a number.
  StringRef Names = {};
  unsigned Least = 0, Most = 64;
};
} // namespace

static constexpr Setting SettingsTable[] = {
    {"indent", &Style::Indent},
    {"symbol-indent", &Style::SymbolIndent},
    {"first-indent", &Style::FirstIndent},
    {"action-indent", &Style::ActionIndent},
    {"code-indent", &Style::CodeIndent},
    {"semicolon-indent", &Style::SemicolonIndent},
    {"tabs", &Style::UsesTabs, "false true"},
    {"tab-width", &Style::TabWidth, {}, 1},
    {"width", &Style::Width, {}, 20, 1000},
    {"colon", &Style::ColonPlace, "own-line after-name before-rule in-column"},
    {"bar", &Style::BarEndsLine, "starts-line ends-line"},
    {"semicolon", &Style::SemicolonEndsLine, "own-line same-line"},
    {"actions", &Style::ActionPlace, "aligned same-line own-line"},
    {"join-short-rules", &Style::JoinsShortRules, "false true"},
};
static constexpr StringRef AspectNames =
    "actions declarations blank-lines spacing comments";

static SmallVector<StringRef> namesIn(StringRef List) {
  SmallVector<StringRef> Names;
  List.split(Names, ' ');
  return Names;
}

static llvm::Expected<unsigned> indexOf(StringRef Key, StringRef Value,
                                        StringRef List) {
  SmallVector<StringRef> Names = namesIn(List);
  if (auto *Found = llvm::find(Names, Value); Found != Names.end())
    return Found - Names.begin();
  return makeError(quoted(Key) + " takes " +
                   llvm::join(ArrayRef<StringRef>(Names).drop_back(), ", ") +
                   " or " + Names.back() + ", not " + quoted(Value));
}

std::vector<StringRef> Style::keys() {
  std::vector<StringRef> Keys{"style", "keep"};
  for (const Setting &Each : SettingsTable)
    Keys.push_back(Each.Key);
  return Keys;
}

llvm::Error Style::set(StringRef Key, StringRef Value) {
  const Setting *Own = llvm::find_if(
      SettingsTable, [&](const Setting &Each) { return Each.Key == Key; });
  if (Own == std::end(SettingsTable) && Key != "style" && Key != "keep")
    return makeError("unknown setting " + quoted(Key) +
                     didYouMean(Key, keys()));
  StringRef Names = Key == "style"  ? "default bison"
                    : Key == "keep" ? AspectNames
                                    : Own->Names;
  unsigned Number = 0;
  if (!Names.empty()) {
    if (llvm::Error Failed = indexOf(Key, Value, Names).moveInto(Number))
      return Failed;
  } else if (Value.getAsInteger(10, Number) || Number < Own->Least ||
             Number > Own->Most) {
    return makeError(quoted(Key) + " takes a number from " + Twine(Own->Least) +
                     " to " + Twine(Own->Most) + ", not " + quoted(Value));
  }
  if (Key == "keep") {
    Kept |= 1U << Number;
  } else if (Key == "style") {
    *this = {};
    if (Value == "bison") {
      Indent = 0;
      ColonPlace = Colon::AfterName;
    }
  } else {
    std::visit(
        [&](auto Field) {
          this->*Field =
              static_cast<std::remove_reference_t<decltype(this->*Field)>>(
                  Number);
        },
        Own->Field);
  }
  return llvm::Error::success();
}

static unsigned numberOf(std::optional<unsigned> Value) {
  return Value.value_or(0);
}
template <typename T> static unsigned numberOf(T Value) {
  return static_cast<unsigned>(Value);
}

std::string Style::asSettings() const {
  std::string Text = "version: 1\nformat:\n  style: default\n";
  for (const Setting &Each : SettingsTable)
    std::visit(
        [&](auto Field) {
          if (unsigned Number = numberOf(this->*Field);
              this->*Field != Style().*Field)
            Text += ("  " + Each.Key + ": " +
                     (Each.Names.empty() ? std::to_string(Number)
                                         : namesIn(Each.Names)[Number].str()) +
                     "\n")
                        .str();
        },
        Each.Field);
  SmallVector<StringRef> Names = namesIn(AspectNames);
  SmallVector<StringRef> Own;
  for (unsigned I = 0; I < Names.size(); ++I)
    if (keeps(static_cast<Aspect>(1U << I)))
      Own.push_back(Names[I]);
  return Own.empty() ? Text
                     : Text + "  keep: [" + llvm::join(Own, ", ") + "]\n";
}
