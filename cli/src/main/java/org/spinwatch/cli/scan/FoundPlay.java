package org.spinwatch.cli.scan;

import java.nio.file.Path;
import org.spinwatch.core.model.Track;
import org.spinwatch.fingerprint.PlayReport;

/** A play in a file, from {@code start} to {@code end} seconds into it. */
record FoundPlay(Path file, Track track, double start, double end, PlayReport report) {}
