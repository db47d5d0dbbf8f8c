package org.lowtide.config.internal.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.lowtide.app.InputException;
import org.lowtide.config.internal.settings.Settings;
import org.lowtide.config.internal.text.Notes;

class ConfigTest {
  @TempDir Path folder;

  private void refused(String text, String... parts) throws IOException {
    Path file = Files.writeString(folder.resolve("config.yaml"), text);
    assertThatThrownBy(() -> Settings.read(Config.load(file, List.of(), new Notes())))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(parts);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "seed: 1\\n"
            + "radio:\\n"
            + "  bandwith_mhz: 5 | line 3: unknown key 'radio.bandwith_mhz'. Did you mean"
            + " 'radio.bandwidth_mhz'",
        "duration: 1h | Did you mean 'simulation.duration'",
        "seed: 1\\nseed: 2 | line 2: the key 'seed' is given twice",
        "radio: {fading: [ | not valid YAML",
        "radio: {bandwidth_mhz: .nan} | '.nan' is not a finite number",
        "radio: {bandwidth_mhz: -1} | radio.bandwidth_mhz: must be a number from 0.01",
        "simulation: {period: 90s} | 90s must be a whole multiple of simulation.step",
        "simulation: {period: 15} | not a duration",
        "simulation: {start: 03/04/2023} | not an ISO time",
        "simulation: {duration: 1000d} | too many steps",
        "version: 3\\nnovel: 1 | Use a newer Lowtide",
        "traffic: {profile: flat, mix: {earth: 1}} | cannot be used together",
        "events: [{type: outage, cells: m1}] | events.0.at: a value is required",
        "seed: 1\\n---\\nseed: 2 | a second YAML document",
        "seed: &a [*a] | no complete anchor",
        "# nothing | the config is empty"
      })
  void aFaultIsNamedWithItsPlace(String yaml, String message) throws IOException {
    refused(yaml.replace("\\n", "\n"), "config.yaml", message);
  }

  static Stream<Arguments> bombs() {
    String laughs =
        IntStream.range(1, 12)
            .mapToObj(i -> "k" + i + ": &a" + i + " [" + ("*a" + (i - 1) + ", ").repeat(9) + "]\n")
            .collect(Collectors.joining());
    return Stream.of(
        Arguments.of("nesting", "seed: " + "[".repeat(100_000)),
        Arguments.of("aliases expanded", "k0: &a0 x\n" + laughs),
        Arguments.of("YAML aliases", "a: &a x\nb: [" + "*a, ".repeat(300) + "]"),
        Arguments.of("too large", "# x\n".repeat(600_000)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("bombs")
  void aConfigPastALimitIsRefused(String message, String yaml) throws IOException {
    refused(yaml, message);
  }

  @ParameterizedTest
  @CsvSource({
    "1h30m, 5400000",
    "1.5 h, 5400000",
    "PT15M, 900000",
    "250ms, 250",
    "7d, 604800000",
    "15min, 900000"
  })
  void durationsHaveTheUsualForms(String text, long millis) {
    assertThat(Durations.millis(text)).hasValue(millis);
  }

  @ParameterizedTest
  @CsvSource({
    "service.min_user_mbps, service",
    "tiers.macro.muting.fixed_power_ratio, tiers",
    "radio.indoor.share, radio.indoor",
    "radio.fading, radio.fading"
  })
  void removingAKeyCreatesNoSection(String key, String section) throws IOException {
    Path file = Files.writeString(folder.resolve("config.yaml"), "radio: {fading: none}");
    Config config = Config.load(file, List.of(key + "=null"), new Notes());
    assertThat(config.at(section).isSet()).isFalse();
    assertThatThrownBy(
            () -> Settings.read(Config.load(file, List.of("x" + key + "=null"), new Notes())))
        .hasMessageContaining("unknown key");
  }
}
