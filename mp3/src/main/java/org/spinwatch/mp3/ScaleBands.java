package org.spinwatch.mp3;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * How one kind of block at one sample rate is cut into scale factor bands, in the order of the stream: the long bands
 * first, then each short band three times, once for each window.
 */
final class ScaleBands {
    static final int WINDOWS = 3;

    /** Thirteen short bands in each window. */
    static final int MAX_COUNT = 39;

    /** Long and short windows, or long ones below and short ones above. */
    enum Block {
        LONG,
        SHORT,
        MIXED
    }

    /** In a mixed block, long bands stand in for this many short ones. */
    private static final int REPLACED_SHORT_BANDS = 3;

    /** By sample rate, the widths of the 22 long and 13 short bands (table B.8 of 11172-3, and B.2 of 13818-3). */
    private static final String WIDTHS = """
            44100: 4 4 4 4 4 4 6 6 8 8 10 12 16 20 24 28 34 42 50 54 76 158: 4 4 4 4 6 8 10 12 14 18 22 30 56
            48000: 4 4 4 4 4 4 6 6 6 8 10 12 16 18 22 28 34 40 46 54 54 192: 4 4 4 4 6 6 10 12 14 16 20 26 66
            32000: 4 4 4 4 4 4 6 6 8 10 12 16 20 24 30 38 46 56 68 84 102 26: 4 4 4 4 6 8 12 16 20 26 34 42 12
            22050: 6 6 6 6 6 6 8 10 12 14 16 20 24 28 32 38 46 52 60 68 58 54: 4 4 4 6 6 8 10 14 18 26 32 42 18
            24000: 6 6 6 6 6 6 8 10 12 14 16 18 22 26 32 38 46 54 62 70 76 36: 4 4 4 6 8 10 12 14 18 24 32 44 12
            16000 11025 12000: 6 6 6 6 6 6 8 10 12 14 16 20 24 28 32 38 46 52 60 68 58 54: \
            4 4 4 6 8 10 12 14 18 24 30 40 18
            8000: 12 12 12 12 12 12 16 20 24 28 32 40 48 56 64 76 90 2 2 2 2 2: 8 8 8 12 16 20 24 28 36 2 2 2 26
            """;

    private static final Map<Integer, Map<Block, ScaleBands>> BY_RATE = parse();

    final Block block;
    final int count;
    final int longCount;

    /** For each value in the order of the stream, its place in {@link Spectrum#lines}. */
    final int[] places = new int[Spectrum.LINES];

    private final int[] starts = new int[MAX_COUNT + 1];

    private ScaleBands(Block block, int[] longWidths, int[] shortWidths) {
        this.block = block;
        int firstShort = switch (block) {
            case LONG -> shortWidths.length;
            case SHORT -> 0;
            case MIXED -> REPLACED_SHORT_BANDS;
        };
        int longLines = WINDOWS * Arrays.stream(shortWidths, 0, firstShort).sum();
        int band = 0;
        while (starts[band] < longLines) {
            starts[band + 1] = starts[band] + longWidths[band];
            band++;
        }
        longCount = band;
        Arrays.setAll(places, line -> line);
        for (int width : Arrays.copyOfRange(shortWidths, firstShort, shortWidths.length)) {
            int first = starts[band];
            for (int window = 0; window < WINDOWS; window++, band++) {
                starts[band + 1] = starts[band] + width;
                for (int i = 0; i < width; i++) {
                    places[starts[band] + i] = first + WINDOWS * i + window;
                }
            }
        }
        count = band;
    }

    static ScaleBands of(int sampleRate, Block block) {
        return Objects.requireNonNull(BY_RATE.getOrDefault(sampleRate, Map.of()).get(block));
    }

    /** Where a band begins in the stream's order; the end of the block for any past the last. */
    int start(int band) {
        return starts[Math.min(band, count)];
    }

    /** The window of a short band. */
    int window(int band) {
        return (band - longCount) % WINDOWS;
    }

    /** How many values must be read to fill the lowest {@code lines} places. */
    int valuesFor(int lines) {
        int band = 0;
        while (start(band) < Math.min(lines, Spectrum.LINES)) {
            band += band < longCount ? 1 : WINDOWS;
        }
        return start(band);
    }

    private static Map<Integer, Map<Block, ScaleBands>> parse() {
        Map<Integer, Map<Block, ScaleBands>> byRate = new HashMap<>();
        for (String line : WIDTHS.lines().toList()) {
            int[][] columns = Arrays.stream(line.split(": ", -1))
                    .map(column -> Arrays.stream(column.split(" ", -1))
                            .mapToInt(Integer::parseInt)
                            .toArray())
                    .toArray(int[][]::new);
            Map<Block, ScaleBands> byBlock = new EnumMap<>(Block.class);
            for (Block block : Block.values()) {
                byBlock.put(block, new ScaleBands(block, columns[1], columns[2]));
            }
            Arrays.stream(columns[0]).forEach(rate -> byRate.put(rate, byBlock));
        }
        return byRate;
    }
}
