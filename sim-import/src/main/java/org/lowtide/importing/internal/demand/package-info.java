/** Builds the traffic, the events and the estimator that the settings describe. */
@NullMarked
package org.lowtide.importing.internal.demand;

import org.jspecify.annotations.NullMarked;
