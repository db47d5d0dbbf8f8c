package org.lowtide.importing.internal.starter;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lowtide.config.internal.config.ConfigWriter;
import org.lowtide.config.internal.settings.TierSettings;
import org.lowtide.config.internal.text.Limits;
import org.lowtide.config.internal.text.Words;
import org.lowtide.importing.internal.input.Label;
import org.lowtide.importing.internal.input.Roles;
import org.lowtide.importing.internal.tables.Role;
import org.lowtide.importing.internal.tables.Unit;

/**
 * A table that lists cells or points, with or without their positions.
 *
 * @param survey the table
 * @param repeating whether it has many rows for each, as a table of counters or of levels has
 */
record Places(Survey survey, boolean repeating) {
  private static final Role OPERATOR = Role.of("operator");
  static final Role AZIMUTH = Role.of("azimuth_deg", "azimuth", "az_deg", "azimut");
  private static final Role FIXED_SHARE = Role.of("fixed_share");
  private static final Role TX_POWER = Role.of("tx_power_dbm");

  /** Returns the columns of a table's positions by role; none if it has none. */
  static Map<Role, Field> position(Survey survey) {
    Predicate<Field> angle =
        field ->
            field.isWithin(-180, 180)
                || (!field.isNumeric()
                    && field.texts().stream()
                        .limit(20)
                        .anyMatch(text -> text.matches(".*\\d.*[°'NSEW].*")));
    Optional<Field> x = survey.first(Roles.X, Field::isNumeric);
    Optional<Field> y = survey.first(Roles.Y, Field::isNumeric);
    List<Field> bare =
        survey.hasHeader()
            ? List.of()
            : survey.fields.stream()
                .filter(field -> field.isWithin(-180, 180) && !field.isNominal())
                .toList();
    return Stream.of(
            pair(
                Roles.LAT,
                survey.first(Roles.LAT, angle),
                Roles.LON,
                survey.first(Roles.LON, angle)),
            survey
                .first(Roles.LAT_LON, any -> true)
                .map(field -> Map.of(Roles.LAT_LON, field))
                .orElse(Map.of()),
            areDegrees(x, y) ? pair(Roles.LAT, y, Roles.LON, x) : pair(Roles.X, x, Roles.Y, y),
            pair(
                Roles.X,
                survey.first(Roles.LON, Field::isNumeric),
                Roles.Y,
                survey.first(Roles.LAT, Field::isNumeric)),
            bare.size() < 2 || survey.fields.stream().anyMatch(Field::isTime)
                ? Map.<Role, Field>of()
                : pair(Roles.LAT, Optional.of(bare.get(0)), Roles.LON, Optional.of(bare.get(1))))
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(Map.of());
  }

  private static Map<Role, Field> pair(
      Role one, Optional<Field> first, Role other, Optional<Field> second) {
    Map<Role, Field> both = new LinkedHashMap<>();
    first.ifPresent(field -> both.put(one, field));
    second.ifPresent(field -> both.put(other, field));
    return both.size() == 2 ? both : Map.of();
  }

  /** As metres, they would all lie within a few steps. */
  private static boolean areDegrees(Optional<Field> x, Optional<Field> y) {
    return Stream.of(x, y)
        .allMatch(
            own ->
                own.filter(
                        field ->
                            field.unit().isEmpty()
                                && field.isWithin(-180, 180)
                                && !field.isNominal()
                                && field.range().getMax() - field.range().getMin() < 3)
                    .isPresent());
  }

  /** Returns how much the table looks like test points rather than cells. */
  int pointLikeness() {
    boolean ofPoints =
        survey.fields.stream()
            .anyMatch(
                field ->
                    Roles.POINT.rank(field.header()) >= 0
                        || Roles.DEMAND.rank(field.header()) >= 0);
    return (ofPoints && !repeating ? 2 : 0)
        + (survey.name().matches("(?i).*(user|point|grid|pixel|square|demand).*") ? 2 : 0)
        - (tier().isPresent() || azimuth().isPresent() ? 3 : 0);
  }

