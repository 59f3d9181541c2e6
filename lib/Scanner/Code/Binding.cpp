//===- Binding.cpp - What the names in the code mean ----------------------===//
//
// See Note [Running a scanner's code].
//
//===----------------------------------------------------------------------===//

#include "Binder.h"
#include "gramfold/CCode/Tokenizer.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"

using namespace gramfold;
using namespace gramfold::flex;
using ccode::isOneOf;

static Builtin builtinCalled(StringRef Name) {
  return llvm::StringSwitch<Builtin>(Name)
      .Cases("YYText", "yyget_text", Builtin::Text)
      .Cases("YYLeng", "yyget_leng", Builtin::Length)
      .Case("yystart", Builtin::Condition)
      .Case("yy_top_state", Builtin::TopCondition)
      .Cases("YY_AT_BOL", "yyatbol", Builtin::AtLineStart)
      .Cases("", "symbol_type", "token_type", "token_kind_type", "yytokentype",
             "move", "string", "string_view", Builtin::Same)
      .Cases("exit", "_exit", "abort", "longjmp", "siglongjmp",
             "YY_FATAL_ERROR", "yy_fatal_error", "throw", Builtin::GiveUp)
      .Case("yybegin", Builtin::Begin)
      .Case("yy_push_state", Builtin::Push)
      .Case("yy_pop_state", Builtin::Pop)
      .Case("yyless", Builtin::Less)
      .Case("yymore", Builtin::More)
      .Cases("input", "yyinput", Builtin::Input)
      .Cases("unput", "yyunput", Builtin::Unput)
      .Cases("yy_set_bol", "yysetbol", Builtin::SetLineStart)
      .Case("yyreject", Builtin::Reject)
      .Case("yypush_buffer_state", Builtin::OpenBuffer)
      .Case("yypop_buffer_state", Builtin::CloseBuffer)
      .Default(endsWith(Name, "strdup")  ? Builtin::Same
               : isLibraryFunction(Name) ? Builtin::Library
                                         : Builtin::None);
}

/// For a function that is not there to be read.
static Builtin builtinByLooks(StringRef Name) {
  if (endsWith(Name, "printf"))
    return Builtin::Print;
  for (StringRef Part :
       {"error", "fatal", "complain", "ereport", "panic", "synerr"})
    if (Name.contains_insensitive(Part))
      return Builtin::Complain;
  return endsWith(Name, "parse") ? Builtin::Parse : Builtin::None;
}

static Builtin builtinNamed(StringRef Name) {
  return llvm::StringSwitch<Builtin>(Name)
      .Case("yytext", Builtin::Text)
      .Case("yyleng", Builtin::Length)
      .Cases("YY_START", "YYSTATE", Builtin::Condition)
      .Case("YY_CURRENT_BUFFER", Builtin::CurrentBuffer)
      .Case("yy_start", Builtin::Begin)
      .Case("REJECT", Builtin::Reject)
      .Case("YYACCEPT", Builtin::Accept)
      .Default(Builtin::None);
}

static bool looksConstant(const Node &Name) {
  return Name.IsQualified ||
         (Name.Text.size() > 1 && Name.Text == Name.Text.upper());
}

Binder::Binder(Program &P, const FlexFile &File)
    : P(P), Defined(P.Code.Defined) {
  if (!File.Prefix.empty())
    Prefixes.insert(File.Prefix);
  // Flex's -P is not known, but the names that it makes are telling.
  for (Words Action : P.Code.Actions)
    for (StringRef Word : Action)
      if ((Word.consume_back("leng") || Word.consume_back("lval")) &&
          !Word.empty())
        Prefixes.insert(Word);
}

unsigned Binder::addBody(Body New) {
  New.Code = P.Code.Tree.parseStatements(New.Text);
  P.Bodies.push_back(std::move(New));
  return P.Bodies.size() - 1;
}

unsigned Binder::shared(StringRef Key, StringRef Name) {
  auto [Entry, IsNew] = Shared.try_emplace(Key);
  if (IsNew)
    Entry->second = addVariable({Name});
  return Entry->second;
}

