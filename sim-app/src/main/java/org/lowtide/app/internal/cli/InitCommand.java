package org.lowtide.app.internal.cli;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.lowtide.app.InputException;
import org.lowtide.app.internal.results.ResultFolder;
import org.lowtide.app.internal.scenario.OnePeriod;
import org.lowtide.app.internal.scenario.Scenario;
import org.lowtide.config.internal.config.Config;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.Version;
import org.lowtide.importing.internal.starter.Starter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code lowtide init}. */
@Command(
    name = "init",
    description =
        "Writes a commented config to start from, which maps your tables if you name any.")
final class InitCommand extends Subcommand {
  @Parameters(
      paramLabel = "FILE",
      arity = "0..*",
      description =
          "Your tables, and where to write the config, or a folder. Default: lowtide.yaml.")
  private List<Path> files = new ArrayList<>();

  @Override
  public Integer call() {
    Map<Boolean, List<Path>> isTable =
        files.stream()
            .collect(
                Collectors.partitioningBy(
                    each ->
                        !Files.isDirectory(each)
                            && !each.toString().matches("(?i).*\\.ya?ml")
                            && (Files.exists(each)
                                || each.toString()
                                    .matches("(?i).*\\.(csv|tsv|xlsx|geojson|km[lz]|zip|gz)"))));
    List<Path> tables = isTable.getOrDefault(true, List.of());
    List<Path> targets = isTable.getOrDefault(false, List.of());
    if (targets.size() > 1) {
      throw new InputException(
          targets.get(0)
              + ", "
              + targets.get(1)
              + ": neither is a table that exists, and only one can be the config");
    }
    Path target = targets.isEmpty() ? Path.of("lowtide.yaml") : targets.get(0);
    Path file = Files.isDirectory(target) ? target.resolve("lowtide.yaml") : target;
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      throw new InputException(file + ": already exists. Name another file");
    }
    String name = String.valueOf(file.getFileName());
    Path home = Objects.requireNonNull(file.toAbsolutePath().getParent());
    Checked draft =
        tables.isEmpty()
            ? new Checked(
                Version.resource("/org/lowtide/importing/starter.yaml"), ". Next: lowtide run ")
            : check(file, Starter.config(tables, home));
    try (ResultFolder folder = new ResultFolder(home, List.of(name), false, List.of())) {
      folder.write(name, draft.text);
      folder.commit();
    }
    out().println("Wrote " + file + draft.advice + file);
    return 0;
  }

  /** A config's text, and what to do with it next. */
  private record Checked(String text, String advice) {}

  /** Checks a draft as {@code lowtide check} would, and lowers a guessed load that is too high. */
  private Checked check(Path file, String text) {
    String look = ". Look at each line with GUESS";
    String next = ". Next: lowtide check ";
    Notes notes = new Notes();
    notes.forwardTo(warning -> err().println("warning: " + warning));
    try {
      Scenario scenario = new Scenario(Config.parse(file, text), List.of(), notes);
      scenario.strategies();
      boolean guessed = scenario.settings().traffic().peakMbpsPerCell().isPresent();
      return new Checked(
          guessed ? Starter.withLoadScaled(text, new OnePeriod(scenario).carriedScale()) : text,
          look
              + (scenario.settings().warnings().isEmpty() ? "" : ", and answer its questions")
              + next);
    } catch (InputException e) {
      err().println("warning: the draft does not run yet: " + e.getMessage());
      return new Checked(text, look + ", and mend what is named above" + next);
    }
  }
}
