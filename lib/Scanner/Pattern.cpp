//===- Pattern.cpp - Regular expressions over bytes -----------------------===//

#include "gramfold/Scanner/Pattern.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/MathExtras.h"

using namespace gramfold;

ByteSet gramfold::byteSet(StringRef Text) {
  ByteSet Set;
  for (unsigned char C : Text.bytes())
    Set.set(C);
  return Set;
}

Pattern::Pattern(Kind What, std::vector<Pattern> Own) : What(What) {
  auto Nullable = [](const Pattern &P) { return P.IsNullable; };
  IsNullable = What == Kind::Choice ? llvm::any_of(Own, Nullable)
                                    : llvm::all_of(Own, Nullable);
  for (const Pattern &Part : Own)
    Size = llvm::SaturatingAdd(Size, Part.Size);
  Parts = std::make_shared<std::vector<Pattern>>(std::move(Own));
}

ArrayRef<Pattern> Pattern::parts() const {
  return Parts ? ArrayRef<Pattern>(*Parts) : ArrayRef<Pattern>();
}

bool Pattern::operator==(const Pattern &Other) const {
  return What == Other.What && Size == Other.Size && Min == Other.Min &&
         Max == Other.Max && Set == Other.Set &&
         (Parts == Other.Parts || parts() == Other.parts());
}

Pattern Pattern::bytes(const ByteSet &Set) {
  Pattern Result;
  Result.What = Kind::Bytes;
  Result.Set = Set;
  Result.IsNullable = false;
  Result.Size = 1;
  return Result;
}

Pattern Pattern::text(StringRef Text) {
  std::vector<Pattern> Parts;
  for (const char &C : Text)
    Parts.push_back(bytes(byteSet(StringRef(&C, 1))));
  return sequence(Parts);
}

Pattern Pattern::sequence(ArrayRef<Pattern> Given) {
  std::vector<Pattern> Flat;
  for (const Pattern &Whole : Given)
    for (const Pattern &Part : Whole.What == Kind::Sequence
                                   ? Whole.parts()
                                   : ArrayRef<Pattern>(Whole)) {
      if (Part.isNothing())
        return Part;
      if (Part.What == Kind::Repeat && Part.Min == 0 && Part.Max == Endless &&
          !Flat.empty() && Flat.back() == Part.parts()[0])
        Flat.back() = repeat(Part.parts()[0], 1);
      else
        Flat.push_back(Part);
    }
  return Flat.size() == 1 ? Flat.front()
                          : Pattern(Kind::Sequence, std::move(Flat));
}

Pattern Pattern::choice(ArrayRef<Pattern> Given) {
  std::vector<Pattern> Flat;
  std::optional<size_t> SetIndex;
  bool HasEmpty = false;
  for (const Pattern &Whole : Given)
    for (const Pattern &Part : Whole.What == Kind::Choice
                                   ? Whole.parts()
                                   : ArrayRef<Pattern>(Whole)) {
      if (Part.Size == 0) {
        HasEmpty = true;
      } else if (Part.What == Kind::Bytes && SetIndex) {
        Flat[*SetIndex].Set |= Part.Set;
      } else if (!Part.isNothing()) {
        if (Part.What == Kind::Bytes)
          SetIndex = Flat.size();
        Flat.push_back(Part);
      }
    }
  Pattern Result = Flat.empty()       ? bytes({})
                   : Flat.size() == 1 ? Flat.front()
                                      : Pattern(Kind::Choice, std::move(Flat));
  return HasEmpty ? repeat(Result, 0, 1) : Result;
}

Pattern Pattern::repeat(const Pattern &Body, unsigned Min, unsigned Max) {
  if (Max == 0 || Body.Size == 0 || (Body.isNothing() && Min == 0))
    return {};
  if (Body.isNothing() || (Max == 1 && (Min == 1 || Body.IsNullable)))
    return Body;
  auto IsSimple = [](unsigned Least, unsigned Most) {
    return Least <= 1 && (Most == 1 || Most == Endless);
  };
  if (Body.What == Kind::Repeat && IsSimple(Min, Max) &&
      IsSimple(Body.Min, Body.Max))
    return repeat(Body.parts()[0], Min * Body.Min, std::max(Max, Body.Max));
  Pattern Result(Kind::Repeat, {Body});
  Result.Min = Min;
  Result.Max = Max;
  Result.IsNullable |= Min == 0;
  Result.Size = llvm::SaturatingMultiply<uint64_t>(
      Body.Size, Max == Endless ? std::max(Min, 1U) : Max);
  return Result;
}

ByteSet Pattern::firstBytes() const {
  ByteSet First = Set;
  for (const Pattern &Part : parts()) {
    First |= Part.firstBytes();
    if (What == Kind::Sequence && !Part.IsNullable)
      break;
  }
  return First;
}

ByteSet Pattern::allBytes() const {
  ByteSet All = Set;
  for (const Pattern &Part : parts())
    All |= Part.allBytes();
  return All;
}

std::optional<size_t> Pattern::fixedLength() const {
  size_t Length = What == Kind::Bytes ? 1 : 0;
  for (const Pattern &Part : parts()) {
    std::optional<size_t> Own = Part.fixedLength();
    if (!Own || Min != Max ||
        (What == Kind::Choice && &Part != parts().begin() && Own != Length))
      return std::nullopt;
    Length = What == Kind::Sequence ? Length + *Own
             : What == Kind::Repeat ? *Own * Min
                                    : *Own;
  }
  return Length;
}

Pattern Pattern::startingWith(const ByteSet &First) const {
  if (!IsNullable && (firstBytes() & ~First).none())
    return *this;
  if (What == Kind::Bytes)
    return bytes(Set & First);
  if (What == Kind::Repeat)
    return sequence(
        {parts()[0].startingWith(First),
         repeat(parts()[0], Min == 0 || parts()[0].IsNullable ? 0 : Min - 1,
                Max == Endless ? Max : Max - 1)});
  std::vector<Pattern> Ways;
  for (size_t I = 0; I < parts().size(); ++I) {
    Ways.push_back(parts()[I].startingWith(First));
    if (What == Kind::Choice)
      continue;
    Ways.back() = sequence({Ways.back(), sequence(parts().drop_front(I + 1))});
    if (!parts()[I].IsNullable)
      break;
  }
  return choice(Ways);
}

std::optional<std::vector<std::string>>
Pattern::strings(size_t Limit, bool *IgnoresCase) const {
  std::vector<std::string> Found;
  if (What == Kind::Repeat && (Max != 1 || Min != 0))
    return std::nullopt;
  for (unsigned Byte = 0; What == Kind::Bytes && Byte < Set.size(); ++Byte) {
    auto C = static_cast<char>(Byte);
    if (!Set[Byte])
      continue;
    if (IgnoresCase && llvm::toLower(C) != C && Set[llvm::toLower(C)])
      *IgnoresCase = true;
    else
      Found.emplace_back(1, C);
  }
  if (What == Kind::Sequence || What == Kind::Repeat)
    Found.emplace_back();
  for (const Pattern &Part : parts()) {
    auto Own = Part.strings(Limit, IgnoresCase);
    if (!Own || Found.size() > Limit)
      return std::nullopt;
    if (What != Kind::Sequence) {
      llvm::append_range(Found, *Own);
      continue;
    }
    for (const std::string &Front : std::exchange(Found, {}))
      for (const std::string &Back : *Own)
        Found.push_back(Front + Back);
  }
  return Found.size() > Limit ? std::nullopt : std::optional(std::move(Found));
}
