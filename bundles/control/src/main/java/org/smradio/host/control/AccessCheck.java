package org.smradio.host.control;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;

/** Refuses cross-origin requests and DNS rebinding, and other users of the machine, who lack the token. */
final class AccessCheck {
    /** With any port, since an SSH tunnel may end on another. */
    private static final Pattern LOCAL =
            Pattern.compile("(127\\.0\\.0\\.1|localhost|\\[::1])(:\\d{1,5})?", Pattern.CASE_INSENSITIVE);

    private static final String BEARER = "Bearer ";

    private final byte[] token;

    AccessCheck(String token) {
        this.token = token.getBytes(StandardCharsets.UTF_8);
    }

    static Optional<Reply> checkOrigin(HttpFields headers) {
        List<String> hosts = headers.getValuesList(HttpHeader.HOST);
        if (hosts.size() != 1 || !LOCAL.matcher(hosts.get(0)).matches()) {
            return Optional.of(Reply.error(
                    HttpStatus.FORBIDDEN_403,
                    "The request's Host is not this machine.",
                    "Use 127.0.0.1 or localhost, through an SSH tunnel if you are elsewhere."));
        }
        String own = "http://" + hosts.get(0);
        if (!headers.getValuesList(HttpHeader.ORIGIN).stream().allMatch(own::equalsIgnoreCase)) {
            return Optional.of(Reply.error(
                    HttpStatus.FORBIDDEN_403,
                    "The request comes from a page that this link did not serve.",
                    "Call it from a script, without an Origin header."));
        }
        return Optional.empty();
    }

    Optional<Reply> checkToken(HttpFields headers) {
        String given = headers.get(HttpHeader.AUTHORIZATION);
        boolean known = given != null
                && given.regionMatches(true, 0, BEARER, 0, BEARER.length())
                && MessageDigest.isEqual(
                        token, given.substring(BEARER.length()).strip().getBytes(StandardCharsets.UTF_8));
        return known
                ? Optional.empty()
                : Optional.of(
                        Reply.error(
                                HttpStatus.UNAUTHORIZED_401,
                                "The request does not carry this link's token.",
                                "Send the header Authorization: Bearer TOKEN. The link prints the path of its token file when it starts."));
    }
}
