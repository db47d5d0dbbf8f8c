package org.lowtide.importing.internal.starter;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lowtide.config.internal.text.Words;
import org.lowtide.importing.internal.input.Label;
import org.lowtide.importing.internal.network.CarrierNames;
import org.lowtide.importing.internal.network.CellNames;

/**
 * One way to read sectors and carriers from cells' names.
 *
 * @param pattern the value of {@code network.cell_names.pattern}
 * @param sectorOf by name, its sector
 * @param carrierOf by name, its carrier
 */
record Naming(String pattern, Map<String, String> sectorOf, Map<String, String> carrierOf) {
  private static final String SECTOR = "(?<sector>[Ss]?\\d|[A-Fa-f])";
  private static final String BAND = "(?<carrier>[A-Za-z]{0,4}\\d{2,6}|[BbNn]\\d)";
  private static final String NUMBERED = "(?<site>.*\\D)(?<number>\\d+)";

  /** The usual schemes. Of those that make equal sense, the first is taken. */
  private static final List<String> PATTERNS =
      List.of(
          "(?<site>.+?)[-_ /.]?" + SECTOR + "[-_ /.]" + BAND,
          "(?<site>.+?)[-_ /.]" + BAND + "[-_ /.]" + SECTOR,
          "(?<site>.+?)[-_ /.](?<carrier>[A-Za-z]\\d{1,4})[-_ /.][A-Za-z]?(?<sector>\\d)",
          BAND + "[-_ /.]?(?<site>.+?)[-_ /.]?" + SECTOR,
          "(?<sector>.+)[-_ /.]" + BAND,
          "(?<site>.+?)[-_ /.]?" + SECTOR + "[-_ /.](?<carrier>[^-_ /.]+)",
          "(?<site>.+?)[-_ /.](?<carrier>[^-_ /.]+)[-_ /.]" + SECTOR,
          NUMBERED,
          "(?<site>.*\\D)(?<carrier>\\d)(?<sector>\\d)",
          "(?<site>.*\\D)(?<sector>\\d)(?<carrier>\\d)",
          "(?<site>.+)(?<carrier>\\d)(?<sector>\\d)",
          "(?<site>.+)(?<sector>\\d)(?<carrier>\\d)",
          "(?<site>.+)(?<number>\\d)",
          "(?<site>.+)(?<sector>[A-F])(?<carrier>\\d)",
          "(?<site>.+)(?<carrier>[A-Z])(?<sector>\\d)");

  private static final int SECTORS = 3;
  private static final int MOST_SECTORS = 6;
  private static final int MOST_CARRIERS = 12;

  /** Carriers lie at least this far apart. Sites' numbers, read as channels, seldom do. */
  private static final double LEAST_SPACING_MHZ = 3;

  /**
   * A reading is clearly better if its cells' capacities spread this much less within carriers, as
   * a mean square of logarithms.
   */
  private static final double CLEARLY = 0.02;

  /**
   * Returns the readings that make sense of the names and are as good as any, each grouping once.
   */
  static List<Naming> of(
      Map<String, Double> capacityByName,
      Map<String, String> givenCarriers,
      Map<String, String> givenSites) {
    List<Naming> sensible =
        PATTERNS.stream()
            .flatMap(pattern -> read(pattern, capacityByName.keySet(), givenCarriers).stream())
            .filter(own -> own.keepsSitesApart(givenSites))
            .toList();
    ToDoubleFunction<Naming> doubt =
        own ->
            (own.knowsBands() ? 0 : 100)
                + (own.hasPlainCarriers() ? 0 : 100)
                + (own.hasUsualSites() ? 0 : 10)
                + own.spread(capacityByName);
    double least = sensible.stream().mapToDouble(doubt).min().orElse(0);
    Set<Set<Set<String>>> seen = new HashSet<>();
    return sensible.stream()
        .filter(
            own ->
                doubt.applyAsDouble(own) <= least + CLEARLY
                    && seen.add(Set.copyOf(groups(own.sectorOf).values())))
        .toList();
  }

  private static Map<String, Set<String>> groups(Map<String, String> groupOf) {
    return groupOf.keySet().stream()
        .collect(
            Collectors.groupingBy(name -> String.valueOf(groupOf.get(name)), Collectors.toSet()));
  }

