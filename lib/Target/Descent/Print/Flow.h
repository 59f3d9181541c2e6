//===- Flow.h - Where the paths of a function meet --------------*- C++ -*-===//

#ifndef GRAMFOLD_LIB_TARGET_DESCENT_PRINT_FLOW_H
#define GRAMFOLD_LIB_TARGET_DESCENT_PRINT_FLOW_H

#include "../Plan/Plan.h"
#include <set>

namespace gramfold::descent {

/// What it takes to write a graph of steps as nested statements: a step that
/// several lead to stands after the nearest one that all of them come through.
class Flow {
public:
  /// The first of \p Roots is the entry. Only jumps reach the others.
  Flow(ArrayRef<NodeId> Roots,
       function_ref<SmallVector<NodeId>(NodeId)> Successors);

  bool startsLoop(NodeId Id) const { return Loops.count(Id) != 0; }
  /// Whether \p To is written right where \p From leads to it.
  bool isNested(NodeId From, NodeId To) const {
    return Order.at(From) < Order.at(To) && Apart.count(To) == 0;
  }
  /// The steps to write after \p Id, in order. For an invalid one, the roots.
  ArrayRef<NodeId> after(NodeId Id) const {
    auto Found = Joins.find(Id);
    if (Found == Joins.end())
      return {};
    return Found->second;
  }

private:
  std::map<NodeId, size_t> Order;
  std::set<NodeId> Loops, Apart;
  std::map<NodeId, std::vector<NodeId>> Joins;
};

} // namespace gramfold::descent

#endif // GRAMFOLD_LIB_TARGET_DESCENT_PRINT_FLOW_H