std::optional<unsigned> Binder::function(StringRef Name) {
  // Far more than a scanner has. The rest belong to its project.
  constexpr size_t MaxFunctions = 3000;
  auto Found = Defined.Functions.find(Name);
  if (Found == Defined.Functions.end() || Found->second.IsOverloaded ||
      Name == "yylex" ||
      (Functions.size() >= MaxFunctions && Functions.count(Name) == 0))
    return std::nullopt;
  auto [Entry, IsNew] = Functions.try_emplace(Name);
  if (IsNew) {
    Body New{.Plays = Body::Role::Function,
             .Text = Found->second.Body,
             .Name = Found->second.Name};
    for (StringRef Parameter : Found->second.Parameters)
      New.Parameters.push_back(addVariable({Parameter, /*IsLocal=*/true}));
    Entry->second = addBody(std::move(New));
  }
  return Entry->second;
}

std::optional<int64_t> Binder::constant(StringRef Name) const {
  if (auto Found = llvm::find(P.Conditions, Name); Found != P.Conditions.end())
    return Found - P.Conditions.begin();
  if (auto Found = Defined.Enumerators.find(Name);
      Found != Defined.Enumerators.end())
    return Found->second;
  return llvm::StringSwitch<std::optional<int64_t>>(Name)
      .Cases("NULL", "nullptr", "false", "FALSE", 0)
      .Cases("true", "TRUE", 1)
      .Case("EOF", -1)
      .Default(std::nullopt);
}

/// The members on the way to \p Object, if it is the scanner's own. Whatever
/// points to that is left off, since code has many names for it.
std::optional<std::string> Binder::pathOf(const Node &Object,
                                          const Scope &Own) const {
  switch (Object.What) {
  case Node::Kind::Name:
    if (Own.Names.count(Object.Text) != 0 && !Own.Stable.contains(Object.Text))
      return std::nullopt;
    return endsWith(Object.Text, "lval") || endsWith(Object.Text, "lloc")
               ? Object.Text.str() + "."
               : "";
  case Node::Kind::Member: {
    std::optional<std::string> Front = pathOf(*Object.Parts[0], Own);
    return Front && !Object.IsQualified ? *Front + Object.Text.str() + "."
                                        : Front;
  }
  case Node::Kind::Cast:
  case Node::Kind::Prefix:
    return pathOf(*Object.Parts[0], Own);
  case Node::Kind::Call:
    return Object.Parts[0]->Text.contains_insensitive("extra") ||
                   Object.Parts.size() == 1
               ? std::optional<std::string>("")
               : std::nullopt;
  default:
    return std::nullopt;
  }
}

Binding Binder::bindName(const Node &Name, const Scope &Own) {
  if (auto Found = Own.Names.find(Name.Text);
      Found != Own.Names.end() && !Name.IsQualified)
    return {Kind::Variable, Builtin::None, Found->second};
  if (Builtin Meaning = builtinNamed(Name.Text); Meaning != Builtin::None)
    return {Kind::Nothing, Meaning};
  if (StringRef Front = Name.Text;
      (Front.consume_back("text") || Front.consume_back("leng")) &&
      Prefixes.contains(Front))
    return {Kind::Nothing,
            endsWith(Name.Text, "text") ? Builtin::Text : Builtin::Length};
  // In C++, a token and a start condition can have one name.
  if (SymbolId Token = P.Tokens.find(Name.Text);
      Token.isValid() &&
      (Name.IsQualified || !llvm::is_contained(P.Conditions, Name.Text)))
    return {Kind::Token, Builtin::None, P.Codes[Token]};
  if (std::optional<int64_t> Number = constant(Name.Text))
    return {Kind::Number, Builtin::None, *Number};
  if (auto Found = OfYylex.find(Name.Text);
      Found != OfYylex.end() &&
      P.Bodies[Own.Index].Plays == Body::Role::Scanning)
    return {Kind::Variable, Builtin::None, Found->second};
  if (looksConstant(Name) && Defined.Variables.count(Name.Text) == 0)
    return {};
  return {Kind::Variable, Builtin::None, shared(Name.Text, Name.Text)};
}

