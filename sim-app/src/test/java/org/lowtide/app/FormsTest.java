package org.lowtide.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TimeZone;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.lowtide.app.testing.Cli;

/** The same table in the forms that people and programs save it in must give the same run. */
class FormsTest {
  private static final Map<String, String> CLEAN =
      Map.of("cells.csv", Cli.CELLS, "points.csv", Cli.POINTS, "traffic.csv", Cli.TRAFFIC);

  private Cli cli;

  @net.jqwik.api.lifecycle.BeforeProperty
  @BeforeEach
  void makeFolder() throws IOException {
    cli = new Cli(Files.createTempDirectory(Path.of("target"), "forms")).withSample();
  }

  private String outcome() {
    cli.command("run", "out", "--overwrite", "strategies=always-on").ok();
    return cli.read("out/per_cell.csv")
        + cli.read("out/per_point.csv")
        + cli.read("out/timeseries.csv");
  }

  private static String relaid(String clean, Random random) {
    String delimiter = List.of(",", ";", "\t").get(random.nextInt(3));
    boolean decimalComma = random.nextBoolean();
    boolean quoted = random.nextBoolean();
    boolean extra = random.nextBoolean();
    String pad = random.nextBoolean() ? " " : "";
    List<String> lines = new ArrayList<>();
    for (String line : clean.lines().toList()) {
      boolean header = lines.isEmpty();
      List<String> fields = new ArrayList<>(List.of(line.split(",")));
      fields.replaceAll(
          field ->
              header && random.nextBoolean()
                  ? field.toUpperCase(Locale.ROOT).replace('_', ' ')
                  : decimalComma ? field.replace('.', ',') : field);
      if (extra) {
        fields.add(1, header ? "Remark" : "seen; ok");
      }
      lines.add(
          fields.stream()
              .map(
                  field ->
                      pad + (quoted || field.contains(delimiter) ? '"' + field + '"' : field) + pad)
              .collect(Collectors.joining(delimiter)));
    }
    if (random.nextBoolean()) {
      lines.add(1 + random.nextInt(lines.size()), random.nextBoolean() ? "" : delimiter.repeat(3));
    }
    if (random.nextBoolean()) {
      lines.addAll(
          0,
          List.of("Export of 25 January" + (random.nextBoolean() ? delimiter.repeat(3) : ""), ""));
    }
    return String.join("\n", lines);
  }

  private static byte[] encoded(String text, Random random) throws IOException {
    String charset =
        List.of("UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252").get(random.nextInt(4));
    byte[] bytes =
        ((charset.startsWith("UTF") && random.nextBoolean() ? "\uFEFF" : "")
                + text.replace("\n", List.of("\n", "\r\n", "\r").get(random.nextInt(3))))
            .getBytes(charset);
    if (random.nextInt(4) > 0) {
      return bytes;
    }
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  @Property(tries = 60, seed = "7")
  void everyFormGivesTheCleanResult(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    cli.withSample();
    String clean = outcome();
    for (String name : new TreeSet<>(CLEAN.keySet())) {
      cli.write(name, encoded(relaid(CLEAN.get(name), random), random));
    }
    cli.write("config.yaml", encoded(cli.read("config.yaml"), random));
    assertThat(outcome()).isEqualTo(clean);
  }

  @Property(tries = 300, seed = "8", shrinking = net.jqwik.api.ShrinkingMode.OFF)
  void damagedInputIsReadOrRefusedButNeverCrashes(@ForAll long seed) {
    Random random = new Random(seed);
    String name =
        List.of("cells.csv", "points.csv", "traffic.csv", "config.yaml").get(random.nextInt(4));
    StringBuilder text = new StringBuilder(cli.withSample().read(name));
    String[] noise = {
      "",
      ",",
      ";",
      "\"",
      "\n",
      "-",
      "9999999999",
      "e308",
      "e-320",
      "NaN",
      "\0",
      ":",
      "{",
      "[",
      "&a ",
      "*a",
      "'",
      "\t",
      "é",
      "0",
      ".",
      "null"
    };
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int at = random.nextInt(text.length());
      text.replace(at, at + random.nextInt(4), noise[random.nextInt(noise.length)]);
    }
    cli.write(name, text.toString());
    Cli.Result result =
        random.nextInt(4) == 0 ? cli.command("run", "out", "--overwrite") : cli.check();
    assertThat(result.status()).as(text + "\n" + result.err()).isIn(0, 2);
  }

  @Test
  void nothingDependsOnTheMachinesLocaleOrZone() {
    String usual = outcome() + cli.check().out();
    Locale locale = Locale.getDefault();
    TimeZone zone = TimeZone.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag("tr-TR"));
      TimeZone.setDefault(TimeZone.getTimeZone("Asia/Kathmandu"));
      assertThat(outcome() + cli.check().out()).isEqualTo(usual);
    } finally {
      Locale.setDefault(locale);
      TimeZone.setDefault(zone);
    }
  }
}
