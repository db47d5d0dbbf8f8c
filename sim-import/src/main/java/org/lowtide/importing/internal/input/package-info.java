/** Imports users' files: cells, points, received powers and traffic. */
@NullMarked
package org.lowtide.importing.internal.input;

import org.jspecify.annotations.NullMarked;
