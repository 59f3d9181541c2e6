//===- Snippet.cpp - Code that can be renumbered and combined -------------===//

#include "Snippet.h"
#include "gramfold/CCode/Tokenizer.h"

using namespace gramfold;
using namespace gramfold::shorthand;

std::string Scrap::spelling() const {
  if (Sigil == 0 || !Text.empty())
    return Text;
  return Sigil + (Tag.empty() ? "" : "<" + Tag + ">") +
         (Position ? std::to_string(*Position) : "$");
}

/// Splits \p Window of \p Text at its references.
static Snippet
splitAtReferences(StringRef Text, SourceRange Window, bool IsGo,
                  function_ref<std::optional<int>(StringRef)> Resolve) {
  using Piece = ccode::Tokenizer::Piece;
  Snippet Result;
  uint32_t Done = Window.Begin;
  auto CopyUpTo = [&](uint32_t End) {
    if (End > Done)
      Result.Scraps.push_back({Text.slice(Done, End).str(), {Done, End}, true});
  };
  ccode::Tokenizer Scanner(Text, Window.Begin, IsGo);
  for (Piece Next; (Next = Scanner.next()) != Piece::End &&
                   Scanner.range().End <= Window.End;) {
    if (Next != Piece::Reference)
      continue;
    Scrap Ref{"", Scanner.range(), false, Scanner.text().front()};
    StringRef Operand = Scanner.text().drop_front();
    if (Operand.consume_front("<")) {
      Ref.Tag = Operand.rsplit('>').first.str();
      Operand = Operand.rsplit('>').second;
    }
    if (int Number = 0; !Operand.getAsInteger(10, Number)) {
      // Further than any rule is long, and safe to add to.
      constexpr int Furthest = 1 << 24;
      Ref.Position = std::clamp(Number, -Furthest, Furthest);
    } else if (Operand != "$") {
      if (!(Ref.Position = Resolve(Operand.trim("[]"))))
        continue;
      if (Ref.Position == 0)
        Ref.Position.reset();
      Ref.Text = Scanner.text().str();
    }
    CopyUpTo(Ref.From.Begin);
    Done = Ref.From.End;
    Result.Scraps.push_back(std::move(Ref));
  }
  CopyUpTo(Window.End);
  return Result;
}

Snippet Snippet::read(const SourceGrammar &Source, SourceRange Braces,
                      function_ref<std::optional<int>(StringRef)> Resolve) {
  return splitAtReferences(Source.File->text(),
                           {Braces.Begin + 1, Braces.End - 1}, Source.HasGoCode,
                           Resolve);
}

Snippet Snippet::make(const Twine &Text, SourceRange Place) {
  std::string Whole = Text.str();
  Snippet Result =
      splitAtReferences(Whole, {0, static_cast<uint32_t>(Whole.size())},
                        /*IsGo=*/false, [](StringRef) { return std::nullopt; });
  for (Scrap &Each : Result.Scraps) {
    Each.From = Place;
    Each.IsCopy = false;
  }
  return Result;
}

void Snippet::replace(char Sigil, std::optional<int> Position,
                      function_ref<Snippet(const Scrap &)> With) {
  for (Scrap &Each : std::exchange(Scraps, {}))
    if (Each.is(Sigil, Position))
      *this += With(Each);
    else
      Scraps.push_back(std::move(Each));
}

void Snippet::shift(int First, int By) {
  for (Scrap &Each : Scraps) {
    if (Each.Sigil != 0)
      Each.Text.clear();
    if (Each.Position && *Each.Position >= First)
      *Each.Position += By;
  }
}

Snippet Snippet::inBraces(SourceRange Place) const {
  return (make(" {", Place) += *this) += make("}", Place);
}

/// Whether tags are types, and not members of a union.
bool Idioms::isType(StringRef Tag) const {
  return !Tag.empty() && (Settings.UsesVariants ||
                          Source.definedValue("api.value.type") == "union");
}

std::string Idioms::zero(StringRef Tag) const {
  if (Source.HasGoCode)
    return "var yyzero yySymType; $$ = yyzero." + Tag.str();
  switch (Settings.Language) {
  case TargetLanguage::Cxx:
    return "$$ = {};";
  case TargetLanguage::Java:
    return "$$ = null;";
  case TargetLanguage::D:
    return "$$ = typeof($$).init;";
  case TargetLanguage::C:
    break;
  }
  return "static " + (isType(Tag) ? Tag.str() : "YYSTYPE") +
         " yyzero; $$ = " + variable("yyzero", Tag) + ";";
}

std::string Idioms::pass(int Position) const {
  std::string Value = "$" + std::to_string(Position);
  bool Moves = Settings.UsesVariants && !Settings.MovesAutomatically;
  return "$$ = " + (Moves ? "std::move(" + Value + ")" : Value) + ";";
}

std::string Idioms::declare(const std::string &Name, StringRef Tag) const {
  std::string Type = isType(Tag)               ? Tag.str()
                     : isC() || Settings.IsGLR ? "YYSTYPE"
                                               : "semantic_type";
  if (!isC())
    return Type + " " + Name + "{};";
  return "static " + Type + " " + Name + "_zero; " + Type + " " + Name + " = " +
         Name + "_zero;";
}

std::string Idioms::variable(const std::string &Name, StringRef Tag) const {
  return Tag.empty() || isType(Tag) ? Name : Name + "." + Tag.str();
}

std::string Idioms::declarePlace(const std::string &Name, int First,
                                 int Count) const {
  std::string Last = "@" + std::to_string(First + Count - 1);
  std::string Front = Count == 0 ? Last : "@" + std::to_string(First);
  if (isC() && !Settings.IsGLR)
    return "YYLTYPE " + Name + ", " + Name + "_rhs[3] = {" + Front + ", " +
           Front + ", " + Last + "}; YYLLOC_DEFAULT(" + Name + ", " + Name +
           "_rhs, " + (Count == 0 ? "0" : "2") + ");";
  // Their YYLLOC_DEFAULT takes a piece of the parser's stack.
  std::string Text = (isC() ? "YYLTYPE " : "auto ") + Name + " = " + Last + ";";
  auto Copy = [&](StringRef Start, StringRef End) {
    Text += " " + Name + "." + Start.str() + " = " + Front + "." +
            (Count == 0 ? End : Start).str() + ";";
  };
  if (isC()) {
    Copy("first_line", "last_line");
    Copy("first_column", "last_column");
  } else {
    Copy("begin", "end");
  }
  return Text;
}
