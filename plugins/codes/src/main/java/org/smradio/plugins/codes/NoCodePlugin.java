package org.smradio.plugins.codes;

import static org.smradio.api.signal.Batches.LANES;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Settings;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Code;
import org.smradio.api.stage.CodeContext;
import org.smradio.api.stage.CodePlugin;

/** An uncoded link. */
@Component
public final class NoCodePlugin implements CodePlugin {
    @Override
    public Description describe() {
        return Description.of("none", "No error correction: each bit is sent as it is.");
    }

    @Override
    public Code create(CodeContext context, Settings settings) {
        return new Uncoded(context.bitsPerLane());
    }

    private record Uncoded(int informationBits) implements Code {
        @Override
        public int codedBits() {
            return informationBits;
        }

        @Override
        public void encode(BitBatch information, BitBatch coded) {
            System.arraycopy(information.bits(), 0, coded.bits(), 0, informationBits * LANES);
        }

        @Override
        public void decode(LlrBatch llrs, BitBatch information) {
            float[] values = llrs.values();
            byte[] bits = information.bits();
            for (int i = 0; i < informationBits * LANES; i++) {
                bits[i] = (byte) (values[i] < 0 ? 1 : 0);
            }
        }
    }
}
