package org.smradio.testkit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.smradio.api.precoding.AdaptivePrecoder;
import org.smradio.api.stage.ChannelEstimate;
import org.smradio.api.view.Observation;
import org.smradio.host.phy.RayleighFeedback;
import org.smradio.host.phy.config.Modulator;

/** A precoder that is given the channel: it must keep the contract of any precoder on every channel. */
final class AdaptiveFixture implements Fixture {
    private final Modulator modulator;
    private final AdaptivePrecoder precoder;
    private final Fixture mapping;

    private AdaptiveFixture(Modulator modulator, AdaptivePrecoder precoder) {
        this.modulator = modulator;
        this.precoder = precoder;
        mapping = StageChecks.precoder(modulator);
    }

    /** For any precoder. */
    static Fixture of(Modulator modulator) {
        return modulator.precoder() instanceof AdaptivePrecoder precoder
                ? new AdaptiveFixture(modulator, precoder)
                : StageChecks.precoder(modulator);
    }

    @Override
    public Object stage() {
        return precoder;
    }

    @Override
    public List<Values> run(long first) {
        return run(first, RayleighFeedback.draw(modulator, first));
    }

    private List<Values> run(long first, ChannelEstimate known) {
        Values before = Values.of("the channel that is fed back", known.gains());
        precoder.adapt(known);
        before.requireUnchanged(Values.of("", known.gains()));
        List<Values> outputs = new ArrayList<>(mapping.run(first));
        Observation fromWaveform = modulator.waveform().observation();
        Inputs.buffers(fromWaveform).forEach(buffer -> Inputs.gaussian(Inputs.from(first), buffer, 1));
        Inputs.buffers(precoder.observe(fromWaveform))
                .forEach(buffer ->
                        outputs.add(Values.of("the observed values", buffer).requireFinite()));
        return outputs;
    }

    @Override
    public void checkContract() {
        Violation.unless(
                precoder.feedback().equals(precoder.feedback()),
                "does not return an equal value from each call of feedback()",
                "Keep Feedback.of(settings) in a field.");
        run(0);
        mapping.checkContract();
        // A line of sight between distant arrays has rank 1, and a blocked antenna is a column of zeros.
        for (float gain : new float[] {1, 0}) {
            ChannelEstimate known = RayleighFeedback.draw(modulator, 0);
            known.gains().clear();
            Arrays.fill(known.gains().re(), gain);
            try {
                run(0, known);
                mapping.checkContract();
            } catch (Violation violation) {
                throw violation.when("every gain of the channel is " + (int) gain);
            }
        }
    }
}
