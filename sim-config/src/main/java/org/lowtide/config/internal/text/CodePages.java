package org.lowtide.config.internal.text;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.mozilla.universalchardet.UniversalDetector;

/** Guesses the code page of a text that is not UTF-8. */
final class CodePages {
  private static final Charset WESTERN = Charset.forName("windows-1252");

  /**
   * Western languages have their accents one or two at a time, and other scripts come in whole
   * words.
   */
  private static final Pattern FOREIGN_WORD = Pattern.compile("[\\x80-\\xff]{4}");

  private CodePages() {}

  static Charset guess(byte[] head) {
    String bytes = new String(head, StandardCharsets.ISO_8859_1);
    if (!FOREIGN_WORD.matcher(bytes).find()) {
      return WESTERN;
    }
    // Numbers would drown the few words of a table.
    byte[] words =
        String.join(
                " ",
                Pattern.compile("[\\x80-\\xff][\\x40-\\xff ]*")
                    .matcher(bytes)
                    .results()
                    .map(MatchResult::group)
                    .toList())
            .getBytes(StandardCharsets.ISO_8859_1);
    UniversalDetector detector = new UniversalDetector();
    detector.handleData(words);
    detector.dataEnd();
    String name = detector.getDetectedCharset();
    return name != null && !name.equals("UTF-8") && Charset.isSupported(name)
        ? Charset.forName(name)
        : WESTERN;
  }
}
