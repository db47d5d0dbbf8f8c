/** What users must get: coverage, and room on their cells. */
@NullMarked
package org.lowtide.core.internal.service;

import org.jspecify.annotations.NullMarked;
