package org.spinwatch.ingest.source;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import okhttp3.Cookie;
import okhttp3.CookieJar;
import okhttp3.HttpUrl;

/**
 * One connection's cookies, which go back only where a browser would send them.
 *
 * <p>The JDK's cookie store drops a cookie for {@code example.com} that {@code edge1.eu.example.com} sets, as delivery
 * networks do.
 */
final class Cookies implements CookieJar {
    private static final int MAX_COOKIES = 50;

    private final Map<List<String>, Cookie> cookies = new LinkedHashMap<>();

    @Override
    public synchronized void saveFromResponse(HttpUrl url, List<Cookie> given) {
        for (Cookie cookie : given) {
            // One that cannot be written as a header would fail every later request.
            if ((cookie.name() + cookie.value()).chars().allMatch(c -> c >= ' ' && c <= '~')) {
                cookies.put(List.of(cookie.name(), cookie.domain(), cookie.path()), cookie);
            }
            if (cookies.size() > MAX_COOKIES) {
                cookies.remove(cookies.keySet().iterator().next());
            }
        }
    }

    @Override
    public synchronized List<Cookie> loadForRequest(HttpUrl url) {
        cookies.values().removeIf(cookie -> cookie.expiresAt() < System.currentTimeMillis());
        return cookies.values().stream().filter(cookie -> cookie.matches(url)).toList();
    }
}
