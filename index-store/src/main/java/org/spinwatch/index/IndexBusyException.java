package org.spinwatch.index;

import java.nio.file.Path;
import org.spinwatch.core.runtime.UserException;

/** Something else has the index open for writing, and keeps it current. It can still be read. */
public final class IndexBusyException extends UserException {
    private static final long serialVersionUID = 1;

    IndexBusyException(Path folder) {
        super("the index in " + folder + " is in use by another Spinwatch; give each matcher its own --data folder");
    }
}
