package org.smradio.plugins.lpsm;

import org.smradio.host.simulation.fixtures.ReferenceCurves;

class LpsmCurvesTest extends ReferenceCurves {}
