package org.spinwatch.stream.shard;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.fingerprint.Index;
import org.spinwatch.fingerprint.Reference;
import org.spinwatch.index.IndexRole;

/** The catalogue as a judge reads it. Another shard may claim a new track before this process has learnt of it. */
public final class MergerIndex implements Index {
    private static final int MOST_REMOVED = 10_000;

    private final IndexRole role;
    private final Index index;
    private final Set<Long> removed = ConcurrentHashMap.newKeySet();

    public MergerIndex(IndexRole role, Index index) {
        this.role = role;
        this.index = index;
    }

    @Override
    public void lookup(int[] keys, int count, Hits hits) {
        index.lookup(keys, count, hits);
    }

    @Override
    public @Nullable Reference reference(long recording) {
        Reference reference = index.reference(recording);
        if (reference != null || removed.contains(recording)) {
            return reference;
        }
        try {
            role.sync();
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (UserException e) {
            // Not its cause, since Streams would then give up instead of trying again.
            throw new KafkaException(e.getMessage());
        }
        reference = index.reference(recording);
        if (reference == null) {
            if (removed.size() >= MOST_REMOVED) {
                removed.clear();
            }
            removed.add(recording);
        }
        return reference;
    }
}
