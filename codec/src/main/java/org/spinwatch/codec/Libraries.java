package org.spinwatch.codec;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.CodeSource;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.javacpp.Loader;
import org.jspecify.annotations.Nullable;

/**
 * Loads FFmpeg's native libraries. JavaCPP unpacks them into its cache, and then searches for them afresh for every
 * class of the bindings, which doubles the time to the first sample. So what it found is noted beside them, and later
 * processes load those files directly.
 */
final class Libraries {
    /** Each needs only those before it. */
    private static final List<String> ORDER = List.of(
            "jnijavacpp",
            "drm",
            "va",
            "va-drm",
            "avutil",
            "jniavutil",
            "swresample",
            "jniswresample",
            "avcodec",
            "jniavcodec",
            "avformat",
            "jniavformat");

    private static final String SEARCH = "org.bytedeco.javacpp.loadlibraries";

    private Libraries() {}

    static void load() {
        Path note = note();
        if (note == null || !loadNoted(note)) {
            Loader.load(avformat.class);
            if (note != null) {
                write(note);
            }
        }
    }

    /** Lets JavaCPP search for the libraries that are not in the note. */
    static void allowOthers() {
        System.clearProperty(SEARCH);
    }

    /** Named after the bindings' jar, and so their version. Null if there is no jar or no cache. */
    private static @Nullable Path note() {
        CodeSource source = avformat.class.getProtectionDomain().getCodeSource();
        String jar = source == null ? "" : source.getLocation().getPath().replaceFirst(".*/", "");
        try {
            return jar.matches("ffmpeg-[\\d.-]+\\.jar")
                    ? Loader.getCacheDir().toPath().resolve(jar + "-" + Loader.getPlatform() + ".spinwatch")
                    : null;
        } catch (IOException noCache) {
            return null;
        }
    }

    private static boolean loadNoted(Path note) {
        try {
            List<String> files = Files.readAllLines(note);
            if (files.isEmpty() || !files.stream().allMatch(file -> Files.isReadable(Path.of(file)))) {
                return false;
            }
            System.setProperty(SEARCH, "false");
            files.forEach(System::load);
            return true;
        } catch (IOException | IllegalArgumentException | UnsatisfiedLinkError staleOrMissing) {
            System.clearProperty(SEARCH);
            return false;
        }
    }

    private static void write(Path note) {
        Map<String, String> loaded = Loader.getLoadedLibraries();
        if (loaded.keySet().stream().anyMatch(name -> rank(name) < 0)) {
            return;
        }
        List<String> files = loaded.keySet().stream()
                .sorted(Comparator.comparingInt(Libraries::rank))
                .map(loaded::get)
                .toList();
        try {
            Path draft = Files.createTempFile(note.getParent(), "draft-", ".spinwatch");
            Files.move(Files.write(draft, files), note, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException readOnly) {
            // The next process searches again.
        }
    }

    /** JavaCPP's names end with a version, as in {@code avutil@.60}. */
    private static int rank(String name) {
        return ORDER.indexOf(name.replaceFirst("@.*", ""));
    }
}