Binding Binder::bindCall(Node &Call, const Scope &Own) {
  const Node &Callee = *Call.Parts[0];
  StringRef Name = Callee.Text;
  bool IsMember = Callee.What == Node::Kind::Member;
  if (!IsMember && Callee.What != Node::Kind::Name)
    return {};
  if (SymbolId Token = P.Tokens.find(Name);
      Token.isValid() && startsWith(Name, "make_"))
    return {Kind::Token, Builtin::None, P.Codes[Token]};
  const Node *Object =
      IsMember ? Callee.Parts[0]
      : changesObject(Name) && startsWith(Name, "str") && Call.Parts.size() > 1
          ? Call.Parts[1]
          : nullptr;
  if (Object && P[*Object].What == Kind::Variable &&
      (changesObject(Name) || isOneOf(Name, {"top", "back", "empty", "size",
                                             "length", "c_str", "data"})))
    return {Kind::Method, Builtin::None, P[*Object].Index};
  if (Builtin Meaning = builtinCalled(Name);
      Meaning != Builtin::None &&
      (!IsMember || Name.contains_insensitive("yy")))
    return {Kind::Nothing, Meaning};
  // A method of an object that is not the scanner's own knows other members.
  if (std::optional<unsigned> Index = !IsMember || pathOf(*Callee.Parts[0], Own)
                                          ? function(Name)
                                          : std::nullopt) {
    P.Bodies[Own.Index].Callees.push_back(*Index);
    return {Kind::Function,
            builtinByLooks(Name) == Builtin::Complain ? Builtin::Complain
                                                      : Builtin::None,
            *Index};
  }
  bool StacksCondition = false;
  if (Name.contains_insensitive("push"))
    ccode::forEachNode(Call, [&](const Node &Each) {
      StacksCondition |= P[Each].Meaning == Builtin::Condition;
    });
  P.HasUnseenStack |= StacksCondition;
  return {Kind::Nothing,
          StacksCondition ? Builtin::StackCondition : builtinByLooks(Name)};
}

void Binder::declare(const Node &Declared, Scope &Own) {
  if (Declared.IsExtern)
    return;
  const Node *Initializer =
      Declared.Parts.empty() ? nullptr : Declared.Parts[0];
  bool IsOfYylex = Own.Index == P.Prologue;
  Variable New{Declared.Text, !Declared.IsStatic && !IsOfYylex,
               Value::unknown(Declared.Text), Declared.IsArray};
  if (!New.IsLocal)
    New.Initial =
        firstValue(Declared.IsStatic ? Initializer : nullptr, Declared.Text);
  if (Initializer && Initializer->What != Node::Kind::Number &&
      pathOf(*Initializer, Own) == "")
    Own.Stable.insert(Declared.Text);
  else
    Own.Stable.erase(Declared.Text);
  unsigned Index = Own.Names[Declared.Text] = addVariable(std::move(New));
  if (IsOfYylex)
    OfYylex[Declared.Text] = Index;
  P.Bindings[Declared.Id] = {Kind::Variable, Builtin::None, Index};
}

void Binder::bind(Node &Root, Scope &Own) {
  for (Node *Part : Root.Parts) {
    // What is called is no variable.
    bool IsCallee = Root.What == Node::Kind::Call && Part == Root.Parts[0];
    if (!IsCallee ||
        (Part->What != Node::Kind::Name && Part->What != Node::Kind::Member))
      bind(*Part, Own);
    else if (!Part->Parts.empty())
      bind(*Part->Parts[0], Own);
  }
  Binding Found;
  if (Root.What == Node::Kind::Declare)
    return declare(Root, Own);
  if (Root.What == Node::Kind::Label)
    P.Labels.try_emplace(Root.Text, Own.Index);
  if (Root.What == Node::Kind::Name)
    Found = bindName(Root, Own);
  else if (Root.What == Node::Kind::Call)
    Found = bindCall(Root, Own);
  else if (Root.What == Node::Kind::Binary && Root.Text == "||" &&
           P.Bodies[Own.Index].IsStated &&
           P[*Root.Parts[1]].What != Kind::Variable)
    Found.Meaning = Builtin::Either;
  else if (std::optional<std::string> Path = Root.What == Node::Kind::Member
                                                 ? pathOf(*Root.Parts[0], Own)
                                                 : std::nullopt) {
    const Node &Object = *Root.Parts[0];
    // A variable of the file is no member, and each such struct has its own.
    if (Path->empty() && Object.What == Node::Kind::Name && !Root.IsQualified &&
        Defined.Variables.count(Object.Text) != 0)
      *Path = Object.Text.str() + ".";
    else if (Path->empty() && Defined.Variables.count(Root.Text) != 0)
      *Path = ".";
    Found = {Kind::Variable, Builtin::None,
             shared(*Path + Root.Text.str(), Root.Text)};
    P.Variables[Found.Index].IsSemantic = StringRef(*Path).contains("lval.");
  }
  P.Bindings.resize(P.Code.Tree.size());
  P.Bindings[Root.Id] = Found;
}

