package org.lowtide.importing.internal.tables;

import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads angles in degrees, minutes and seconds, such as 51°15'18"N, N 51 15.3 or 19E30'36''. */
public final class Sexagesimal {
  private static final String PART = "(\\d{1,3}(?:[.,]\\d{1,15})?)";
  private static final Pattern ANGLE =
      Pattern.compile(
          "([-+NSEW])?\\s*"
              + PART
              + "(?:\\s*(?:([NSEW])|[°º˚d:]|(?<=\\s))\\s*"
              + PART
              + "(?:\\s*(?:['′’m:]|(?<=\\s))\\s*"
              + PART
              + ")?)?\\s*(?:''|′′|’’|[°º˚'′’\"″”s])?\\s*([NSEW])?");

  private Sexagesimal() {}

  /**
   * Returns the degrees, negative to the south and west. A plain number, or any other text, gives
   * NaN.
   */
  public static double degrees(String text) {
    Matcher angle = ANGLE.matcher(text.length() > 60 ? "" : text);
    if (!angle.matches() || !Double.isNaN(NumberReader.eitherMark(text))) {
      return Double.NaN;
    }
    double[] parts =
        IntStream.of(2, 4, 5)
            .mapToObj(angle::group)
            .filter(Objects::nonNull)
            .mapToDouble(NumberReader::eitherMark)
            .toArray();
    List<String> signs =
        IntStream.of(1, 3, 6).mapToObj(angle::group).filter(Objects::nonNull).toList();
    double degrees = 0;
    for (int i = 0; i < parts.length; i++) {
      if ((i > 0 && parts[i] > 60)
          || (i < parts.length - 1 && parts[i] % 1 != 0)
          || signs.size() > 1) {
        return Double.NaN;
      }
      degrees += parts[i] / Math.pow(60, i);
    }
    return signs.stream().anyMatch("-SW"::contains) ? -degrees : degrees;
  }
}
