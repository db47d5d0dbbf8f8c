/** The config as typed, immutable values. Only this package looks keys up by name. */
@NullMarked
package org.lowtide.config.internal.settings;

import org.jspecify.annotations.NullMarked;
