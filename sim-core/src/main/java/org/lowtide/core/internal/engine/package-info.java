/** The discrete-event engine, and the replay of plans against the traffic that really came. */
@NullMarked
package org.lowtide.core.internal.engine;

import org.jspecify.annotations.NullMarked;
