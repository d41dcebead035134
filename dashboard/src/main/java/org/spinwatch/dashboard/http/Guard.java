package org.spinwatch.dashboard.http;

import io.javalin.http.Context;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Keeps other sites from using a visitor's browser against the dashboard. */
final class Guard {
    private static final Pattern LOOPBACK = Pattern.compile("localhost|127(\\.[0-9]{1,3}){3}|\\[::1]");
    private static final String POLICY = "default-src 'self'; media-src 'self' blob:; object-src 'none';"
            + " base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

    private final DashboardSettings settings;

    Guard(DashboardSettings settings) {
        this.settings = settings;
    }

    /** Sets the headers of every answer, and refuses a request that is not the page's own or a program's. */
    void check(Context context) {
        context.header("Content-Security-Policy", POLICY)
                .header("X-Content-Type-Options", "nosniff")
                .header("Cross-Origin-Resource-Policy", "same-origin")
                .header("Referrer-Policy", "same-origin")
                .header("Cache-Control", "no-store");
        String host = String.valueOf(context.host()).toLowerCase(Locale.ROOT);
        // Another site can point its own name at this address. It then has no cookie, so tokens are defence enough.
        boolean open = settings.adminToken() == null && settings.readToken() == null;
        if (open && !context.path().equals("/healthz") && !isOwn(host.replaceFirst(":[0-9]+$", ""))) {
            throw new Problem(
                    403,
                    "the dashboard is not known as '" + host
                            + "'; use localhost, or run it with --allow-host or a token");
        }
        String origin = context.header("Origin");
        String site = context.header("Sec-Fetch-Site");
        boolean foreignOrigin = origin != null
                && !"same-origin".equals(site)
                && !List.of("http://" + host, "https://" + host).contains(origin.toLowerCase(Locale.ROOT));
        boolean foreignSite = "cross-site".equals(site) || "same-site".equals(site);
        if (foreignOrigin || (foreignSite && context.path().startsWith(Routes.API))) {
            throw new Problem(403, "requests from other sites are refused");
        }
    }

    private boolean isOwn(String name) {
        return LOOPBACK.matcher(name).matches()
                || name.equalsIgnoreCase(settings.host())
                || settings.allowedHosts().stream().anyMatch(name::equalsIgnoreCase);
    }
}
