package org.smradio.hw.soapy;

import com.sun.jna.Structure;

/** {@code SoapySDRRange}, as a function's result. Public, because JNA fills it. */
@Structure.FieldOrder({"minimum", "maximum", "step"})
public final class SoapyRange extends Structure implements Structure.ByValue {
    public double minimum;
    public double maximum;
    public double step;
}
