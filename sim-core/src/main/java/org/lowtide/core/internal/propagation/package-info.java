/** From geometry to mean received power: layouts, path loss, antennas and shadowing. */
@NullMarked
package org.lowtide.core.internal.propagation;

import org.jspecify.annotations.NullMarked;
