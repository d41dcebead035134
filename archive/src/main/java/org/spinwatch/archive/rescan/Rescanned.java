package org.spinwatch.archive.rescan;

import java.util.List;

/**
 * What a re-scan did.
 *
 * @param audioSeconds how much audio it went through, of all stations together
 * @param added plays that it logged
 * @param known plays that it found in the log already
 * @param warnings such as plays that it held back
 */
public record Rescanned(double audioSeconds, int added, int known, List<String> warnings) {}
