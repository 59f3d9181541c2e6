//===- PatternPrinter.cpp - Patterns in other notations -------------------===//

#include "gramfold/Target/PatternPrinter.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"
#include <map>

using namespace gramfold;

static constexpr uint32_t LastASCII = 0x7F;

/// The code points whose UTF-8 starts with \p Byte; empty if none does.
static std::pair<uint32_t, uint32_t> codePointsFrom(uint32_t Byte) {
  if (Byte <= LastASCII)
    return {Byte, Byte};
  if (Byte < 0xC2 || Byte > 0xF4)
    return {1, 0};
  unsigned Following = Byte < 0xE0 ? 1 : Byte < 0xF0 ? 2 : 3;
  uint32_t First = (Byte & (0x3F >> Following)) << (6 * Following);
  uint32_t Last = First + (1U << (6 * Following)) - 1;
  uint32_t Least = Following == 1 ? 0x80 : Following == 2 ? 0x800 : 0x10000;
  return {std::max(First, Least),
          std::min<uint32_t>(Last, PatternPrinter::LastCodePoint)};
}

/// Whether all that \p Part matches has a byte that no UTF-8 text has.
static bool isNeverUTF8(const Pattern &Part) {
  switch (Part.kind()) {
  case Pattern::Kind::Bytes:
    return (Part.set() &
            ~byteSet("\xC0\xC1\xF5\xF6\xF7\xF8\xF9\xFA\xFB\xFC\xFD\xFE\xFF"))
        .none();
  case Pattern::Kind::Sequence:
    return llvm::any_of(Part.parts(), isNeverUTF8);
  case Pattern::Kind::Choice:
    return llvm::all_of(Part.parts(), isNeverUTF8);
  case Pattern::Kind::Repeat:
    break;
  }
  return Part.min() > 0 && isNeverUTF8(Part.parts().front());
}

static std::optional<char> soleByte(const Pattern &Part) {
  if (Part.kind() != Pattern::Kind::Bytes || Part.set().count() != 1)
    return std::nullopt;
  unsigned Byte = 0;
  while (!Part.set()[Byte])
    ++Byte;
  return static_cast<char>(Byte);
}

std::string PatternPrinter::repeated(StringRef Body, bool IsAtom, char Sign) {
  return (IsAtom ? Body.str() : "( " + Body.str() + " )") + Sign;
}

// A character's first byte stands for it, and its others for nothing.
PatternPrinter::Printed PatternPrinter::printBytes(const ByteSet &Set) {
  auto RangesOf = [&](const ByteSet &Bytes) {
    std::vector<Range> Ranges;
    for (uint32_t Byte = 0; Byte < Bytes.size(); ++Byte) {
      Range Own = isUnicode() ? codePointsFrom(Byte) : Range(Byte, Byte);
      if (!Bytes[Byte] || Own.first > Own.second)
        continue;
      if (!Ranges.empty() && Ranges.back().second + 1 == Own.first)
        Ranges.back().second = Own.second;
      else
        Ranges.push_back(Own);
    }
    return Ranges;
  };
  if (RangesOf(Set).empty())
    return {"", Binding::Atom};
  bool IsNegated = Set.count() > Set.size() / 2 && (Set[0] || Set[1]);
  return {oneOf({RangesOf(IsNegated ? ~Set : Set), IsNegated}), Binding::Atom};
}

PatternPrinter::Printed PatternPrinter::joined(std::vector<Printed> Parts) {
  llvm::erase_if(Parts, [](const Printed &Part) { return Part.Text.empty(); });
  if (Parts.size() == 1)
    return Parts.front();
  std::vector<std::string> Texts;
  Texts.reserve(Parts.size());
  for (const Printed &Part : Parts)
    Texts.push_back(Part.Tightness == Binding::Choice ? "( " + Part.Text + " )"
                                                      : Part.Text);
  return {llvm::join(Texts, " "), Binding::Sequence};
}

std::optional<PatternPrinter::Printed>
PatternPrinter::takeDefined(ArrayRef<Pattern> &Parts, Pattern::Kind Kind) {
  for (Definition &Each : Definitions) {
    ArrayRef<Pattern> Own =
        Each.Matches.kind() == Kind ? Each.Matches.parts() : Each.Matches;
    if (Parts.take_front(Own.size()) != Own || Each.Matches == Root)
      continue;
    if (!std::exchange(Each.IsUsed, true))
      Each.Name = ClaimName(Each.Name);
    Parts = Parts.drop_front(Own.size());
    return Printed{reference(Each.Name), Binding::Atom};
  }
  return std::nullopt;
}

PatternPrinter::Printed PatternPrinter::printSequence(ArrayRef<Pattern> Parts) {
  std::vector<Printed> Texts;
  while (!Parts.empty()) {
    if (std::optional<Printed> Name =
            takeDefined(Parts, Pattern::Kind::Sequence)) {
      Texts.push_back(*Name);
      continue;
    }
    std::string Run;
    for (size_t I = 0; I < Parts.size() && soleByte(Parts[I]); ++I)
      Run += *soleByte(Parts[I]);
    const llvm::UTF8 *Legal = StringRef(Run).bytes_begin();
    llvm::isLegalUTF8String(&Legal, StringRef(Run).bytes_end());
    Run.resize(Legal - StringRef(Run).bytes_begin());
    while (!Run.empty() && !isLiteral(Run))
      Run.pop_back();
    if (!Run.empty())
      Texts.push_back({literal(Run), Binding::Atom});
    else if (Parts.front().kind() == Pattern::Kind::Bytes)
      Texts.push_back(printBytes(Parts.front().set()));
    else
      Texts.push_back(printAny(Parts.front()));
    Parts = Parts.drop_front(std::max<size_t>(1, Run.size()));
  }
  return joined(std::move(Texts));
}

