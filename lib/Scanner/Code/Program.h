//===- Program.h - A scanner's code, ready to run ---------------*- C++ -*-===//
//
// Note [Running a scanner's code]
// Actions are C, and most of that C has no bearing on the tokens. So the names
// in it are bound (Binding.cpp), and what can change scanning is marked, along
// with the variables that it reads (Relevance.cpp). Only that is ever run.
//
// A value that comes from code that is not there is *unknown*. Where a branch
// depends on one, the action is run again for the other way. Each way is a
// Path, and costs one for each branch that is not the one on which the code
// falls back.
//
//===----------------------------------------------------------------------===//

#ifndef GRAMFOLD_LIB_SCANNER_CODE_PROGRAM_H
#define GRAMFOLD_LIB_SCANNER_CODE_PROGRAM_H

#include "Sources.h"
#include "TokenGuesser.h"
#include "Value.h"

namespace gramfold::flex {

using ccode::Node;

/// The names that mean something without a definition.
enum class Builtin : uint8_t {
  None,
  // These have a value.
  Text,
  Length,
  Condition,
  TopCondition,
  AtLineStart,
  CurrentBuffer,
  /// Its value is that of its first argument, as for a cast or a copy.
  Same,
  /// A function of strings or characters; see Library.cpp.
  Library,
  Print,
  /// `or` in what the user states.
  Either,
  // These only stop, or say that something is wrong.
  GiveUp,
  Complain,
  Parse,
  // These change scanning.
  Begin,
  Push,
  Pop,
  /// An unseen function that pushes YY_START onto a stack of the user's.
  StackCondition,
  Less,
  More,
  Input,
  Unput,
  SetLineStart,
  Reject,
  OpenBuffer,
  CloseBuffer,
  Accept,
};

/// What is known of a node.
struct Binding {
  enum class Kind : uint8_t {
    Nothing,
    Number,
    Token,
    Variable,
    Function,
    /// A call of a member function, or of strcpy, on the variable.
    Method,
  };
  Kind What = Kind::Nothing;
  Builtin Meaning = Builtin::None;
  /// The value, the code of the token, or the index of the variable or body.
  int64_t Index = 0;
  /// Whether running it can change scanning, and whether its value can.
  bool Matters = false, IsNeeded = false;
  bool MayGiveUp = false, MayComplain = false;
  bool MentionsText = false;

  bool isRun() const { return Matters || IsNeeded || MayGiveUp || MayComplain; }
};

struct Variable {
  StringRef Name;
  /// Whether it ends with the action or function that declares it.
  bool IsLocal = false;
  Value Initial = {};
  bool IsArray = false;
  /// What it likely holds at the first call of yylex.
  Value AtStart = {};
  bool IsRelevant = false;
  /// Whether code that runs during a parse assigns to it, and a value not 0.
  bool IsWritten = false, IsRaised = false;
  /// Whether it may be given YY_START, yytext, or what gramfold cannot see.
  bool HoldsCondition = false, HoldsText = false, MayBeUnknown = false;
  /// The constants that it is given, and whether that is all.
  std::vector<int64_t> Given = {};
  bool IsComputed = false;
  /// Whether it is a member of yylval, which any function may fill in.
  bool IsSemantic = false;
};

/// An action or a function.
struct Body {
  enum class Role {
    /// Its `return` is that of yylex.
    Scanning,
    Parsing,
    Function,
  };
  Role Plays;
  Words Text;
  Node *Code = nullptr;
  StringRef Name = {};
  std::vector<unsigned> Parameters = {}, Callees = {};
  bool IsStated = false;
  bool Matters = false, ValueMatters = false;
  bool MayGiveUp = false, MayComplain = false;
  /// What it and its callees say of looking up its text.
  LookupClues Clues = {};
};

/// A state in which the first call of yylex may find the scanner.
struct Start {
  ConditionStack Stack;
  std::shared_ptr<const Memory> Variables;
  unsigned Cost = 0;
};

class Program {
public:
  /// \p Stated has, by written rule, what the user says of it.
  Program(const FlexFile &File, const std::shared_ptr<const SourceFile> &Text,
          const Grammar &G, ArrayRef<KeywordTable> Keywords,
          ArrayRef<std::optional<std::string>> Stated);

  const Binding &operator[](const Node &Own) const { return Bindings[Own.Id]; }
  /// The token with this code; UndefinedToken if there is none.
  SymbolId tokenFor(int64_t Code) const;

  TokenNamesInCode Tokens;
  Sources Code;
  TokenGuesser Guesser;
  std::vector<std::string> Conditions;
  /// By symbol.
  std::vector<int> Codes;
  std::vector<Binding> Bindings;
  std::vector<Variable> Variables;
  /// The actions of the written rules come first, in their order.
  std::deque<Body> Bodies;
  unsigned DefaultAction = 0, DefaultEnd = 0, Prologue = 0, UserInit = 0;
  /// By marker, the body of each action of the grammar that matters.
  std::vector<std::optional<unsigned>> Feedback;
  /// By condition, the body of its <<EOF>>.
  std::vector<unsigned> AtEnd;
  /// The functions of the two files that no action reaches.
  std::vector<unsigned> Outside;
  /// The body that has each label.
  llvm::StringMap<unsigned> Labels;
  /// The variable that counts the open files.
  unsigned Buffers = 0;
  /// Whether the two files have main(), so that no caller is unseen.
  bool IsWhole = false;
  /// Whether any call is a Builtin::StackCondition.
  bool HasUnseenStack = false;
  /// The likeliest is first.
  std::vector<Start> Starts;

private:
  std::map<int64_t, SymbolId> ByCode;
};

/// Fills in the bodies, variables and bindings.
void bindNames(Program &P, const FlexFile &File,
               ArrayRef<std::optional<std::string>> Stated);
/// Marks what has to be run.
void markRelevant(Program &P);
/// Fills in Starts. Returns the functions that change scanning though nothing
/// is seen to call them.
std::vector<unsigned> findStarts(Program &P);

/// Whether the member function, or strcpy or its kin, changes its object.
bool changesObject(StringRef Method);
bool isLibraryFunction(StringRef Name);

} // namespace gramfold::flex

#endif // GRAMFOLD_LIB_SCANNER_CODE_PROGRAM_H
