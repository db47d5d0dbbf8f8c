package org.lowtide.core.internal.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.rate.Channel;
import org.lowtide.core.internal.rate.Rates;

/** A network's table of modes, and the links that its cells have in each. Thread-safe. */
public final class Modes {
  /** Cells of one kind share a channel. */
  private record Kind(int carrier, double signalRatio, double layersRatio) {}

  private final RadioNetwork network;
  private final Reach reach;
  private final List<String> names =
      new ArrayList<>(List.of(Mode.SLEEP.name(), Mode.FULL.name(), Mode.MUTED_NAME));

  /** By mode, then cell. */
  private final @Nullable Mode[][] rows;

  private final List<BitSet> able;
  private final List<BitSet> free;
  private final BitSet lowerable = new BitSet();
  private final Map<Kind, Channel> byKind = new ConcurrentHashMap<>();

  /** Filled on demand. A race only looks the same entry up twice. */
  private final AtomicReferenceArray<Channel> byRow;

  Modes(RadioNetwork network, Reach reach) {
    this.network = network;
    this.reach = reach;
    int cells = network.cellCount();
    for (Cell cell : network.cells()) {
      for (Mode mode : cell.modes()) {
        while (names.size() <= mode.number()) {
          names.add("");
        }
        names.set(mode.number(), mode.name());
      }
    }
    rows = new Mode[names.size()][cells];
    Arrays.fill(rows[Mode.ASLEEP], Mode.SLEEP);
    Arrays.fill(rows[Mode.AWAKE], Mode.FULL);
    for (int b = 0; b < cells; b++) {
      for (Mode mode : network.cells().get(b).modes()) {
        rows[mode.number()][b] = mode;
        lowerable.set(b, lowerable.get(b) || !mode.barred());
      }
    }
    able = Arrays.stream(rows).map(row -> Sets.where(cells, b -> row[b] != null)).toList();
    free =
        IntStream.range(0, rows.length)
            .mapToObj(m -> Sets.where(cells, b -> able(m).get(b) && !of(b, m).barred()))
            .toList();
    byRow = new AtomicReferenceArray<>(rows.length * cells);
  }

  public int count() {
    return rows.length;
  }

  /** Returns a mode's name. */
  public String name(int mode) {
    return names.get(mode);
  }

  /** Returns the lower modes that any cell has. */
  public int[] lower() {
    return IntStream.range(Mode.MUTED, count()).filter(m -> !able(m).isEmpty()).toArray();
  }

  /** Returns the cells that have a mode. The set is not to be changed, here and below. */
  public BitSet able(int mode) {
    return able.get(mode);
  }

  /** Returns those of them for which a strategy may choose it. */
  public BitSet free(int mode) {
    return free.get(mode);
  }

  /** Returns the cells for which a strategy may choose a lower mode. */
  public BitSet lowerable() {
    return lowerable;
  }

  /** Returns the modes that a strategy may choose for a cell. */
  public int[] choices(int cell) {
    return IntStream.range(0, count()).filter(m -> free(m).get(cell)).toArray();
  }

  /** Returns a row that the cell has. */
  public Mode of(int cell, int mode) {
    return Objects.requireNonNull(rows[mode][cell]);
  }

  /**
   * Returns what is left of a cell's signal in some states. One that sleeps counts as if it woke.
   */
  public double signalRatio(int cell, CellStates states) {
    return states.isLower(cell) ? of(cell, states.mode(cell)).signalRatio() : 1;
  }

  /**
   * Returns about what muting leaves of a cell's capacity: as it was learnt, or else as it is
   * assumed.
   */
  public double mutedCapacityRatio(int cell) {
    return reach instanceof Reach.Measured own
        ? own.learnt().mutedRatio()[cell]
        : of(cell, Mode.MUTED).capacityRatio();
  }

  /** Returns the same rates, were the cells in these modes. */
  public Rates apply(Rates rates, CellStates states) {
    return states.lower().isEmpty()
        ? rates
        : rates.lowered(
            network.cellCount(),
            b -> signalRatio(b, states),
            b -> states.isLower(b) ? channel(b, states.mode(b)) : null);
  }

  /** Returns the channel of a cell's links in a mode. */
  public Channel channel(int cell, int mode) {
    if (mode <= Mode.AWAKE) {
      return network.channel(network.carrier(cell));
    }
    Channel known = byRow.get(cell * count() + mode);
    if (known == null) {
      Mode row = of(cell, mode);
      known =
          byKind.computeIfAbsent(
              new Kind(network.carrier(cell), row.signalRatio(), row.layersRatio()),
              kind ->
                  reach.lowerChannel(
                      network.carriers().get(kind.carrier).link().withLayers(kind.layersRatio),
                      network.cellsOn(kind.carrier),
                      kind.signalRatio));
      byRow.set(cell * count() + mode, known);
    }
    return known;
  }
}