  Optional<Field> tier() {
    return survey.first(
        Roles.TIER,
        field ->
            field.distinct().stream().anyMatch(text -> TierSettings.builtInLike(text).isPresent()));
  }

  private Optional<Field> azimuth() {
    return survey.first(AZIMUTH, field -> field.isWithin(-360, 360));
  }

  Optional<Field> carrier() {
    return survey.first(
        Label.CARRIER.role,
        field ->
            field.distinct().size() <= Limits.CARRIERS
                && tier().filter(own -> own.index() == field.index()).isEmpty()
                && field.isFull());
  }

  /** Returns a label's column. */
  Optional<Field> label(Label label) {
    return survey.first(
        label.role,
        field ->
            field.isNominal()
                && field.isFull()
                && (label != Label.RADIO
                    || !field.distinct().stream()
                        .allMatch(text -> text.matches("LTE|NR|GSM|UMTS|CDMA"))));
  }

  private Optional<Field> operator() {
    return survey.first(OPERATOR, field -> field.distinct().size() > 1 && field.isNominal());
  }

  private Optional<String> largestOperator() {
    return operator()
        .map(
            field ->
                Collections.max(
                    field.distinct(),
                    Comparator.comparingInt(name -> Collections.frequency(field.texts(), name))));
  }

  /**
   * Returns the id of its rows. One of several columns begins from a column whose header names one.
   */
  Identity id(Role role, Set<String> known) {
    // The operators' rows are kept apart as times would keep them.
    long[] operators =
        IntStream.range(0, survey.rows)
            .mapToLong(row -> operator().map(field -> field.texts().get(row).hashCode()).orElse(0))
            .toArray();
    List<Field> taken =
        Stream.concat(position(survey).values().stream(), operator().stream()).toList();
    Predicate<Field> named =
        field ->
            field.suggests(role)
                || field.suggests(Identity.CELL)
                || field.header().isEmpty()
                || (!field.isNumeric() && field.distinct().stream().anyMatch(known::contains));
    List<Field> candidates =
        Identity.candidates(survey, taken, role, known).stream()
            .filter(field -> named.test(field) || Identity.isPart(field) || field.suggests(AZIMUTH))
            .toList();
    List<Identity> ids =
        Identity.sets(candidates)
            .filter(set -> set.stream().anyMatch(named))
            .map(set -> Identity.of(set, operators))
            .toList();
    if (ids.isEmpty()) {
      return Identity.of(List.of(), operators);
    }
    // Ids that another table uses come before all else.
    Identity first =
        ids.stream()
            .filter(own -> own.ids().stream().anyMatch(known::contains))
            .min(Comparator.comparingInt(own -> own.repeats().size()))
            .orElse(ids.get(0));
    boolean referred = first.ids().stream().anyMatch(known::contains);
    Identity best = Identity.best(ids.stream(), any -> false);
    return repeating || referred || !best.repeats().isEmpty() ? first : best;
  }

  /**
   * Writes the table as that of cells or of points. The ids are given where another reading of the
   * table has found them.
   */
  void write(
      Draft draft, String key, Role role, Identity id, boolean located, boolean radiosKnown) {
    draft.table(key, survey);
    draft.id(role, id.fields());
    if (located) {
      writePosition(draft);
    }
    if (key.equals("cells")) {
      writeHardware(draft, located);
      if (!radiosKnown) {
        writeIdlePower(draft);
      }
    }
    if (key.equals("cells") && !repeating) {
      Doubts.ofSites(draft, survey);
    }
    largestOperator()
        .ifPresent(
            name -> {
              draft.guess(
                  2,
                  "where: {"
                      + operator().orElseThrow().selector()
                      + ": "
                      + ConfigWriter.scalar(name)
                      + "}",
                  "the largest network");
              draft.ask(
                  survey,
                  "it holds the networks of "
                      + Words.some(operator().orElseThrow().distinct())
                      + ". Name yours under network."
                      + key
                      + ".where");
            });
    if (repeating || (!id.repeats().isEmpty() && !id.fields().isEmpty())) {
      boolean again =
          repeating
              || survey.fields.stream()
                  .noneMatch(field -> id.repeats().stream().anyMatch(field::differsIn));
      draft.guess(
          2,
          "duplicate_ids: " + (again ? "first" : "number"),
          again ? "each stands in several rows" : "see the questions");
      if (!again) {
        draft.ask(
            survey,
            Words.count(id.repeats().size(), "row")
                + " repeat an id, and are taken as further "
                + key
                + ". If they are the same ones again, set network."
                + key
                + ".duplicate_ids to 'first'");
      }
    }
  }

