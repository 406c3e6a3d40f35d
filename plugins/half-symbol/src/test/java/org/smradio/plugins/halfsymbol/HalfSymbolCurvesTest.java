package org.smradio.plugins.halfsymbol;

import org.smradio.host.simulation.fixtures.ReferenceCurves;

class HalfSymbolCurvesTest extends ReferenceCurves {}
