/** From mean signal levels to link rates, equations (2) and (3). */
@NullMarked
package org.lowtide.core.internal.rate;

import org.jspecify.annotations.NullMarked;
