package org.smradio.launcher.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.smradio.launcher.cli.common.CommandBase;
import org.smradio.launcher.cli.common.PluginOptions;
import org.smradio.launcher.osgi.LauncherBundle;
import org.smradio.launcher.project.PluginName;
import org.smradio.launcher.project.PluginProject;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Parameters;

@Command(
        name = "new-plugin",
        description = "Creates a Maven project with a working plugin, as a starting point for your own.")
final class NewPluginCommand extends CommandBase implements Callable<Integer> {
    @Parameters(
            index = "0",
            paramLabel = "KIND",
            completionCandidates = Kinds.class,
            description = "One of: ${COMPLETION-CANDIDATES}.")
    private String kind;

    @Parameters(
            index = "1",
            paramLabel = "NAME",
            description = "The name of the plugin and of its new folder, such as my-idea.")
    private String name;

    @Override
    public Integer call() throws IOException, InterruptedException {
        PluginProject.checkKind(kind);
        PluginName checked = PluginName.check(name, new PluginOptions().catalog(err()));
        Path home = LauncherBundle.home().normalize();
        PluginProject project = new PluginProject(home, kind, checked);
        project.writeIn(Path.of(""));

        out().printf("Wrote the %s %s. Its code is %s%n%nNext:%n", kind, name, Path.of(name, project.sourcePath()));
        if (!isOnThePath()) {
            out().println("  " + addToPath(home.resolve("bin").toString()));
        }
        out().println("  cd " + name);
        project.nextCommands().forEach(command -> out().println("  " + command));
        return ExitCode.OK;
    }

    private static boolean isOnThePath() {
        return Arrays.stream(Objects.toString(System.getenv("PATH"), "").split(File.pathSeparator))
                .map(folder -> new File(folder, "smradio"))
                .anyMatch(script -> script.isAbsolute() && script.isFile());
    }

    private static String addToPath(String folder) {
        return File.separatorChar == '\\'
                ? "set \"PATH=" + folder + ";%PATH%\""
                : "export PATH='" + folder.replace("'", "'\\''") + "':\"$PATH\"";
    }

    private static final class Kinds implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return PluginProject.KINDS.iterator();
        }
    }
}
