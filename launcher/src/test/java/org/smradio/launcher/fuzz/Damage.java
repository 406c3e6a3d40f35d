package org.smradio.launcher.fuzz;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Small changes to a sound input. Most keep its syntax, so that they reach the code behind the parser. */
public final class Damage {
    private static final Pattern NUMBER = Pattern.compile("(?<![\\w.])-?\\d[\\d.eE+-]*+(?!\\w)");
    private static final Pattern TOKEN = Pattern.compile("\"[^\"\\n]*+\"|[\\w./-]++|\\[[^\\[\\]]*+]|\\{[^{}]*+}");
    private static final List<String> NUMBERS = List.of(("0 1 2 3 7 -1 -0.0 0.5 64 255 4097 65536 2147483647 2147483648"
                    + " -2147483648 4294967296 9007199254740993 9223372036854775807 9223372036854775808 1e18 1e-18 1e99"
                    + " 1e308 -1e308 1e999 1e-320 1e-999 1e999999999")
            .split(" "));
    private static final List<String> VALUES = List.of(
            "",
            "null",
            "true",
            "NaN",
            "[]",
            "{}",
            "[[]]",
            "[null]",
            "[1, 2]",
            "\"\"",
            "\"\\u0000\"",
            "\"\\ud800\"",
            "\"<a>&%s\"",
            "\"..\"",
            "1/0",
            "0:0:1",
            "0:1e-9:9",
            "\"" + "long".repeat(300) + "\"",
            "[".repeat(3000));
    private static final String SYNTAX = "{}[]:;,=-&*!|\"'\\ \n\t\0";
    private static final byte[] EDGES = {0, 1, 0x7F, (byte) 0x80, (byte) 0xFF};

    private Damage() {}

    public static <T> T oneOf(List<T> choices, SplittableRandom random) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** One to three numbers, values or marks of JSON, YAML, CSV or a manifest; or now and then any bytes. */
    public static byte[] text(String sound, SplittableRandom random) {
        String text = sound;
        for (int changes = random.nextInt(1, 4); changes > 0; changes--) {
            text = switch (random.nextInt(8)) {
                case 0 -> replace(text, TOKEN, oneOf(VALUES, random), random);
                case 1 ->
                    replace(text, TOKEN, oneOf(matches(sound, TOKEN), random).group(), random);
                case 2 -> replace(text, NUMBER, oneOf(VALUES, random), random);
                case 3 -> mistype(text, random);
                default -> replace(text, NUMBER, oneOf(NUMBERS, random), random);
            };
        }
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        return random.nextInt(12) == 0 ? bytes(bytes, random) : bytes;
    }

    /** Flips bits, sets fields of up to eight bytes to their extremes, or cuts the end off. */
    public static byte[] bytes(byte[] sound, SplittableRandom random) {
        byte[] bytes = sound.clone();
        for (int changes = random.nextInt(1, 4); changes > 0 && bytes.length > 0; changes--) {
            int at = random.nextInt(bytes.length);
            int end = Math.min(bytes.length, at + (1 << random.nextInt(4)));
            switch (random.nextInt(8)) {
                case 0 -> bytes = Arrays.copyOf(bytes, at);
                case 1, 2, 3 -> Arrays.fill(bytes, at, end, EDGES[random.nextInt(EDGES.length)]);
                default -> bytes[at] ^= (byte) (1 << random.nextInt(Byte.SIZE));
            }
        }
        return bytes;
    }

    private static String mistype(String text, SplittableRandom random) {
        int at = random.nextInt(text.length() + 1);
        return text.substring(0, at)
                + SYNTAX.charAt(random.nextInt(SYNTAX.length()))
                + text.substring(Math.min(text.length(), at + random.nextInt(3)));
    }

    private static String replace(String text, Pattern part, String by, SplittableRandom random) {
        List<MatchResult> parts = matches(text, part);
        if (parts.isEmpty()) {
            return text;
        }
        MatchResult chosen = oneOf(parts, random);
        return text.substring(0, chosen.start()) + by + text.substring(chosen.end());
    }

    private static List<MatchResult> matches(String text, Pattern part) {
        return part.matcher(text).results().toList();
    }
}
