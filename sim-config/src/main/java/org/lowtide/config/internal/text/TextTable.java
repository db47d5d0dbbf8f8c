package org.lowtide.config.internal.text;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Columns for a terminal: the first is aligned left, the others right. */
public final class TextTable {
  private final List<List<String>> rows = new ArrayList<>();

  public void add(List<String> row) {
    rows.add(row);
  }

  public void print(PrintWriter out) {
    int[] widths =
        IntStream.range(0, rows.get(0).size())
            .map(i -> rows.stream().mapToInt(row -> row.get(i).length()).max().orElse(0))
            .toArray();
    for (List<String> row : rows) {
      out.println(
          IntStream.range(0, widths.length)
              .mapToObj(
                  i -> {
                    String padding = " ".repeat(widths[i] - row.get(i).length());
                    return i == 0 ? row.get(i) + padding : padding + row.get(i);
                  })
              .collect(Collectors.joining("  ")));
    }
  }
}
