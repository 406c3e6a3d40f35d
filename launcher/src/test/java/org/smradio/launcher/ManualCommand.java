package org.smradio.launcher;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** One line for the shell, without its comment. */
record ManualCommand(String text) {
    private static final String WORD = "(?:'[^']*'|\"[^\"]*\"|[^\\s'\"|&;<>()])+";
    private static final Pattern CALL = Pattern.compile("(?<![\\w.-])smradio((?: +" + WORD + ")+)");

    static List<ManualCommand> in(String block) {
        return block.replaceAll(" *\\\\\n *", " ")
                .lines()
                .map(line -> line.replaceFirst("(^| )#.*", "").strip())
                .filter(line -> !line.isEmpty())
                .map(ManualCommand::new)
                .toList();
    }

    /** The arguments of each smradio in it, also in a pipe or a substitution. */
    List<List<String>> calls() {
        return CALL.matcher(text)
                .results()
                .map(call -> Pattern.compile(WORD)
                        .matcher(call.group(1))
                        .results()
                        .map(MatchResult::group)
                        .map(word -> word.replaceAll("'([^']*)'|\"([^\"]*)\"", "$1$2"))
                        .toList())
                .toList();
    }

    /** One call of smradio, for which the shell only takes off quotes. */
    boolean needsNoShell() {
        return text.matches("(\\./)?smradio [^|&;<>$*~`]*");
    }

    /** A live link that runs until it is stopped, so in a terminal of its own. */
    boolean isEndless() {
        return text.matches("(\\./)?smradio link .*") && !text.matches(".* --(send|seconds)\\b.*");
    }

    /** With little to compute, and a port that is free. */
    ManualCommand brief() {
        String brief = text.replaceAll("smradio run ", "$0--set 'stop={blocks: 16}' ")
                .replaceAll("--seconds \\S+", "--seconds 0.03");
        if (!text.contains("--quick")) {
            brief = brief.replaceAll("smradio papers", "$0 --quick");
        }
        if (!text.contains("--port")) {
            brief = brief.replaceAll("smradio (link|rx) ", "$0--port=0 ");
        }
        return new ManualCommand(brief);
    }
}
