/** The network as the simulator holds it: cells, points, power and mean signal levels. */
@NullMarked
package org.lowtide.core.internal.network;

import org.jspecify.annotations.NullMarked;
