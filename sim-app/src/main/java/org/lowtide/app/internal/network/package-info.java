/** Builds the network that the settings describe. */
@NullMarked
package org.lowtide.app.internal.network;

import org.jspecify.annotations.NullMarked;
