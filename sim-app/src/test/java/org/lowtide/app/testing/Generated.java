package org.lowtide.app.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;

/** A committed file that the code determines. {@code mvn verify -Dupdate} rewrites it. */
public final class Generated {
  private Generated() {}

  public static void matches(Path file, String expected) {
    Cli folder = new Cli(file.getParent());
    if (System.getProperty("update") != null) {
      folder.write(file.getFileName().toString(), expected);
    }
    assertThat(folder.read(file.getFileName().toString()))
        .as(file + " is out of step; see -Dupdate")
        .isEqualTo(expected);
  }
}
