package org.smradio.host.experiment;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.smradio.api.Settings;
import org.smradio.api.stage.Antennas;
import org.smradio.host.phy.config.FrameKeys;
import org.smradio.host.phy.config.FrontEndKeys;
import org.smradio.host.phy.plugin.Kind;

/**
 * One entry of {@code curves}, with one of its receivers and one value of the sweep. Its keys are checked, but its
 * stages have not yet judged the link.
 *
 * @param numbers the values of {@link Keys#NUMBERS}
 * @param frame the values of {@link FrameKeys}
 * @param frontEnd the values of {@link FrontEndKeys}
 * @param radioRate {@code radio.sample_rate}, if it is given
 * @param measureKeys the values of the measure's own parameters
 * @param stages only the modulation, the precoder and the waveform, unless errors are measured
 */
record Variant(
        Draft draft,
        Settings numbers,
        Settings frame,
        Settings frontEnd,
        Optional<Double> radioRate,
        Stop stop,
        Keys.Measure measure,
        Settings measureKeys,
        Map<Kind<?>, Request> stages) {
    Antennas antennas() {
        return new Antennas(numbers.get(Keys.TX), numbers.get(Keys.RX));
    }

    boolean inEbn0() {
        return numbers.find(Keys.EBN0_DB).isPresent();
    }

    /** The values of {@code snr_db} or {@code ebn0_db}, rising, each once. */
    List<Double> noiseLevels() {
        return numbers.find(inEbn0() ? Keys.EBN0_DB : Keys.SNR_DB).orElse(List.of()).stream()
                .sorted()
                .distinct()
                .toList();
    }
}
