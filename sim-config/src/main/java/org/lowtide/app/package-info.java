/** Lowtide as a library: load a config, adjust it, and run it. */
@NullMarked
package org.lowtide.app;

import org.jspecify.annotations.NullMarked;
