//===- Pipeline.cpp - Reading a list of passes ----------------------------===//

#include "gramfold/Support/Text.h"
#include "gramfold/Transforms/PassManager.h"

using namespace gramfold;

static llvm::Error readOptions(StringRef Text, PassCall &Call) {
  const PassInfo &Info = *Call.Info;
  while (!(Text = Text.ltrim(" ;,")).empty()) {
    StringRef Option = Text.substr(0, Text.find_first_of(" ;,"));
    Text = Text.drop_front(Option.size());
    if (!Info.TakesSymbols && !llvm::is_contained(Info.Options, Option))
      return makeError(
          quoted(Info.Name) + " has no option " + quoted(Option) +
          (Info.Options.empty() ? "" : "; it has " + listed(Info.Options)));
    Call.Options.push_back(Option.str());
  }
  return llvm::Error::success();
}

llvm::Expected<std::vector<PassCall>>
gramfold::parsePipeline(const PassRegistry &Registry, StringRef Text) {
  std::vector<PassCall> Pipeline;
  while (!(Text = Text.ltrim(" ,")).empty()) {
    StringRef Name = Text.substr(0, Text.find_first_of(" ,<"));
    Text = Text.drop_front(Name.size());
    const PassInfo *Info = Registry.find(Name);
    if (!Info) {
      std::vector<StringRef> Names;
      for (const PassInfo &Known : Registry.all())
        Names.emplace_back(Known.Name);
      std::string Hint = didYouMean(Name, Names);
      return makeError(
          "unknown pass " + quoted(Name) +
          (Hint.empty() ? "; --list-passes shows them all" : Hint));
    }
    PassCall &Call = Pipeline.emplace_back(PassCall{Info});
    if (!Text.consume_front("<"))
      continue;
    size_t End = Text.find('>');
    if (End == StringRef::npos)
      return makeError("the '<' after " + quoted(Name) + " is never closed");
    if (llvm::Error Failure = readOptions(Text.take_front(End), Call))
      return Failure;
    Text = Text.drop_front(End + 1);
  }
  return Pipeline;
}

Pass PassCall::pass() const {
  PassTraits Traits = Info->TraitsFor ? Info->TraitsFor(Options) : PassTraits();
  Traits.TakesGroups = Info->TakesGroups;
  return {Info->Name, Info->Summary, Info->Promise,
          [this](Grammar &G, PassContext &Context) {
            Context.Options = Options;
            return Info->Run(G, Context);
          },
          Traits};
}
