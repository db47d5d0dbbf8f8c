package org.lowtide.app.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lowtide.app.testing.Cli;
import org.lowtide.core.Plan;
import org.lowtide.core.PlanRequest;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.Vectors;

/** A plugin that throws as soon as it is asked to plan more than 10 Mbit/s. */
public class PluginTest {
  @TempDir Path folder;
  private Cli cli;
  private String jar;

  /** Throws an error without a message. */
  public static final class Brittle implements Strategy {
    @Override
    public String name() {
      return "brittle";
    }

    @Override
    public Plan plan(PlanRequest request) {
      if (Vectors.sum(request.demandMbps()) > 10) {
        throw new AssertionError();
      }
      return Plan.of(new BitSet(), List.of(new Plan.Pattern(new int[0], 1, List.of())));
    }
  }

  @BeforeEach
  void writeJar() throws IOException {
    cli = new Cli(folder).withSample();
    jar = folder.resolve("plugin.jar").toString();
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(Path.of(jar)))) {
      out.putNextEntry(new ZipEntry("META-INF/services/" + Strategy.class.getName()));
      out.write(Brittle.class.getName().getBytes(UTF_8));
    }
  }

  @Test
  void aRunNamesTheStrategyAndWhatItThrew() {
    Cli.Result result =
        cli.command("run", "out", "--plugin", jar, "strategies=[always-on, brittle]");
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err())
        .contains("lowtide: strategy 'brittle' failed: java.lang.AssertionError")
        .doesNotContain("\tat ");
  }

  @Test
  void aSweepLosesThatJobAloneAndFailsOnlyIfAsked() throws IOException {
    String sweep = "sweep={seeds: 1, vary: {traffic.peak_total_mbps: [50, 5]}}";
    assertThat(cli.command("sweep", "out", "--plugin", jar, "strategies=brittle", sweep).ok().err())
        .contains("1 job failed", "'brittle'");
    assertThat(cli.table("out/runs.csv"))
        .extracting(row -> row.get("status"))
        .containsExactly("failed", "ok");
    assertThat(
            cli.command(
                    "sweep", "out", "--plugin", jar, "strategies=brittle", sweep, "--fail-on-error")
                .status())
        .isEqualTo(1);
    assertThat(
            Cli.execute(
                    "merge",
                    folder.resolve("out"),
                    "--out",
                    folder.resolve("all"),
                    "--fail-on-error")
                .status())
        .isEqualTo(1);
  }
}
