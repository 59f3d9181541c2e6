//===- Ownership.h - What a project says of its memory ----------*- C++ -*-===//

#ifndef GRAMFOLD_LINT_OWNERSHIP_H
#define GRAMFOLD_LINT_OWNERSHIP_H

#include <map>
#include <set>
#include <string>

namespace gramfold {

/// The `ownership` key of .gramfold.yaml.
struct OwnershipSettings {
  enum class Use { Release, Take, Read };
  /// The number that stands for all the arguments of a function.
  static constexpr unsigned AnyArgument = 0;

  /// By the function's name, and then by its argument, counted from 1.
  std::map<std::string, std::map<unsigned, Use>, std::less<>> Functions;
  /// The functions that never return.
  std::set<std::string, std::less<>> Exits;
  /// The types, without angle brackets, and the symbols whose values an arena
  /// owns.
  std::set<std::string, std::less<>> Arenas;

  /// Takes on what \p Later says, which overrides what is here.
  void add(const OwnershipSettings &Later) {
    for (const auto &[Name, Arguments] : Later.Functions)
      Functions[Name] = Arguments;
    Exits.insert(Later.Exits.begin(), Later.Exits.end());
    Arenas.insert(Later.Arenas.begin(), Later.Arenas.end());
  }
};

} // namespace gramfold

#endif // GRAMFOLD_LINT_OWNERSHIP_H
