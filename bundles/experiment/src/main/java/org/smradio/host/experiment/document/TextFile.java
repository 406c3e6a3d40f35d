package org.smradio.host.experiment.document;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;

/** Reads a small text file in whichever encoding an editor saved it. */
public final class TextFile {
    private static final int MAX_BYTES = 1 << 20;
    private static final int NEIGHBOURS_SEARCHED = 1000;
    private static final Charset WINDOWS = Charset.forName("windows-1252");
    private static final Charset UTF_32LE = Charset.forName("UTF-32LE");
    private static final Charset UTF_32BE = Charset.forName("UTF-32BE");

    private TextFile() {}

    /** The text, which may start with a byte order mark. */
    public static String read(Path file) {
        String place = Words.printable(file.toString(), 200);
        if (Files.isDirectory(file)) {
            throw new BadInputException("this is a folder, not an experiment file.", "Name a .yaml file.").at(place);
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new BadInputException(
                                "the file is larger than 1 MB, the limit for an experiment file.",
                                "Name the experiment's .yaml file. Data stays in files of its own.")
                        .at(place);
            }
            return decode(bytes);
        } catch (NoSuchFileException e) {
            throw new BadInputException("there is no such file.", similarFile(file) + "Check the path.").at(place);
        } catch (AccessDeniedException e) {
            throw new BadInputException("you may not read this file.", "Check its permissions.").at(place);
        } catch (IOException e) {
            throw new BadInputException("the file cannot be read: " + e.getMessage() + ".", "Check the path.")
                    .at(place);
        }
    }

    /** "Did you mean x? " for a file beside the missing one, or nothing. A left-out extension is the likeliest slip. */
    public static String similarFile(Path missing) {
        Path folder = missing.toAbsolutePath().getParent();
        if (folder == null) {
            return "";
        }
        try (Stream<Path> files = Files.list(folder)) {
            List<String> names = files.limit(NEIGHBOURS_SEARCHED)
                    .filter(Files::isRegularFile)
                    .map(file -> file.getFileName().toString())
                    .sorted()
                    .toList();
            String typed = missing.getFileName().toString();
            return names.stream()
                    .filter(name -> name.startsWith(typed + "."))
                    .findFirst()
                    .map(name -> Words.suggestion(name, List.of(name)))
                    .orElseGet(() -> Words.suggestion(typed, names));
        } catch (IOException e) {
            return "";
        }
    }

    /** UTF-8, UTF-16, UTF-32 or else Windows-1252. A byte order mark may remain. */
    public static String decode(byte[] bytes) {
        Optional<Charset> wide = wideEncoding(bytes);
        if (wide.isPresent()) {
            return new String(bytes, wide.get());
        }
        int start = startsWith(bytes, 0xEF, 0xBB, 0xBF) ? 3 : 0;
        try {
            return UTF_8.newDecoder()
                    .decode(ByteBuffer.wrap(bytes, start, bytes.length - start))
                    .toString();
        } catch (CharacterCodingException e) {
            return new String(bytes, start, bytes.length - start, WINDOWS);
        }
    }

    /** YAML 1.2 §5.2: without a mark, the zero bytes of the first character, which is ASCII, tell the encoding. */
    private static Optional<Charset> wideEncoding(byte[] bytes) {
        if (bytes.length >= 4 && bytes[0] == 0 && bytes[1] == 0) {
            return Optional.of(UTF_32BE);
        }
        if (bytes.length >= 4 && bytes[2] == 0 && bytes[3] == 0) {
            return Optional.of(UTF_32LE);
        }
        if (startsWith(bytes, 0xFE, 0xFF) || startsWith(bytes, 0)) {
            return Optional.of(UTF_16BE);
        }
        if (startsWith(bytes, 0xFF, 0xFE) || (bytes.length >= 2 && bytes[1] == 0)) {
            return Optional.of(UTF_16LE);
        }
        return Optional.empty();
    }

    private static boolean startsWith(byte[] bytes, int... mark) {
        for (int i = 0; i < mark.length; i++) {
            if (i >= bytes.length || Byte.toUnsignedInt(bytes[i]) != mark[i]) {
                return false;
            }
        }
        return true;
    }
}
