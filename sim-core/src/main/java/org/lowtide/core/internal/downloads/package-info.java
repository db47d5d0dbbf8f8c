/** Downloads that are simulated one by one, as a check on the formula of the response. */
@NullMarked
package org.lowtide.core.internal.downloads;

import org.jspecify.annotations.NullMarked;
