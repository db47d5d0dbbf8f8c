package org.lowtide.optimizer.internal.tuning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.rules.CoverRelation;

/** Deals the cells that may sleep into batches, layer by layer from the highest down. */
final class Batches {
  /** A batch that is being filled, with the sum of its units' footprints by point. */
  private record Draft(List<Batch.Unit> units, BitSet bound, double[] weight) {
    double overlap(Batch.Unit unit) {
      Footprints.Footprint own = unit.footprint();
      double sum = 0;
      for (int i = 0; i < own.points().length; i++) {
        sum += own.weights()[i] * weight[own.points()[i]];
      }
      return sum;
    }

    void add(Batch.Unit unit) {
      units.add(unit);
      Arrays.stream(unit.bound()).forEach(bound::set);
      Footprints.Footprint own = unit.footprint();
      for (int i = 0; i < own.points().length; i++) {
        weight[own.points()[i]] += own.weights()[i];
      }
    }
  }

  private final RadioNetwork network;
  private final CoverRelation relation;
  private final Footprints footprints;
  private final BitSet capacity;
  private final BitSet seenRadios = new BitSet();

  private Batches(Study study) {
    network = study.network();
    relation = study.relation();
    footprints = new Footprints(network);
    capacity = Sets.of(relation.capacityCells());
  }

  /**
   * Returns about as many batches as are wanted: fewer if those do not overlap, more if they must.
   */
  static List<Batch> of(Study study, int wanted) {
    Batches batches = new Batches(study);
    List<List<int[]>> layers = study.layers().stream().map(batches::units).toList();
    int units = layers.stream().mapToInt(List::size).sum();
    return layers.stream()
        .flatMap(layer -> batches.deal(layer, (double) wanted * layer.size() / units).stream())
        .map(draft -> new Batch(draft.units, batches.network, batches.footprints))
        .toList();
  }

  /** Returns the radios and cells that can mute, with a batch for each tier and carrier. */
  static List<Batch> ofMuting(Study study) {
    RadioNetwork network = study.network();
    Footprints footprints = new Footprints(network);
    Map<String, List<Batch.Unit>> kinds = new LinkedHashMap<>();
    for (int[] all : network.units()) {
      int[] cells = Sets.within(all, network.modes().free(Mode.MUTED));
      if (cells.length > 0) {
        kinds
            .computeIfAbsent(
                network.carrier(cells[0]) + " " + network.tier(cells[0]), kind -> new ArrayList<>())
            .add(new Batch.Unit(cells, all, footprints.of(cells)));
      }
    }
    return kinds.values().stream().map(units -> new Batch(units, network, footprints)).toList();
  }

  /** Returns a layer's units as their cells. A radio comes just before its first cell. */
  private List<int[]> units(int[] layer) {
    List<int[]> units = new ArrayList<>();
    for (int b : layer) {
      int[] mates = radioMates(b);
      if (mates.length > 1
          && !seenRadios.get(network.radio(b))
          && Arrays.stream(mates).allMatch(capacity::get)) {
        seenRadios.set(network.radio(b));
        units.add(mates);
      }
      units.add(new int[] {b});
    }
    return units;
  }

  private int[] radioMates(int cell) {
    return network.radio(cell) < 0 ? new int[] {cell} : network.cellsOf(network.radio(cell));
  }

  private List<Draft> deal(List<int[]> layer, double wanted) {
    List<Draft> drafts = new ArrayList<>();
    for (int[] cells : layer) {
      Batch.Unit unit = unit(cells);
      Optional<Draft> farthest =
          drafts.stream()
              .filter(draft -> !Sets.any(unit.bound(), draft.bound))
              .min(Comparator.comparingDouble(draft -> draft.overlap(unit)))
              .filter(draft -> drafts.size() >= wanted || draft.overlap(unit) == 0);
      if (farthest.isEmpty()) {
        drafts.add(new Draft(new ArrayList<>(), new BitSet(), new double[network.pointCount()]));
      }
      farthest.orElse(drafts.get(drafts.size() - 1)).add(unit);
    }
    return drafts;
  }

  private Batch.Unit unit(int[] cells) {
    int[] loaded = with(cells, cells, relation::covers);
    return new Batch.Unit(cells, with(loaded, cells, this::radioMates), footprints.of(loaded));
  }

  /** Returns some cells together with the relatives of others. */
  private static int[] with(int[] cells, int[] others, IntFunction<int[]> relatives) {
    IntStream related = Arrays.stream(others).flatMap(b -> Arrays.stream(relatives.apply(b)));
    return IntStream.concat(Arrays.stream(cells), related).distinct().toArray();
  }
}
