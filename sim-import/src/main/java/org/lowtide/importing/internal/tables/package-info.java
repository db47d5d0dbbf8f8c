/** The one reader of users' tables, whatever their encoding, dialect and spelling. */
@NullMarked
package org.lowtide.importing.internal.tables;

import org.jspecify.annotations.NullMarked;
