package org.lowtide.importing.internal.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lowtide.app.InputException;
import org.lowtide.config.internal.config.Range;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.importing.testing.Workspace;

class RowTest {
  private static final Role SHARE = Role.of("share").measuring(Unit.Kind.SHARE);

  @TempDir Path folder;

  /** Returns each row's share, with -1 where the row leaves it to the default. */
  private List<Double> shares(String rows) {
    Table table =
        new Workspace(folder)
            .table("t", rows)
            .open("t", List.of(Role.of("cell"), SHARE), new Notes());
    List<Optional<Double>> found = new ArrayList<>();
    table.read("rows", row -> found.add(row.optionalNumber(SHARE, new Range(0, 1, false))));
    return found.stream().map(share -> share.orElse(-1.0)).toList();
  }

  @Test
  void aPercentSignMakesAShareOfOne() {
    assertThat(shares("cell,share;a,25%;b,0.5;c,100 %;d,0%")).containsExactly(0.25, 0.5, 1.0, 0.0);
    assertThatThrownBy(() -> shares("cell,share;a,150%")).isInstanceOf(InputException.class);
  }

  @Test
  void aGapOrASpreadsheetsErrorTakesTheDefault() {
    assertThat(shares("cell,share;a,;b,#N/A;c,0.5")).containsExactly(-1.0, -1.0, 0.5);
  }

  @Test
  void onlyAnApostropheThatGuardsAFormulaIsTakenOff() {
    assertThat(Row.unguarded("'=A1")).isEqualTo("=A1");
    assertThat(Row.unguarded("'s-Hertogenbosch")).isEqualTo("'s-Hertogenbosch");
  }
}
