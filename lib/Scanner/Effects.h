//===- Effects.h - From written rules to their effects ----------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_SCANNER_EFFECTS_H
#define GRAMFOLD_LIB_SCANNER_EFFECTS_H

#include "Code/Program.h"

namespace gramfold::flex {

/// Fills \p Result from the rules of \p File. \p Unseen are the functions that
/// change the start condition, and that no known code calls. Returns, by
/// symbol, the tokens that known code returns.
llvm::BitVector findEffects(const FlexFile &File, const Program &P,
                            const Grammar &G, ArrayRef<unsigned> Unseen,
                            Scanner &Result);

/// For a rule whose action calls input(): one for each of its texts, if they
/// are few.
std::vector<ScanRule> splitByOpening(const ScanRule &Rule);
/// Sets ReadsOn of such a rule, if it can, and returns what to tell the user.
std::string guessWhatIsRead(ScanRule &Rule, const Program &P,
                            const Body &Action);

} // namespace gramfold::flex

#endif // GRAMFOLD_LIB_SCANNER_EFFECTS_H
