package org.spinwatch.dashboard.http;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.runtime.UserException;

/**
 * Where the dashboard listens, and who may use it. Settings that would leave it open to a network throw {@link
 * UserException}.
 *
 * @param data the data folder
 * @param port 0 takes a free one
 * @param allowedHosts names, besides those of loopback, by which it may be reached without a token
 */
public record DashboardSettings(
        Path data,
        String host,
        int port,
        @Nullable String adminToken,
        @Nullable String readToken,
        List<String> allowedHosts) {
    public DashboardSettings {
        checkToken("--admin-token", adminToken);
        checkToken("--read-token", readToken);
        if (adminToken != null && adminToken.equals(readToken)) {
            throw new UserException("--admin-token and --read-token must differ");
        }
        if (!isLoopback(host) && adminToken == null && readToken == null) {
            throw new UserException("--listen " + host + " lets other machines in, so it needs --admin-token or"
                    + " --read-token. To make one: openssl rand -hex 24");
        }
        allowedHosts = List.copyOf(allowedHosts);
    }

    private static void checkToken(String name, @Nullable String token) {
        if (token != null && !token.matches("[!-~]{16,512}")) {
            throw new UserException(name + " must be 16 to 512 ASCII characters without spaces");
        }
    }

    private static boolean isLoopback(String host) {
        try {
            return !host.isBlank() && InetAddress.getByName(host).isLoopbackAddress();
        } catch (UnknownHostException e) {
            throw new UserException("--listen " + host + " is neither an address nor a known name", e);
        }
    }

    @Override
    public String toString() {
        return host + ":" + port;
    }
}