PatternPrinter::Printed PatternPrinter::printChoice(ArrayRef<Pattern> Parts,
                                                    bool KeepsEmpty) {
  std::vector<std::string> Texts;
  bool HasEmpty = false;
  bool IsNamed = true;
  while (!Parts.empty()) {
    std::optional<Printed> Name = takeDefined(Parts, Pattern::Kind::Choice);
    std::string Text = Name ? Name->Text : printAny(Parts.front()).Text;
    HasEmpty |= Text.empty() && KeepsEmpty && !isNeverUTF8(Parts.front());
    Parts = Parts.drop_front(Name ? 0 : 1);
    IsNamed &= Name.has_value();
    if (!Text.empty() && !llvm::is_contained(Texts, Text))
      Texts.push_back(std::move(Text));
  }
  return printRepeat({llvm::join(Texts, " | "), Texts.size() == 1 && IsNamed
                                                    ? Binding::Atom
                                                    : Binding::Choice},
                     HasEmpty ? 0 : 1, 1);
}

PatternPrinter::Printed
PatternPrinter::printRepeat(const Printed &Body, unsigned Min, unsigned Max) {
  if (Body.Text.empty())
    return Body;
  auto With = [&](char Sign) {
    return Printed{repeated(Body.Text, Body.Tightness == Binding::Atom, Sign),
                   Binding::Sequence};
  };
  if (std::string Text = Max > 2 && Max != Pattern::Endless
                             ? counted(Body.Text, Min, Max)
                             : "";
      !Text.empty())
    return {Text, Binding::Sequence};
  std::vector<Printed> Copies(Min, Body);
  if (Max != Pattern::Endless)
    Copies.resize(Max, With('?'));
  else if (Min == 0)
    Copies = {With('*')};
  else
    Copies.back() = With('+');
  return joined(std::move(Copies));
}

/// Generators refuse a loop whose body can be empty.
PatternPrinter::Printed PatternPrinter::printLoop(const Pattern &Loop) {
  Pattern Body = Loop.parts().front();
  bool IsEndless = Loop.max() == Pattern::Endless;
  unsigned Min = IsEndless && Body.isNullable() ? 0 : Loop.min();
  if (IsEndless)
    Body = Body.startingWith(~ByteSet());
  return printRepeat(Body.kind() == Pattern::Kind::Choice
                         ? printChoice(Body.parts(), !IsEndless)
                         : printAny(Body),
                     Min, Loop.max());
}

PatternPrinter::Printed PatternPrinter::printAny(const Pattern &Part) {
  if (isUnicode() && isNeverUTF8(Part))
    return {"", Binding::Atom};
  switch (Part.kind()) {
  case Pattern::Kind::Bytes:
    return printSequence(Part);
  case Pattern::Kind::Sequence:
    return printSequence(Part.parts());
  case Pattern::Kind::Choice:
    return printChoice(Part.parts());
  case Pattern::Kind::Repeat:
    break;
  }
  return printLoop(Part);
}

std::string PatternPrinter::print(const Pattern &Whole) {
  Root = Whole;
  return printAny(Whole).Text;
}

std::string PatternPrinter::printInRow(const Pattern &Whole) {
  Root = Whole;
  Printed Own = printAny(Whole);
  return Own.Tightness == Binding::Choice ? "( " + Own.Text + " )" : Own.Text;
}

void PatternPrinter::useDefinitions(
    ArrayRef<PatternDefinition> Given,
    std::function<std::string(StringRef)> Claim) {
  ByteSet Starts;
  for (uint32_t Byte = 0; Byte < Starts.size(); ++Byte)
    Starts[Byte] = codePointsFrom(Byte).first <= codePointsFrom(Byte).second;
  std::vector<Definition> Worthy;
  // One text reads best as it is, and part of a character has no text.
  for (const PatternDefinition &Each : Given)
    if (bool IgnoresCase = false; !Each.Matches.strings(1, &IgnoresCase) &&
                                  (Each.Matches.allBytes() & Starts).any())
      Worthy.push_back({Each});
  llvm::stable_sort(Worthy, [](const Definition &A, const Definition &B) {
    return A.Matches.size() > B.Matches.size();
  });
  Definitions = std::move(Worthy);
  ClaimName = std::move(Claim);
}

std::vector<std::pair<std::string, std::string>>
PatternPrinter::printDefinitions() {
  // To print one may use another.
  std::map<size_t, std::string> Texts;
  for (size_t Known = SIZE_MAX;
       std::exchange(Known, Texts.size()) != Texts.size();)
    for (size_t I = 0; I < Definitions.size(); ++I)
      if (Definitions[I].IsUsed && Texts.count(I) == 0)
        Texts[I] = print(Definitions[I].Matches);
  std::vector<std::pair<std::string, std::string>> All;
  for (const auto &[Index, Text] : llvm::reverse(Texts))
    All.emplace_back(Definitions[Index].Name, Text);
  return All;
}