  private void writePosition(Draft draft) {
    Map<Role, Field> position = position(survey);
    // Plain X and Y stay unnamed, so that a coordinate system which the user adds decides their
    // order.
    boolean plain =
        position.containsKey(Roles.X)
            && position.values().stream().allMatch(field -> field.header().matches("(?i)[xy]"))
            && survey.table.header().stream()
                .noneMatch(
                    name ->
                        Stream.of(Roles.LAT, Roles.LON, Roles.LAT_LON)
                            .anyMatch(role -> role.rank(name) >= 0));
    if (!plain) {
      position.forEach(draft::column);
    }
    if (position.containsKey(Roles.LAT) && !position.get(Roles.LAT).suggests(Roles.LAT)) {
      draft.ask(
          survey,
          position.get(Roles.LAT).label()
              + " is taken as the latitude. See that 'lowtide check' puts the network where it is");
    }
    if (position.containsKey(Roles.X)
        && survey.table.crs().isEmpty()
        && position.values().stream().anyMatch(field -> !field.isWithin(-1e5, 1e5))) {
      draft.ask(
          survey,
          "its positions are taken as metres east and true north. If they are a map's, name its"
              + " system with 'crs' beside the table's path");
    }
  }

  private void writeHardware(Draft draft, boolean located) {
    draft.column(Roles.TIER, tier(), survey);
    carrier().ifPresent(field -> draft.column(Label.CARRIER.role, field));
    if (located) {
      draft.column(AZIMUTH, azimuth(), survey);
      survey
          .first(
              TX_POWER,
              field ->
                  field.isNumeric()
                      && field
                          .unit()
                          .filter(
                              unit ->
                                  unit.kind() == Unit.Kind.LEVEL || unit.kind() == Unit.Kind.POWER)
                          .isPresent())
          .ifPresent(field -> draft.column(TX_POWER, field));
    } else {
      Stream.of(Label.SECTOR, Label.SITE, Label.RADIO)
          .forEach(own -> draft.column(own.role, label(own), survey));
    }
  }

  /** Cells that leave their idle power to radios would draw none without a table of those. */
  private void writeIdlePower(Draft draft) {
    if (label(Label.RADIO).isPresent()
        && survey.first(FIXED_SHARE, field -> field.isWithin(0, 0)).isPresent()) {
      draft.guess(3, "fixed_share: off", "see the questions");
      draft.ask(
          survey,
          "its cells leave their idle power to radios whose powers no file gives, so each cell gets"
              + " EARTH's share of its full power. Give 'init' a table with the columns radio,"
              + " shared_power_w and sleep_power_w too");
    }
  }

  /** Returns how many different positions its rows have. */
  long siteCount() {
    Collection<Field> columns = position(survey).values();
    return IntStream.range(0, survey.rows)
        .mapToObj(row -> columns.stream().map(field -> field.texts().get(row)).toList())
        .distinct()
        .count();
  }

  /** Returns how many places are kept. */
  int count(Identity id) {
    return largestOperator()
        .map(name -> Collections.frequency(operator().orElseThrow().texts(), name))
        .orElse(repeating ? id.ids().size() : survey.rows);
  }
}
