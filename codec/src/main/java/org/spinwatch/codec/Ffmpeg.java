package org.spinwatch.codec;

import static org.bytedeco.ffmpeg.global.avutil.AV_DICT_IGNORE_SUFFIX;
import static org.bytedeco.ffmpeg.global.avutil.AV_LOG_QUIET;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_get;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_set;
import static org.bytedeco.ffmpeg.global.avutil.av_log_set_level;
import static org.bytedeco.ffmpeg.global.avutil.av_strerror;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVDictionaryEntry;
import org.bytedeco.javacpp.BytePointer;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.text.Text;

/** Loads FFmpeg, and converts its errors and dictionaries. */
final class Ffmpeg {
    private static boolean loaded;

    private Ffmpeg() {}

    /** Must come before any other use of the bindings. */
    static synchronized void load() {
        if (loaded) {
            return;
        }
        // Everything here is freed by hand. Left on, JavaCPP fails allocations once the whole process, with its
        // broker and index, outgrows a multiple of the heap.
        System.setProperty("org.bytedeco.javacpp.maxBytes", "0");
        System.setProperty("org.bytedeco.javacpp.maxPhysicalBytes", "0");
        System.setProperty("org.bytedeco.javacpp.noPointerGC", "true");
        Libraries.load();
        // FFmpeg's own log would print URLs with their passwords.
        av_log_set_level(AV_LOG_QUIET);
        loaded = true;
    }

    /** Returns {@code result} unless it is an error. */
    static int check(int result, String what) throws AudioException {
        if (result < 0) {
            throw new AudioException(what + " (" + describe(result) + ")");
        }
        return result;
    }

    static String describe(int error) {
        byte[] text = new byte[128];
        av_strerror(error, text, text.length);
        return new String(text, StandardCharsets.UTF_8).trim();
    }

    /** A dictionary that the caller frees. */
    static AVDictionary dictionary(Map<String, String> entries) {
        AVDictionary dictionary = new AVDictionary(null);
        entries.forEach((key, value) -> {
            try (BytePointer name = new BytePointer(key, StandardCharsets.UTF_8);
                    BytePointer text = new BytePointer(value, StandardCharsets.UTF_8)) {
                av_dict_set(dictionary, name, text, 0);
            }
        });
        return dictionary;
    }

    /** Adds the entries that are not blank and not yet there, keyed in lower case. */
    static void collect(@Nullable AVDictionary dictionary, Map<String, String> into) {
        AVDictionaryEntry entry = null;
        while ((entry = av_dict_get(dictionary, "", entry, AV_DICT_IGNORE_SUFFIX)) != null) {
            String value = Text.decode(entry.value().getStringBytes()).strip();
            if (!value.isEmpty()) {
                into.putIfAbsent(Text.decode(entry.key().getStringBytes()).toLowerCase(Locale.ROOT), value);
            }
        }
    }
}
