package org.lowtide.importing.internal.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rows are handed over 8,192 at a time. */
class ReadAheadTest {
  private final List<Long> seen = new ArrayList<>();

  private static Supplier<Optional<Headers.Line>> lines(int count, boolean thenFails) {
    AtomicLong read = new AtomicLong();
    return () -> {
      if (read.incrementAndGet() > count && thenFails) {
        throw new IllegalStateException("torn");
      }
      return Optional.of(new Headers.Line(read.get(), new String[0]))
          .filter(line -> line.number() <= count);
    };
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 8192, 8193, 20_000})
  void everyRowComesOnceAndInOrder(int count) {
    ReadAhead.visit(lines(count, false), (line, fields) -> seen.add(line));
    assertThat(seen).isEqualTo(LongStream.rangeClosed(1, count).boxed().toList());
  }

  @Test
  void aFaultComesAfterTheRowsBeforeItAndOnlyIfThoseAreWanted() {
    assertThatThrownBy(() -> ReadAhead.visit(lines(9000, true), (line, fields) -> seen.add(line)))
        .hasMessage("torn");
    assertThat(seen).hasSize(9000);
    seen.clear();
    ReadAhead.visit(lines(9000, true), (line, fields) -> seen.add(line) && line < 8500);
    assertThat(seen).hasSize(8500);
  }
}
