/** The one place where watts and joules are worked out. */
@NullMarked
package org.lowtide.core.internal.energy;

import org.jspecify.annotations.NullMarked;
