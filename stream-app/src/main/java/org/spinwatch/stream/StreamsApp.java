package org.spinwatch.stream;

import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.FencedInstanceIdException;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaClientSupplier;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.runtime.Role;
import org.spinwatch.core.runtime.UserException;

/** One Kafka Streams application, which replaces a thread that dies unless the cause is there to stay. */
final class StreamsApp implements Role {
    private static final Duration STOP = Duration.ofSeconds(10);

    private final KafkaStreams streams;
    private volatile boolean hasRun;
    private volatile @Nullable Throwable failure;

    StreamsApp(Topology topology, Properties config, KafkaClientSupplier clients) {
        streams = new KafkaStreams(topology, config, clients);
    }

    @Override
    public void start() {
        streams.setUncaughtExceptionHandler(this::threadDied);
        streams.setStateListener((now, before) -> {
            if (now == KafkaStreams.State.RUNNING) {
                hasRun = true;
            } else if (now == KafkaStreams.State.ERROR && failure == null) {
                failure = new IllegalStateException("Kafka Streams has stopped");
            }
        });
        streams.start();
    }

    @Override
    public boolean ready() {
        return hasRun && streams.state().isRunningOrRebalancing();
    }

    @Override
    public Optional<Throwable> failure() {
        return Optional.ofNullable(failure);
    }

    @Override
    public void close() {
        streams.close(CloseOptions.timeout(STOP)
                .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
    }

    /** A new thread takes up the work from the last commit, unless the cause is one that would stop it too. */
    private StreamThreadExceptionResponse threadDied(Throwable thrown) {
        for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
            if (cause instanceof AuthenticationException
                    || cause instanceof AuthorizationException
                    || cause instanceof FencedInstanceIdException) {
                failure = new UserException("Kafka refuses the matcher: " + cause.getMessage(), thrown);
            } else if (cause instanceof UserException
                    || cause instanceof UncheckedIOException
                    || cause instanceof Error) {
                failure = cause;
            }
            if (failure != null) {
                return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
            }
        }
        LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
        return StreamThreadExceptionResponse.REPLACE_THREAD;
    }
}
