package org.spinwatch.mp3;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class CodebookTest {
    @Test
    void everyTableIsCompleteAndEveryCodeDecodesWhateverFollows() {
        List<int[]> tables = new ArrayList<>(CodeTables.pairs().values());
        tables.add(CodeTables.QUADS);
        assertThat(tables).hasSize(16);
        for (int[] codes : tables) {
            Codebook codebook = new Codebook(codes);
            double covered = 0;
            for (int symbol = 0; symbol < codes.length; symbol++) {
                int length = Integer.toBinaryString(codes[symbol]).length() - 1;
                if (length > 0) {
                    long bits = (long) codes[symbol] << (Long.SIZE - length);
                    assertThat(List.of(codebook.decode(bits), codebook.decode(bits | (-1L >>> length))))
                            .containsOnly(256 * length + symbol);
                    covered += Math.pow(2, -length);
                }
            }
            assertThat(covered).isOne();
        }
    }
}
