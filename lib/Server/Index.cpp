//===- Index.cpp - The names in a grammar that may be broken --------------===//

#include "Index.h"
#include "gramfold/CCode/Tokenizer.h"
#include "gramfold/Support/Text.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;
using namespace gramfold::server;

using TokenKind = FileToken::Kind;
using Role = Occurrence::Role;

/// Whether \p Text starts with a line that is likely the grammar's, and not
/// code.
static bool resumesGrammar(StringRef Text) {
  StringRef Name = Text.take_while(isNameCharacter);
  StringRef After = Text.drop_front(Name.size()).ltrim();
  if (Name.empty())
    return startsWith(Text, "%") || startsWith(After, ";") ||
           (startsWith(After, "|") && !startsWith(After, "||"));
  return startsWith(After, ":") && !startsWith(After, "::") &&
         Name != "default";
}

/// Blanks out what is never closed, up to where the grammar seems to go on, and
/// reads again.
static std::vector<FileToken>
readPastErrors(std::shared_ptr<const SourceFile> File) {
  // Each round reads the whole file, and people make one mistake at a time.
  constexpr unsigned MaxRounds = 8;
  for (unsigned Round = 1;; ++Round) {
    Diagnostics Unshown(File);
    std::vector<FileToken> Tokens = reader::readTokens(Unshown);
    StringRef Text = File->text();
    auto Runaway = llvm::find_if(Tokens, [&](const FileToken &Each) {
      return Each.What == TokenKind::Tag &&
             File->text(Each.Range).find_first_of(";\r\n") != StringRef::npos;
    });
    size_t Begin =
        Runaway != Tokens.end()
            ? Runaway->Range.Begin
            : Text.size() -
                  Text.substr(Tokens.empty() ? 0 : Tokens.back().Range.End)
                      .ltrim()
                      .size();
    if (Begin == Text.size() || Round == MaxRounds)
      return Tokens;
    size_t End = Begin + 1;
    while (StringRef("{%/").contains(Text[Begin]) && End < Text.size() &&
           !(isLineBreak(Text[End - 1]) && !isLineBreak(Text[End]) &&
             resumesGrammar(Text.substr(End))))
      ++End;
    std::string Mended = Text.str();
    Mended.replace(Begin, End - Begin, End - Begin, ' ');
    // The lexer also stops after many errors.
    for (auto [What, Range] : Tokens)
      if (What == TokenKind::Invalid)
        Mended.replace(Range.Begin, Range.End - Range.Begin,
                       Range.End - Range.Begin, ' ');
    File = std::make_shared<SourceFile>(File->name(), std::move(Mended));
  }
}

namespace {
class Indexer {
public:
  explicit Indexer(Index &Out) : Out(Out), Tokens(Out.Tokens) {}
  void run();

private:
  /// A symbol, an action or a group.
  struct Item {
    SourceRange Range;
    StringRef Symbol = {};
    Entity Label = {};
  };

  bool is(TokenKind What) const {
    return At < Tokens.size() && Tokens[At].What == What;
  }
  bool isSymbol() const {
    return is(TokenKind::Name) || is(TokenKind::String) ||
           is(TokenKind::Character);
  }
  bool endsElement() const;
  void advance();
  SymbolFacts &declare(size_t Token);
  Entity addLabel(uint32_t Scope);
  void addSymbol(Role What);
  void readDeclaration();
  void readBlock();
  void readRules();
  void readAction(ArrayRef<Item> Before, const Item &Result);

  Index &Out;
  ArrayRef<FileToken> Tokens;
  size_t At = 0;
  /// Of the block at hand.
  Item Head;
  SmallVector<StringRef> Parameters;
  llvm::StringMap<StringRef> ByAlias;
};
} // namespace

void Indexer::advance() {
  do
    ++At;
  while (is(TokenKind::Comment) || is(TokenKind::LineDirective) ||
         is(TokenKind::Invalid));
}

bool Indexer::endsElement() const {
  return At >= Tokens.size() || is(TokenKind::Head) || is(TokenKind::Mark) ||
         is(TokenKind::Epilogue) || is(TokenKind::Prologue) ||
         (is(TokenKind::Directive) && !startsWith(Out.text(At), "%expect"));
}

SymbolFacts &Indexer::declare(size_t Token) {
  SymbolFacts &Own = Out.Symbols[Out.text(Token)];
  if (!Own.Place.isValid()) {
    Own.Place = Tokens[Token].Range;
    Own.Token = Token;
  }
  return Own;
}

