package org.smradio.host.phy.impairments.batch;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.radio.Samples;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.dsp.Rows;

/** Moves one lane between a batch, {@code [sample][antenna]}, and the samples that the impairments work on. */
final class Lanes {
    private Lanes() {}

    static void read(ComplexBatch batch, int lane, Samples out) {
        out.setLength(batch.count());
        int stride = batch.stride();
        for (int antenna = 0; antenna < batch.rows(); antenna++) {
            float[] re = out.re(antenna);
            float[] im = out.im(antenna);
            for (int n = 0, at = antenna * LANES + lane; n < batch.count(); n++, at += stride) {
                re[n] = batch.re()[at];
                im[n] = batch.im()[at];
            }
        }
    }

    static void write(Samples in, ComplexBatch batch, int lane) {
        int stride = batch.stride();
        for (int antenna = 0; antenna < batch.rows(); antenna++) {
            float[] re = in.re(antenna);
            float[] im = in.im(antenna);
            for (int n = 0, at = antenna * LANES + lane; n < batch.count(); n++, at += stride) {
                batch.re()[at] = re[n];
                batch.im()[at] = im[n];
            }
        }
    }

    /** Multiplies each row of every matrix by its own gain. */
    static void scaleRows(ComplexBatch batch, Complex[] gains) {
        int length = batch.columns() * LANES;
        for (int index = 0; index < batch.count(); index++) {
            for (int row = 0; row < gains.length; row++) {
                int at = batch.offset(index, row);
                Rows.scale(batch, at, (float) gains[row].re(), (float) gains[row].im(), batch, at, length);
            }
        }
    }
}
