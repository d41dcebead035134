package org.spinwatch.archive.recording;

import java.util.List;

/**
 * What some recordings brought.
 *
 * @param files how many of them had time that was new
 * @param audioSeconds how much time was new
 * @param added plays that they logged
 * @param extended plays that the log had in part
 */
public record Recorded(int files, double audioSeconds, int added, int extended, List<String> warnings) {}
