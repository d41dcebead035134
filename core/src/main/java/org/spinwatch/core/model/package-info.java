/** The records that roles share, with their versioned codecs. Every record's key is text. */
@NullMarked
package org.spinwatch.core.model;

import org.jspecify.annotations.NullMarked;
