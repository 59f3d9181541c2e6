//===- Calls.cpp - What functions do with their arguments -----------------===//

#include "Calls.h"
#include "Walker.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace gramfold;
using namespace gramfold::ownership;

static bool isListed(StringRef Name, StringRef List) {
  return llvm::is_contained(llvm::split(List, ' '), Name);
}

/// The words of `nodeUnref` or `NODE_UNREF`, in lower case.
static SmallVector<std::string> wordsOf(StringRef Name) {
  SmallVector<std::string> Words(1);
  for (size_t I = 0; I < Name.size(); ++I) {
    bool IsUpper = llvm::toLower(Name[I]) != Name[I];
    if (Name[I] == '_' ||
        (IsUpper && I > 0 && llvm::toUpper(Name[I - 1]) != Name[I - 1]))
      Words.emplace_back();
    if (Name[I] != '_')
      Words.back() += llvm::toLower(Name[I]);
  }
  return Words;
}

/// The function of the C library that a wrapper such as `xstrdup` or
/// `my_strdup` is named after.
static std::string libraryName(StringRef Name) {
  std::string Last = wordsOf(Name).back();
  StringRef Bare = Last;
  if (!Bare.consume_front("x"))
    Bare.consume_front("e");
  if (startsWith(Bare, "str") || startsWith(Bare, "reg"))
    return Bare.str();
  // With any other prefix, an allocator may well be an arena's.
  if (!Name.consume_front("g_"))
    Name.consume_front("x");
  return Name.str();
}

static bool allocates(StringRef Name) {
  return isListed(
      libraryName(Name),
      "malloc calloc strdup strndup wcsdup malloc0 strdup_printf strconcat");
}

static bool pointsIntoFirst(StringRef Name) {
  return isListed(Name, "strchr strrchr strstr strcasestr strpbrk strtok "
                        "strtok_r memchr basename dirname stpcpy");
}

static bool returnsFirst(StringRef Name) {
  return isListed(
      Name, "strcpy strncpy strcat strncat memcpy memmove memset move YY_MOVE");
}

static bool onlyReads(StringRef Name) {
  static constexpr StringRef Lists[] = {
      "strlen strnlen strcmp strncmp strcasecmp strncasecmp stricmp strcoll",
      "strspn strcspn strlcpy strlcat memcmp bzero wcslen wcscmp",
      "atoi atol atoll atof stoi stol stod strtonum strtoimax strtoumax",
      "strtol strtoll strtoul strtoull strtod strtof strtold",
      "puts fputs fwrite write perror syslog warn warnx assert",
      "getenv setenv fopen open stat lstat access unlink system",
      "fnmatch regcomp regexec getpwnam getgrnam if_nametoindex",
      "getservbyname getprotobyname gethostbyname inet_pton inet_aton",
      "inet_addr getaddrinfo strptime glob realpath opendir dlopen popen"};
  return Name == "string" || endsWith(Name, "printf") ||
         endsWith(Name, "scanf") ||
         llvm::any_of(Lists, [Own = libraryName(Name)](StringRef List) {
           return isListed(Own, List);
         });
}

static bool hasWord(StringRef Name, StringRef List) {
  return llvm::any_of(wordsOf(Name),
                      [&](StringRef Word) { return isListed(Word, List); });
}

static bool changesCount(StringRef Name) {
  std::string Joined = llvm::join(wordsOf(Name), "");
  return llvm::any_of(
      llvm::split("unref decref incref addref retain", ' '),
      [&](StringRef Ending) { return endsWith(Joined, Ending); });
}

/// Whether the method leaves its object to the caller.
static bool isContainerMethod(StringRef Name) {
  return isListed(Name, "c_str data size length empty begin end rbegin rend at "
                        "front back find count compare substr "
                        "push_back push_front emplace_back emplace pop_back "
                        "pop_front insert erase clear reserve resize swap") ||
         isListed(wordsOf(Name).front(), "get is has");
}

static bool followsFormat(const CallSite &Call, unsigned Argument) {
  return llvm::any_of(
      Call.Arguments.take_front(Argument), [](const Node *Each) {
        return Each->What == Node::Kind::String && Each->Text.contains("%s");
      });
}

const Calls::Summary *Calls::summaryOf(const CallSite &Call) {
  // Helpers of helpers rarely go deeper.
  constexpr unsigned MaxDepth = 6;
  auto Found = Code.Defined.Functions.find(Call.Name);
  if (Call.What != CallSite::Kind::Function ||
      Found == Code.Defined.Functions.end() ||
      (Found->second.IsOverloaded && !reportsError(Call.Name)) ||
      Found->second.HasInitializers)
    return nullptr;
  if (Summaries.count(Call.Name) == 0 && Depth < MaxDepth) {
    llvm::SaveAndRestore<unsigned> Outer(Depth, Depth + 1);
    Summaries[Call.Name];
    Summary Made = summarize(Found->second);
    Summaries[Call.Name] = std::move(Made);
  }
  auto Known = Summaries.find(Call.Name);
  return Known != Summaries.end() && Known->second ? &*Known->second : nullptr;
}

