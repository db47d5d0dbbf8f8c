/** Small helpers for all modules. Nothing under an {@code internal} package is public API. */
@NullMarked
package org.lowtide.core.internal;

import org.jspecify.annotations.NullMarked;
