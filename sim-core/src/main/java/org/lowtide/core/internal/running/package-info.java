/** The response of an uncoordinated network, kept up as its cells change one by one. */
@NullMarked
package org.lowtide.core.internal.running;

import org.jspecify.annotations.NullMarked;
