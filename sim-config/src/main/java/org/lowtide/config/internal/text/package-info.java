/** Text in and out: encodings, JSON, numbers, and the limits on input. */
@NullMarked
package org.lowtide.config.internal.text;

import org.jspecify.annotations.NullMarked;
