package org.spinwatch.dashboard.http;

import io.javalin.http.HandlerType;
import io.javalin.router.JavalinDefaultRoutingApi;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The table of routes. Reading takes the read token and changing the admin token, unless a route is open. */
final class Routes {
    static final String API = "/api/v1";

    @FunctionalInterface
    interface Handler {
        void handle(Request request) throws IOException, InterruptedException;
    }

    /** A route refuses query parameters other than its own, since a misspelt filter would match everything. */
    record Route(String method, String path, Access access, List<String> parameters, Handler handler) {}

    private final List<Route> all = new ArrayList<>();

    /** Adds a route at a path under {@link #API}. */
    void api(String method, String path, List<String> parameters, Handler handler) {
        all.add(new Route(method, API + path, method.equals("GET") ? Access.READ : Access.ADMIN, parameters, handler));
    }

    void api(String method, String path, Handler handler) {
        api(method, path, List.of(), handler);
    }

    /** Adds a route that needs no token. */
    void open(String method, String path, Handler handler) {
        all.add(new Route(method, path, Access.NONE, List.of(), handler));
    }

    void add(Route route) {
        all.add(route);
    }

    Map<String, List<String>> parameters() {
        return all.stream().collect(Collectors.toMap(route -> route.method + " " + route.path, Route::parameters));
    }

    void install(JavalinDefaultRoutingApi javalin, Logins logins) {
        for (Route route : all) {
            io.javalin.http.Handler guarded = context -> {
                logins.require(route.access, context);
                route.handler.handle(new Request(context, route.parameters));
            };
            javalin.addHttpHandler(HandlerType.findOrCreate(route.method), route.path, guarded);
            if (route.path.equals("/healthz")) {
                // Javalin would answer HEAD with 200 whatever the state, and some probes use it.
                javalin.head(route.path, guarded);
            }
        }
    }
}
