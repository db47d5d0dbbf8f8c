/** Estimators of the coming period's demand, and their safety margins. */
@NullMarked
package org.lowtide.traffic.internal.estimate;

import org.jspecify.annotations.NullMarked;
