package org.smradio.host.control;

import java.io.IOException;
import java.nio.channels.ServerSocketChannel;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.GracefulHandler;
import org.eclipse.jetty.util.component.LifeCycle;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.eclipse.jetty.util.thread.ScheduledExecutorScheduler;

/** Jetty, on a socket that is already bound. */
final class WebServer {
    private static final int MIN_THREADS = 3;
    private static final long SHUTDOWN_MILLIS = 2000;

    private final Server server;
    private final ServerConnector connector;
    private final GracefulHandler requests;

    WebServer(ServerSocketChannel socket, String token, List<Route> routes) throws IOException {
        QueuedThreadPool threads = new QueuedThreadPool(Limits.THREADS, MIN_THREADS);
        threads.setName("smradio-control");
        threads.setDaemon(true);
        threads.setReservedThreads(0);
        threads.setStopTimeout(200);
        server = new Server(threads, new ScheduledExecutorScheduler("smradio-control-timer", true), null);
        HttpConfiguration http = new HttpConfiguration();
        http.setSendServerVersion(false);
        http.setSendDateHeader(false);
        http.setRequestHeaderSize(Limits.HEADER_BYTES);
        connector = new ServerConnector(server, 1, 1, new HttpConnectionFactory(http));
        connector.setIdleTimeout(TimeUnit.SECONDS.toMillis(Limits.IDLE_SECONDS));
        connector.open(socket);
        server.addConnector(connector);
        requests = new GracefulHandler(new Router(token, routes));
        server.setHandler(requests);
        server.setErrorHandler(Router::handleError);
        LifeCycle.start(server);
    }

    /** Frees the port. Requests that are under way go on. */
    void stopListening() {
        connector.shutdown().cancel(false);
        connector.close();
    }

    /** Gives the requests that are under way a moment to be answered. */
    void stop() {
        try {
            requests.shutdown().get(SHUTDOWN_MILLIS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException | TimeoutException stalled) {
            // Their connections are closed below.
        }
        LifeCycle.stop(server);
    }
}
