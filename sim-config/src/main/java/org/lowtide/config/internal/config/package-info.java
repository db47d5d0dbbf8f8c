/** The YAML config: its keys, their checks, and access to their values. */
@NullMarked
package org.lowtide.config.internal.config;

import org.jspecify.annotations.NullMarked;
