/** Importing audio files into the catalogue, and the {@code catalog} commands. */
@NullMarked
package org.spinwatch.cli.catalog;

import org.jspecify.annotations.NullMarked;
