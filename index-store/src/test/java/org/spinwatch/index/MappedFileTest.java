package org.spinwatch.index;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.SPARSE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Random;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MappedFileTest {
    private static final long GIGABYTE = 1L << 30;

    @Test
    void readsAFileOfOverTwoGigabytesAsAChannelDoes(@TempDir Path folder) throws IOException {
        Path path = folder.resolve("sparse");
        long[] places = {0, GIGABYTE - 16, 2 * GIGABYTE - 16};
        ByteBuffer bytes = ByteBuffer.allocate(32).order(ByteOrder.LITTLE_ENDIAN);
        new Random(1).nextBytes(bytes.array());
        CRC32C plain = new CRC32C();
        try (FileChannel file = FileChannel.open(path, CREATE_NEW, SPARSE, READ, WRITE)) {
            for (long place : places) {
                file.write(bytes.clear(), place);
            }
            ByteBuffer part = ByteBuffer.allocateDirect(1 << 20);
            while (file.read(part.clear()) > 0) {
                plain.update(part.flip());
            }
        }

        MappedFile mapped = new MappedFile(path);

        assertThat(mapped.size()).isEqualTo(2 * GIGABYTE + 16);
        assertThat(mapped.checksum(mapped.size())).isEqualTo((int) plain.getValue());
        for (long place : places) {
            byte[] copy = new byte[bytes.capacity()];
            mapped.copy(place, copy, copy.length);
            assertThat(copy).isEqualTo(bytes.array());
            for (int at = 0; at <= bytes.capacity() - Long.BYTES; at++) {
                assertThat(mapped.getInt(place + at)).isEqualTo(bytes.getInt(at));
                assertThat(mapped.getLong(place + at)).isEqualTo(bytes.getLong(at));
            }
        }
        mapped.unmap();
    }
}
