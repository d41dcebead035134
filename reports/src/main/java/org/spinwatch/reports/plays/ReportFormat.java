package org.spinwatch.reports.plays;

import java.util.Arrays;
import java.util.Locale;
import org.spinwatch.core.runtime.BadInputException;
import org.spinwatch.sheets.XlsxWriter;

/** The kinds of report. docs/reports.md specifies each. */
public enum ReportFormat {
    CSV("csv", "text/csv; charset=utf-8"),
    JSONL("jsonl", "application/jsonl"),
    NPR("txt", "text/tab-separated-values; charset=utf-8"),
    SOUNDEXCHANGE("txt", "text/plain; charset=us-ascii"),
    XLSX("xlsx", XlsxWriter.MEDIA_TYPE);

    private final String extension;
    private final String mediaType;

    ReportFormat(String extension, String mediaType) {
        this.extension = extension;
        this.mediaType = mediaType;
    }

    public static ReportFormat named(String name) {
        return Arrays.stream(values())
                .filter(format -> format.name().equalsIgnoreCase(name))
                .findAny()
                .orElseThrow(() -> new BadInputException(
                        "format: '" + name + "' is not one of csv, xlsx, jsonl, npr, soundexchange"));
    }

    public String mediaType() {
        return mediaType;
    }

    String extension() {
        return extension;
    }

    /** Whether it is one station's log of music, for those who collect royalties. */
    boolean isMusicLog() {
        return this == NPR || this == SOUNDEXCHANGE;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
