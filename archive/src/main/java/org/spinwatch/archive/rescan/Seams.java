package org.spinwatch.archive.rescan;

import java.util.List;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.time.Stretch;

/**
 * Where a recording meets audio that was heard before.
 *
 * @param fresh time that had not been listened to until now, into which a logged play may turn out to reach
 * @param found the plays that the recording has in that time and on either side of it
 */
record Seams(Stretch fresh, List<PlayRecord> found) {}
