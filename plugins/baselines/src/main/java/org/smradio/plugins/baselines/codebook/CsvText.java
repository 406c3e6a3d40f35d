package org.smradio.plugins.baselines.codebook;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.List;
import org.smradio.api.BadInputException;
import org.smradio.api.DataFile;
import org.smradio.api.Encodings;

/** The lines of a text file, in whichever encoding it was saved. */
final class CsvText {
    private static final int MAX_MEGABYTES = 32;
    private static final int MAX_LINES = 4 * Table.MAX_ROWS;
    private static final int MAX_LINE_LENGTH = 20_000;

    private CsvText() {}

    /** With plain spaces and minus signs in place of their typographic forms. */
    static List<String> lines(DataFile file) {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file.path())) {
            bytes = in.readNBytes((MAX_MEGABYTES << 20) + 1);
        } catch (IOException e) {
            throw unreadable(file, e);
        }
        if (bytes.length > MAX_MEGABYTES << 20) {
            throw tooLarge(MAX_MEGABYTES + " MB").at(file.name());
        }
        String text = Encodings.decode(bytes).replaceFirst("\\x1A\\s*\\z", "");
        if (text.chars().anyMatch(c -> c < '\t')) {
            throw new BadInputException(
                            "the file is neither text nor a NumPy .npy array.",
                            "Save the table as CSV, or with numpy.save.")
                    .at(file.name());
        }
        List<String> lines = text.replace("\uFEFF", "")
                .replace("\u200B", "")
                .replaceAll("[\u00A0\u2009\u202F]", " ")
                .replaceAll("[\u2212\u2013]", "-")
                .lines()
                .limit(MAX_LINES + 1)
                .toList();
        if (lines.size() > MAX_LINES) {
            throw tooLarge(MAX_LINES + " lines").at(file.name());
        }
        for (int i = 0; i < lines.size(); i++) {
            if (lines.get(i).length() > MAX_LINE_LENGTH) {
                throw tooLarge(MAX_LINE_LENGTH + " characters in a line").at(file.name() + ":" + (i + 1));
            }
        }
        return lines;
    }

    private static BadInputException tooLarge(String limit) {
        return new BadInputException(
                "the file has more than " + limit + ", the limit for a codebook in text.",
                "Save one short row for each label, or use numpy.save.");
    }

    static BadInputException unreadable(DataFile file, IOException cause) {
        return new BadInputException(
                        "reading failed: " + cause.getMessage() + ".", "Check the file and its permissions.")
                .at(file.name());
    }
}
