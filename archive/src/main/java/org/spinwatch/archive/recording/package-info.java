/**
 * Puts loggers' files into the log and the archive.
 *
 * <pre>
 * files -> StartTimes -> Recording -> chunks -> Intake -> blocks, plays and station.recorded
 *                                     Unheard ----^
 * </pre>
 */
@NullMarked
package org.spinwatch.archive.recording;

import org.jspecify.annotations.NullMarked;
