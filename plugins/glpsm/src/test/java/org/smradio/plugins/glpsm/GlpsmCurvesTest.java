package org.smradio.plugins.glpsm;

import org.smradio.host.simulation.fixtures.ReferenceCurves;

class GlpsmCurvesTest extends ReferenceCurves {}
