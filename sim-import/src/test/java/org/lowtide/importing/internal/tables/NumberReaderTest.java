package org.lowtide.importing.internal.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowtide.config.internal.text.Notes;

class NumberReaderTest {

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "auto | 1,5 | 1.5",
        "auto | 0,125 | 0.125",
        "auto | 1,234.5 | 1234.5",
        "auto | 1.234,5 | 1234.5",
        "auto | 1 234,5 | 1234.5",
        "auto | 1.234.567 | 1234567",
        "auto | −1,5E+2 | -150",
        "point | 1,234 | 1234",
        "comma | 1,234 | 1.234",
        "comma | 1.234 | 1234",
        "point | 1,5 | NaN",
        "auto | 1d | NaN",
        "auto | 0x10 | NaN",
        "auto | 1e999 | NaN",
        "auto | 1,2,3 | NaN",
        "auto | +7 | 7",
        "auto | -7,25 | -7.25",
        "auto | .5 | 0.5",
        "auto | - | NaN",
        "point | -123,456 | -123456",
        "point | 1234,567 | NaN",
        "point | 0,125 | NaN",
        "point | 1.234.567 | NaN",
        "comma | 1.234.567 | 1234567",
        "comma | 1,234,567 | NaN",
        "point | 1'234 | 1234",
        "point | 1,5e2 | NaN",
        "comma | 1.5e2 | NaN",
        "comma | 15e1 | 150"
      })
  void numbersAreReadAsMeant(String decimal, String text, double value) {
    assertThat(Double.valueOf(new NumberReader(decimal).read(text, () -> "")))
        .isEqualTo(Double.valueOf(value));
  }

  private static String doubts(boolean semicolons, String texts) {
    NumberReader reader = new NumberReader("auto");
    Stream.of(texts.split(" ")).forEach(text -> reader.read(text, () -> "here"));
    Notes notes = new Notes();
    reader.finish("decimal", semicolons, notes);
    return String.join("", notes.warnings());
  }

  @ParameterizedTest
  @ValueSource(strings = {"1,234", "1,234 2,345 7", "1,234 1,5 2.5", "1.234 1,5", "1.234 1,5e1"})
  void aMarkThatCouldGroupThousandsNeedsProof(String texts) {
    assertThatThrownBy(() -> doubts(false, texts))
        .hasMessageStartingWith("here: '" + texts.substring(0, 5) + "' could have a decimal mark");
  }

  @Test
  void otherNumbersGiveThatProof() {
    assertThat(
            doubts(true, "1,234 1,5")
                + doubts(true, "1,234 1,5e1")
                + doubts(true, "1.234 2.5")
                + doubts(false, "1.234"))
        .isEmpty();
    assertThat(doubts(true, "1.234")).contains("was read with a decimal point");
  }
}
