package org.smradio.hw.common;

import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.smradio.api.BadInputException;

/** A vendor's C library, bound on first use. Until then neither it nor JNA is loaded. */
public final class VendorLibrary {
    private final boolean windows = System.getProperty("os.name").startsWith("Windows");
    private final String name;
    private final String debianPackage;
    private final Class<?> bindings;
    private final UnaryOperator<String> symbols;
    private boolean bound;

    /**
     * Touches nothing yet.
     *
     * @param name as in the file's name: {@code uhd} for libuhd.so.4.3.0
     * @param bindings has the static native methods. They may take pointers and {@code size_t} as {@code long}
     * @param symbols from a method's name to the C function's
     */
    public VendorLibrary(String name, String debianPackage, Class<?> bindings, UnaryOperator<String> symbols) {
        this.name = name;
        this.debianPackage = debianPackage;
        this.bindings = bindings;
        this.symbols = symbols;
    }

    /** With the prefix {@code uhd_}, from {@code usrpMake} to {@code uhd_usrp_make}. */
    public static UnaryOperator<String> snakeCase(String prefix) {
        return method -> prefix + method.replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT);
    }

    /** The C function behind a native method. */
    public String symbol(String method) {
        return symbols.apply(method);
    }

    /**
     * Makes the native methods callable. May be repeated.
     *
     * @throws BadInputException if the library is missing or unfit; its fix names the package to install
     */
    public synchronized void bind() {
        if (bound) {
            return;
        }
        Path file = find();
        try {
            Jna.register(bindings, file, symbols);
        } catch (LinkageError e) {
            String cause = String.valueOf(e.getMessage()).strip().replaceAll("\\s*\\R\\s*", " ");
            throw new BadInputException("%s cannot be used: %s".formatted(file, cause), loadingFix(file, cause));
        }
        bound = true;
    }

    private Path find() {
        String chosen = System.getenv(variable());
        if (chosen == null || chosen.isEmpty()) {
            return new LibrarySearch(windows, System::getenv)
                    .find(name)
                    .orElseThrow(() -> new BadInputException(
                            windows ? name + ".dll is not on the PATH." : "lib" + name + " is not installed.", fix()));
        }
        if (!Files.isRegularFile(Path.of(chosen))) {
            throw new BadInputException("%s names %s, which is not a file.".formatted(variable(), chosen), fix());
        }
        return Path.of(chosen).toAbsolutePath();
    }

    private String variable() {
        return "SMRADIO_LIB" + name.toUpperCase(Locale.ROOT);
    }

    private String fix() {
        String install = windows ? "and add its folder to the PATH" : "(on Debian: apt install " + debianPackage + ")";
        return "Install it %s, or set %s to the library's file.".formatted(install, variable());
    }

    /** A process has one libstdc++, and the JVM has loaded the system's before any radio is opened. */
    String loadingFix(Path file, String cause) {
        Path runtime = file.resolveSibling("libstdc++.so.6");
        return cause.matches(".*(GLIBCXX|CXXABI)_.*") && Files.exists(runtime)
                ? "It needs the C++ library beside it. Activate its conda environment, or set LD_PRELOAD=" + runtime
                : fix();
    }

    /** A class of its own, so that its caller loads without JNA. */
    private static final class Jna {
        static void register(Class<?> bindings, Path file, UnaryOperator<String> symbols) {
            if (Native.POINTER_SIZE != Long.BYTES) {
                throw new UnsatisfiedLinkError("the radio drivers need a 64-bit Java");
            }
            FunctionMapper mapper = (library, method) -> symbols.apply(method.getName());
            Map<String, Object> options =
                    Map.of(Library.OPTION_FUNCTION_MAPPER, mapper, Library.OPTION_STRING_ENCODING, "UTF-8");
            Native.register(bindings, NativeLibrary.getInstance(file.toString(), options));
        }
    }
}
