/** Text in and out: encodings, JSON, numbers, and the limits on input. */
@NullMarked
package org.lowtide.app.internal.text;

import org.jspecify.annotations.NullMarked;
