package org.smradio.plugins.zpsc;

import org.smradio.host.simulation.fixtures.ReferenceCurves;

class ZpScCurvesTest extends ReferenceCurves {}
