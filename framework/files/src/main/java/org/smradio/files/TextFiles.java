package org.smradio.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.smradio.api.BadInputException;

/** Reads a user's text file, which is in UTF-8 unless a byte-order mark says UTF-16 or UTF-32. */
public final class TextFiles {
    private TextFiles() {}

    /**
     * Returns the whole text, without the byte-order mark.
     *
     * @param name the file as it is named in messages, such as {@link org.smradio.api.DataFile#name()}
     * @param maxMegabytes the largest size to accept, from 1 to 2047
     * @throws BadInputException if the file cannot be read, is too large, is binary or has another encoding
     */
    public static String read(Path file, String name, int maxMegabytes) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes((maxMegabytes << 20) + 1);
            if (bytes.length > maxMegabytes << 20) {
                throw new BadInputException(
                        "the file is larger than " + maxMegabytes + " MB, which is the limit.",
                        "Check that it is the right file, or save less in it.");
            }
            String text = decode(bytes);
            if (text.indexOf(0) >= 0) {
                throw notText();
            }
            return text;
        } catch (BadInputException e) {
            throw e.at(name);
        } catch (CharacterCodingException e) {
            throw notText().at(name);
        } catch (NoSuchFileException e) {
            throw new BadInputException("there is no such file.", "Check the path.").at(name);
        } catch (AccessDeniedException e) {
            throw new BadInputException("you may not read this file.", "Check its permissions.").at(name);
        } catch (IOException e) {
            throw new BadInputException("the file cannot be read: " + e.getMessage() + ".", "Check the path.").at(name);
        }
    }

    private static String decode(byte[] bytes) throws IOException {
        try (BOMInputStream in = BOMInputStream.builder()
                .setByteArray(bytes)
                .setByteOrderMarks(
                        ByteOrderMark.UTF_8,
                        ByteOrderMark.UTF_16LE,
                        ByteOrderMark.UTF_16BE,
                        ByteOrderMark.UTF_32LE,
                        ByteOrderMark.UTF_32BE)
                .get()) {
            return Charset.forName(Objects.requireNonNullElse(in.getBOMCharsetName(), "UTF-8"))
                    .newDecoder()
                    .decode(ByteBuffer.wrap(in.readAllBytes()))
                    .toString();
        }
    }

    private static BadInputException notText() {
        return new BadInputException(
                "the file is not text in UTF-8.", "Save it as UTF-8. A spreadsheet calls that format \"CSV UTF-8\".");
    }
}
