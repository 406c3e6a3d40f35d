package org.smradio.launcher.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

class CompletionTest {
    @Test
    void tabOffersFileNamesForEveryOptionThatTakesOne() {
        for (CommandLine command : Cli.commandLine().getSubcommands().values()) {
            String script = AutoComplete.bash(command.getCommandName(), command);
            for (OptionSpec option : command.getCommandSpec().options()) {
                if (List.of("FILE", "DIR").contains(option.paramLabel())) {
                    assertThat(script).containsPattern("'" + option.longestName() + "'\\)[^;]*compgen -f");
                }
            }
        }
    }
}
