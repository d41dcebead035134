/**
 * From a station's URL to its samples. HTTP, ICY, playlists and HLS are spoken in Java, so that every request has its certificate checked, can be cancelled and cannot name a local file; RTMP, RTSP and SRT are left to FFmpeg.
 */
@NullMarked
package org.spinwatch.ingest.source;

import org.jspecify.annotations.NullMarked;
