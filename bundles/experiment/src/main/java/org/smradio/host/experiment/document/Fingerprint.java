package org.smradio.host.experiment.document;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** SHA-256 hashes of files and texts, in hexadecimal. */
public final class Fingerprint {
    private static final int SHORT_BYTES = 16;

    private Fingerprint() {}

    /** The first half of the hash, as a short name for a listing of code or of settings. */
    public static String of(CharSequence text) {
        byte[] hash = sha256().digest(text.toString().getBytes(StandardCharsets.UTF_8));
        return HexFormat.of().formatHex(hash, 0, SHORT_BYTES);
    }

    public static String ofFile(Path file) throws IOException {
        MessageDigest digest = sha256();
        Files.copy(file, new DigestOutputStream(OutputStream.nullOutputStream(), digest));
        return HexFormat.of().formatHex(digest.digest());
    }

    /** From the names, sizes and checksums of the jars' entries, so building the same code again changes nothing. */
    public static String ofJars(List<Path> jars) {
        StringBuilder listing = new StringBuilder();
        for (Path file : jars) {
            try (ZipFile jar = new ZipFile(file.toFile())) {
                jar.stream()
                        .filter(entry -> !entry.isDirectory() && !describesTheBuild(entry))
                        .sorted(Comparator.comparing(ZipEntry::getName))
                        .forEach(entry ->
                                listing.append(entry.getName() + " " + entry.getSize() + " " + entry.getCrc() + "\n"));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return of(listing);
    }

    private static boolean describesTheBuild(ZipEntry entry) {
        return entry.getName().equals("META-INF/MANIFEST.MF") || entry.getName().startsWith("META-INF/maven/");
    }

    /** A new digest. */
    public static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("Every JDK has SHA-256", e);
        }
    }
}
