package org.smradio.plugins.prppsm;

import org.smradio.host.simulation.fixtures.ReferenceCurves;

class PrppCurvesTest extends ReferenceCurves {}
