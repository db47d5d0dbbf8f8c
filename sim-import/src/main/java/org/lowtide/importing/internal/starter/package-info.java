/** Guesses a config from a user's files. */
@NullMarked
package org.lowtide.importing.internal.starter;

import org.jspecify.annotations.NullMarked;
