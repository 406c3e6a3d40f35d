package org.smradio.host.recordings;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.host.output.Backups;
import org.smradio.host.recordings.files.Addresses;
import org.smradio.host.recordings.files.Archive;
import org.smradio.host.recordings.files.Container;
import org.smradio.host.recordings.files.Folder;
import org.smradio.host.recordings.files.InputFile;
import org.smradio.host.recordings.files.Messages;
import org.smradio.host.recordings.files.SigmfName;

/** Finds the file that {@code sigmf:PATH} means: a recording's metadata, or a collection. */
record SigmfAddress(Container container, String name) {
    private static final String AS_RAW = "A file of raw samples is read as raw:TYPE:";

    /** One, or several if the address is a list with commas. */
    static List<SigmfAddress> all(String address) {
        Path whole = Addresses.path(address);
        Optional<SigmfAddress> found = find(whole);
        if (found.isPresent()) {
            return List.of(found.get());
        }
        List<Path> paths = Addresses.paths(address);
        if (paths.size() < 2) {
            throw missing(whole);
        }
        return paths.stream()
                .map(path -> find(path).orElseThrow(() -> missing(path)))
                .toList();
    }

    private static Optional<SigmfAddress> find(Path path) {
        Folder folder = new Folder(Backups.folderOf(path));
        SigmfName name = SigmfName.of(path);
        List<String> extensions = new ArrayList<>();
        if (name.isArchive() || name.extension().equals(SigmfName.COLLECTION)) {
            extensions.add(name.extension());
        }
        extensions.addAll(List.of(SigmfName.META, SigmfName.COLLECTION));
        extensions.addAll(SigmfName.ARCHIVES);
        for (String extension : extensions) {
            Optional<String> file = folder.find(name.base(), extension);
            if (file.isPresent()) {
                return Optional.of(
                        SigmfName.ARCHIVES.contains(extension)
                                ? inArchive(folder.path().resolve(file.get()))
                                : new SigmfAddress(folder, file.get()));
            }
        }
        if (Files.isDirectory(path)) {
            return Optional.of(onlyOne(new Folder(path), path));
        }
        return describing(folder, path)
                .or(() -> Archive.open(path).map(archive -> onlyOne(archive, path)))
                .or(() -> member(path));
    }

    private static SigmfAddress inArchive(Path file) {
        return onlyOne(
                Archive.open(file)
                        .orElseThrow(() -> new BadInputException(
                                file + " is not a SigMF archive: it is neither a tar nor a zip file.",
                                "If it is metadata, give it the extension .sigmf-meta. " + AS_RAW + file + ".")),
                file);
    }

    /** For {@code capture.bin}, the {@code capture.sigmf-meta} whose dataset it is. */
    private static Optional<SigmfAddress> describing(Folder folder, Path path) {
        String file = Addresses.name(path);
        return folder.find(file.replaceFirst("\\.[^.]*$", ""), SigmfName.META)
                .map(meta -> new SigmfAddress(folder, meta))
                .filter(meta -> Metadata.read(meta.entry()).dataset.equals(Optional.of(file)));
    }

    /** {@code all.sigmf/second} is one recording of an archive. */
    private static Optional<SigmfAddress> member(Path path) {
        Path file = path.getParent();
        while (file != null && !Files.exists(file)) {
            file = file.getParent();
        }
        if (file == null) {
            return Optional.empty();
        }
        String base = SigmfName.of(file.relativize(path).toString().replace('\\', '/'))
                .base();
        return Archive.open(file)
                .flatMap(archive -> Stream.of(SigmfName.META, SigmfName.COLLECTION)
                        .flatMap(extension -> named(archive, base, extension).stream())
                        .findFirst());
    }

    /** Looks in the container's subfolders too, since an archive gives each recording its own. */
    static Optional<SigmfAddress> named(Container container, String base, String extension) {
        return container
                .find(base, extension)
                .or(() -> container.find(base + "/" + base.substring(base.lastIndexOf('/') + 1), extension))
                .or(() -> {
                    List<String> deeper = container.withExtension(extension).stream()
                            .filter(name -> SigmfName.of(name).base().endsWith("/" + base))
                            .toList();
                    return deeper.size() == 1 ? Optional.of(deeper.get(0)) : Optional.empty();
                })
                .map(name -> new SigmfAddress(container, name));
    }

    private static SigmfAddress onlyOne(Container container, Path path) {
        List<String> collections = container.withExtension(SigmfName.COLLECTION);
        List<String> names = collections.isEmpty() ? container.withExtension(SigmfName.META) : collections;
        if (names.isEmpty()) {
            throw new BadInputException(path + " holds no .sigmf-meta file.", "Name a SigMF recording.");
        }
        if (names.size() > 1) {
            throw new BadInputException(
                    path + " holds " + names.size() + " recordings: " + Messages.some(names) + ".",
                    "Name one, as in sigmf:"
                            + container.describe(SigmfName.of(names.get(0)).base())
                            + ", or one for each antenna with commas between them.");
        }
        return new SigmfAddress(container, names.get(0));
    }

    private static BadInputException missing(Path path) {
        Folder folder = new Folder(Backups.folderOf(path));
        String base = SigmfName.of(path).base();
        String problem = "There is no " + folder.describe(base + SigmfName.META);
        Optional<InputFile> samples =
                folder.find(base, SigmfName.DATA).flatMap(folder::get).or(() -> folder.get(Addresses.name(path)));
        if (samples.isPresent()) {
            String file = samples.get().name();
            return new BadInputException(
                    problem + " to describe " + file + ".",
                    AS_RAW + file
                            + ", where TYPE is cf32 for GNU Radio, sc16 for UHD, ci8 for hackrf_transfer, or wav.");
        }
        List<String> others = folder.withExtension(SigmfName.META);
        return new BadInputException(
                problem + ", and no collection or archive of that name.",
                others.isEmpty() ? "Check the path." : "That folder has " + Messages.some(others) + ".");
    }

    InputFile entry() {
        return container.get(name).orElseThrow();
    }

    /** The start of the name, up to and with its last slash. */
    String folder() {
        return name.substring(0, name.lastIndexOf('/') + 1);
    }
}
