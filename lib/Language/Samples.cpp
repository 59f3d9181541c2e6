//===- Samples.cpp - Trying a parser on sample inputs ---------------------===//

#include "gramfold/Language/Samples.h"
#include "gramfold/Language/Sentences.h"

using namespace gramfold;

Samples::Samples(const Automaton &Parser, const Automaton &Other,
                 std::vector<Sentence> More)
    : Parser(Parser), Inputs(std::move(More)) {
  llvm::append_range(Inputs, sampleInputs(Parser));
  llvm::append_range(Inputs, sampleInputs(Other));
  sortByLength(Inputs);
}

void Samples::dropInputsWith(TokenId Token) {
  llvm::erase_if(Inputs, [&](const Sentence &Words) {
    return llvm::is_contained(Words, Token);
  });
}

const Sentence *Samples::find(Test Stops, size_t Stride) const {
  TableParser Driver(Parser);
  for (size_t First = 0; First < Stride; ++First)
    for (size_t Index = First; Index < Inputs.size(); Index += Stride)
      if (Stops(Inputs[Index], Driver.run(Inputs[Index])))
        return &Inputs[Index];
  return nullptr;
}

std::optional<Disagreement> gramfold::findDisagreement(
    const Automaton &Old, const Automaton &New,
    function_ref<Sentence(const Automaton &, const ParseRun &)> Observe,
    bool TriesErrorToken) {
  Samples Inputs(Old, New);
  if (!TriesErrorToken)
    Inputs.dropInputsWith(Old.grammar().token(ErrorToken));
  std::optional<Disagreement> Found;
  Inputs.find([&](const Sentence &Words, const ParseRun &Was) {
    ParseRun Is = runParser(New, Words);
    if (Was.IsAccepted != Is.IsAccepted ||
        (Was.IsAccepted && Observe && Observe(Old, Was) != Observe(New, Is)))
      Found = {Words, Was, std::move(Is)};
    return Found.has_value();
  });
  return Found;
}
