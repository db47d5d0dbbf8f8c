package org.lowtide.core.internal.propagation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lowtide.core.internal.network.Position;

/**
 * Places that others must keep a distance from. They are kept by square, so that a check looks at
 * nine squares only.
 */
final class Clearance {
  private record Square(long x, long y) {}

  private final double sideM;
  private final Map<Square, List<Position>> squares = new HashMap<>();

  /** No check may ask for more than {@code sideM}. */
  Clearance(double sideM) {
    this.sideM = sideM;
  }

  private Square square(Position place) {
    return new Square((long) Math.floor(place.xM() / sideM), (long) Math.floor(place.yM() / sideM));
  }

  void add(Position place) {
    squares.computeIfAbsent(square(place), own -> new ArrayList<>()).add(place);
  }

  boolean isClear(Position place, double distanceM) {
    Square own = square(place);
    return IntStream.range(0, 9)
        .mapToObj(i -> new Square(own.x + i / 3 - 1, own.y + i % 3 - 1))
        .flatMap(near -> squares.getOrDefault(near, List.of()).stream())
        .allMatch(other -> other.distanceM(place) >= distanceM);
  }
}
