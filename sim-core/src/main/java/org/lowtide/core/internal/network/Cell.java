package org.lowtide.core.internal.network;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One carrier of one sector. It has no position if the network came as received powers alone. Its
 * {@code modes} are the lower ones.
 */
public record Cell(
    String id,
    String tier,
    @Nullable Position position,
    PowerModel power,
    Switching switching,
    Mount mount,
    List<Mode> modes) {
  /**
   * What a cell shares with others.
   *
   * @param carrier the number of its carrier
   * @param radio the number of its radio, or -1 if it shares none
   * @param sector the name of its sector
   * @param overheadW its part of what its site draws at all times
   */
  public record Mount(int carrier, int radio, String sector, double overheadW) {}

  /** Returns the same cell with another part of its site's overhead. */
  public Cell withOverhead(double watts) {
    return with(new Mount(mount.carrier, mount.radio, mount.sector, watts));
  }

  /** Returns the same cell, with its radio numbered by its place in an order. */
  Cell withRadioIn(Order radios) {
    int radio = mount.radio < 0 ? mount.radio : radios.place(mount.radio);
    return with(new Mount(mount.carrier, radio, mount.sector, mount.overheadW));
  }

  /** Returns the same cell, with its carrier numbered by its place in an order. */
  Cell withCarrierIn(Order carriers) {
    return with(
        new Mount(carriers.place(mount.carrier), mount.radio, mount.sector, mount.overheadW));
  }

  private Cell with(Mount other) {
    return new Cell(id, tier, position, power, switching, other, modes);
  }

  /** Returns the same cell with other powers. */
  public Cell with(PowerModel other) {
    return new Cell(id, tier, position, other, switching, mount, modes);
  }

  /** Returns the same cell with a further lower mode, in place of any that has its number. */
  public Cell with(Mode mode) {
    List<Mode> all =
        Stream.concat(modes.stream().filter(own -> own.number() != mode.number()), Stream.of(mode))
            .toList();
    return new Cell(id, tier, position, power, switching, mount, all);
  }

  public Optional<Mode> muting() {
    return modes.stream().filter(own -> own.number() == Mode.MUTED).findFirst();
  }

  /** Returns the same cell, which may never sleep. */
  public Cell pinned() {

    return new Cell(id, tier, position, power, switching.neverAsleep(), mount, modes);
  }
}