void Indexer::addSymbol(Role What) {
  StringRef Name = Out.text(At);
  Out.Occurrences.push_back(
      {Tokens[At].Range,
       {Name, llvm::is_contained(Parameters, Name) ? Head.Range.Begin : 0},
       What});
}

Entity Indexer::addLabel(uint32_t Scope) {
  StringRef Name = Out.text(At).drop_front().drop_back().trim();
  Out.Occurrences.push_back(
      {Out.File->rangeOf(Name), {Name, Scope}, Role::Definition});
  return {Name, Scope};
}

void Indexer::readDeclaration() {
  StringRef Directive = Out.text(At);
  auto IsOneOf = [&](StringRef List) {
    return llvm::is_contained(llvm::split(List, ' '), Directive);
  };
  bool HasLevel = IsOneOf("%left %right %nonassoc %precedence %binary");
  bool HasAliases = IsOneOf("%token %term");
  bool Declares = HasLevel || HasAliases || IsOneOf("%type %nterm");
  Out.NumLevels += HasLevel ? 1 : 0;
  StringRef Tag, Last;
  for (advance(); !endsElement() && !is(TokenKind::Directive); advance()) {
    StringRef Text = Out.text(At);
    if (Directive == "%define" &&
        std::exchange(Last, Text) == "api.token.prefix")
      Out.TokenPrefix = bareValue(Text);
    Tag = is(TokenKind::Tag) ? Text : Tag;
    if (!isSymbol() || (!Declares && !IsOneOf("%start %destructor %printer")))
      continue;
    if (HasAliases && is(TokenKind::String) && !Last.empty()) {
      Out.Symbols[Last].Alias = Text;
      ByAlias[Text] = std::exchange(Last, "");
      addSymbol(Role::Use);
      continue;
    }
    addSymbol(Declares ? Role::Declaration : Role::Use);
    if (!Declares)
      continue;
    SymbolFacts &Own =
        ByAlias.count(Text) != 0 ? Out.Symbols[ByAlias[Text]] : declare(At);
    if (HasAliases && !is(TokenKind::String)) {
      Own.Place = Tokens[At].Range;
      Own.Token = At;
    }
    Own.IsToken |= HasLevel || HasAliases;
    Own.Tag = Tag.empty() ? Own.Tag : Tag;
    if (HasLevel) {
      Own.Grouping = Directive;
      Own.Level = Out.NumLevels;
    }
    Last = Text;
  }
}

void Indexer::readAction(ArrayRef<Item> Before, const Item &Result) {
  using Piece = ccode::Tokenizer::Piece;
  StringRef Code = Out.text(At);
  for (ccode::Tokenizer Words(Code, 0, Out.HasGoCode);
       Code.find_first_of("$@") != StringRef::npos;) {
    Piece Next = Words.next();
    if (Next == Piece::End)
      return;
    if (Next != Piece::Reference)
      continue;
    StringRef Operand = Words.text().drop_front();
    Operand = (startsWith(Operand, "<") ? Operand.rsplit('>').second : Operand)
                  .trim("[]");
    if (unsigned Position = 0;
        Operand == "$" || (!Operand.getAsInteger(10, Position) &&
                           Position > 0 && Position <= Before.size())) {
      const Item &Meant = Position == 0 ? Result : Before[Position - 1];
      Out.Numbers.push_back({Out.File->rangeOf(Words.text()), Meant.Range,
                             Meant.Symbol, Position});
      continue;
    }
    auto IsCalledSo = [&](const Item &Each) {
      return (Each.Label.Name.empty() ? Each.Symbol : Each.Label.Name) ==
             Operand;
    };
    const Item *Meant = llvm::find_if(Before, IsCalledSo);
    if (Meant = Meant == Before.end() && IsCalledSo(Result) ? &Result : Meant;
        Meant != Before.end())
      Out.Occurrences.push_back(
          {Out.File->rangeOf(Operand),
           Meant->Label.Name.empty()
               ? Entity{Operand, llvm::is_contained(Parameters, Operand)
                                     ? Head.Range.Begin
                                     : 0}
               : Meant->Label,
           Role::Reference});
  }
}

