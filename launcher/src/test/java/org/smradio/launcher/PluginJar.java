package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/**
 * A user's receiver, compiled apart from the project. It hands its work to a built-in one. Files in the link's working
 * folder make it misbehave: {@code NAME-BUILD.throws} and {@code .hangs}. With {@code .greets}, it loads a class that it
 * has not needed before, which writes {@code .greeted}. In a process with the variable {@code MINE_STALLS}, it makes
 * the folder of that name and hangs.
 */
final class PluginJar {
    static final String MMSE = "org.smradio.plugins.receivers.MmsePlugin";
    static final String IMPORTS = "org.smradio.api,org.smradio.api.stage,org.smradio.api.view,org.smradio.api.signal";

    private static final String SOURCE = """
            package mine;

            import java.io.*;
            import java.util.*;
            import org.smradio.api.*;
            import org.smradio.api.stage.*;
            import org.smradio.api.view.*;

            public class Mine implements ReceiverPlugin {
                static final Properties FACTS = new Properties();
                static final String STALLS = System.getenv("MINE_STALLS");
                static final ThreadLocal<Mine> LEFT_BEHIND = new ThreadLocal<>();
                static {
                    try (InputStream in = Mine.class.getResourceAsStream("facts")) { FACTS.load(in); }
                    catch (IOException e) { throw new UncheckedIOException(e); }
                    at("static");
                }
                static final String ID = FACTS.get("name") + "-" + FACTS.get("build");
                static final File THROWS = new File(ID + ".throws"), HANGS = new File(ID + ".hangs");
                static final File GREETS = new File(ID + ".greets");
                volatile ReceiverPlugin inner;

                public Mine() { at("constructor"); }
                static void at(String place) {
                    if (place.equals(FACTS.get("throws"))) throw new IllegalStateException("no luck in " + place);
                    if (place.equals(FACTS.get("hangs"))) hang();
                    if (place.equals(FACTS.get("exits"))) System.exit(0);
                    if (place.equals("detect") && STALLS != null) {
                        new File(STALLS).mkdir();
                        hang();
                    }
                }
                static void hang() {
                    try { Thread.sleep(600_000); } catch (InterruptedException e) { throw new IllegalStateException(); }
                }
                public Description describe() { at("describe"); return Description.of((String) FACTS.get("name"), ID); }
                public List<Class<? extends Observation>> views() { return inner.views(); }
                public Support supports(Link link, Settings settings) { at("supports"); return Support.yes(); }
                public Receiver create(Link link, Settings settings) {
                    at("create");
                    Receiver real = inner.create(link, inner.complete(link, settings));
                    return (observation, decided) -> {
                        at("detect");
                        LEFT_BEHIND.set(this);
                        if (THROWS.exists()) throw new ArithmeticException("no inverse");
                        if (HANGS.exists()) hang();
                        if (GREETS.exists()) Late.greet();
                        real.detect(observation, decided);
                    };
                }
            }

            class Late {
                static void greet() {
                    try { new File(Mine.ID + ".greeted").createNewFile(); }
                    catch (IOException e) { throw new UncheckedIOException(e); }
                }
            }
            """;
    private static final String COMPONENT = """
            <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.3.0" name="mine.Mine">
              <implementation class="mine.Mine"/>
              <service><provide interface="org.smradio.api.stage.ReceiverPlugin"/></service>
              <reference name="inner" field="inner" interface="org.smradio.api.stage.ReceiverPlugin"
                  target="(component.name=%s)"/>
            </scr:component>
            """;

    private final Map<String, byte[]> entries = new TreeMap<>();
    private final Map<String, String> headers = new TreeMap<>();
    private final Map<String, String> facts = new TreeMap<>();

    /** The bundle {@code org.example.NAME}, with the receiver {@code NAME}. */
    PluginJar(Path classes, String name, int build) throws IOException {
        try (Stream<Path> files = Files.list(classes.resolve("mine"))) {
            for (Path file : files.toList()) {
                entries.put("mine/" + file.getFileName(), Files.readAllBytes(file));
            }
        }
        fact("name", name).fact("build", Integer.toString(build)).over(MMSE);
        header("Manifest-Version", "1.0").header("Bundle-ManifestVersion", "2");
        header("Bundle-SymbolicName", "org.example." + name).header("Bundle-Version", "1.0.0");
        header("Import-Package", IMPORTS).header("Service-Component", "OSGI-INF/mine.xml");
    }

    static Path compile(Path folder) throws IOException {
        Path source = Files.writeString(folder.resolve("Mine.java"), SOURCE);
        String api = Program.HOME.resolve("bundles/smradio-api.jar").toString();
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", api, "-d", folder.toString(), source.toString()))
                .isZero();
        return folder;
    }

    PluginJar over(String component) {
        entries.put("OSGI-INF/mine.xml", COMPONENT.formatted(component).getBytes(StandardCharsets.UTF_8));
        return this;
    }

    /** {@code throws}, {@code hangs} or {@code exits}, in {@code static}, {@code constructor} or a method such as {@code detect}. */
    PluginJar fact(String name, String value) {
        facts.put(name, value);
        return this;
    }

    PluginJar header(String name, String value) {
        headers.put(name, value);
        return this;
    }

    PluginJar without(String header) {
        headers.remove(header);
        return this;
    }

    PluginJar forJava(int version) {
        entries.get("mine/Late.class")[7] = (byte) (version + 44);
        return this;
    }

    byte[] bytes() throws IOException {
        Manifest manifest = new Manifest();
        headers.forEach(manifest.getMainAttributes()::putValue);
        StringBuilder text = new StringBuilder();
        facts.forEach(
                (name, value) -> text.append(name).append('=').append(value).append('\n'));
        entries.put("mine/facts", text.toString().getBytes(StandardCharsets.UTF_8));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JarOutputStream out = new JarOutputStream(bytes, manifest)) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                out.putNextEntry(new JarEntry(entry.getKey()));
                out.write(entry.getValue());
            }
        }
        return bytes.toByteArray();
    }
}
