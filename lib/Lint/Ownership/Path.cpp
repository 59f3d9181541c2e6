//===- Path.cpp - What one path has done with its values ------------------===//

#include "Path.h"

using namespace gramfold;
using namespace gramfold::ownership;

bool Object::isLike(const Object &Other) const {
  auto Key = [](const Object &X) {
    return std::tie(X.Is, X.Has, X.IsDecremented, X.IsRetained, X.Freed);
  };
  return Key(*this) == Key(Other);
}

const Value &Path::variable(StringRef Name) const {
  static const Value Unknown;
  auto Found = Variables.find(Name);
  return Found == Variables.end() ? Unknown : Found->second;
}

bool Path::keeps(ObjectId Id) const {
  return llvm::any_of(Variables, [&](const auto &Entry) {
    return Entry.second.IsOutside && Entry.second.pointsTo(Id);
  });
}

void Path::forget(StringRef Name) {
  std::string Word = (" " + Name + " ").str();
  auto Mentions = [&](const std::string &Text) {
    return StringRef(" " + Text + " ").contains(Word);
  };
  std::erase_if(Facts,
                [&](const Fact &Each) { return Mentions(Each.Subject); });
  std::erase_if(Variables,
                [&](const auto &Entry) { return Mentions(Entry.first); });
}

static bool haveSameObjects(const Path &X, const Path &Y) {
  return X.Fault == Y.Fault && X.SaysErrok == Y.SaysErrok &&
         X.Clearin == Y.Clearin && X.Complaint == Y.Complaint &&
         std::equal(X.Objects.begin(), X.Objects.end(), Y.Objects.begin(),
                    Y.Objects.end(), [](const auto &A, const auto &B) {
                      return A.first == B.first && A.second.isLike(B.second);
                    });
}

static void absorb(Path &Into, const Path &Other) {
  for (auto &[Id, Own] : Into.Objects) {
    const Object &Theirs = Other.Objects.at(Id);
    Own.IsCounted |= Theirs.IsCounted;
    Own.IsInspected |= Theirs.IsInspected;
    Own.IsUsed &= Theirs.IsUsed;
    Own.MayBeAliased |= Theirs.MayBeAliased;
    llvm::append_range(Own.LentTo, Theirs.LentTo);
    sortUnique(Own.LentTo);
  }
  // A condition that is needed for only one of the two is not needed.
  if (Into.IsDoubtful && !Other.IsDoubtful)
    Into.Assumptions = Other.Assumptions;
  else if (Into.IsDoubtful == Other.IsDoubtful)
    std::erase_if(Into.Assumptions, [&](const Assumption &Each) {
      return !llvm::is_contained(Other.Assumptions, Each);
    });
  Into.IsDoubtful &= Other.IsDoubtful;
}

static void mergeEqual(PathSet &Paths) {
  PathSet Merged;
  for (Path &Each : Paths) {
    auto Same = llvm::find_if(Merged, [&](const Path &Known) {
      return haveSameObjects(Known, Each) && Known.Facts == Each.Facts &&
             Known.Variables == Each.Variables;
    });
    if (Same == Merged.end())
      Merged.push_back(std::move(Each));
    else
      absorb(*Same, Each);
  }
  Paths = std::move(Merged);
}

bool ownership::mergePaths(PathSet &Paths) {
  // Enough for six operands that may each be null. Merging is quadratic.
  constexpr size_t MaxPaths = 96;
  std::erase_if(Paths, [](const Path &Each) { return Each.HasEnded; });
  for (Path &Each : Paths)
    std::erase_if(Each.Objects, [&](const auto &Entry) {
      return Entry.first >= FirstMade &&
             llvm::none_of(Each.Variables, [&](const auto &Variable) {
               return Variable.second.pointsTo(Entry.first);
             });
    });
  mergeEqual(Paths);
  if (Paths.size() <= MaxPaths)
    return true;
  // Without what its conditions have shown, a path may go on in ways that no
  // run does.
  for (Path &Each : Paths) {
    Each.Facts.clear();
    Each.IsDoubtful = true;
    std::erase_if(Each.Variables, [](const auto &Entry) {
      return Entry.second.Pointers.empty();
    });
  }
  mergeEqual(Paths);
  return Paths.size() <= MaxPaths;
}