static Use useOn(const Path &End, ObjectId Id) {
  const Object &Own = End.Objects.at(Id);
  if (Own.IsCounted)
    return Use::Counts;
  if (Own.isFreed(""))
    return Use::Releases;
  if (End.keeps(Id))
    return Use::Keeps;
  if (Own.Is != Fate::Owned || End.variable("$$").pointsTo(Id))
    return Use::MayTake;
  return Own.MayBeAliased ? Use::Borrows : Use::Reads;
}

static Use eitherUse(Use X, Use Y) {
  if (X == Use::Counts || Y == Use::Counts)
    return Use::Counts;
  return X == Y || std::max(X, Y) <= Use::Borrows ? std::max(X, Y)
                                                  : Use::MayTake;
}

/// Nothing for a null pointer.
static std::optional<Returns> resultOn(const Path &End) {
  const Value &Result = End.variable("$$");
  if (Result.Pointers.size() != 1)
    return Result.Constant == "0" ? std::nullopt
                                  : std::optional(Returns::Unknown);
  const Pointer &Only = Result.Pointers.front();
  const Object &Own = End.Objects.at(Only.Target);
  if (Own.Has == Presence::Null)
    return std::nullopt;
  if (End.keeps(Only.Target))
    return Returns::Unowned;
  if (Only == Pointer{1})
    return Returns::FirstArgument;
  return Own.IsFresh && Own.Is == Fate::Owned && Only.IsExact
             ? Returns::Fresh
             : Returns::Unknown;
}

Calls::Summary Calls::summarize(const ccode::FunctionDefinition &Function) {
  Node &Body = Code.statements(Function.Body);
  Walker Paths(*this, {&Body});
  Path Entry;
  ObjectId Count = 0;
  for (StringRef Name : Function.Parameters) {
    Entry.Objects[++Count];
    Entry.Variables[Name.str()] = {{{Count}}};
    Paths.addParameter(Name);
  }
  std::vector<Ending> Ends = Paths.run(Body, {Entry});
  Summary Made{std::vector(Function.Parameters.size(), Use::MayTake)};
  if (Paths.hasGivenUp())
    return Made;
  Made.NeverReturns = Ends.empty();
  for (ObjectId Id = 1; Id <= Count; ++Id) {
    std::optional<Use> All;
    for (const Ending &End : Ends)
      if (End.At.Objects.at(Id).Has != Presence::Null)
        All = eitherUse(All.value_or(useOn(End.At, Id)), useOn(End.At, Id));
    if (All && Function.Parameters[Id - 1] != "...")
      Made.Parameters[Id - 1] = *All;
  }
  std::set<Returns> Results;
  for (const Ending &End : Ends)
    if (std::optional<Returns> Own = resultOn(End.At))
      Results.insert(*Own);
  // Where it can return null, its callers' tests are needed.
  bool MayFail =
      llvm::any_of(Ends, [](const Ending &End) { return !resultOn(End.At); });
  if (Results.size() == 1)
    Made.Result = MayFail && *Results.begin() == Returns::Fresh
                      ? Returns::FreshOrNull
                      : *Results.begin();
  return Made;
}

Use Calls::declaredUse(const CallSite &Call, unsigned Argument) const {
  auto Found = Code.Defined.Prototypes.find(Call.Name);
  if (Argument == 0 || Found == Code.Defined.Prototypes.end())
    return Use::MayTake;
  bool Copies = false;
  bool MayKeep = false;
  for (const ccode::Prototype &Each : Found->second) {
    if (Each.Parameters.size() < Call.Arguments.size())
      continue;
    auto Has = [&](StringRef Word) {
      return llvm::is_contained(Each.Parameters[Argument - 1], Word);
    };
    if (Has("&") && !Has("const"))
      return Use::MayReplace;
    // A `const char *` says nothing: many functions keep one.
    ((Has("string") || Has("string_view")) && !Has("*") && !Has("<")
         ? Copies
         : MayKeep) = true;
  }
  return Copies && !MayKeep ? Use::Borrows : Use::MayTake;
}

