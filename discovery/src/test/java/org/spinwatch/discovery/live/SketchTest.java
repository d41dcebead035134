package org.spinwatch.discovery.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.spinwatch.core.runtime.FormatException;
import org.spinwatch.discovery.live.Sketch.Mark;

class SketchTest {
    @Test
    void anySketchComesBackWholeAndNoPartOfOneDoes() {
        Random random = new Random(1);
        for (int round = 0; round < 200; round++) {
            long[] rows = random.longs(random.nextInt(600)).toArray();
            Arrays.fill(rows, 0, random.nextInt(rows.length + 1), 0);
            Arrays.fill(rows, random.nextInt(rows.length + 1), rows.length, 0);
            List<Mark> marks = List.of(new Mark(5, "東京 - Tower", true), new Mark(9, null, false));
            byte[] bytes = new Sketch("fm", round, rows, marks).toRecord().value();

            Sketch read = Sketch.decode("fm", bytes);
            assertThat(read.firstRow()).isEqualTo(round);
            assertThat(read.rows()).isEqualTo(rows);
            assertThat(read.marks()).isEqualTo(marks);
            assertThatThrownBy(() -> Sketch.decode("fm", Arrays.copyOf(bytes, random.nextInt(bytes.length))))
                    .isInstanceOf(FormatException.class);
        }
    }
}
