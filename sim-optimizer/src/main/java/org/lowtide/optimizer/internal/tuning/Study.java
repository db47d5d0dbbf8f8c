package org.lowtide.optimizer.internal.tuning;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.engine.Operation;
import org.lowtide.core.internal.engine.Simulation;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.service.Floors;
import org.lowtide.core.internal.service.Promise;
import org.lowtide.core.internal.service.Service;
import org.lowtide.optimizer.internal.rules.CoverRelation;
import org.lowtide.optimizer.internal.rules.ShutdownRule;

/**
 * What the rule is tuned for, with cells and points in the network's own order.
 *
 * @param relation who covers whom
 * @param service the limit on load, and the coverage that sleep could break
 * @param promise the speed that users are promised
 */
record Study(
    RadioNetwork network, CoverRelation relation, Service service, Optional<Promise> promise) {
  /** Without a promise there is always a limit on load. */
  static Study of(Simulation.Setup setup, RadioNetwork sorted, CoverRelation relation) {
    Operation operation = setup.operation();
    BitSet capacity = Sets.of(relation.capacityCells());
    Service whole = operation.service(new BitSet(), Floors.NONE).sorted(setup.network());
    List<int[]> breakable =
        whole.coverage().stream()
            .filter(cells -> Arrays.stream(cells).allMatch(capacity::get))
            .toList();
    double limit =
        operation.promise().isPresent()
            ? operation.maxLoad()
            : ShutdownRule.limitOnLoad(operation.maxLoad());
    return new Study(
        sorted,
        relation,
        new Service(limit, breakable, Floors.NONE, whole.margins()),
        operation.promise());
  }

  /** Returns the cells that may sleep by tier and carrier, from the highest layer down. */
  List<int[]> layers() {
    record Layer(String tier, int carrier) {}

    Map<Layer, IntArrayList> layers = new LinkedHashMap<>();
    for (int b : IntArrayList.newListWith(relation.capacityCells()).toReversed().toArray()) {
      Layer layer = new Layer(network.tier(b), network.carrier(b));
      layers.computeIfAbsent(layer, key -> new IntArrayList()).add(b);
    }
    return layers.values().stream().map(IntArrayList::toArray).toList();
  }

  BitSet allCells() {
    return Sets.where(network.cellCount(), b -> true);
  }
}
