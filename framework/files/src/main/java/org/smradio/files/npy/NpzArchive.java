package org.smradio.files.npy;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.smradio.api.BadInputException;
import org.smradio.api.DataFile;

/** NumPy's {@code .npz} format: a zip archive with one {@code .npy} file for each variable. */
final class NpzArchive {
    private static final String SUFFIX = ".npy";

    private NpzArchive() {}

    static NpyFile open(DataFile file, Optional<String> variable) {
        String name;
        long length;
        try (ZipFile zip = new ZipFile(file.path().toFile())) {
            Variables variables = new Variables();
            for (ZipEntry entry : Collections.list(zip.entries())) {
                // Packing a folder on macOS adds an entry of metadata beside each file.
                if (entry.getName().endsWith(SUFFIX) && !entry.getName().startsWith("__MACOSX/")) {
                    list(zip, entry, variables);
                }
            }
            name = variables.choose(variable);
            length = zip.getEntry(name + SUFFIX).getSize();
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInputException(
                            "the archive is damaged or truncated.",
                            "Copy the file again, or write it again with numpy.savez.")
                    .at(file.name());
        } catch (BadInputException e) {
            throw e.at(file.name());
        }
        DataFile member =
                new DataFile(file.name() + ", variable " + Variables.printable(name), file.path(), file.sha256());
        return NpyFile.open(member, length, () -> stream(member, name + SUFFIX));
    }

    private static void list(ZipFile zip, ZipEntry entry, Variables variables) throws IOException {
        String name = entry.getName().substring(0, entry.getName().length() - SUFFIX.length());
        try (InputStream in = zip.getInputStream(entry)) {
            variables.addNumbers(name, Header.read(in).shape());
        } catch (BadInputException e) {
            variables.add(name, "(no readable numbers)");
        }
    }

    /** {@link ZipFile} checks no checksum, so this does, once the last byte has been read. */
    private static InputStream stream(DataFile member, String name) throws IOException {
        ZipFile zip = new ZipFile(member.path().toFile());
        ZipEntry entry = zip.getEntry(name);
        return new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
            private long done;

            @Override
            public int read(byte[] bytes, int from, int length) throws IOException {
                int count = super.read(bytes, from, length);
                done += Math.max(0, count);
                if (done >= entry.getSize() && getChecksum().getValue() != entry.getCrc()) {
                    throw new ZipException("its checksum is wrong");
                }
                return count;
            }

            @Override
            public void close() throws IOException {
                zip.close();
            }
        };
    }
}
