package org.smradio.host.control;

import java.io.IOException;

/**
 * One method and path of the control port. Whatever its access, a foreign Host or Origin never reaches it.
 *
 * @param path a regular expression for the whole path
 */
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
}
