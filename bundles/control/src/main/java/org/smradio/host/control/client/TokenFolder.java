package org.smradio.host.control.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.smradio.host.json.JsonMapping;

/**
 * One file for each running link, which only its user can read. The link holds a lock on its file, and the system
 * frees that however the link ends, so a file without a lock is stale.
 */
public final class TokenFolder {
    public static final String VARIABLE = "SMRADIO_CONTROL_DIR";
    private static final int FORMAT_VERSION = 1;
    private static final int MAX_BYTES = 16 << 10;

    /** The port alone would not do: machines that share a home folder may use the same. */
    private static final Pattern NAME = Pattern.compile("\\d{1,5}-\\d+\\.json");

    /** The links of this process, whose files it must not open: closing a second descriptor releases a POSIX lock. */
    private static final Map<Path, Own> OWN = new ConcurrentHashMap<>();

    private record Own(Endpoint endpoint, FileChannel locked) {}

    /** A link's own file. Closing deletes it. */
    public record Published(Path file, FileChannel locked) implements AutoCloseable {
        @Override
        public void close() throws IOException {
            try (locked) {
                Files.deleteIfExists(file);
            } finally {
                OWN.remove(file);
            }
        }
    }

    private final Path dir;

    public TokenFolder(Path dir) {
        this.dir = dir;
    }

    /** {@value #VARIABLE}, or else {@code ~/.smradio/control}. */
    public static TokenFolder ofUser() {
        return new TokenFolder(variable(VARIABLE)
                .map(Path::of)
                .orElseGet(() ->
                        Path.of(variable("HOME").orElse(System.getProperty("user.home")), ".smradio", "control")));
    }

    static Optional<String> variable(String name) {
        return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isBlank());
    }

    public Path dir() {
        return dir;
    }

    /** The file appears whole and locked, and is at no time readable by others. */
    public Published publish(Endpoint endpoint) throws IOException {
        if (!Files.isDirectory(dir)) {
            Files.createDirectories(dir, only("rwx------"));
        }
        running();
        Path draft = Files.createTempFile(dir, endpoint.port() + "-", ".tmp", only("rw-------"));
        Path file = draft.resolveSibling(draft.getFileName().toString().replace(".tmp", ".json"));
        FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE);
        try {
            // Past the content, since on some systems a lock keeps readers out.
            channel.lock(MAX_BYTES, 1, false);
            Channels.newOutputStream(channel).write(content(endpoint));
            OWN.put(file, new Own(endpoint, channel));
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            return new Published(file, channel);
        } catch (IOException e) {
            OWN.remove(file);
            new Published(draft, channel).close();
            throw e;
        }
    }

    /** The running links, sorted by port. Stale files are deleted on the way. */
    public List<Endpoint> running() throws IOException {
        List<Endpoint> found = new ArrayList<>();
        if (Files.isDirectory(dir)) {
            try (DirectoryStream<Path> files = Files.newDirectoryStream(dir)) {
                for (Path file : files) {
                    if (NAME.matcher(file.getFileName().toString()).matches() && Files.isRegularFile(file)) {
                        read(file).ifPresent(found::add);
                    }
                }
            }
        }
        found.sort(Comparator.comparingInt(Endpoint::port));
        return found;
    }

    private static Optional<Endpoint> read(Path file) {
        Own own = OWN.get(file);
        if (own != null && own.locked().isOpen()) {
            return Optional.of(own.endpoint());
        }
        try (FileChannel channel = FileChannel.open(file)) {
            // A tree, since binding a record would make ctl start later.
            JsonNode fields =
                    JsonMapping.MAPPER.readTree(Channels.newInputStream(channel).readNBytes(MAX_BYTES));
            if (fields.path("format_version").asInt() != FORMAT_VERSION
                    || !fields.path("port").isInt()
                    || !fields.hasNonNull("token")) {
                return Optional.empty();
            }
            if (isStale(channel)) {
                Files.delete(file);
                return Optional.empty();
            }
            return Optional.of(new Endpoint(
                    fields.get("port").asInt(),
                    fields.get("token").asText(),
                    fields.path("label").asText("")));
        } catch (IOException goneOrNotOurs) {
            return Optional.empty();
        }
    }

    private static boolean isStale(FileChannel channel) throws IOException {
        try {
            return channel.tryLock(MAX_BYTES, 1, true) != null;
        } catch (OverlappingFileLockException heldByThisProcess) {
            return false;
        }
    }

    private static byte[] content(Endpoint endpoint) {
        return JsonMapping.document(JsonMapping.object()
                .put("format_version", FORMAT_VERSION)
                .put("url", Endpoint.url(endpoint.port()))
                .put("port", endpoint.port())
                .put("token", endpoint.token())
                .put("pid", ProcessHandle.current().pid())
                .put("label", endpoint.label()));
    }

    private FileAttribute<?>[] only(String permissions) {
        return dir.getFileSystem().supportedFileAttributeViews().contains("posix")
                ? new FileAttribute<?>[] {
                    PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(permissions))
                }
                : new FileAttribute<?>[0];
    }
}
