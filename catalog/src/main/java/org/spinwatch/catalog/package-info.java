/** Turns files, tags and manifests into tracks, and keeps a data folder's index in step with them. */
@NullMarked
package org.spinwatch.catalog;

import org.jspecify.annotations.NullMarked;
