import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** A step of the build: copies the licences and notices out of the program's jars, and out of the jars within them. */
public final class LicenceFiles {
    private static final Pattern LEGAL =
            Pattern.compile("(?i)(.*-)?(LICEN[CS]E|NOTICE|COPYING)(\\.txt|\\.md)?|AL2\\.0|LGPL2\\.1");

    private LicenceFiles() {}

    /** Takes the program's folder, and writes to its folder {@code licenses}. */
    public static void main(String[] args) throws IOException {
        Path program = Path.of(args[0]);
        for (String folder : List.of("bundles", "lib")) {
            try (Stream<Path> files = Files.walk(program.resolve(folder))) {
                for (Path jar :
                        files.filter(file -> file.toString().endsWith(".jar")).toList()) {
                    try (InputStream in = Files.newInputStream(jar)) {
                        extract(jar.getFileName().toString(), in, program.resolve("licenses"));
                    }
                }
            }
        }
    }

    private static void extract(String jar, InputStream in, Path licenses) throws IOException {
        ZipInputStream zip = new ZipInputStream(in);
        for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
            String name = entry.getName().substring(entry.getName().lastIndexOf('/') + 1);
            if (name.endsWith(".jar")) {
                extract(name, zip, licenses);
            } else if (LEGAL.matcher(name).matches()) {
                Path copy = licenses.resolve(jar.replaceFirst("\\.jar$", ""))
                        .resolve(entry.getName().replaceFirst("^META-INF/(resources/webjars/|licenses/)?", ""));
                Files.createDirectories(copy.getParent());
                Files.write(copy, zip.readAllBytes());
            }
        }
    }
}
