package org.lowtide.core.internal.network;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Sets;

/** Each cell's {@link Mode}, by its number. Immutable, and its sets are not to be changed. */
public final class CellStates {
  /** It ends with the last cell that is awake. */
  private final byte[] modes;

  private final BitSet awake = new BitSet();
  private final BitSet lower = new BitSet();

  private CellStates(byte[] all) {
    for (int b = all.length - 1; b >= 0; b--) {
      if (all[b] != Mode.ASLEEP) {
        awake.set(b);
      }
      if (all[b] > Mode.AWAKE) {
        lower.set(b);
      }
    }
    modes = Arrays.copyOf(all, awake.length());
  }

  /** Returns the states of so many cells. Any further ones sleep. */
  public static CellStates of(int cells, IntUnaryOperator mode) {
    byte[] modes = new byte[cells];
    for (int b = 0; b < cells; b++) {
      modes[b] = (byte) mode.applyAsInt(b);
    }
    return new CellStates(modes);
  }

  /** Returns these cells fully awake, and all others asleep. */
  public static CellStates of(BitSet awake) {
    return of(awake.length(), b -> awake.get(b) ? Mode.AWAKE : Mode.ASLEEP);
  }

  public static CellStates of(Plan plan) {
    return of(Math.max(plan.awake().length(), plan.lowered().length()), plan::mode);
  }

  /** Returns a plan whose awake cells have these modes. One that sleeps here is fully awake. */
  public Plan appliedTo(Plan plan) {
    CellStates wanted = withAwake(plan.awake());
    Plan result = plan.lowered().isEmpty() ? plan : plan.withMode(plan.lowered(), Mode.AWAKE);
    for (int mode : wanted.lower.stream().map(wanted::mode).distinct().toArray()) {
      result = result.withMode(wanted.in(mode), mode);
    }
    return result;
  }

  public int mode(int cell) {
    return cell < modes.length ? modes[cell] : Mode.ASLEEP;
  }

  /** Returns the cells that are not asleep. */
  public BitSet awake() {
    return awake;
  }

  /** Returns the cells that are on air in a lower mode. */
  public BitSet lower() {
    return lower;
  }

  public boolean isLower(int cell) {
    return mode(cell) > Mode.AWAKE;
  }

  /** Returns the cells in a mode other than sleep. */
  public BitSet in(int mode) {
    return Sets.where(modes.length, b -> modes[b] == mode);
  }

  public BitSet muted() {
    return in(Mode.MUTED);
  }

  /** Returns these states with some cells in another mode. */
  public CellStates with(BitSet cells, int mode) {
    return of(Math.max(modes.length, cells.length()), b -> cells.get(b) ? mode : mode(b));
  }

  /** Returns other cells awake, of which those keep their mode that are awake now. */
  public CellStates withAwake(BitSet cells) {
    return cells.equals(awake)
        ? this
        : of(cells.length(), b -> cells.get(b) ? Math.max(Mode.AWAKE, mode(b)) : Mode.ASLEEP);
  }

  /** Returns the same cells awake, with those of a set muted and no others. */
  public CellStates withMuted(BitSet cells) {
    return with(muted(), Mode.AWAKE).with(Sets.common(cells, awake), Mode.MUTED);
  }

  /**
   * Returns the states on the way to others: no cell sleeps or is lowered before those take over.
   */
  public CellStates atLeast(CellStates next) {
    return of(
        Math.max(modes.length, next.modes.length),
        b -> mode(b) == Mode.AWAKE || next.mode(b) == Mode.ASLEEP ? mode(b) : next.mode(b));
  }

  /** Returns these states with some cells as they are in others. */
  public CellStates taking(BitSet cells, CellStates from) {
    return of(Math.max(modes.length, from.modes.length), b -> (cells.get(b) ? from : this).mode(b));
  }

  /** Returns the cells that are awake in both, and in different modes. */
  public BitSet changedOnAir(CellStates other) {
    return Sets.where(
        Math.max(lower.length(), other.lower.length()),
        b -> mode(b) != other.mode(b) && awake.get(b) && other.awake.get(b));
  }

  /** Returns the states of some cells, numbered by their places in the list. */
  public CellStates at(int[] cells) {
    return of(cells.length, i -> mode(cells[i]));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CellStates that && Arrays.equals(modes, that.modes);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(modes);
  }

  @Override
  public String toString() {
    return Arrays.toString(modes);
  }
}
