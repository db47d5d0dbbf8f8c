/** Imports users' files: cells, points, received powers and traffic. */
@NullMarked
package org.lowtide.app.internal.input;

import org.jspecify.annotations.NullMarked;
