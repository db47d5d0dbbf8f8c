/** Sources of demand: generated from daily profiles, or measured. */
@NullMarked
package org.lowtide.traffic.internal.source;

import org.jspecify.annotations.NullMarked;
