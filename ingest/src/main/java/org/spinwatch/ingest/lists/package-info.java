/** Lists of stations, from spreadsheets and playlists. Start at {@link org.spinwatch.ingest.lists.StationImport}. */
@NullMarked
package org.spinwatch.ingest.lists;

import org.jspecify.annotations.NullMarked;
