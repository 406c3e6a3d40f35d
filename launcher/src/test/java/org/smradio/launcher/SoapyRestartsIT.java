package org.smradio.launcher;

import org.smradio.hw.standins.BenchStandIn;
import org.smradio.hw.standins.WithStandIn;

@WithStandIn(BenchStandIn.Soapy.class)
class SoapyRestartsIT extends BundleRestarts {
    SoapyRestartsIT() {
        super(new BenchStandIn.Soapy());
    }
}
