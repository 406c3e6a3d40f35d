package org.smradio.host.recordings.files;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.ReadableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarFile;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.smradio.api.BadInputException;
import org.smradio.host.output.IoErrors;
import org.tukaani.xz.XZInputStream;

/** A tar file, plain or compressed, or a zip file, read where it lies. Nothing is ever unpacked to disk. */
public final class Archive implements Container {
    private static final int MAX_FILES = 100_000;
    private static final int MAX_XZ_MEMORY_KIB = 256 << 10;

    /** Metadata up to this size is kept from the first pass, since each later pass unpacks all that lies before. */
    private static final long KEPT_BYTES = 16 << 20;

    private static final int BUFFER_BYTES = 1 << 16;

    private enum Form {
        TAR(257, "ustar"),
        GZIP(0, "\u001f\u008b\b"),
        XZ(0, "\u00fd7zXZ\0"),
        BZIP2(0, "BZh"),
        ZIP(0, "PK\3\4");

        private final int at;
        private final String signature;

        Form(int at, String signature) {
            this.at = at;
            this.signature = signature;
        }
    }

    private final Path file;
    private final Form form;
    private final Map<String, InputFile> entries = new TreeMap<>();

    private Archive(Path file, Form form) {
        this.file = file;
        this.form = form;
    }

    /** Recognises the format by its signature. Empty if it is no archive. */
    public static Optional<Archive> open(Path file) {
        Optional<Archive> archive = form(file).map(form -> new Archive(file, form));
        archive.ifPresent(Archive::list);
        return archive;
    }

    private static Optional<Form> form(Path file) {
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        try (InputStream in = Files.newInputStream(file)) {
            String head = new String(in.readNBytes(512), StandardCharsets.ISO_8859_1);
            return Stream.of(Form.values())
                    .filter(form -> head.startsWith(form.signature, form.at))
                    .findFirst();
        } catch (IOException e) {
            throw Messages.unreadable(file, e);
        }
    }

    private void list() {
        try {
            switch (form) {
                case TAR -> listTar();
                case ZIP -> listZip();
                default -> listStream();
            }
        } catch (IOException | IllegalArgumentException e) {
            String cause =
                    IoErrors.reason(e instanceof IOException failure ? failure : new IOException(e.getMessage()));
            throw new BadInputException(
                    "The archive " + file + " is damaged or cut short: " + cause + ".",
                    "Copy it again, or unpack what is left and name the .sigmf-meta file.");
        }
    }

    private void listTar() throws IOException {
        try (TarFile tar = new TarFile(file, StandardCharsets.UTF_8.name())) {
            int index = 0;
            for (TarArchiveEntry member : tar.getEntries()) {
                int place = index++;
                add(member, member.isSparse() ? () -> streamed(place) : () -> inPlace(member));
            }
        }
    }

    private ReadableByteChannel inPlace(TarArchiveEntry member) throws IOException {
        FileChannel channel = FileChannel.open(file).position(member.getDataOffset());
        return new Slice(channel, member.getSize(), channel);
    }

    private void listStream() throws IOException {
        try (InputStream in = Files.newInputStream(file);
                TarArchiveInputStream tar = unpack(in)) {
            long room = KEPT_BYTES;
            int index = 0;
            for (TarArchiveEntry member = tar.getNextEntry(); member != null; member = tar.getNextEntry()) {
                int place = index++;
                String extension = SigmfName.of(member.getName()).extension();
                boolean metadata = extension.equals(SigmfName.META) || extension.equals(SigmfName.COLLECTION);
                if (metadata && member.getRealSize() <= room) {
                    byte[] content = tar.readAllBytes();
                    room -= content.length;
                    add(member, () -> Channels.newChannel(new ByteArrayInputStream(content)));
                } else {
                    add(member, () -> streamed(place));
                }
            }
        }
    }

    private ReadableByteChannel streamed(int place) throws IOException {
        InputStream in = Files.newInputStream(file);
        try {
            TarArchiveInputStream tar = unpack(in);
            for (int i = 0; i <= place; i++) {
                tar.getNextEntry();
            }
            return Channels.newChannel(tar);
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    private TarArchiveInputStream unpack(InputStream packed) throws IOException {
        InputStream in = new BufferedInputStream(packed, BUFFER_BYTES);
        InputStream plain = switch (form) {
            case GZIP -> new GZIPInputStream(in, BUFFER_BYTES);
            case XZ -> new XZInputStream(in, MAX_XZ_MEMORY_KIB);
            case BZIP2 -> new BZip2CompressorInputStream(in, true);
            case TAR, ZIP -> in;
        };
        return new TarArchiveInputStream(plain, StandardCharsets.UTF_8.name());
    }

    private void listZip() throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            zip.stream()
                    .filter(member -> !member.isDirectory())
                    .forEach(member -> add(member.getName(), member.getSize(), () -> unzipped(member)));
        }
    }

    private ReadableByteChannel unzipped(ZipEntry member) throws IOException {
        ZipFile zip = new ZipFile(file.toFile());
        try {
            return new Slice(Channels.newChannel(zip.getInputStream(member)), member.getSize(), zip);
        } catch (IOException e) {
            zip.close();
            throw e;
        }
    }

    private void add(TarArchiveEntry member, InputFile.Opener opener) {
        if (!member.isDirectory() && !member.isSymbolicLink() && !member.isLink()) {
            add(member.getName(), member.getRealSize(), opener);
        }
    }

    private void add(String storedName, long size, InputFile.Opener opener) {
        if (entries.size() == MAX_FILES) {
            throw new BadInputException(
                    file + " holds more than " + MAX_FILES + " files, the limit.",
                    "Unpack the recording that you want.");
        }
        String name = storedName.replace('\\', '/').replaceFirst("^[./]*/", "");
        entries.put(name, new InputFile(describe(name), size, file, opener));
    }

    @Override
    public List<String> names() {
        return List.copyOf(entries.keySet());
    }

    @Override
    public Optional<InputFile> get(String name) {
        return Optional.ofNullable(entries.get(name));
    }

    @Override
    public String describe(String name) {
        return file + "/" + Messages.printable(name);
    }
}
