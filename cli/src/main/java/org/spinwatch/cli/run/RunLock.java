package org.spinwatch.cli.run;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.Locale;
import java.util.Set;
import org.spinwatch.broker.ClusterSettings;
import org.spinwatch.cli.run.RunOptions.RoleName;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.index.Shard;

/** Lets each role, and the matcher of each shard, run once in a data folder. The system gives the lock up when the process ends in any way. */
final class RunLock implements AutoCloseable {
    private final FileChannel file;

    private RunLock(FileChannel file) {
        this.file = file;
    }

    static RunLock acquire(ClusterSettings settings, Set<RoleName> roles, Shard shard) throws IOException {
        FileChannel file = FileChannel.open(settings.createData().resolve("run.lock"), CREATE, WRITE);
        for (RoleName role : roles) {
            boolean sharded = role == RoleName.MATCHER && !shard.isWhole();
            if (file.tryLock(sharded ? shard.count() << 8 | shard.number() : role.lockByte, 1, false) == null) {
                file.close();
                throw new UserException("another 'spinwatch run' is already running the "
                        + role.name().toLowerCase(Locale.ROOT) + " role" + (sharded ? " of shard " + shard : "")
                        + " in the data folder " + settings.data()
                        + ". Stop it, or give this one another --data");
            }
        }
        return new RunLock(file);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
