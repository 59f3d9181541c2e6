//===- Template.cpp - Filling in code that goes into output ---------------===//

#include "gramfold/Target/Template.h"
#include "llvm/ADT/StringExtras.h"

using namespace gramfold;

static bool holds(StringRef Condition, const llvm::StringSet<> &With) {
  return llvm::all_of(llvm::split(Condition, " && "), [&](StringRef Name) {
    return With.contains(Name.split('_').second) != startsWith(Name, "!");
  });
}

static std::string fillInLine(StringRef Line,
                              const llvm::StringMap<std::string> &Values) {
  std::string Text;
  for (size_t At; (At = Line.find("GF_")) != StringRef::npos;) {
    Text += Line.take_front(At);
    StringRef Name = Line.substr(At).take_while(
        [](char C) { return llvm::isAlnum(C) || C == '_'; });
    Line = Line.drop_front(At + Name.size());
    std::string Value = Values.lookup(Name.split('_').second);
    if (Value.empty() && !Line.consume_front(", ") && endsWith(Text, ", "))
      Text.resize(Text.size() - 2);
    Text += Value;
  }
  return Text += Line;
}

std::string TemplateValues::fillIn(StringRef Template) const {
  // The output's own #if has no WITH_, and is passed through.
  enum class Branch { Foreign, Taken, NotYet, Done };
  SmallVector<Branch> Open;
  std::string Out;
  for (StringRef Line : llvm::split(Template.drop_back(), '\n')) {
    StringRef Bare = Line;
    Bare.consume_front("# ");
    auto [Directive, Condition] = Bare.ltrim("/ ").split(' ');
    if (Directive == "#if" || Directive == "#ifdef" || Directive == "#ifndef")
      Open.push_back(Condition.contains("WITH_") ? Branch::NotYet
                                                 : Branch::Foreign);
    bool IsOwn = !Open.empty() && Open.back() != Branch::Foreign;
    if (Directive == "#endif") {
      Open.pop_back();
      if (IsOwn)
        continue;
    } else if (IsOwn && (Directive == "#if" || Directive == "#elif" ||
                         Directive == "#else")) {
      if (Open.back() != Branch::NotYet)
        Open.back() = Branch::Done;
      else if (Directive == "#else" || holds(Condition, With))
        Open.back() = Branch::Taken;
      continue;
    }
    if (startsWith(Bare, "///") ||
        llvm::any_of(Open, [](Branch Each) { return Each >= Branch::NotYet; }))
      continue;
    if (std::string Filled = fillInLine(Line, Text);
        Line.empty() || !StringRef(Filled).ltrim(' ').empty())
      Out += Filled + (endsWith(Filled, "\n") ? "" : "\n");
  }
  return Out;
}
