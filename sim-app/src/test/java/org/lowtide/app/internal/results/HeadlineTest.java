package org.lowtide.app.internal.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.app.internal.sweep.Findings;
import org.lowtide.config.internal.text.Json;

class HeadlineTest {
  private static final double NONE = Double.NaN;

  private static Standing standing(
      String name, double mean, double low, double unmet, double kept) {
    Map<Figure, Double> figures =
        Map.of(
            Figure.FORMULA_ENERGY_KWH,
            1.0,
            Figure.MEAN_THROUGHPUT_MBPS,
            mean,
            Figure.P5_THROUGHPUT_MBPS,
            low,
            Figure.UNMET_RATIO,
            unmet,
            Figure.PROMISE_KEPT_RATIO,
            kept,
            Figure.SAVING_VS_ALWAYS_ON_RATIO,
            0.25,
            Figure.SAVING_VS_REUSE1_RATIO,
            -0.1);
    return new Standing(name, figure -> figures.getOrDefault(figure, NONE));
  }

  private static Standing plain(String name) {
    return standing(name, 40, 10, 0, NONE);
  }

  private static Optional<String> sentence(Standing... all) {
    return Headline.of(List.of(all)).map(Headline::sentence);
  }

  @Test
  void theFirstStrategyThatIsNoYardstickLeads() {
    assertThat(
            sentence(
                plain("hindsight"),
                plain("reuse1"),
                standing("mine", 30, 12, 0, 0.99999),
                plain("search"),
                plain("always-on")))
        .contains(
            "mine uses 25.0 % less energy than always-on, with mean speed down 25 % and the 5th"
                + " percentile up 20 %, keeping the promise for 99.9 % of the traffic.");
    assertThat(sentence(standing("reuse1", 20, 0, 0, NONE), plain("search")))
        .contains(
            "search uses 10.0 % more energy than reuse1, with mean speed up 100 % and the 5th"
                + " percentile at 10.0 Mbit/s against none.");
    assertThat(sentence(plain("search"), plain("exact"))).isEmpty();
    assertThat(sentence(plain("always-on"))).isEmpty();
  }

  /** The other strategy has 40 and 10 Mbit/s, leaves 1 % unmet, and keeps 90 % of any promise. */
  @ParameterizedTest
  @CsvSource({
    "rival, 20, 5, 0.019, NaN,",
    "rival, 19, 5, 0.01, NaN, mean speed is 19.0 Mbit/s under mine and 40.0 Mbit/s under rival."
        + " service.min",
    "rival, 40, 21, 0.01, 0.9, percentile of speed is 10.0 Mbit/s under rival and 21.0",
    "always-on, 10, 2.5, 0.01, NaN,",
    "always-on, 10, 2.4, 0.01, NaN, 2.4 Mbit/s under mine and 10.0 Mbit/s under always-on",
    "always-on, 5, 1, 0.01, 0.86,",
    "always-on, 40, 10, 0.021, NaN, unmet traffic is 1.0 % under always-on and 2.1 % under mine",
    "always-on, 40, 10, 0.01, 0.84, 84.0 % under mine and 90.0 % under always-on"
  })
  void onlyWideGapsInServiceGiveAWarning(
      String other, double mean, double low, double unmet, double kept, String expected) {
    Optional<String> warning =
        ServiceGap.warning(
            List.of(
                standing("mine", mean, low, unmet, kept),
                standing(other, 40, 10, 0.01, Double.isNaN(kept) ? NONE : 0.9)));
    if (expected == null) {
      assertThat(warning).isEmpty();
    } else {
      assertThat(warning.orElseThrow()).contains(expected);
    }
  }

  @Test
  void aStrategyWithoutFiguresHidesNoGapBetweenOthers() {
    List<Standing> all =
        List.of(
            plain("a"), standing("b", 40, 10, 0.5, NONE), new Standing("failed", figure -> NONE));
    assertThat(ServiceGap.warning(all).orElseThrow()).contains("0.0 % under a and 50.0 % under b");
  }

  @Test
  void onlyAPromiseThatWasAlwaysKeptShowsAsWhole() {
    assertThat(Headline.keptShare(1)).isEqualTo("100.0 %");
    assertThat(Headline.keptShare(0.9996)).isEqualTo("99.9 %");
  }

  @Test
  void twoCrawlsAreAlike() {
    assertThat(
            ServiceGap.warning(
                List.of(standing("a", 9, 0.1, 0, NONE), standing("b", 9, 1, 0, NONE))))
        .isEmpty();
  }

  @Test
  void aSweepWarnsOfGapsAndOfUnsettledSteps() throws IOException {
    String group =
        "{'values': ['%d'], 'strategy': '%s', 'metrics': {'unmet_ratio': {'mean': %s},"
            + " 'unsettled_steps': {'mean': %<s}}}";
    String groups =
        IntStream.range(0, 6)
            .mapToObj(
                i ->
                    String.format(
                        Locale.ROOT,
                        group,
                        i / 2,
                        i % 2 == 0 ? "a" : "b",
                        i == 3 || i == 5 ? "0.5" : "0"))
            .collect(Collectors.joining(","));
    List<String> warnings =
        new Findings(Json.parse(("{'keys': ['k'], 'groups': [" + groups + "]}").replace('\'', '"')))
            .warnings();
    assertThat(warnings).hasSize(2);
    assertThat(warnings.get(0))
        .startsWith("with k = 1, the strategies")
        .endsWith("at 1 more setting");
    assertThat(warnings.get(1)).startsWith("under b, loads");
  }
}
