package org.lowtide.core.internal.network;

import org.jspecify.annotations.Nullable;

/** A place with demand, which stands for the users around it. */
public record TestPoint(String id, @Nullable Position position) {}
