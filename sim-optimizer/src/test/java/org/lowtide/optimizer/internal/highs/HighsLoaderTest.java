package org.lowtide.optimizer.internal.highs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HighsLoaderTest {
  @ParameterizedTest
  @CsvSource({
    "Linux, amd64",
    "Linux, aarch64",
    "Mac OS X, x86_64",
    "Mac OS X, aarch64",
    "Windows 11, amd64"
  })
  void everyPlatformHasItsLibrary(String os, String arch) {
    assertThat(getClass().getResource(HighsLoader.resourceFor(os, arch))).isNotNull();
  }

  @Test
  void anotherPlatformIsNamedInTheMessage() {
    assertThatThrownBy(() -> HighsLoader.resourceFor("Linux", "riscv64"))
        .isInstanceOf(SolverException.class)
        .hasMessageContaining("Linux on riscv64");
  }

  @ParameterizedTest
  @ValueSource(strings = {"amd64", "aarch64"})
  void theLinuxLibrariesLoseTheirSearchPath(String arch) throws IOException {
    try (InputStream in = getClass().getResourceAsStream(HighsLoader.resourceFor("Linux", arch))) {
      byte[] library = in.readAllBytes();
      assertThat(ElfSearchPath.remove(library)).isEqualTo(1);
      assertThat(ElfSearchPath.remove(library)).isZero();
    }
  }

  @Test
  void aFailedLoadShowsItsRealCause() {
    Error missing =
        new UnsatisfiedLinkError(
            "Unable to load library 'x':\n"
                + "libstdc++.so.6: cannot open shared object file\n"
                + "Native library not found");
    assertThat(HighsLoader.explain(missing, "libhighs.so.1", Path.of("t")))
        .contains("libstdc++.so.6: cannot open")
        .doesNotContain("noexec");
    assertThat(HighsLoader.explain(missing, "highs.dll", Path.of("t"))).contains("Visual C++");
  }
}
