package org.lowtide.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HelpersTest {
  @Test
  void vectorsAddScaleAndMultiply() {
    double[] rising = Vectors.of(9, i -> i + 1);
    assertThat(Vectors.sum(rising)).isEqualTo(45);
    assertThat(Vectors.dot(rising, rising)).isEqualTo(9 * 10 * 19 / 6.0);
    // 1·3 + 2·4 + ... + 7·9, and the same up to 3·5.
    assertThat(Vectors.dot(rising, rising, 2, 7)).isEqualTo(196);
    assertThat(Vectors.dot(rising, rising, 2, 3)).isEqualTo(26);
    double[] target = {1, 2};
    Vectors.add(target, Vectors.scaled(new double[] {3, 4}, 2), 10);
    assertThat(target).containsExactly(61, 82);
  }

  @Test
  void rankingsAgreeWithTheLibrarysStableSort() {
    Random random = new Random(1);
    for (int length = 0; length < 40; length++) {
      int[] scores = random.ints(2L * length, -2, 5).toArray();
      int[] items = Arrays.stream(Vectors.indices(length)).map(i -> 2 * i).toArray();
      int[] sorted =
          Arrays.stream(items)
              .boxed()
              .sorted(Comparator.comparingInt(i -> -scores[i]))
              .mapToInt(i -> i)
              .toArray();
      assertThat(Vectors.descending(items, i -> scores[i])).containsExactly(sorted);
      for (int count : new int[] {0, 1, 3, 50}) {
        assertThat(Vectors.best(items, count, i -> scores[i]))
            .containsExactly(
                Arrays.stream(sorted).filter(i -> scores[i] > 0).limit(count).toArray());
      }
    }
  }

  @Test
  void groupsKeepTheirOrderAndDropNegativeNumbers() {
    assertThat(Vectors.groups(new int[] {7, 3, 5, 4, 2}, 3, i -> i % 3 - 1))
        .isDeepEqualTo(new int[][] {{7, 4}, {5, 2}, {}});
  }

  @Test
  void setsLeaveTheirArgumentsAlone() {
    BitSet even = Sets.where(6, i -> i % 2 == 0);
    assertThat(Sets.members(Sets.union(even, Sets.of(1, 2)))).containsExactly(0, 1, 2, 4);
    assertThat(Sets.members(Sets.minus(even, Sets.of(1, 2)))).containsExactly(0, 4);
    assertThat(Sets.members(even)).containsExactly(0, 2, 4);
    assertThat(Sets.within(new int[] {4, 3, 0}, even)).containsExactly(4, 0);
    assertThat(Sets.within(new int[] {4, 0}, even)).containsExactly(4, 0);
    assertThat(Sets.any(new int[] {1, 4}, even)).isTrue();
    assertThat(Sets.any(new int[] {1, 3}, even)).isFalse();
  }

  @Test
  void decibelsAreTenTimesTheLogarithm() {
    assertThat(Decibels.ratio(30)).isCloseTo(1000, within(1e-9));
    assertThat(Decibels.of(0.01)).isCloseTo(-20, within(1e-12));
  }

  @Test
  void checksGiveNameRuleAndValue() {
    assertThat(Require.nonNegative("x", 0)).isZero();
    assertThat(Require.nonNegative("x", 2)).isEqualTo(2);
    assertThat(Require.positive("x", 2)).isEqualTo(2);
    assertThatThrownBy(() -> Require.positive("x", 0))
        .hasMessage("x must be finite and above 0, but is 0.0");
    for (double bad : new double[] {-1, Double.NaN, Double.POSITIVE_INFINITY}) {
      assertThatThrownBy(() -> Require.nonNegative("x", bad)).hasMessageContaining("at least 0");
      assertThatThrownBy(() -> Require.positive("x", bad)).hasMessageContaining("above 0");
    }
  }

  @Test
  void aStreamDependsOnSeedPurposeAndIndexAlone() {
    assertThat(Seeds.stream(1, "a").nextLong()).isEqualTo(Seeds.stream(1, "a", 0).nextLong());
    assertThat(
            Stream.of(
                    Seeds.stream(1, "a"),
                    Seeds.stream(2, "a"),
                    Seeds.stream(1, "b"),
                    Seeds.stream(1, "a", 1))
                .map(UniformRandomProvider::nextLong))
        .doesNotHaveDuplicates();
  }

  /** Over 10,000 draws the standard error of each mean is under 0.003. */
  @Test
  void familiesDrawUniformlyAndIndependently() {
    double[] one = Vectors.of(10_000, i -> Seeds.uniform(1, i));
    double[] other = Vectors.of(10_000, i -> Seeds.uniform(2, i));
    assertThat(Vectors.dot(one, one) / 10_000).isCloseTo(1.0 / 3, within(0.012));
    assertThat(Vectors.dot(one, other) / 10_000).isCloseTo(0.25, within(0.012));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void workersKeepOrderAndPassOnFailures(int threads) {
    try (Workers workers = new Workers(threads)) {
      assertThat(workers.map(List.of(1, 2, 3, 4), i -> i * i)).containsExactly(1, 4, 9, 16);
      assertThat(workers.start(() -> 7).get()).isEqualTo(7);
      assertThat(
              workers.map(
                  List.of(1, 2),
                  i ->
                      Thread.currentThread().isDaemon()
                          && Thread.currentThread().getName().equals("lowtide-worker")))
          .containsOnly(threads > 1);
      assertThatThrownBy(() -> workers.map(List.of(1, 0), i -> 1 / i))
          .isInstanceOf(ArithmeticException.class);
      Supplier<Integer> failing =
          workers.start(
              () -> {
                throw new StackOverflowError();
              });
      assertThatThrownBy(failing::get).isInstanceOf(StackOverflowError.class);
    }
  }

  @Test
  void closedWorkersTakeNoMoreTasks() {
    Workers workers = new Workers(2);
    workers.close();
    assertThatThrownBy(() -> workers.start(() -> 1))
        .isInstanceOf(java.util.concurrent.RejectedExecutionException.class);
  }

  @Test
  void joinedItemsShareARoot() {
    Groups groups = new Groups(5);
    groups.join(0, 1);
    groups.join(1, 3);
    groups.join(2, 4);
    assertThat(IntStream.range(0, 5).map(groups::root)).containsExactly(3, 3, 4, 3, 4);
  }

  @Test
  void theMedianOfAnEvenCountIsTheHigherOfTwo() {
    assertThat(Vectors.median(DoubleStream.of(9, 1, 4))).hasValue(4);
    assertThat(Vectors.median(DoubleStream.of(9, 1, 4, 2))).hasValue(4);
    assertThat(Vectors.median(DoubleStream.empty())).isEmpty();
  }
}
