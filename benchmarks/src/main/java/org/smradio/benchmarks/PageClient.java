package org.smradio.benchmarks;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.smradio.host.control.client.Endpoint;

/** Asks what an open page asks, at the pace that the page's own source gives. It draws nothing. */
final class PageClient implements AutoCloseable {
    private static final Pattern POLLS = Pattern.compile("const POLL_MS = \\{(.*)}");
    private static final Pattern POLL = Pattern.compile("(\\w+): (\\d+)");

    private final Endpoint link;
    private final ScheduledExecutorService threads = Executors.newScheduledThreadPool(4);
    private final List<Future<?>> polls = new ArrayList<>();
    private final LongAdder answers = new LongAdder();
    private volatile IOException failure;

    PageClient(Endpoint link) throws IOException {
        this.link = link;
        Matcher table = POLLS.matcher(new String(get("link/session.js"), StandardCharsets.UTF_8));
        if (!table.find()) {
            throw new IOException("The page no longer says how often it asks.");
        }
        POLL.matcher(table.group(1)).results().forEach(poll -> repeat(poll.group(1), Long.parseLong(poll.group(2))));
        repeat("wait", 1);
    }

    long answers() {
        return answers.sum();
    }

    /** A request that waits for the link's end is left to time out. */
    @Override
    public void close() throws IOException {
        polls.forEach(poll -> poll.cancel(false));
        threads.shutdown();
        if (failure != null) {
            throw failure;
        }
    }

    private void repeat(String route, long millis) {
        Runnable ask = () -> {
            try {
                get("api/" + route);
                answers.increment();
            } catch (IOException e) {
                failure = e;
            }
        };
        polls.add(
                route.equals("wait")
                        ? threads.scheduleWithFixedDelay(ask, 0, millis, TimeUnit.MILLISECONDS)
                        : threads.scheduleAtFixedRate(ask, 0, millis, TimeUnit.MILLISECONDS));
    }

    private byte[] get(String path) throws IOException {
        HttpURLConnection request =
                (HttpURLConnection) URI.create("http://" + Endpoint.ADDRESS + ":" + link.port() + "/" + path)
                        .toURL()
                        .openConnection(Proxy.NO_PROXY);
        request.setRequestProperty("Authorization", "Bearer " + link.token());
        try (InputStream answer = request.getInputStream()) {
            return answer.readAllBytes();
        }
    }
}
