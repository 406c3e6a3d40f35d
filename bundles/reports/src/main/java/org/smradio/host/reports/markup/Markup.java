package org.smradio.host.reports.markup;

/** Keeps users' text as text in XML and HTML. */
public final class Markup {
    private static final int REPLACEMENT = 0xFFFD;

    private Markup() {}

    /** For element content and double-quoted attributes. What XML or HTML forbids, even escaped, becomes U+FFFD. */
    public static String escape(String text) {
        StringBuilder escaped = new StringBuilder(text.length());
        text.codePoints().forEach(character -> {
            switch (character) {
                case '&' -> escaped.append("&amp;");
                case '<' -> escaped.append("&lt;");
                case '>' -> escaped.append("&gt;");
                case '"' -> escaped.append("&quot;");
                case '\t', '\n', '\r' -> escaped.appendCodePoint(character);
                default -> escaped.appendCodePoint(isForbidden(character) ? REPLACEMENT : character);
            }
        });
        return escaped.toString();
    }

    private static boolean isForbidden(int character) {
        boolean nonCharacter = (character & 0xFFFE) == 0xFFFE;
        return nonCharacter || Character.isISOControl(character) || Character.getType(character) == Character.SURROGATE;
    }
}
