package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.smradio.host.papers.Papers;
import org.smradio.host.papers.claims.PaperFigure;
import org.smradio.launcher.PaperVerdicts.Key;
import org.smradio.launcher.PaperVerdicts.Result;

/**
 * The manual lists exactly the claims of the source. Given the folder of a run in {@code smradio.papers}, it must also
 * have that run's verdicts; {@code .ci/reference FOLDER} takes them in, with the measured values and the plots.
 */
class PaperVerdictsTest {
    private static final String PAGE = "docs/validation/papers.md";

    @Test
    void thePageAgreesWithTheClaimsAndTheRun() throws IOException {
        String page = Files.readString(Program.ROOT.resolve(PAGE));
        Map<Key, Result> results = new HashMap<>(PaperVerdicts.inPage(page));
        Optional<Path> folder =
                Optional.ofNullable(System.getProperty("smradio.papers")).map(Path::of);
        if (folder.isPresent()) {
            Map<Key, Result> run =
                    PaperVerdicts.inRun(Files.readString(folder.get().resolve("claims.csv")));
            if (ReferenceTest.REWRITE) {
                results.putAll(run);
                copyPlots(folder.get(), run);
            }
            // Only the verdicts, since measured times differ from run to run.
            run.forEach((key, result) -> assertThat(
                            Optional.ofNullable(results.get(key)).map(Result::verdict))
                    .as("%s in %s. To take in the run, use .ci/reference %s", key, PAGE, folder.get())
                    .contains(result.verdict()));
        }
        ReferenceTest.assertUpToDate(PAGE, new PaperVerdicts(results).fill(page));
    }

    private static void copyPlots(Path folder, Map<Key, Result> run) throws IOException {
        for (PaperFigure figure : Papers.figures()) {
            if (run.keySet().stream().anyMatch(key -> key.figure().equals(figure.name()))) {
                for (Map.Entry<String, String> plot :
                        PaperVerdicts.plots(figure).entrySet()) {
                    Files.copy(
                            folder.resolve(figure.name()).resolve(plot.getValue()),
                            Program.ROOT.resolve("docs/figures/" + plot.getKey() + ".svg"),
                            StandardCopyOption.REPLACE_EXISTING);
                }
            }
        }
    }

    @Test
    void aRunIsReadWithItsQuotesAndAQuickOneIsRefused() {
        String csv = "figure,claim,paper,measured,verdict\r\nlpsm-5,\"A, \"\"B\"\"\",equal,0.1 dB,holds\r\n";

        assertThat(PaperVerdicts.inRun(csv))
                .isEqualTo(Map.of(new Key("lpsm-5", "A, \"B\""), new Result("0.1 dB", "holds")));
        assertThatThrownBy(() -> PaperVerdicts.inRun(csv.replace("dB", "dB (quick run)")))
                .hasMessageContaining("--quick");
    }

    @Test
    void aClaimWithoutAResultNamesTheCommandsToRun() {
        assertThatThrownBy(() -> new PaperVerdicts(Map.of()).fill(""))
                .hasMessageContainingAll("./smradio papers lpsm-5", ".ci/reference results/papers");
    }
}
