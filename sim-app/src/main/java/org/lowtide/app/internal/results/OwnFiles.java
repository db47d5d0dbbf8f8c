package org.lowtide.app.internal.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import java.util.regex.Pattern;
import org.lowtide.app.InputException;
import org.lowtide.config.internal.text.TextFile;

/**
 * Decides whether a file may be replaced: only if Lowtide wrote it, and the command does not read
 * it. Lowtide's files are known by how they begin, so those of earlier releases count too.
 */
public final class OwnFiles {
  private static final int HEAD_BYTES = 1 << 15;
  private static final String VERSIONED = "\\{\\s*\"format_version\": ?\\d+,\\s*";
  private static final String ESTIMATES = "[^\n]*,metric,n,mean,ci95_low,ci95_high\n";
  private static final String BRANDED = VERSIONED + "\"lowtide_version\"";

  private static final Map<String, String> BEGINNINGS =
      Map.ofEntries(
          Map.entry(RunFiles.SUMMARY, BRANDED),
          Map.entry("sweep.json", BRANDED),
          Map.entry("sweep-summary.json", BRANDED),
          Map.entry(
              RunFiles.CONFIG,
              "version: \\S+\\n((assumptions|doubts|questions|seed|strategies): .+\\n)+radio:\\n"),
          Map.entry(RunFiles.NETWORK, VERSIONED + "\"cells\""),
          Map.entry(RunFiles.PLANS, VERSIONED + "\"time\""),
          Map.entry(RunFiles.PERIODS, VERSIONED + "\"time\""),
          Map.entry("plan.json", VERSIONED + "\"strategy\""),
          Map.entry("capacity.json", VERSIONED + "\"multi_pattern_scale\""),
          Map.entry(
              RunFiles.TIMESERIES,
              "time,strategy,power_w,offered_mbps,served_mbps,awake_cells,unmet_mbps,"),
          Map.entry(RunFiles.PLAN_TABLE, "time,strategy,trigger,demand_mbps,feasible,"),
          Map.entry(RunFiles.SCHEDULE, "strategy,cell,sleeps_at,wakes_at,duration_s,"),
          Map.entry(RunFiles.RECOMMENDATION, "cell,sector,carrier,advice,from,to,"),
          Map.entry(CalibrationFiles.DOCUMENT, BRANDED),
          Map.entry(CalibrationFiles.CELLS, CalibrationFiles.CELL_HEADER),
          Map.entry(CalibrationFiles.RADIOS, CalibrationFiles.RADIO_HEADER),
          Map.entry(
              CalibrationFiles.REPORT, "(?s)<!DOCTYPE html>.*<div class=\"brand\">Lowtide</div>"),
          Map.entry(RunFiles.PER_CELL, "strategy,cell,tier,energy_kwh,saving_vs_reuse1_ratio,"),
          Map.entry(RunFiles.PER_POINT, "strategy,point,offered_gbit,served_gbit,unmet_gbit,"),
          Map.entry(RunFiles.METRICS, "# HELP lowtide_"),
          Map.entry(RunFiles.REPORT, "(?s)<!DOCTYPE html>.*<div class=\"brand\">Lowtide</div>"),
          Map.entry("runs.csv", "seed,([^\n]*,)?strategy,status[,\n]"),
          Map.entry("means.csv", ESTIMATES),
          Map.entry("paired.csv", ESTIMATES));

  private OwnFiles() {}

  /** Throws if the file exists, and is one of the inputs or not Lowtide's own. */
  public static void checkReplaceable(Path file, Collection<Path> inputs) {
    if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      return;
    }
    if (Files.isDirectory(file)) {
      throw refusal(file, "a folder is in the way");
    }
    if (inputs.stream().anyMatch(input -> isSame(input, file))) {
      throw refusal(file, "is an input of this command, and a result would replace it");
    }
    if (!isOwn(file)) {
      throw refusal(file, "was not written by Lowtide, and a result would replace it");
    }
  }

  private static InputException refusal(Path file, String fault) {
    return new InputException(file + ": " + fault + ". Choose another --out, or move it");
  }

  /** Returns whether the file is a result that Lowtide wrote. */
  public static boolean isOwn(Path file) {
    String name = String.valueOf(file.getFileName());
    String beginning = BEGINNINGS.get(name);
    if (beginning == null || !Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
      return false;
    }
    // Users copy a resolved config to edit it. It is Lowtide's only beside the results that it led
    // to.
    if (name.equals(RunFiles.CONFIG)
        && !isOwn(file.resolveSibling(RunFiles.NETWORK))
        && !isOwn(file.resolveSibling("sweep.json"))) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return Pattern.compile(beginning)
          .matcher(new String(in.readNBytes(HEAD_BYTES), UTF_8))
          .lookingAt();
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    }
  }

  static boolean isSame(Path input, Path file) {
    try {
      return Files.exists(input) && Files.exists(file) && Files.isSameFile(input, file);
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    }
  }
}
