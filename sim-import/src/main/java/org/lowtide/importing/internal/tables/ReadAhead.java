package org.lowtide.importing.internal.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.lowtide.core.internal.Workers;

/** Splits a large file into rows on a second thread, while the caller works on the rows before. */
final class ReadAhead {
  /** The rows that are handed over at a time, since each handover wakes a thread. */
  private static final int BATCH = 8192;

  /** Some rows, and what went wrong after them. */
  private record Batch(List<Headers.Line> lines, Optional<RuntimeException> failure) {}

  private ReadAhead() {}

  /**
   * Visits the rows that {@code next} gives, until it has none left or the visitor has had enough.
   */
  static void visit(Supplier<Optional<Headers.Line>> next, RowSource.Visitor visitor) {
    try (Workers thread = Workers.inBackground()) {
      Supplier<Batch> coming = thread.start(() -> batch(next));
      for (boolean more = true; more; ) {
        Batch batch = coming.get();
        more = batch.lines.size() == BATCH;
        coming = more ? thread.start(() -> batch(next)) : coming;
        if (!batch.lines.stream().allMatch(line -> visitor.visit(line.number(), line.fields()))) {
          return;
        }
        if (batch.failure.isPresent()) {
          throw batch.failure.get();
        }
      }
    }
  }

  private static Batch batch(Supplier<Optional<Headers.Line>> next) {
    List<Headers.Line> lines = new ArrayList<>();
    try {
      Stream.generate(next)
          .takeWhile(Optional::isPresent)
          .limit(BATCH)
          .forEach(line -> lines.add(line.get()));
      return new Batch(lines, Optional.empty());
    } catch (RuntimeException e) {
      return new Batch(lines, Optional.of(e));
    }
  }
}
