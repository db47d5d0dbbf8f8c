package org.lowtide.optimizer.internal.highs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
}
