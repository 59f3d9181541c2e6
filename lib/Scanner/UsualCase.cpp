//===- UsualCase.cpp - What an action usually does ------------------------===//

#include "UsualCase.h"
#include "gramfold/Scanner/Samples.h"

using namespace gramfold;
using namespace gramfold::flex;

std::vector<Path> UsualCase::runOnPlainText(const Memory *Variables) {
  Pattern Own = Matched->startingWith(ByteSet().set(Where.FirstByte));
  std::string Text = Own.isNothing() ? "" : plainestText(Own);
  Situation Given{.Stack = Where.Stack, .Variables = Variables, .Text = Text};
  return Runner.run(Body, Given);
}

const Path &UsualCase::choose(ArrayRef<Path> Paths) {
  const Path *Main = &Paths.front();
  auto TokenOf = [](const Path &Each) { return Each.Way.Effect.Token; };
  bool HasToken = llvm::any_of(Paths, [&](const Path &Each) {
    return TokenOf(Each).isValid() && TokenOf(Each) >= NumBuiltinTokens;
  });
  // A loop that reads a token's text ends by returning it, and a comment ends.
  // A name is returned as something, whatever a symbol table says.
  for (const Path &Each : Paths)
    if (bool EndsLoop = Each.ReadsInput && Main->Way.Effect.Changes.empty();
        !TokenOf(*Main).isValid() &&
        (TokenOf(Each).isValid()
             ? HasToken && (EndsLoop || (!Each.Cause.empty() &&
                                         P.Guesser.nameRank(TokenOf(Each)) > 1))
             : !HasToken && EndsLoop && !Each.Way.Effect.Changes.empty()))
      Main = &Each;
  if (Paths.size() == 1 || !Matched || Main->ReadsInput || Main->Guessed)
    return *Main;

  Memory Initial =
      P.Starts.front().Variables ? *P.Starts.front().Variables : Memory();
  Path Real = runOnPlainText(&Initial).front();
  auto Fits = [&](const Path &Each) {
    const ScanEffect &Effect = Each.Way.Effect;
    return Effect.Token == TokenOf(Real) &&
           Effect.Changes == Real.Way.Effect.Changes &&
           Each.Complains == Real.Complains &&
           (Effect.Takes || Effect.GivesBack > 0 || Each.MovesInput) !=
               Real.PutBack.empty();
  };
  const Path *Found = llvm::find_if(Paths, Fits);
  return Fits(*Main) || Found == Paths.end() || Real.Guessed ||
                 !Real.Cause.empty() || Real.Complains
             ? *Main
             : *Found;
}

void UsualCase::fillIn(ScanWay &Way) {
  if (!Matched || llvm::all_of(Way.Assignments, [](const ScanAssignment &Step) {
        return Step.IsKnown;
      }))
    return;
  for (const Path &Each : runOnPlainText(nullptr))
    for (ScanAssignment &Step : Way.Assignments)
      for (const ScanAssignment &Plain : Each.Way.Assignments)
        if (!Step.IsKnown && Plain.IsKnown && Plain.Variable == Step.Variable &&
            Each.Way.Guards == Way.Guards) {
          Step = Plain;
          Step.IsOnlyUsual = true;
        }
}
