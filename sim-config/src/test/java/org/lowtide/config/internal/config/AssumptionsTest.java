package org.lowtide.config.internal.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.app.InputException;

class AssumptionsTest {
  private static Config config(String keys) {
    return Config.parse(Path.of("config.yaml"), "{" + keys + "}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "seed: 1 | field | load",
        "version: 2 | field | load",
        "version: 1 | paper | full",
        "assumptions: paper | paper | full",
        "version: 1, assumptions: field | field | load"
      })
  void onlyVersionOneImpliesThePaper(String keys, String assumptions, String interference) {
    Config config = config(keys);
    assertThat(config.at("version").whole()).isEqualTo(2);
    assertThat(config.at("assumptions").text()).isEqualTo(assumptions);
    assertThat(config.at("radio.interference").text()).isEqualTo(interference);
  }

  @Test
  void aVersionThatNeverWasIsNotMigrated() {
    assertThatThrownBy(() -> config("version: 0"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("version");
  }

  @Test
  void draftsShowTheValuesOfTheField() {
    assertThat(Assumed.field("radio.load_exponent")).isEqualTo("1.3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "seed: 5 | false",
        "strategies: [always-on] | false",
        "radio: {bandwidth_mhz: 5} | false",
        "radio: {interference: full} | true",
        "carriers: {low: {idle_radiation: 0.2}} | true",
        "operation: {coverage_dbm: -100} | true"
      })
  void onlyAKeyOfTheModelDepartsFromThem(String keys, boolean departs) {
    assertThat(config(keys).departsFromAssumptions()).isEqualTo(departs);
  }
}
