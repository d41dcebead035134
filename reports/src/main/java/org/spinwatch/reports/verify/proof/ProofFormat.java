package org.spinwatch.reports.verify.proof;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.core.text.Names;
import org.spinwatch.core.time.Interval;
import org.spinwatch.playlog.Airing;
import org.spinwatch.reports.verify.SpotResult;
import org.spinwatch.reports.verify.Verification;

/** The forms of a verification as a file. */
public enum ProofFormat {
    JSON("application/json"),
    CSV("text/csv; charset=utf-8"),
    HTML("text/html; charset=utf-8"),
    /** The page, the CSV, and the audio of each airing. */
    ZIP("application/zip");

    private static final int MAX_CLIPS = 20_000;
    private static final long MARGIN_MILLIS = 2_000;
    private static final DateTimeFormatter STAMP = DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss", Locale.ROOT);

    /** Where the audio comes from. */
    @FunctionalInterface
    public interface Audio {
        /** Writes a station's audio as a WAV file. It asks for the stream only if some of the audio is kept. */
        void write(String station, Interval time, Supplier<OutputStream> out) throws IOException;
    }

    private final String mediaType;

    ProofFormat(String mediaType) {
        this.mediaType = mediaType;
    }

    public String mediaType() {
        return mediaType;
    }

    public String fileName(Verification result) {
        return plain(result.name().replaceFirst("\\.\\w{1,4}$", ""))
                + (result.isPlaylist() ? "-check." : "-proof.")
                + name().toLowerCase(Locale.ROOT);
    }

    /** Leaves the stream open. */
    public void write(Verification result, Audio audio, OutputStream out) throws IOException {
        switch (this) {
            case JSON -> SpotRows.writeJson(result, result.verdicts(), out);
            case CSV -> SpotRows.writeCsv(result, out);
            case HTML -> new ProofPage(result, null).write(out);
            case ZIP -> zip(result, audio, out);
        }
    }

    private static void zip(Verification result, Audio audio, OutputStream out) throws IOException {
        List<SpotResult> heard = result.verdicts().stream()
                .filter(verdict -> verdict.heard() != null)
                .toList();
        if (heard.size() > MAX_CLIPS) {
            throw new UserException(
                    "a zip takes the audio of at most " + MAX_CLIPS + " airings, and there are " + heard.size());
        }
        ZipOutputStream zip = new ZipOutputStream(out);
        zip.setLevel(1);
        Map<String, String> files = new HashMap<>();
        for (SpotResult verdict : heard) {
            Airing airing = requireNonNull(verdict.heard()).airing();
            String name = "audio/" + (files.size() + 1) + "-" + plain(airing.station()) + "-"
                    + STAMP.format(verdict.aired()) + "-" + plain(airing.track().id()) + ".wav";
            audio.write(airing.station(), airing.time().widened(MARGIN_MILLIS, MARGIN_MILLIS), () -> {
                files.put(airing.play(), name);
                return entry(zip, name);
            });
        }
        new ProofPage(result, files).write(entry(zip, "proof.html"));
        SpotRows.writeCsv(result, entry(zip, "verdicts.csv"));
        zip.finish();
        out.flush();
    }

    private static OutputStream entry(ZipOutputStream zip, String name) {
        try {
            zip.putNextEntry(new ZipEntry(name));
            return zip;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String plain(String name) {
        String plain = Names.fold(name).replaceAll("[^a-z0-9]+", "-").replaceAll("^-|-$", "");
        return plain.substring(0, Math.min(60, plain.length()));
    }
}
