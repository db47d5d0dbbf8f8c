package org.lowtide.importing.internal.tables;

import java.util.List;
import java.util.Optional;

/** A file's rows as text, whatever its format. */
interface RowSource {
  /** Receives a row and the line that it starts on. Returns false to stop. */
  @FunctionalInterface
  interface Visitor {
    boolean visit(long line, String[] fields);
  }

  /** Returns the columns' names; empty ones if the file has no header. */
  List<String> header();

  /** Says what kind of file this was taken to be. */
  String describe();

  /** Returns the decimal mark if the format fixes it. */
  default Optional<String> decimalMark() {
    return Optional.empty();
  }

  /** Returns about how many rows there are; zero if that is not known. */
  default long lines() {
    return 0;
  }

  /**
   * Returns the coordinate system that the file declares, unless it is plain latitude and
   * longitude.
   */
  default Optional<String> crs() {
    return Optional.empty();
  }

  /** Names a workbook's other sheets with the same columns, which are not read. */
  default List<String> twinSheets() {
    return List.of();
  }

  /** Visits the rows that hold anything, in order, with their fields trimmed. */
  void forEach(Visitor visitor);

  /** Returns whether each row is a feature of a map, so that none can be a row of units. */
  default boolean holdsFeatures() {
    return false;
  }
}
