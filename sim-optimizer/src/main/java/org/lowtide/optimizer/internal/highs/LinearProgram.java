package org.lowtide.optimizer.internal.highs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.lowtide.core.internal.Vectors;

/**
 * A minimisation over non-negative columns that is edited between solves and keeps its basis. Edits
 * are gathered and reach HiGHS in a few bulk calls. The program must stay feasible and bounded.
 */
public final class LinearProgram implements AutoCloseable {
  private static final String PRIMAL = "4";
  private static final String DUAL = "1";

  /** A constraint. */
  public static final class Row {
    private int index;
    private double lower;
    private double upper;
    private double dual;
    private boolean removed;

    public double dual() {
      return dual;
    }
  }

  /** A variable. */
  public static final class Column {
    private final Row[] rows;
    private final double[] entries;
    private double upper = Double.POSITIVE_INFINITY;
    private double cost;
    private double value;
    private double reducedCost;
    private boolean removed;

    private Column(Row[] rows, double[] entries) {
      this.rows = rows;
      this.entries = entries;
    }

    public double value() {
      return value;
    }

    public double reducedCost() {
      return reducedCost;
    }
  }

  private final Highs highs = new Highs();
  private final List<Row> rows = new ArrayList<>();
  private final List<Column> columns = new ArrayList<>();
  private int sentRows;
  private int sentColumns;
  private boolean costsChanged;
  private boolean boundsChanged;
  private boolean anyRemoved;
  private long work;

  public LinearProgram() {
    highs.set("presolve", "off");
    highs.set("solver", "simplex");
    highs.set("primal_feasibility_tolerance", "1e-9");
  }

  public Row addRow(double lower, double upper) {
    Row row = new Row();
    row.lower = lower;
    row.upper = upper;
    rows.add(row);
    return row;
  }

  public Column addColumn(double cost, Row[] inRows, double[] entries) {
    Column column = new Column(inRows, entries);
    column.cost = cost;
    columns.add(column);
    return column;
  }

  /** Adds a column with an upper bound. */
  public Column addColumn(double cost, double upper, Row[] inRows, double[] entries) {
    Column column = addColumn(cost, inRows, entries);
    column.upper = upper;
    return column;
  }

  /** Adds a column with a single entry of one, and an upper bound. */
  public Column addSlack(double cost, Row row, double upper) {
    return addColumn(cost, upper, new Row[] {row}, new double[] {1});
  }

  public void setCost(Column column, double cost) {
    costsChanged |= column.cost != cost;
    column.cost = cost;
  }

  public void setLower(Row row, double lower) {
    boundsChanged |= row.lower != lower;
    row.lower = lower;
  }

  public void remove(Column column) {
    column.removed = true;
    anyRemoved = true;
  }

  /** Removes a row, all of whose columns must be removed as well. */
  public void remove(Row row) {
    row.removed = true;
    anyRemoved = true;
  }

  /** Returns the effort so far: simplex iterations, each weighted by the number of rows. */
  public long work() {
    return work;
  }

  /** Solves to optimality and returns the objective. */
  public double solve() {
    // The dual simplex is faster from cold. New columns then leave the basis primal feasible.
    highs.set("simplex_strategy", sentRows == 0 ? DUAL : PRIMAL);
    sendRemovals();
    sendChanges();
    sendAdditions();
    if (highs.run() != Highs.Outcome.OPTIMAL) {
      solveAfresh();
    }
    work += (highs.iterations() + 10L) * rows.size();
    double[] values = new double[columns.size()];
    double[] reducedCosts = new double[columns.size()];
    double[] duals = new double[rows.size()];
    highs.readSolution(values, reducedCosts, duals);
    for (int j = 0; j < values.length; j++) {
      columns.get(j).value = values[j];
      columns.get(j).reducedCost = reducedCosts[j];
    }
    for (int i = 0; i < duals.length; i++) {
      rows.get(i).dual = duals[i];
    }
    return highs.objective();
  }

  /** A warm start can stall on an ill-conditioned basis. Other routes from scratch do not. */
  private void solveAfresh() {
    for (String[] route : new String[][] {{DUAL, "off"}, {PRIMAL, "off"}, {DUAL, "on"}}) {
      highs.forgetBasis();
      highs.set("simplex_strategy", route[0]);
      highs.set("presolve", route[1]);
      Highs.Outcome outcome = highs.run();
      highs.set("presolve", "off");
      if (outcome == Highs.Outcome.OPTIMAL) {
        return;
      }
    }
    throw new SolverException(
        "the HiGHS solver could not solve a linear program of "
            + rows.size()
            + " rows. Look for powers, demands or signal levels that differ by many orders of"
            + " magnitude");
  }

  private void sendRemovals() {
    if (!anyRemoved) {
      return;
    }
    int[] columnMask = new int[sentColumns];
    Arrays.setAll(columnMask, j -> columns.get(j).removed ? 1 : 0);
    int[] rowMask = new int[sentRows];
    Arrays.setAll(rowMask, i -> rows.get(i).removed ? 1 : 0);
    int lostColumns = Arrays.stream(columnMask).sum();
    int lostRows = Arrays.stream(rowMask).sum();
    if (lostColumns > 0) {
      highs.deleteColumns(columnMask);
    }
    if (lostRows > 0) {
      highs.deleteRows(rowMask);
    }
    sentColumns -= lostColumns;
    sentRows -= lostRows;
    columns.removeIf(column -> column.removed);
    rows.removeIf(row -> row.removed);
    anyRemoved = false;
  }

  private void sendChanges() {
    if (costsChanged && sentColumns > 0) {
      highs.setCosts(Vectors.of(sentColumns, j -> columns.get(j).cost));
    }
    if (boundsChanged && sentRows > 0) {
      highs.setRowBounds(
          Vectors.of(sentRows, i -> rows.get(i).lower),
          Vectors.of(sentRows, i -> rows.get(i).upper));
    }
    costsChanged = false;
    boundsChanged = false;
  }

  private void sendAdditions() {
    for (int i = 0; i < rows.size(); i++) {
      rows.get(i).index = i;
    }
    List<Row> newRows = rows.subList(sentRows, rows.size());
    if (!newRows.isEmpty()) {
      highs.addRows(
          Vectors.of(newRows.size(), i -> newRows.get(i).lower),
          Vectors.of(newRows.size(), i -> newRows.get(i).upper));
    }
    List<Column> added = columns.subList(sentColumns, columns.size());
    if (!added.isEmpty()) {
      int[] starts = new int[added.size()];
      IntArrayList index = new IntArrayList();
      DoubleArrayList entries = new DoubleArrayList();
      for (int j = 0; j < starts.length; j++) {
        starts[j] = index.size();
        entries.addAll(added.get(j).entries);
        for (Row row : added.get(j).rows) {
          index.add(row.index);
        }
      }
      highs.addColumns(
          Vectors.of(starts.length, j -> added.get(j).cost),
          Vectors.of(starts.length, j -> added.get(j).upper),
          starts,
          index.toArray(),
          entries.toArray());
    }
    sentRows = rows.size();
    sentColumns = columns.size();
  }

  @Override
  public void close() {
    highs.close();
  }
}
