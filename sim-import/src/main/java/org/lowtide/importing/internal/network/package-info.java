/** Builds the network that the settings describe. */
@NullMarked
package org.lowtide.importing.internal.network;

import org.jspecify.annotations.NullMarked;
