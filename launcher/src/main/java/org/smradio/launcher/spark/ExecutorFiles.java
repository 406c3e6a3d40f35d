package org.smradio.launcher.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.smradio.api.DataFile;
import org.smradio.launcher.Folders;

/**
 * Copies of what the executors need. Spark serves them all through the run, since executors may join at any time.
 *
 * @param plugins the user's jars, by the names of their bundles
 * @param dir a temporary folder
 */
record ExecutorFiles(Path program, Map<String, Path> plugins, Path dir) {
    /** The folder of the shipped program that holds the user's jars. */
    static final String DEPLOY = "deploy";

    private static final int LONGEST_NAME = 60;

    /** Writes the archive of the program and the user's jars. */
    Path packProgram() throws IOException {
        Map<String, Path> entries = new TreeMap<>();
        for (String folder : new String[] {"lib", "bundles"}) {
            Folders.jars(program.resolve(folder)).forEach(jar -> entries.put(folder + "/" + jar.getFileName(), jar));
        }
        plugins.forEach((name, jar) -> entries.put(DEPLOY + "/" + name + ".jar", jar));
        Path archive = dir.resolve("smradio-program.zip");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(archive))) {
            out.setLevel(Deflater.NO_COMPRESSION);
            for (Map.Entry<String, Path> entry : entries.entrySet()) {
                out.putNextEntry(new ZipEntry(entry.getKey()));
                Files.copy(entry.getValue(), out);
            }
        }
        return archive;
    }

    /** Spark puts all files into one folder, so the name has the content's hash. It keeps its ending. */
    static String nameOf(DataFile file) {
        String name = file.path().getFileName().toString().replaceAll("[^A-Za-z0-9.]", "_");
        return file.sha256() + "-" + name.substring(Math.max(0, name.length() - LONGEST_NAME));
    }

    Path copy(DataFile file) throws IOException {
        return Files.copy(file.path(), dir.resolve(nameOf(file)));
    }
}
