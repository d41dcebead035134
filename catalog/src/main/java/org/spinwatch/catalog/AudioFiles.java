package org.spinwatch.catalog;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.spinwatch.core.runtime.UserException;

/** Finds the audio among the files and folders that a user names. */
public final class AudioFiles {
    private static final int MAX_DEPTH = 64;
    private static final int MAX_FILES = 1_000_000;

    private static final Set<String> AUDIO = words("""
            aac ac3 aif aifc aiff alac amr ape au bwf caf dff dsf dts eac3 flac m4a m4b m4p mka mp1 mp2 mp3 mpa mpc oga
            ogg opus ra rf64 shn snd spx tak tta w64 wav wave weba wma wv
            3gp asf avi flv m2ts m4v mkv mov mp4 mpeg mpg mts mxf ogv ts vob webm wmv""");

    /** What is usually kept beside audio. */
    private static final Set<String> COMPANIONS = words("""
            avif bmp gif heic jpeg jpg png svg tif tiff webp asx cue m3u m3u8 pls wpl xspf
            accurip asd csv db doc docx ds_store ffp htm html ini json log lrc md md5 nfo ods pdf pk pkf reapeaks rtf sfk
            sfv srt tsv txt url xls xlsx xml""");

    /** Other names with a leading dot are read: artists and albums have them too. */
    private static final Pattern SYSTEM_FOLDER = Pattern.compile(
            "__MACOSX|@eaDir|#recycle|\\$RECYCLE\\.BIN|System Volume Information|lost\\+found"
                    + "|\\.(AppleDouble|Trash.*|Spotlight-V100|fseventsd|TemporaryItems|git|snapshots?|stversions|spinwatch)",
            Pattern.CASE_INSENSITIVE);

    private final ImportLog log;
    private final SortedMap<Path, Path> found = new TreeMap<>();
    private final List<Path> unknown = new ArrayList<>();
    private final Set<Path> visited = new HashSet<>();

    private AudioFiles(ImportLog log) {
        this.log = log;
    }

    /** Each audio file by its {@link #canonical} path, with its path below the folder that it was found in. */
    static SortedMap<Path, Path> find(List<Path> paths, ImportLog log) {
        AudioFiles files = new AudioFiles(log);
        for (Path path : paths) {
            if (Files.isDirectory(path)) {
                files.walk(path);
            } else if (!Files.exists(path)) {
                log.fail(path + ": there is no such file or folder");
            } else if (!isCompanion(path.toString())) {
                files.found.putIfAbsent(canonical(path), path.getFileName());
            }
        }
        if (!files.unknown.isEmpty()) {
            log.warn("passed over " + files.unknown.size() + " file(s) without an audio extension, such as "
                    + files.unknown.get(0) + "; name such a file itself to add it");
        }
        return files.found;
    }

    static List<ImportFile> importsOf(SortedMap<Path, Path> found) {
        return found.entrySet().stream()
                .map(file -> ImportFile.at(file.getKey(), file.getValue()))
                .toList();
    }

    /** The audio files in order of their paths. Whatever is passed over is told to {@code notes}. */
    public static List<Path> list(List<Path> paths, Consumer<String> notes) {
        return list(paths, notes, notes);
    }

    /** The same, but what is missing or cannot be read is told to {@code failures}. */
    public static List<Path> list(List<Path> paths, Consumer<String> notes, Consumer<String> failures) {
        return List.copyOf(find(paths, new ImportLog(notes, failures)).keySet());
    }

    /** One spelling for each file. A link keeps its own name, which gives the track its id. */
    static Path canonical(Path file) {
        Path absolute = file.toAbsolutePath();
        Path folder = absolute.getParent();
        try {
            return folder == null ? absolute : folder.toRealPath().resolve(absolute.getFileName());
        } catch (IOException e) {
            return absolute.normalize();
        }
    }

    /** The last part of a path of any system, without its extension. */
    static String stem(String path) {
        String name = nameOf(path);
        int dot = name.lastIndexOf('.');
        String stem = dot > 0 && !name.substring(0, dot).isBlank() ? name.substring(0, dot) : name;
        return Normalizer.normalize(stem, Normalizer.Form.NFC)
                .replaceAll("\\p{Cc}", " ")
                .strip();
    }

    private void walk(Path root) {
        try {
            Files.walkFileTree(root, Set.of(FileVisitOption.FOLLOW_LINKS), MAX_DEPTH, new SimpleFileVisitor<>() {
                @Override
                public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes)
                        throws IOException {
                    return (folder.equals(root) || !isSystemFolder(folder)) && visited.add(folder.toRealPath())
                            ? FileVisitResult.CONTINUE
                            : FileVisitResult.SKIP_SUBTREE;
                }

                @Override
                public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                    if (attributes.isDirectory()) {
                        log.fail(file + ": it lies more than " + MAX_DEPTH + " folders deep");
                    } else if (!isCompanion(file.toString())) {
                        take(root, file);
                    }
                    return FileVisitResult.CONTINUE;
                }

                @Override
                public FileVisitResult visitFileFailed(Path file, IOException failure) {
                    if (!(failure instanceof FileSystemLoopException) && !isSystemFolder(file)) {
                        log.fail(file + ": "
                                + (failure instanceof AccessDeniedException
                                        ? "permission to read it is denied"
                                        : "it cannot be read"));
                    }
                    return FileVisitResult.CONTINUE;
                }
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void take(Path root, Path file) {
        if (found.size() + unknown.size() == MAX_FILES) {
            throw new UserException(root + " holds more than " + MAX_FILES + " files; add it a folder at a time");
        }
        if (isAudio(file.toString())) {
            found.putIfAbsent(canonical(file), root.relativize(file));
        } else {
            unknown.add(file);
        }
    }

    private static boolean isSystemFolder(Path folder) {
        return SYSTEM_FOLDER.matcher(String.valueOf(folder.getFileName())).matches();
    }

    static boolean isAudio(String path) {
        return AUDIO.contains(extension(path));
    }

    static boolean isCueSheet(String path) {
        return extension(path).equals("cue");
    }

    static boolean isTable(String path) {
        return extension(path).matches("csv|tsv|xlsx");
    }

    static boolean isCompanion(String path) {
        return nameOf(path).startsWith("._") || COMPANIONS.contains(extension(path));
    }

    /** Whether a path with slashes leads to what a system keeps for itself. */
    static boolean isOfTheSystem(String path) {
        return nameOf(path).startsWith("._")
                || Arrays.stream(path.split("/", -1)).anyMatch(SYSTEM_FOLDER.asMatchPredicate());
    }

    /** In lower case. */
    static String extension(String path) {
        String name = nameOf(path);
        int dot = name.lastIndexOf('.');
        return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
    }

    private static String nameOf(String path) {
        return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
    }

    private static Set<String> words(String text) {
        return Set.of(text.split("\\s+"));
    }
}
