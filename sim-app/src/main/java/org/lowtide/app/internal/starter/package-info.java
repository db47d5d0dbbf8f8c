/** Guesses a config from a user's files. */
@NullMarked
package org.lowtide.app.internal.starter;

import org.jspecify.annotations.NullMarked;
