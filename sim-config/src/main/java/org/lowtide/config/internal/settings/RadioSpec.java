package org.lowtide.config.internal.settings;

import java.util.Optional;

/** What a table's row or a group says of a shared radio. */
public record RadioSpec(double sharedPowerW, Optional<Double> sleepPowerW, Transition transition) {}
