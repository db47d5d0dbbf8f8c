/** The Prometheus export: backfill, live and pushed, from one list of metrics. */
@NullMarked
package org.lowtide.app.internal.metrics;

import org.jspecify.annotations.NullMarked;
