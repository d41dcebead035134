package org.spinwatch.dashboard.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import io.javalin.http.Cookie;
import io.javalin.http.SameSite;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.commons.codec.digest.HmacAlgorithms;
import org.apache.commons.codec.digest.HmacUtils;
import org.jspecify.annotations.Nullable;

/**
 * Tells what a request may do, by its bearer token or its cookie. The cookie is an expiry time signed with the token,
 * so it holds across restarts and on every dashboard of a cluster, and dies when the token is changed.
 */
final class Logins {
    private static final Duration LOGIN = Duration.ofDays(30);
    private static final int WRONG_TOKENS_A_MINUTE = 20;
    private static final int MAX_ADDRESSES = 10_000;
    private static final String BEARER = "Bearer ";

    record Login(@Nullable String token) {}

    record Session(String access, boolean tokenRequired, long maxUploadBytes) {}

    private final Map<Access, String> tokens = new EnumMap<>(Access.class);
    private final Map<String, Integer> wrongByAddress = new HashMap<>();
    private long minute;

    Logins(DashboardSettings settings) {
        if (settings.adminToken() != null) {
            tokens.put(Access.ADMIN, settings.adminToken());
        }
        if (settings.readToken() != null) {
            tokens.put(Access.READ, settings.readToken());
        }
    }

    void addTo(Routes routes) {
        routes.open("GET", Routes.API + "/session", request -> request.json(session(accessOf(request.context()))));
        routes.open("POST", Routes.API + "/session", this::logIn);
        routes.open(
                "DELETE",
                Routes.API + "/session",
                request -> setCookie(request.context(), "", Duration.ZERO).status(204));
    }

    /** Refuses a request that may not do what its route does. */
    void require(Access needed, Context context) {
        if (needed == Access.NONE) {
            return;
        }
        Access held = accessOf(context);
        if (held == Access.NONE) {
            throw unknown(context, "this needs a token: send it as 'Authorization: Bearer TOKEN', or log in");
        }
        if (held.compareTo(needed) < 0) {
            throw new Problem(403, "this needs the admin token");
        }
    }

    private void logIn(Request request) {
        Context context = request.context();
        String token = String.valueOf(request.body(Login.class).token()).strip();
        Access access = tokens.isEmpty() ? Access.ADMIN : accessByToken(context, token);
        if (!tokens.isEmpty()) {
            String expiry = Long.toString(Instant.now().plus(LOGIN).getEpochSecond());
            setCookie(context, expiry + "." + sign(token, expiry), LOGIN);
        }
        request.json(session(access));
    }

    private Session session(Access access) {
        return new Session(access.name().toLowerCase(Locale.ROOT), !tokens.isEmpty(), TrackRoutes.MAX_UPLOAD_BYTES);
    }

    private Access accessOf(Context context) {
        if (tokens.isEmpty()) {
            return Access.ADMIN;
        }
        String header = context.header("Authorization");
        if (header != null && header.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
            return accessByToken(context, header.substring(BEARER.length()).strip());
        }
        String[] cookie = String.valueOf(context.cookie(cookieName(context))).split("\\.", 2);
        boolean current = cookie.length == 2
                && cookie[0].matches("[0-9]{1,15}")
                && Long.parseLong(cookie[0]) > Instant.now().getEpochSecond();
        return current ? match(cookie[1], token -> sign(token, cookie[0])) : Access.NONE;
    }

    private synchronized Access accessByToken(Context context, String token) {
        long now = Instant.now().getEpochSecond() / 60;
        if (now != minute || wrongByAddress.size() > MAX_ADDRESSES) {
            minute = now;
            wrongByAddress.clear();
        }
        if (wrongByAddress.getOrDefault(context.ip(), 0) >= WRONG_TOKENS_A_MINUTE) {
            context.header("Retry-After", "60");
            throw new Problem(429, "too many wrong tokens; try again in a minute");
        }
        Access access = match(token, UnaryOperator.identity());
        if (access == Access.NONE) {
            wrongByAddress.merge(context.ip(), 1, Integer::sum);
            throw unknown(context, "that token is wrong");
        }
        return access;
    }

    private Access match(String given, UnaryOperator<String> expectedOfToken) {
        return tokens.entrySet().stream()
                .filter(entry -> MessageDigest.isEqual(
                        given.getBytes(UTF_8),
                        expectedOfToken.apply(entry.getValue()).getBytes(UTF_8)))
                .map(Map.Entry::getKey)
                .findAny()
                .orElse(Access.NONE);
    }

    private static Problem unknown(Context context, String detail) {
        context.header("WWW-Authenticate", "Bearer");
        return new Problem(401, detail);
    }

    private static Context setCookie(Context context, String value, Duration life) {
        boolean https = String.valueOf(context.header("Origin")).startsWith("https:");
        return context.cookie(new Cookie(
                cookieName(context), value, "/", (int) life.toSeconds(), https, true, null, SameSite.STRICT));
    }

    /** Browsers share cookies among a host's ports. */
    private static String cookieName(Context context) {
        return "spinwatch-" + context.port();
    }

    private static String sign(String token, String expiry) {
        return new HmacUtils(HmacAlgorithms.HMAC_SHA_256, token).hmacHex(expiry);
    }
}
