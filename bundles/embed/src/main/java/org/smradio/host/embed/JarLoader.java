package org.smradio.host.embed;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Enumeration;
import java.util.List;
import java.util.jar.JarFile;

/**
 * Loads one of the user's jars. As in Felix, it sees its own classes first, so a changed copy of a built-in plugin runs
 * its own code, and of the user's other jars it sees only the exported packages.
 */
final class JarLoader extends URLClassLoader {
    private final JarOrigin jar;
    private final List<JarLoader> peers;

    /** Unpacks the jars within the jar beside it. The list of peers may be filled later. */
    JarLoader(JarOrigin jar, List<JarLoader> peers) throws IOException {
        super(new URL[] {jar.file().toUri().toURL()}, JarLoader.class.getClassLoader());
        this.jar = jar;
        this.peers = peers;
        try (JarFile outer = new JarFile(jar.file().toFile(), false)) {
            for (String path : jar.names("Bundle-ClassPath")) {
                if (path.endsWith(".jar") && outer.getEntry(path) != null) {
                    Path inner = Files.createTempFile(jar.file().getParent(), "inner", ".jar");
                    Files.copy(outer.getInputStream(outer.getEntry(path)), inner, StandardCopyOption.REPLACE_EXISTING);
                    addURL(inner.toUri().toURL());
                }
            }
        }
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        String packageName = name.substring(0, Math.max(0, name.lastIndexOf('.')));
        JarLoader owner = jar.names("Import-Package").contains(packageName)
                ? peers.stream()
                        .filter(peer -> peer.jar.exports(packageName))
                        .findFirst()
                        .orElse(this)
                : this;
        try {
            return owner.ownClass(name);
        } catch (ClassNotFoundException notOwn) {
            return getParent().loadClass(name);
        }
    }

    private synchronized Class<?> ownClass(String name) throws ClassNotFoundException {
        Class<?> loaded = findLoadedClass(name);
        return loaded != null ? loaded : findClass(name);
    }

    @Override
    public URL getResource(String name) {
        return findResource(name);
    }

    @Override
    public Enumeration<URL> getResources(String name) throws IOException {
        return findResources(name);
    }
}
