package org.spinwatch.broker;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.List;

/**
 * Ports for servers that must be told theirs before they start. One that the system chose and that was freed again may
 * go to anyone, so these lie below the range that it chooses from.
 */
public final class Ports {
    private static final int FIRST = 21_000;
    private static final int LAST = 23_000;

    /** Each port's neighbour stays bound until this process ends, which tells other tests that it is taken. */
    private static final List<ServerSocket> CLAIMS = new ArrayList<>();

    private Ports() {}

    public static synchronized int reserve() throws IOException {
        for (int port = FIRST; port < LAST; port += 2) {
            try {
                CLAIMS.add(new ServerSocket(port + 1, 1, InetAddress.getLoopbackAddress()));
                new ServerSocket(port, 1, InetAddress.getLoopbackAddress()).close();
                return port;
            } catch (BindException taken) {
                // The next one may be free.
            }
        }
        throw new BindException("no port from " + FIRST + " to " + LAST + " is free");
    }
}
