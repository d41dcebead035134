package org.spinwatch.catalog;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.IOUtils;
import org.spinwatch.core.runtime.UserException;

/** Unpacks the audio, cue sheets and tables in a zip. The copies are numbered: no name in a zip ever becomes a path. */
final class Zips {
    private static final int MAX_ENTRIES = 10_000;
    private static final long MAX_BYTES = 32L << 30;
    /** Audio hardly packs, so more than this is no audio. Small zips of silence are let through. */
    private static final int MAX_RATIO = 20;

    private static final long ANY_RATIO_BYTES = 256L << 20;

    private final ImportFile zip;
    private final Path into;
    private final ImportLog log;

    private final List<ImportFile> files = new ArrayList<>();

    private Zips(ImportFile zip, Path into, ImportLog log) {
        this.zip = zip;
        this.into = into;
        this.log = log;
    }

    /** The kind of archive that the file is by its content, such as {@code zip}. FFmpeg would take one for a track. */
    static Optional<String> kindOf(Path file) {
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        try (InputStream in = Files.newInputStream(file)) {
            String start = new String(in.readNBytes(262), ISO_8859_1);
            if (start.startsWith("ustar", 257)) {
                return Optional.of("tar");
            }
            return Map.of(
                            "PK\3\4",
                            "zip",
                            "PK\5\6",
                            "zip",
                            "Rar!\32\7",
                            "RAR",
                            "7z\274\257",
                            "7z",
                            "\37\213\10",
                            "gzip")
                    .entrySet()
                    .stream()
                    .filter(kind -> start.startsWith(kind.getKey()))
                    .map(Map.Entry::getValue)
                    .findFirst();
        } catch (IOException e) {
            // Reading it as audio gives the cause.
            return Optional.empty();
        }
    }

    /** The files, copied below the empty folder {@code into}. What cannot be unpacked is logged. */
    static List<ImportFile> unpack(ImportFile zip, Path into, ImportLog log) {
        Zips zips = new Zips(zip, into, log);
        try (ZipFile archive =
                ZipFile.builder().setPath(zip.path()).setCharset("IBM437").get()) {
            zips.choose(archive).forEach((name, entry) -> zips.copy(archive, entry, name));
        } catch (IOException e) {
            log.fail(zip.name() + ": the zip is damaged, or is not all there");
        } catch (UserException e) {
            log.fail(zip.name() + ": " + e.getMessage());
        }
        return zips.files;
    }

    private Map<String, ZipArchiveEntry> choose(ZipFile archive) throws IOException {
        List<ZipArchiveEntry> entries = Collections.list(archive.getEntries());
        if (entries.size() > MAX_ENTRIES) {
            throw new UserException("it has more than " + MAX_ENTRIES + " entries; unpack it, and add the folder");
        }
        Map<String, ZipArchiveEntry> chosen = new TreeMap<>();
        List<String> unknown = new ArrayList<>();
        long left = Math.min(MAX_BYTES, Math.max(ANY_RATIO_BYTES, MAX_RATIO * Files.size(zip.path())));
        for (ZipArchiveEntry entry : entries) {
            String name = nameOf(entry);
            if (entry.isDirectory() || entry.isUnixSymlink() || AudioFiles.isOfTheSystem(name)) {
                continue;
            }
            if (AudioFiles.isAudio(name) || AudioFiles.isCueSheet(name) || AudioFiles.isTable(name)) {
                left -= Math.max(0, entry.getSize());
                if (left < 0) {
                    throw new UserException(
                            "it unpacks to more than the limit, which is " + MAX_RATIO + " times its size and at most "
                                    + (MAX_BYTES >> 30) + " GiB; unpack it, and add the folder");
                }
                if (chosen.putIfAbsent(name, entry) != null) {
                    log.fail(zip.name() + "/" + name + ": the zip has a second file of this name");
                }
            } else if (!AudioFiles.isCompanion(name)) {
                unknown.add(name);
            }
        }
        if (!unknown.isEmpty()) {
            log.warn(zip.name() + ": passed over " + unknown.size() + " file(s) without an audio extension, such as "
                    + unknown.get(0));
        }
        if (chosen.keySet().stream().noneMatch(AudioFiles::isAudio)) {
            throw new UserException("the zip holds no audio");
        }
        return chosen;
    }

    private void copy(ZipFile archive, ZipArchiveEntry entry, String name) {
        try {
            if (!archive.canReadEntryData(entry)) {
                throw new IOException("it has a password, or is packed in an unknown way");
            }
            Path copy = into.resolve(files.size() + "." + AudioFiles.extension(name));
            try (InputStream in = archive.getInputStream(entry);
                    OutputStream out = Files.newOutputStream(copy)) {
                transfer(entry, in, out);
            }
            files.add(zip.entry(copy, name));
        } catch (IOException e) {
            log.fail(zip.name() + "/" + name + ": it cannot be unpacked: " + e.getMessage());
        }
    }

    /** Writes no more than the size that counted towards the limit. */
    private static void transfer(ZipArchiveEntry entry, InputStream in, OutputStream out) throws IOException {
        CheckedInputStream checked = new CheckedInputStream(in, new CRC32());
        long copied = IOUtils.copyLarge(checked, out, 0, Math.max(0, entry.getSize()));
        if (copied != entry.getSize() || in.read() >= 0 || checked.getChecksum().getValue() != entry.getCrc()) {
            throw new IOException("the zip is damaged");
        }
    }

    /** Many programs write UTF-8 without saying so. */
    private static String nameOf(ZipArchiveEntry entry) {
        String unicode = new String(entry.getRawName(), UTF_8);
        return (unicode.indexOf(0xFFFD) < 0 ? unicode : entry.getName()).replace('\\', '/');
    }
}
