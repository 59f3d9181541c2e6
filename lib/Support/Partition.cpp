//===- Partition.cpp - Finding nodes that are alike -----------------------===//
//
// All nodes start in one class, and classes are split until they hold. Only the
// users of nodes that changed class are looked at again, so a long chain does
// not take quadratic time.
//
//===----------------------------------------------------------------------===//

#include "gramfold/Support/Partition.h"
#include <cstring>
#include <map>
#include <numeric>

using namespace gramfold;

namespace {
struct NodeClass {
  size_t Size;
  /// That of each member that is not waiting to be looked at.
  Signature Sign;
};
/// Any order will do, and this one is quick to tell.
struct ByLengthAndBytes {
  bool operator()(const Signature &A, const Signature &B) const {
    return A.size() != B.size()
               ? A.size() < B.size()
               : !A.empty() && std::memcmp(A.data(), B.data(),
                                           A.size() * sizeof A[0]) < 0;
  }
};
using Parts = std::map<Signature, std::vector<unsigned>, ByLengthAndBytes>;
} // namespace

/// Takes out of \p Split the part that keeps the number of its class.
static void keepOnePart(NodeClass &Class, Parts &Split) {
  size_t Total = 0;
  auto Largest = Split.begin();
  for (auto Part = Split.begin(); Part != Split.end(); ++Part) {
    Total += Part->second.size();
    if (Part->second.size() > Largest->second.size())
      Largest = Part;
  }
  if (Total == Class.Size)
    Class.Sign = Largest->first;
  Split.erase(Class.Sign);
}

std::vector<unsigned> gramfold::findEqualNodes(
    const Graph &Users,
    function_ref<Signature(unsigned, ArrayRef<unsigned>)> Sign) {
  std::vector<unsigned> ClassOf(Users.size());
  std::vector<NodeClass> Classes{{Users.size(), {}}};
  std::vector<unsigned> Waiting(Users.size());
  std::iota(Waiting.begin(), Waiting.end(), 0);
  std::vector<uint8_t> IsWaiting(Users.size());

  while (!Waiting.empty()) {
    std::map<unsigned, Parts> Splits;
    for (unsigned Node : Waiting) {
      Splits[ClassOf[Node]][Sign(Node, ClassOf)].push_back(Node);
      IsWaiting[Node] = 0;
    }
    Waiting.clear();
    for (auto &[Class, Split] : Splits) {
      keepOnePart(Classes[Class], Split);
      for (auto &[NewSign, Members] : Split) {
        Classes[Class].Size -= Members.size();
        for (unsigned Node : Members) {
          ClassOf[Node] = Classes.size();
          for (unsigned User : Users[Node])
            if (!std::exchange(IsWaiting[User], 1))
              Waiting.push_back(User);
        }
        Classes.push_back({Members.size(), NewSign});
      }
    }
  }

  std::vector<unsigned> FirstOf(Classes.size(), ~0U);
  for (unsigned Node = 0; Node < ClassOf.size(); ++Node) {
    unsigned &First = FirstOf[ClassOf[Node]];
    ClassOf[Node] = First = std::min(First, Node);
  }
  return ClassOf;
}

Signature gramfold::signatureOfSet(std::vector<Signature> Members) {
  sortUnique(Members);
  Signature Result;
  for (const Signature &Member : Members) {
    Result.push_back(Member.size());
    llvm::append_range(Result, Member);
  }
  return Result;
}