/// An action that ends in an unknown macro with a token, as `TOKEN(IF);`, is
/// taken to return it.
void Binder::guessReturn(Node &Code) {
  auto Last = llvm::find_if(llvm::reverse(Code.Parts), [](const Node *Each) {
    return Each->What != Node::Kind::Block || !Each->Parts.empty();
  });
  if (Last == Code.Parts.rend())
    return;
  Node &Own = **Last;
  if (Own.What == Node::Kind::Block)
    return guessReturn(Own);
  if (Own.What == Node::Kind::Call && P[Own].What == Kind::Nothing &&
      P[Own].Meaning == Builtin::None && looksConstant(*Own.Parts[0]) &&
      llvm::any_of(llvm::drop_begin(Own.Parts), [&](const Node *Each) {
        return Each->What == Node::Kind::Name &&
               P.Tokens.findByEnding(Each->Text).isValid();
      }))
    *Last = P.Code.Tree.make({Node::Kind::Return, {}, {&Own}});
}

void Binder::bindPending() {
  // The other actions see the variables of the prologue.
  auto Bind = [&](unsigned Index) {
    Scope Own{Index};
    for (unsigned Parameter : P.Bodies[Index].Parameters) {
      Own.Names[P.Variables[Parameter].Name] = Parameter;
      Own.Stable.insert(P.Variables[Parameter].Name);
    }
    P.Bindings.resize(P.Code.Tree.size());
    bind(*P.Bodies[Index].Code, Own);
    if (Index < P.DefaultAction)
      guessReturn(*P.Bodies[Index].Code);
  };
  if (NumBound == 0)
    Bind(P.Prologue);
  for (; NumBound < P.Bodies.size(); ++NumBound)
    if (NumBound != P.Prologue)
      Bind(NumBound);
  P.Bindings.resize(P.Code.Tree.size());
}

void Binder::bindOutside() {
  size_t NumInside = P.Bodies.size();
  std::vector<StringRef> Names;
  for (const auto &Entry : Defined.Functions)
    if (P.Code.isInMainFiles(Entry.second.Name) &&
        Functions.count(Entry.first()) == 0)
      Names.push_back(Entry.second.Name);
  llvm::sort(Names);
  for (StringRef Name : Names)
    if (std::optional<unsigned> Index = function(Name))
      P.Outside.push_back(*Index);
  bindPending();
  for (size_t I = 0; I < P.Bodies.size(); ++I)
    noteWrites(P.Bodies[I], I < NumInside);
}

void flex::bindNames(Program &P, const FlexFile &File,
                     ArrayRef<std::optional<std::string>> Stated) {
  Binder Names(P, File);
  Sources &Code = P.Code;
  auto AddScanning = [&](Words Text) {
    return Names.addBody({Body::Role::Scanning, Text});
  };
  for (size_t I = 0; I < File.Rules.size(); ++I)
    P.Bodies[AddScanning(Stated[I] ? Code.stated(*Stated[I]) : Code.Actions[I])]
        .IsStated = Stated[I].has_value();
  P.DefaultAction = AddScanning(Code.DefaultAction);
  P.DefaultEnd = AddScanning(Code.DefaultEnd);
  P.Prologue = AddScanning(Code.Prologue);
  P.UserInit = AddScanning(Code.UserInit);
  for (Words Action : Code.GrammarActions)
    P.Feedback.push_back(Action.empty() ? std::nullopt
                                        : std::optional(Names.addBody(
                                              {Body::Role::Parsing, Action})));
  P.Buffers = P.Variables.size();
  P.Variables.push_back({.Name = "YY_CURRENT_BUFFER",
                         .Initial = Value::number(1),
                         .IsWritten = true,
                         .IsComputed = true});
  P.IsWhole = Code.Defined.Functions.count("main") != 0;
  Names.bindPending();
  Names.bindOutside();
  Names.findFirstValues();
}
