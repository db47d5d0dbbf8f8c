package org.lowtide.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lowtide.app.testing.Cli;
import org.lowtide.app.testing.Dialect;

/** From any dialect, init and run give the known totals or ask a question. */
class DialectsTest {
  /** {@code -Ddialects=2000} tries more. */
  private static final int COUNT = Integer.getInteger("dialects", 40);

  @TempDir Path folder;

  @Test
  void noDialectGivesAWrongTotalInSilence() throws IOException {
    List<String> wrong = new ArrayList<>();
    int asked = 0;
    for (int seed = 0; seed < COUNT; seed++) {
      Cli cli = new Cli(Files.createDirectory(folder.resolve("d" + seed)));
      cli.write("export.csv", new Dialect(seed).export());
      Cli.execute("init", cli.folder().resolve("export.csv"), cli.folder().resolve("config.yaml"))
          .ok();
      Cli.Result run = cli.command("run", "out", "strategies=as-operated");
      if (run.err().contains("open question")) {
        asked++;

      } else if (run.status() != 0 || !isRight(cli)) {
        wrong.add("seed " + seed + ":\n" + cli.read("config.yaml") + run.err());
      }
    }
    assertThat(wrong).isEmpty();
    assertThat(asked).as("dialects that needed a question").isLessThan(COUNT / 4);
  }

  private static boolean isRight(Cli cli) throws IOException {
    double[] found =
        cli.table("out/per_point.csv").stream()
            .mapToDouble(row -> Double.parseDouble(row.get("offered_gbit")))
            .sorted()
            .toArray();
    double[] known =
        IntStream.range(0, Dialect.SECTORS).mapToDouble(Dialect::offeredGbit).sorted().toArray();
    double load = cli.json("out/summary.json").findValue("measured_mean_load").asDouble();
    return found.length == known.length
        && IntStream.range(0, known.length).allMatch(i -> Math.abs(found[i] / known[i] - 1) < 1e-5)
        && cli.table("out/per_cell.csv").size() == 2 * Dialect.SECTORS
        && Math.abs(load - Dialect.meanLoad()) < 1e-5;
  }
}
