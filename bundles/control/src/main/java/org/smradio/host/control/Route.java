package org.smradio.host.control;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;

/** One method and path of the control port. Whatever its access, a foreign Host or Origin never reaches it. */
public record Route(String method, String path, Access access, Action action) {
    /** The credentials that a request needs, and how it is queued. */
    public enum Access {
        /** No token. Only for files that are the same for every link. */
        PAGE,
        /** The token. Its action never waits for a change under way, so it is always served. */
        PROMPT,
        /** The token, and a place among the few requests that may wait for the link. */
        QUEUED,
        /** As {@link #QUEUED}, with a body as large as a jar. */
        UPLOAD
    }

    /** Answers a request whose body has arrived. A {@code BadInputException} becomes status 400. */
    public interface Action {
        Reply answer(Call call) throws IOException, InterruptedException;
    }

    public static Route get(String path, Action action) {
        return new Route("GET", path, Access.PROMPT, action);
    }

    public static Route post(String path, Action action) {
        return new Route("POST", path, Access.QUEUED, action);
    }

    /** A resource of the owner's bundle, served without the token. */
    public static Route page(String path, String contentType, Class<?> owner, String resource) {
        return new Route("GET", path, Access.PAGE, call -> {
            try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(resource), resource)) {
                return new Reply(Reply.OK, contentType, in.readAllBytes());
            }
        });
    }
}