  private static Optional<Naming> read(
      String pattern, Set<String> names, Map<String, String> givenCarriers) {
    Pattern compiled = Pattern.compile(pattern);
    Naming naming = new Naming(pattern, new TreeMap<>(), new TreeMap<>());
    for (String name : names) {
      Map<Label, String> labels = CellNames.labels(compiled, SECTORS, name).orElse(Map.of());
      if (!labels.containsKey(Label.SECTOR) || !labels.containsKey(Label.CARRIER)) {
        return Optional.empty();
      }
      naming.sectorOf.put(
          name, labels.getOrDefault(Label.SITE, "") + "\n" + labels.get(Label.SECTOR));
      naming.carrierOf.put(name, givenCarriers.getOrDefault(name, labels.get(Label.CARRIER)));
    }
    return Optional.of(naming).filter(own -> own.makesSense(!givenCarriers.isEmpty()));
  }

  /** Numbers must count from one, without leaving out a whole carrier. */
  private boolean makesSense(boolean carriersGiven) {
    Set<String> carriers = Set.copyOf(carrierOf.values());
    boolean counts =
        !pattern.contains("<number>")
            || carriersGiven
            || IntStream.rangeClosed(1, carriers.size())
                .allMatch(number -> carriers.contains(String.valueOf(number)));
    boolean unique =
        groups(sectorOf).values().stream()
            .allMatch(
                cells -> cells.stream().map(carrierOf::get).distinct().count() == cells.size());
    return counts
        && (carriersGiven || !pattern.startsWith(BAND) || namesBands())
        && unique
        && carriers.size() <= MOST_CARRIERS
        && mostSectors() <= MOST_SECTORS
        && (groups(sectorOf).size() < sectorOf.size() || (knowsBands() && !carriersGiven));
  }

  private boolean keepsSitesApart(Map<String, String> siteOf) {
    return groups(sectorOf).values().stream()
        .allMatch(cells -> cells.stream().map(siteOf::get).distinct().count() == 1);
  }

  private long mostSectors() {
    return groups(sectorOf).keySet().stream()
        .filter(sector -> !sector.startsWith("\n"))
        .collect(
            Collectors.groupingBy(
                sector -> sector.substring(0, sector.indexOf('\n')), Collectors.counting()))
        .values()
        .stream()
        .mapToLong(count -> count)
        .max()
        .orElse(SECTORS);
  }

  private boolean hasUsualSites() {
    return pattern.contains("<site>") ? mostSectors() == SECTORS : knowsBands();
  }

  /**
   * A carrier goes by its band, a letter, a number, or a short form such as L08. A longer name is
   * more likely a site's.
   */
  private boolean hasPlainCarriers() {
    return knowsBands()
        || carrierOf.values().stream().allMatch(name -> name.matches(".{1,2}|[LlNn]\\d{2,4}"));
  }

  /** Returns whether the names are so usual that they need no question. */
  boolean isUsual() {
    return knowsBands() || (hasPlainCarriers() && hasUsualSites());
  }

  private boolean knowsBands() {
    double[] mhz =
        carrierOf.values().stream().distinct().mapToDouble(CarrierNames::mhz).sorted().toArray();
    boolean apart =
        IntStream.range(1, mhz.length).allMatch(i -> mhz[i] - mhz[i - 1] >= LEAST_SPACING_MHZ);
    return namesBands() || (apart && Arrays.stream(mhz).noneMatch(Double::isNaN));
  }

  /** A mere channel number may as well be a site's, above all at the start of a name. */
  private boolean namesBands() {
    return carrierOf.values().stream().allMatch(CarrierNames::isBand);
  }

  /** Cells on one carrier have similar capacities. */
  private double spread(Map<String, Double> capacityByName) {
    double squares = 0;
    for (Set<String> cells : groups(carrierOf).values()) {
      double[] logs =
          cells.stream()
              .sorted()
              .mapToDouble(name -> Math.log(capacityByName.getOrDefault(name, Double.NaN)))
              .filter(Double::isFinite)
              .toArray();
      double mean = Arrays.stream(logs).average().orElse(0);
      squares += Arrays.stream(logs).map(log -> (log - mean) * (log - mean)).sum();
    }
    return squares / carrierOf.size();
  }

  /** Returns the cells of one of its largest sectors, to show the user. */
  String example() {
    return Words.some(
        new TreeSet<>(
            Collections.max(
                new TreeMap<>(groups(sectorOf)).values(), Comparator.comparingInt(Set::size))));
  }
}
