/** All of a config's files, read in the order in which they need each other. */
@NullMarked
package org.lowtide.importing.internal.inputs;

import org.jspecify.annotations.NullMarked;
