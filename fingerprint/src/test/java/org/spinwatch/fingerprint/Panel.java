package org.spinwatch.fingerprint;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Scouts that share an index by recording number, and their judge. */
final class Panel {
    private Panel() {}

    /** The reports on some air, a second at a time. The scouts have heard {@code headStart} samples of silence more. */
    static List<PlayReport> reports(Scheme scheme, Index index, int shards, int headStart, short[] air) {
        List<PlayReport> reports = new ArrayList<>();
        Consumer<PlayReport> never = report -> {
            throw new AssertionError("a scout reported " + report);
        };
        List<Matcher> scouts = IntStream.range(0, shards)
                .mapToObj(shard -> scheme.asScout().newMatcher(part(index, shard, shards), never))
                .toList();
        scouts.forEach(scout -> scout.accept(new short[headStart], 0, headStart));
        Matcher judge = scheme.asJudge().newMatcher(part(index, -1, shards), reports::add);
        for (int from = 0; from < air.length; from += scheme.sampleRate()) {
            int length = Math.min(scheme.sampleRate(), air.length - from);
            for (Matcher scout : scouts) {
                scout.accept(air, from, length);
                judge.offer(scout.takeClaims(), from + length);
            }
            judge.accept(air, from, length);
        }
        judge.finish();
        return reports;
    }

    private static Index part(Index whole, int shard, int shards) {
        return new Index() {
            @Override
            public void lookup(int[] keys, int count, Hits hits) {
                if (shard < 0) {
                    throw new AssertionError("the judge searched");
                }
                whole.lookup(keys, count, (key, recording, frame, check) -> {
                    if (recording % shards == shard) {
                        hits.hit(key, recording, frame, check);
                    }
                });
            }

            @Override
            public Reference reference(long recording) {
                return whole.reference(recording);
            }
        };
    }
}
