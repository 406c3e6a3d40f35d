package org.smradio.dsp.stream;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;

/** Shifts a signal in frequency. The phase is kept in double precision, so it does not drift. It is not thread-safe. */
public final class Mixer {
    private static final int PIECE = 256;

    private final float[] re = new float[PIECE];
    private final float[] im = new float[PIECE];
    private double tabled = Double.NaN;
    private double pieceRe;
    private double pieceIm;
    private double startTurns = Double.NaN;
    private double startRe;
    private double startIm;

    /** x[at + i] ·= e^{j2π(turns + i·turnsPerSample)}, in place. */
    public void shift(float[] xRe, float[] xIm, int at, int count, double turns, double turnsPerSample) {
        shift(xRe, xIm, at, count, turns, turnsPerSample, 1);
    }

    /** The same, times a gain. */
    public void shift(float[] xRe, float[] xIm, int at, int count, double turns, double turnsPerSample, float gain) {
        if (turnsPerSample != tabled) {
            tabulate(turnsPerSample);
        }
        // The antennas of a stream follow each other with the same phase.
        if (turns != startTurns) {
            double angle = 2 * Math.PI * (turns - Math.rint(turns));
            startRe = Math.cos(angle);
            startIm = Math.sin(angle);
            startTurns = turns;
        }
        double gainRe = gain * startRe;
        double gainIm = gain * startIm;
        for (int done = 0; done < count; done += PIECE) {
            int piece = Math.min(PIECE, count - done);
            VectorOperations.multiply(xRe, xIm, at + done, re, im, 0, (float) gainRe, (float) gainIm, piece);
            double next = gainRe * pieceRe - gainIm * pieceIm;
            gainIm = gainRe * pieceIm + gainIm * pieceRe;
            gainRe = next;
        }
    }

    /** The first vector takes a step for each sample. Each further half of the table is the part before it, rotated. */
    private void tabulate(double turnsPerSample) {
        double stepRe = Math.cos(2 * Math.PI * turnsPerSample);
        double stepIm = Math.sin(2 * Math.PI * turnsPerSample);
        pieceRe = 1;
        pieceIm = 0;
        for (int i = 0; i < LANES; i++) {
            re[i] = (float) pieceRe;
            im[i] = (float) pieceIm;
            rotate(stepRe, stepIm);
        }
        Arrays.fill(re, LANES, PIECE, 0);
        Arrays.fill(im, LANES, PIECE, 0);
        for (int done = LANES; done < PIECE; done *= 2) {
            VectorOperations.addScaled(re, im, 0, (float) pieceRe, (float) pieceIm, re, im, done, done);
            rotate(pieceRe, pieceIm);
        }
        tabled = turnsPerSample;
    }

    private void rotate(double byRe, double byIm) {
        double next = pieceRe * byRe - pieceIm * byIm;
        pieceIm = pieceRe * byIm + pieceIm * byRe;
        pieceRe = next;
    }
}
