package org.smradio.benchmarks;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;

/** Packs {@link PacedRadio} as a bundle for {@code --deploy}. */
final class PacedBundle {
    private static final String COMPONENT = """
            <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.3.0" name="paced">
              <implementation class="org.smradio.benchmarks.PacedRadio"/>
              <service><provide interface="org.smradio.api.radio.RadioPlugin"/></service>
              <reference name="raw" field="raw" interface="org.smradio.api.radio.RadioPlugin"
                  target="(component.name=*.RawPlugin)"/>
            </scr:component>
            """;

    private PacedBundle() {}

    static void write(Path jar) throws IOException {
        Manifest manifest = new Manifest();
        Map.of(
                        "Manifest-Version", "1.0",
                        "Bundle-ManifestVersion", "2",
                        "Bundle-SymbolicName", "paced",
                        "Import-Package", "org.smradio.api,org.smradio.api.radio",
                        "Service-Component", "paced.xml")
                .forEach(manifest.getMainAttributes()::putValue);
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
            out.putNextEntry(new JarEntry("paced.xml"));
            out.write(COMPONENT.getBytes(StandardCharsets.UTF_8));
            for (Class<?> type : List.of(PacedRadio.class, PacedRadio.Replay.class)) {
                String name = type.getName().replace('.', '/') + ".class";
                out.putNextEntry(new JarEntry(name));
                try (InputStream in = type.getResourceAsStream("/" + name)) {
                    in.transferTo(out);
                }
            }
        }
    }
}
