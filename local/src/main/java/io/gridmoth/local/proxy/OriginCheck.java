package io.gridmoth.local.proxy;

import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Keeps other sites' pages out. A browser will send their requests to a loopback address: with a foreign Origin, or,
 * if the site points its own name at that address, with a foreign Host.
 */
final class OriginCheck {
    private static final Pattern LOCAL =
            Pattern.compile("(?:localhost|127\\.0\\.0\\.1|\\[::1])(:\\d{1,5})?", Pattern.CASE_INSENSITIVE);
    private static final String SCHEME = "http://";

    private OriginCheck() {}

    /** Why a request with these header values is refused; null if it is not. */
    static @Nullable String objection(List<String> hosts, List<String> origins) {
        // Any port will do, since a tunnel may lead here from another one.
        String port = hosts.size() == 1 ? localPort(hosts.get(0)) : null;
        if (port == null) {
            return "Host " + hosts + " is not this machine. Use localhost or 127.0.0.1.";
        }
        for (String origin : origins) {
            if (!origin.startsWith(SCHEME) || !port.equals(localPort(origin.substring(SCHEME.length())))) {
                return "Origin " + origin + " is another site. Only Gridmoth's own pages may call it.";
            }
        }
        return null;
    }

    private static @Nullable String localPort(String authority) {
        Matcher local = LOCAL.matcher(authority);
        return local.matches() ? Objects.requireNonNullElse(local.group(1), ":80") : null;
    }
}
