package org.smradio.host.control;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.smradio.host.experiment.document.Words;

/** Takes each request through the access checks to its route. */
final class Router extends Handler.Abstract {
    private final AccessCheck guard;
    private final List<Route> routes;
    private final Semaphore queue = new Semaphore(Limits.QUEUED);

    Router(String token, List<Route> routes) {
        guard = new AccessCheck(token);
        this.routes = routes;
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) {
        Exchange exchange = new Exchange(request, response, callback);
        String path = String.valueOf(Request.getPathInContext(request));
        List<Route> here =
                routes.stream().filter(route -> path.matches(route.path())).toList();
        Optional<Route> route = here.stream()
                .filter(each -> each.method().equals(request.getMethod()))
                .findFirst();
        boolean open = route.map(each -> each.access() == Route.Access.PAGE).orElse(!path.startsWith("/api/"));
        Optional<Reply> refusal = AccessCheck.checkOrigin(request.getHeaders())
                .or(() -> open ? Optional.empty() : guard.checkToken(request.getHeaders()));
        if (refusal.isPresent()) {
            exchange.send(refusal.get());
        } else if (route.isPresent()) {
            exchange.serve(route.get(), queue);
        } else if (here.isEmpty()) {
            exchange.send(Reply.error(
                    HttpStatus.NOT_FOUND_404,
                    "There is no route %s.".formatted(Words.quote(path)),
                    "docs/reference/control-api.md lists them; try /api/status."));
        } else {
            String method = here.get(0).method();
            response.getHeaders().put(HttpHeader.ALLOW, method);
            exchange.send(Reply.error(
                    HttpStatus.METHOD_NOT_ALLOWED_405,
                    "%s does not accept this method.".formatted(path),
                    "Use %s.".formatted(method)));
        }
        return true;
    }

    /** For what Jetty itself refuses, such as headers that are too long. */
    static boolean handleError(Request request, Response response, Callback callback) {
        int status = response.getStatus();
        new Exchange(request, response, callback)
                .send(Reply.error(
                        status,
                        "The request is refused: %s.".formatted(HttpStatus.getMessage(status)),
                        "docs/reference/control-api.md describes valid requests."));
        return true;
    }
}
