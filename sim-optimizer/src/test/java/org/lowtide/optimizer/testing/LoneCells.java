package org.lowtide.optimizer.testing;

import java.util.function.UnaryOperator;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.testing.Sketch;

/** Cells that each serve one point, which hears no other. */
public final class LoneCells {
  private LoneCells() {}

  /** {@code equip} changes each cell as it is added. */
  public static RadioNetwork of(int count, double snr, UnaryOperator<Sketch> equip) {
    Sketch sketch = new Sketch();
    for (int b = 0; b < count; b++) {
      int own = b;
      equip
          .apply(sketch.cell((char) ('0' + b) + "", 0))
          .point(Vectors.of(count, other -> other == own ? snr : 0));
    }
    return sketch.network();
  }
}
