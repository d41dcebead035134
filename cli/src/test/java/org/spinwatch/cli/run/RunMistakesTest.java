package org.spinwatch.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spinwatch.broker.Result;
import org.spinwatch.broker.TestBroker;
import org.spinwatch.cli.support.Spinwatch;
import org.spinwatch.core.model.Event;

class RunMistakesTest {
    @TempDir
    Path data;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --port=70000                               | 2 | from 0 to 65535
            --roles=matcher,mixer                      | 2 | 'mixer' is not one of
            --station=http://dj:s3cret@127.0.0.1/a?b=c | 2 | expected ID=URL
            --station=a=ftp://dj:s3cret@127.0.0.1/a    | 2 | the URL must start with
            --archive-size=1MB                         | 2 | at least 50MB
            --archive-age=soon                         | 2 | is not a time
            --kafka=localhost                          | 2 | is not HOST:PORT
            --kafka-setting=lingr.ms=5                 | 2 | unknown Kafka client setting
            --kafka-setting=acks=0                     | 2 | itself
            --prot=1                                   | 2 | Unknown option
            --catalog=no-such-folder                   | 1 | no-such-folder
            """)
    void aBadFlagIsRefusedBeforeAnythingStarts(String flag, int exit, String cause) {
        Result result = Spinwatch.call("run", "--data", data, flag);

        assertThat(result.exit()).isEqualTo(exit);
        assertThat(result.err()).contains(cause).doesNotContain("\tat ", "Exception", "s3cret");
        assertThat(result.out()).isEmpty();
        assertThat(data.resolve("kafka")).doesNotExist();
    }

    @Test
    void aBusyPortIsNamed() throws IOException {
        try (TestBroker broker = TestBroker.start(data);
                ServerSocket busy = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            for (String role : List.of("dashboard", "matcher")) {
                Result result = Spinwatch.call(
                        "run",
                        "--data",
                        data,
                        "--kafka",
                        broker.address(),
                        "--roles",
                        role,
                        "--port",
                        busy.getLocalPort());

                assertThat(result.exit()).isEqualTo(1);
                assertThat(result.err())
                        .contains(Integer.toString(busy.getLocalPort()), "--port")
                        .hasLineCount(1);
            }
        }
    }

    @Test
    void aFileInPlaceOfTheDataFolderIsNamed() throws IOException {
        Path file = Files.createFile(data.resolve("file"));

        assertThat(Spinwatch.call("run", "--data", file).err())
                .contains(file + ": it is a file")
                .hasLineCount(1);
    }

    @Test
    void textFromAStreamCannotSteerTheTerminal() {
        assertThat(EventPrinter.line(Event.Health.down("jazz", Instant.now(), "a\033[2J\nb")))
                .endsWith("a [2J b");
    }
}
