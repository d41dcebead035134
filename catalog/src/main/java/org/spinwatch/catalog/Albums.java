package org.spinwatch.catalog;

import static java.util.stream.Collectors.groupingBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.spinwatch.catalog.CueSheet.Cue;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.core.text.Names;
import org.spinwatch.sheets.TextFile;

/** Puts the tracks that cue sheets list in the place of the files that hold them. */
final class Albums {
    private final Map<String, List<ImportFile>> sheetsByFolder;
    private final Map<String, Map<String, List<Cue>>> cuesByFolder = new HashMap<>();
    private final ImportOptions options;
    private final ImportLog log;

    Albums(List<ImportFile> cueSheets, ImportOptions options, ImportLog log) {
        this.sheetsByFolder = cueSheets.stream().collect(groupingBy(ImportFile::folder));
        this.options = options;
        this.log = log;
    }

    /** The audio at these paths, and the cue sheets beside it. The path of a cue sheet stands for its audio. */
    static List<ImportFile> find(List<Path> paths, ImportOptions options, ImportLog log) {
        List<Path> audio = new ArrayList<>();
        for (Path path : paths) {
            audio.addAll(
                    AudioFiles.isCueSheet(path.toString()) && Files.isRegularFile(path)
                            ? audioOf(path, options, log)
                            : List.of(path));
        }
        List<ImportFile> files = new ArrayList<>(AudioFiles.importsOf(AudioFiles.find(audio, log)));
        files.addAll(files.stream()
                .map(file -> file.path().resolveSibling(""))
                .distinct()
                .flatMap(folder -> filesIn(folder, AudioFiles::isCueSheet).stream())
                .toList());
        return files;
    }

    private static List<Path> audioOf(Path sheet, ImportOptions options, ImportLog log) {
        ImportFile file = ImportFile.at(AudioFiles.canonical(sheet), sheet);
        List<String> causes = new ArrayList<>();
        Albums albums = new Albums(List.of(file), options, new ImportLog(causes::add, causes::add));
        List<Path> audio = filesIn(file.path().resolveSibling(""), AudioFiles::isAudio).stream()
                .filter(neighbour -> !albums.cuesOf(neighbour).isEmpty())
                .map(ImportFile::path)
                .toList();
        if (audio.isEmpty()) {
            causes.forEach(log::warn);
            log.warn(sheet + ": it gives no tracks of the audio in its folder");
        }
        return audio;
    }

    private static List<ImportFile> filesIn(Path folder, Predicate<String> wanted) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> wanted.test(file.toString())
                            && !AudioFiles.isOfTheSystem(String.valueOf(file.getFileName()))
                            && Files.isRegularFile(file))
                    .sorted()
                    .map(file -> ImportFile.at(file, file))
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            // A file may be readable though its folder cannot be listed.
            return List.of();
        }
    }

    /** The file's tracks, which are the file itself unless a cue sheet gives it several. */
    List<ImportFile> tracksOf(ImportFile file) {
        List<Cue> cues = cuesOf(file);
        if (cues.size() < 2) {
            return List.of(cues.isEmpty() ? file : file.cued(cues.get(0).fields()));
        }
        Album album = new Album(file, cues);
        List<ImportFile> tracks = new ArrayList<>();
        for (int i = 0; i < cues.size(); i++) {
            tracks.add(file.part(new Album.Part(album, i)));
        }
        return tracks;
    }

    private List<Cue> cuesOf(ImportFile file) {
        return cuesByFolder.computeIfAbsent(file.folder(), this::read).getOrDefault(key(file.name()), List.of());
    }

    private Map<String, List<Cue>> read(String folder) {
        Map<String, List<Cue>> cues = new HashMap<>();
        for (ImportFile sheet : sheetsByFolder.getOrDefault(folder, List.of())) {
            try {
                Map<String, List<Cue>> files = CueSheet.parse(
                        TextFile.read(sheet.path(), warning -> log.warn(sheet.withName(warning)), options.encoding()));
                files.forEach((file, tracks) -> cues.put(key(file), tracks));
                // An album is often renamed together with its sheet.
                if (files.size() == 1) {
                    List<Cue> tracks = files.values().iterator().next();
                    cues.putIfAbsent(key(sheet.name()), tracks);
                    cues.putIfAbsent(key(AudioFiles.stem(sheet.name())), tracks);
                }
            } catch (UserException e) {
                String cause = sheet.withName(String.valueOf(e.getMessage()));
                log.warn((cause.startsWith(sheet.name()) ? cause : sheet.name() + ", " + cause)
                        + "; the cue sheet was not used");
            }
        }
        return cues;
    }

    /** Without the extension, since a sheet that names a WAV file stays as it is when that is compressed. */
    private static String key(String file) {
        return Names.fold(AudioFiles.stem(file));
    }
}
