//===- Partition.h - Finding nodes that are alike ---------------*- C++ -*-===//

#ifndef GRAMFOLD_SUPPORT_PARTITION_H
#define GRAMFOLD_SUPPORT_PARTITION_H

#include "gramfold/Support/Graph.h"

namespace gramfold {

using Signature = std::vector<uint32_t>;

/// Puts nodes into as few classes as possible, such that the members of a class
/// have equal signatures, even where nodes depend on each other in cycles.
/// \p Sign describes a node by the classes of the nodes that it depends on, and
/// \p Users leads from each node to those that depend on it. Returns for each
/// node the first node of its class.
std::vector<unsigned> findEqualNodes(
    const Graph &Users,
    function_ref<Signature(unsigned Node, ArrayRef<unsigned> Classes)> Sign);

/// One signature for a set of signatures, whatever their order and repeats.
Signature signatureOfSet(std::vector<Signature> Members);

} // namespace gramfold

#endif // GRAMFOLD_SUPPORT_PARTITION_H
