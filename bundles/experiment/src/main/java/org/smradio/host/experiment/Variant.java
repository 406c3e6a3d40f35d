package org.smradio.host.experiment;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.smradio.api.Settings;
import org.smradio.api.stage.Antennas;

/**
 * One entry of {@code curves}, with one of its receivers and one value of the sweep. Its keys are checked, but its
 * stages have not yet judged the link.
 *
 * @param numbers the values of {@link Keys#NUMBERS}
 * @param frame the values of {@link FrameKeys}
 * @param papr the values of {@link Keys#PAPR_PARAMS}; empty where errors are measured
 * @param stages only the modulation, the precoder and the waveform for PAPR
 */
record Variant(
        Draft draft,
        Settings numbers,
        Settings frame,
        Stop stop,
        Optional<Settings> papr,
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