void Indexer::readRules() {
  // The items of the rule at hand, and then of each group that is open in it.
  std::vector<SmallVector<Item>> Open(1);
  uint32_t Scope = Tokens[At - 1].Range.End;
  for (bool IsOperand = false; !endsElement(); advance()) {
    StringRef Text = Out.text(At);
    SmallVector<Item> &Items = Open.back();
    SourceRange Range = Tokens[At].Range;
    Out.Blocks.back().Range.End = Range.End;
    if (isSymbol()) {
      addSymbol(Role::Use);
      if (!IsOperand)
        Items.push_back({Range, Text});
    } else if (is(TokenKind::Label) && !Items.empty()) {
      Items.back().Label = addLabel(Scope);
    } else if (is(TokenKind::Code)) {
      size_t Own = At;
      advance();
      Item Result = isSymbol() || is(TokenKind::Code) || is(TokenKind::Label) ||
                            Open.size() > 1
                        ? Item{Range}
                        : Head;
      if (is(TokenKind::Label))
        Result.Label = {Out.text(At).drop_front().drop_back().trim(), Scope};
      At = Own;
      readAction(Items, Result);
      Items.push_back({Range});
    } else if (Text == "(") {
      // The arguments of `list(x)` are part of that item.
      if (Items.empty() || Items.back().Range.End != Range.Begin)
        Items.push_back({Range});
      Open.emplace_back();
    } else if (Text == ")" && Open.size() > 1) {
      Open.pop_back();
    } else if (Text == "|" || Text == ";" || Text == ":") {
      Items.clear();
      Scope = Open.size() == 1 ? Range.End : Scope;
    }
    IsOperand = Text == "%prec";
  }
}

void Indexer::readBlock() {
  uint32_t Begin = Tokens[At].Range.Begin;
  while (is(TokenKind::Directive))
    advance();
  if (!is(TokenKind::Name) && !is(TokenKind::Head))
    return;
  Head = {Tokens[At].Range, Out.text(At)};
  SymbolFacts &Own = declare(At);
  if (Tokens[Own.Token].What != TokenKind::Head) {
    Own.Place = Head.Range;
    Own.Token = At;
  }
  addSymbol(Role::Definition);
  Out.Blocks.push_back({Head.Range, {Begin, Head.Range.End}});
  for (advance(); !endsElement() && Out.text(At) != ":"; advance()) {
    if (is(TokenKind::Label))
      Head.Label = addLabel(Head.Range.Begin);
    if (is(TokenKind::Name)) {
      Parameters.push_back(Out.text(At));
      addSymbol(Role::Definition);
    }
  }
  readRules();
  Parameters.clear();
}

void Indexer::run() {
  while (At < Tokens.size()) {
    if (is(TokenKind::Head) || Out.text(At) == "%rule")
      readBlock();
    else if (is(TokenKind::Directive))
      readDeclaration();
    else
      advance();
  }
  for (Occurrence &Each : Out.Occurrences)
    if (auto Found = Each.Of.Name.empty() || Each.Of.Name.back() != '"'
                         ? ByAlias.end()
                         : ByAlias.find(Each.Of.Name);
        Found != ByAlias.end())
      Each = {Each.Range, {Found->second}, Role::Alias};
}

Index::Index(std::shared_ptr<const SourceFile> Text)
    : File(std::move(Text)), Tokens(readPastErrors(File)),
      HasGoCode(reader::hasGoCode(File->text())) {
  Indexer(*this).run();
}

template <typename T>
static const T *findAt(const std::vector<T> &All, uint32_t Offset) {
  auto Next = llvm::partition_point(
      All, [&](const T &Each) { return Each.Range.Begin <= Offset; });
  return Next != All.begin() && Offset <= std::prev(Next)->Range.End
             ? &*std::prev(Next)
             : nullptr;
}

const Occurrence *Index::occurrenceAt(uint32_t Offset) const {
  return findAt(Occurrences, Offset);
}
const NumberedReference *Index::numberAt(uint32_t Offset) const {
  return findAt(Numbers, Offset);
}

size_t Index::tokenBefore(uint32_t Offset) const {
  size_t Count = llvm::partition_point(Tokens,
                                       [&](const FileToken &Each) {
                                         return Each.Range.Begin < Offset;
                                       }) -
                 Tokens.begin();
  return Count == 0 ? Tokens.size() : Count - 1;
}

const SymbolFacts *Index::factsOf(StringRef Name) const {
  auto Found = Symbols.find(Name);
  return Found == Symbols.end() ? nullptr : &Found->second;
}
