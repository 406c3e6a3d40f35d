package org.smradio.launcher.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import org.smradio.host.json.JsonMapping;

/** The entry point of {@code smradio ctl}, which needs no plugin and so starts without Felix. */
public final class CtlMain {
    private CtlMain() {}

    /** As for the other entry point, the first argument is the program's folder. */
    public static void main(String[] args) {
        Locale.setDefault(Locale.ROOT);
        JsonMapping.Preloader.start();
        System.exit(Commands.run(
                Commands.root().addSubcommand(new CtlCommand()),
                CtlMain.class.getPackage().getImplementationVersion(),
                new PrintWriter(System.out, true, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8),
                Arrays.copyOfRange(args, 1, args.length)));
    }
}
