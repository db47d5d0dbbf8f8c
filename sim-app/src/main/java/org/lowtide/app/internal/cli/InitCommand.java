package org.lowtide.app.internal.cli;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.lowtide.app.InputException;
import org.lowtide.app.internal.results.ResultFolder;
import org.lowtide.app.internal.text.Version;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code lowtide init}. */
@Command(name = "init", description = "Writes a commented config to start from.")
final class InitCommand extends Subcommand {
  @Parameters(
      paramLabel = "FILE",
      arity = "0..1",
      description = "Where to write it, or a folder. Default: lowtide.yaml.")
  private Path target = Path.of("lowtide.yaml");

  @Override
  public Integer call() {
    Path file = Files.isDirectory(target) ? target.resolve("lowtide.yaml") : target;
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      throw new InputException(file + ": already exists. Name another file");
    }
    String name = String.valueOf(file.getFileName());
    try (ResultFolder folder =
        new ResultFolder(
            Objects.requireNonNull(file.toAbsolutePath().getParent()),
            List.of(name),
            false,
            List.of())) {
      folder.write(name, Version.resource("/org/lowtide/app/starter.yaml"));
      folder.commit();
    }
    out().println("Wrote " + file + ". Next: lowtide run " + file);
    return 0;
  }
}
