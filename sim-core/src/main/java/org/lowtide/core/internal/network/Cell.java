package org.lowtide.core.internal.network;

import org.jspecify.annotations.Nullable;

/** One cell. It has no position if the network came as a table of received powers alone. */
public record Cell(
    String id, String tier, @Nullable Position position, PowerModel power, Switching switching) {}
