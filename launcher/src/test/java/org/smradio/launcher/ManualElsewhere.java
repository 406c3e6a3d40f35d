package org.smradio.launcher;

import java.util.List;
import java.util.regex.Pattern;

/**
 * Commands or snippets of the manual that {@link ManualIT} cannot run.
 *
 * @param pattern is found in them
 * @param runner the file that runs their like; a test by its name, or empty if nothing can
 */
record ManualElsewhere(String pattern, String why, String runner) {
    static final List<ManualElsewhere> ALL = List.of(
            new ManualElsewhere("--radio uhd", "needs a USRP", "TransceiverLinksIT"),
            new ManualElsewhere("^smradio plot .*results/cable", "needs the results of a USRP", "CampaignIT"),
            new ManualElsewhere("--radio hackrf", "needs two HackRFs", "HackrfLinksIT"),
            new ManualElsewhere("experiments/gnuradio/", "has fixed ports, so needs a namespace", "GnuRadioIT"),
            new ManualElsewhere("add-spark|--spark |SPARK_HOME", "downloads Spark, or needs a cluster", "SparkIT"),
            new ManualElsewhere("^ssh |^(export )?SMRADIO_TOKEN=", "needs another machine", ""),
            new ManualElsewhere(
                    "noise_variance\", \"alphabet",
                    "needs the link that its text names",
                    "bundles/simulation/src/test/java/org/smradio/host/simulation/DumpTest.java"),
            new ManualElsewhere("^mvn .*(verify|-pl |spotless)", "would rebuild the program under test", ".ci/full"),
            new ManualElsewhere("^\\.ci/(run$|full)", "runs this test", ".ci/full"),
            new ManualElsewhere("^\\.ci/test ", "would rebuild the program under test", ""),
            new ManualElsewhere("^\\.ci/test ", "would rebuild the program under test", ""),
            new ManualElsewhere("^\\.ci/reference", "writes to the checkout", "ReferenceTest"),
            new ManualElsewhere("^\\.ci/promises ", "writes to the checkout", "BaselineTest"),
            new ManualElsewhere("(^|/)pip |^apt install", "would install on this machine", ".ci/full-wheel"),
            new ManualElsewhere("^benchmarks/", "needs an idle machine, and rebuilds the program", ".ci/full"));

    static boolean covers(String code) {
        return ALL.stream().anyMatch(each -> each.matches(code));
    }

    boolean matches(String code) {
        return Pattern.compile(pattern).matcher(code).find();
    }
}
