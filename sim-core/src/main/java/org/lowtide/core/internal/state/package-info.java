/** Which cells are awake, waking, locked or failed. */
@NullMarked
package org.lowtide.core.internal.state;

import org.jspecify.annotations.NullMarked;
