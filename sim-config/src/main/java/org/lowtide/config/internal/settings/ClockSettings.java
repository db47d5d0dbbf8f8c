package org.lowtide.config.internal.settings;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.lowtide.config.internal.config.Config;
import org.lowtide.config.internal.config.Origin;
import org.lowtide.config.internal.text.Limits;
import org.lowtide.config.internal.text.Words;
import org.lowtide.config.internal.text.Zones;
import org.lowtide.core.internal.engine.Timeline;

/** The simulated window, and the zones in which times are read. Immutable. */
public final class ClockSettings {
  private static final LocalDateTime DEFAULT_START = LocalDateTime.of(2026, 1, 5, 0, 0);

  private final Origin startKey;
  private final Optional<ZoneId> simulationZone;
  private final Optional<ZoneId> fileZone;
  private final Optional<ZoneId> startZone;
  private final long stepMs;
  private final int stepsPerPeriod;
  private final int steps;
  private final @Nullable LocalDateTime startTime;
  private final @Nullable ZoneOffset startOffset;

  ClockSettings(Config config) {
    Config keys = config.at("simulation");
    startKey = keys.at("start").origin();
    Config start = keys.at("start");
    Zones.Split stated = Zones.split(start.isSet() ? start.text().strip() : "");
    if (!stated.name().isEmpty() && stated.zone().isEmpty()) {
      throw start.error(
          Words.quote(stated.name()) + " is no time zone. Examples: UTC, Europe/Rome, '+01:00'");
    }
    startZone = stated.zone();
    simulationZone = zoneAt(keys.at("time_zone")).or(() -> startZone);
    fileZone = zoneAt(config.at("traffic.time_zone"));
    stepMs = keys.at("step").millis();
    if (stepMs == 0) {
      throw keys.at("step").error("must be longer than zero");
    }
    steps = steps(keys.at("duration"));
    stepsPerPeriod = steps(keys.at("period"));
    try {
      String text =
          start.isSet()
              ? stated
                  .time()
                  .replaceFirst("^(.{10}) ", "$1T")
                  .replace(" ", "")
                  .replaceFirst("(T.*[-+]\\d\\d)(\\d\\d)$", "$1:$2")
                  .replaceFirst("(T.*[-+]\\d\\d)$", "$1:00")
              : "";
      String withTime = text.length() == 10 ? text + "T00:00" : text;
      var parsed = text.isEmpty() ? null : DateTimeFormatter.ISO_DATE_TIME.parse(withTime);
      startTime = parsed == null ? null : LocalDateTime.from(parsed);
      startOffset =
          parsed == null ? null : parsed.query(java.time.temporal.TemporalQueries.offset());
    } catch (DateTimeException e) {
      throw start.error(
          Words.quote(start.text()) + " is not an ISO time, such as 2026-01-05T00:00:00Z");
    }
    if (startTime != null && (startTime.getYear() < 1970 || startTime.getYear() > 2999)) {
      throw start.error("the year must be from 1970 to 2999");
    }
  }

  private int steps(Config span) {
    long ms = span.millis();
    if (ms == 0 || ms % stepMs != 0) {
      throw span.error(
          span.text()
              + " must be a whole multiple of simulation.step, which is "
              + Words.duration(stepMs));
    }
    return stepsIn(span, ms);
  }

  /** Returns the whole steps in a span of time that a key gave or defaults to. */
  int stepsIn(Config span, long ms) {
    if (ms / stepMs > Limits.STEPS) {
      throw span.error(
          Limits.exceeded("steps", Limits.STEPS) + ". Shorten it, or lengthen simulation.step");
    }
    return (int) (ms / stepMs);
  }

  private static Optional<ZoneId> zoneAt(Config key) {
    try {
      return key.isSet() ? Optional.of(ZoneId.of(key.text())) : Optional.empty();
    } catch (DateTimeException e) {
      throw key.error(
          Words.quote(key.text()) + " is no time zone. Examples: UTC, Europe/Rome, '+01:00'");
    }
  }

  long stepMs() {
    return stepMs;
  }

  long periodMs() {
    return stepMs * stepsPerPeriod;
  }

  public boolean hasStart() {
    return startTime != null;
  }

  public long durationMs() {
    return stepMs * steps;
  }

  /** Returns whether a key names the zone of times that state none. */
  public boolean hasNamedZone() {
    return simulationZone.isPresent() || fileZone.isPresent();
  }

  private Optional<ZoneId> ownZone() {
    return simulationZone.or(() -> Optional.ofNullable(startOffset));
  }

  /** Returns the zone of a traffic file's times that state none. */
  public ZoneId trafficZone() {
    return fileZone.or(this::ownZone).orElse(ZoneOffset.UTC);
  }

  /** Returns the simulation's zone, given the one that the traffic file states. */
  public ZoneId zone(Optional<ZoneId> stated) {
    return ownZone().or(() -> fileZone).or(() -> stated).orElse(ZoneOffset.UTC);
  }

  /** Returns the timeline, which starts with the data unless the config says otherwise. */
  public Timeline timeline(ZoneId zone, OptionalLong dataStartMs) {
    ZonedDateTime start;
    if (startTime == null) {
      start =
          dataStartMs.isPresent()
              ? Instant.ofEpochMilli(dataStartMs.getAsLong()).atZone(zone)
              : DEFAULT_START.atZone(zone);
    } else if (startOffset != null) {
      start = startTime.atOffset(startOffset).atZoneSameInstant(zone);
    } else if (startZone.orElse(zone).getRules().getValidOffsets(startTime).size() == 1) {
      start = startTime.atZone(startZone.orElse(zone)).withZoneSameInstant(zone);
    } else {
      throw startKey.error("the clocks of " + zone + " skip or repeat this time. Add its offset");
    }
    return new Timeline(start, stepMs, stepsPerPeriod, steps);
  }
}
