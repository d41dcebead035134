package org.spinwatch.archive.recording;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class FinishedFilesTest {
    @Test
    @EnabledOnOs(OS.LINUX)
    void passesOverWhatIsStillBeingWritten(@TempDir Path folder) throws Exception {
        List<String> notes = new ArrayList<>();
        List<String> failures = new ArrayList<>();
        try (OutputStream open = Files.newOutputStream(folder.resolve("open.mp3"))) {
            open.write(1);
            Files.createFile(folder.resolve("done.mp3"));
            Files.createFile(folder.resolve("next.tmp.mp3"));
            for (String name : List.of("open.mp3", "done.mp3", "next.tmp.mp3")) {
                Files.setLastModifiedTime(
                        folder.resolve(name), FileTime.from(Instant.now().minusSeconds(60)));
            }
            assertThat(FinishedFiles.find(List.of(folder, folder.resolve("gone")), notes::add, failures::add))
                    .extracting(recording -> recording.file().getFileName().toString())
                    .containsExactly("done.mp3");
        }
        assertThat(notes).hasSize(2).allMatch(note -> note.contains("still being written"));
        assertThat(failures).singleElement().asString().contains("gone");
    }
}