Use Calls::use(const CallSite &Call, unsigned Argument, StringRef Tag) {
  if (auto Named = Code.Settings.Functions.find(Call.Name);
      Named != Code.Settings.Functions.end())
    for (unsigned Number : {Argument, OwnershipSettings::AnyArgument})
      // With arguments, it is they that are meant, and not the object.
      if (auto Stated = Named->second.find(Number);
          Stated != Named->second.end() &&
          (Argument > 0 || Call.Arguments.empty()))
        return Stated->second == OwnershipSettings::Use::Release ? Use::Releases
               : Stated->second == OwnershipSettings::Use::Take  ? Use::Keeps
                                                                 : Use::Borrows;
  if (changesCount(Call.Name) || hasWord(Call.Name, "leak gc autorelease"))
    return Use::Counts;
  Use Declared = declaredUse(Call, Argument);
  if (Declared == Use::MayReplace)
    return Use::MayReplace;
  const Summary *Own = summaryOf(Call);
  Use Seen = Own && Own->Parameters.size() == Call.Arguments.size()
                 ? Own->Parameters[Argument - 1]
                 : Use::MayTake;
  if (Seen != Use::Counts && Releasers.count({Call.Name, Argument}) != 0)
    return Use::Releases;
  if (Seen != Use::MayTake)
    return Seen;
  if (Call.What != CallSite::Kind::Method && !Own) {
    if (isFree(Call.Name) && Argument == 1 &&
        Call.Arguments.size() <= (Call.Name == "freezero" ? 2U : 1U))
      return Use::Releases;
    if (allocates(Call.Name) || onlyReads(Call.Name) ||
        pointsIntoFirst(Call.Name) || returnsFirst(Call.Name))
      return Use::Reads;
  }
  if (Call.Arguments.size() <= 1 && wordsOf(Call.Name).back() == "ref" &&
      Call.What != CallSite::Kind::Constructor)
    return Use::Retains;
  if (Readers.count({Call.Name, Argument, Tag}) != 0 ||
      Declared == Use::Borrows ||
      (Argument == 0
           ? isContainerMethod(Call.Name)
           : followsFormat(Call, Argument) ||
                 (Call.Arguments.size() == 1 && hasWord(Call.Name, "is has"))))
    return Use::Borrows;
  return Use::MayTake;
}

Returns Calls::result(const CallSite &Call) {
  Returns Guess =
      hasWord(Call.Name,
              "new create alloc malloc calloc realloc make dup copy clone")
          ? Returns::Made
          : Returns::Unknown;
  if (Call.What != CallSite::Kind::Function)
    return Call.What == CallSite::Kind::Constructor ? Returns::Fresh : Guess;
  if (const Summary *Own = summaryOf(Call))
    return Own->Result == Returns::Unknown ? Guess : Own->Result;
  if (allocates(Call.Name) ||
      isListed(libraryName(Call.Name), "realloc reallocarray"))
    return Returns::Fresh;
  if (libraryName(Call.Name) == "asprintf")
    return Returns::FreshByAddress;
  return returnsFirst(Call.Name)      ? Returns::FirstArgument
         : pointsIntoFirst(Call.Name) ? Returns::InsideFirstArgument
         : onlyReads(Call.Name)       ? Returns::Unowned
                                      : Guess;
}

bool Calls::isFresh(const Node &Expression) {
  if (Expression.What == Node::Kind::Cast)
    return isFresh(*Expression.Parts[0]);
  if (Expression.What != Node::Kind::Call)
    return Expression.What == Node::Kind::Opaque && Expression.Text == "new";
  Returns What =
      result({Expression.Parts[0]->Text, CallSite::Kind::Function, {}});
  return What == Returns::Fresh || What == Returns::FreshOrNull;
}

bool Calls::neverReturns(const CallSite &Call) {
  if (Code.Settings.Exits.count(Call.Name) != 0)
    return true;
  if (Call.What == CallSite::Kind::Constructor)
    return false;
  if (auto Found = Code.Defined.Prototypes.find(Call.Name);
      Found != Code.Defined.Prototypes.end() &&
      llvm::any_of(Found->second, [](const ccode::Prototype &Each) {
        return Each.NeverReturns;
      }))
    return true;
  if (const Summary *Own = summaryOf(Call))
    return Own->NeverReturns;
  return isListed(Call.Name, "throw exit _exit _Exit quick_exit err errx verr "
                             "verrx longjmp siglongjmp terminate YYBACKUP") ||
         hasWord(Call.Name, "abort fatal fatalx panic die unreachable throw");
}

void Calls::addReleaser(Parameter Called) {
  Releasers.insert({Called.Function, Called.Number});
  Summaries.clear();
}

void Calls::noteErrorCall(StringRef Name, bool HasCodeAfter) {
  ErrorCalls &Own = Complaints[Name];
  ++Own.Count;
  Own.HasCodeAfter |= HasCodeAfter;
}

bool Calls::returnsFromError(StringRef Name) const {
  auto Found = Complaints.find(Name);
  return Code.Defined.Functions.count(Name) != 0 ||
         (Found != Complaints.end() && Found->second.HasCodeAfter);
}

bool Calls::seemsToExit(StringRef Name) const {
  // One or two calls may end their blocks by chance.
  constexpr unsigned MinCalls = 5;
  auto Found = Complaints.find(Name);
  return Found != Complaints.end() && Found->second.Count >= MinCalls &&
         !returnsFromError(Name);
}
