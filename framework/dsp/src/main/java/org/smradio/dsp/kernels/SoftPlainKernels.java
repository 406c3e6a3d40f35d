package org.smradio.dsp.kernels;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.ComplexBatch;

final class SoftPlainKernels implements SoftKernels {
    @Override
    public void list(
            float[] points,
            ComplexBatch correlations,
            int at,
            float[] energies,
            int energiesAt,
            int columns,
            float[] baseCosts,
            float[] scales,
            float[] out,
            int outAt,
            int outStep) {
        for (int column = 0, to = outAt; column < columns * LANES; column += LANES) {
            for (int p = 0; p < points.length; p += 3, to += outStep) {
                for (int lane = 0; lane < LANES; lane++) {
                    float cost = baseCosts[lane]
                            + points[p] * energies[energiesAt + column + lane]
                            + points[p + 1] * correlations.re()[at + column + lane]
                            + points[p + 2] * correlations.im()[at + column + lane];
                    out[to + lane] = cost * scales[lane];
                }
            }
        }
    }

    @Override
    public void listPairs(
            float[] first,
            float[] second,
            ComplexBatch matched,
            int at,
            int gramAt,
            float[] energies,
            int energiesAt,
            int columns,
            float[] baseCosts,
            float[] scales,
            float[] out,
            int outAt) {
        for (int p = 0, to = outAt; p < first.length; p += 3) {
            for (int column = 0; column < columns * LANES; column += LANES) {
                for (int q = 0; q < second.length; q += 3) {
                    for (int lane = 0, i = column; lane < LANES; lane++, i++) {
                        float gramRe = matched.re()[gramAt + i] / 2;
                        float gramIm = matched.im()[gramAt + i] / 2;
                        float re = matched.re()[at + i] + first[p + 1] * gramRe - first[p + 2] * gramIm;
                        float im = matched.im()[at + i] + first[p + 1] * gramIm + first[p + 2] * gramRe;
                        float cost = baseCosts[p / 3 * LANES + lane]
                                + second[q] * energies[energiesAt + i]
                                + second[q + 1] * re
                                + second[q + 2] * im;
                        out[to++] = cost * scales[lane];
                    }
                }
            }
        }
    }

    @Override
    public void merge(
            float[] a,
            int aAt,
            int aStep,
            float[] b,
            int bAt,
            int bStep,
            float[] offsets,
            int offsetsAt,
            float[] out,
            int outAt,
            int outStep,
            int count) {
        for (int group = 0; group < count; group++) {
            for (int lane = 0; lane < LANES; lane++) {
                float x = a[aAt + group * aStep + lane];
                float y = b[bAt + group * bStep + lane] + offsets[offsetsAt + lane];
                float gap = Math.abs(x - y) < LOG_END ? Math.abs(x - y) : LOG_END;
                float root = ((((LOG_5 * gap + LOG_4) * gap + LOG_3) * gap + LOG_2) * gap + LOG_1) * gap + LOG_0;
                root *= root;
                root *= root;
                out[outAt + group * outStep + lane] = (x < y ? x : y) - root * root;
            }
        }
    }

    static float expOfMagnitude(float x) {
        float gap = Math.abs(x) < WIDEST_GAP ? Math.abs(x) : WIDEST_GAP;
        float root = (((EXP_4 * gap + EXP_3) * gap + EXP_2) * gap + EXP_1) * gap + 1;
        root *= root;
        root *= root;
        return root * root;
    }

    @Override
    public void subtract(float[] costs, int onesAt, int zerosAt, int count, float[] llrs, int at, int step) {
        for (int i = 0; i < count * LANES; i++) {
            float llr = costs[onesAt + i] - costs[zerosAt + i];
            llrs[at + i / LANES * step + i % LANES] =
                    Float.isNaN(llr) ? 0 : Math.max(-LARGEST_LLR, Math.min(llr, LARGEST_LLR));
        }
    }

    @Override
    public void split(float[] llrs, int at, float[] probabilities, int count) {
        for (int lane = 0; lane < LANES; lane++) {
            // As in the vector kernel, what cannot be told from certainty is certain.
            float unlikely = (1 / (expOfMagnitude(llrs[at + lane]) + 1) + 1) - 1;
            float one = llrs[at + lane] < 0 ? 1 - unlikely : unlikely;
            for (int i = lane; i < count * LANES; i += LANES) {
                probabilities[count * LANES + i] = probabilities[i] * one;
                probabilities[i] -= probabilities[count * LANES + i];
            }
        }
    }

    @Override
    public void extend(float[] llrs, int at, float[] costs, int count) {
        for (int i = 0; i < count * LANES; i++) {
            float llr = llrs[at + i % LANES];
            costs[count * LANES + i] = costs[i] + Math.max(llr, 0);
            costs[i] += Math.max(-llr, 0);
        }
    }

    @Override
    public void add(float[] more, int from, int fromStep, float[] costs, int at, int step, int count) {
        for (int group = 0; group < count; group++) {
            for (int lane = 0; lane < LANES; lane++) {
                costs[at + group * step + lane] += more[from + group * fromStep + lane];
            }
        }
    }

    @Override
    public void removePriors(float[] priors, float[] llrs) {
        for (int i = 0; i < llrs.length; i++) {
            llrs[i] = llrs[i] == 0 ? 0 : llrs[i] - priors[i];
        }
    }

    @Override
    public void limit(
            float[] llrs,
            int at,
            int cancelledAt,
            int bits,
            float[] energies,
            int energiesAt,
            int count,
            float[] scales,
            float gain) {
        for (int lane = 0; lane < LANES; lane++) {
            float weakest = Float.MAX_VALUE;
            for (int i = lane; i < bits * LANES; i += LANES) {
                weakest = Math.min(weakest, Math.abs(llrs[cancelledAt + i]));
            }
            float energy = 0;
            for (int i = lane; i < count * LANES; i += LANES) {
                energy += energies[energiesAt + i];
            }
            float growth = energy * scales[lane] * gain;
            float shrink = (1 + growth / (1 + SoftKernels.roughExp(Math.min(weakest, SURE)))) / (1 + growth);
            float logOdds = weakest + SoftKernels.roughLog(1 + growth) / 2;
            // ln(1 + eˣ), within 0.12.
            float wrongCancellation = Math.max(logOdds, Kernels.LN_2 + 0.7f * logOdds);
            for (int i = at + lane; i < at + bits * LANES; i += LANES) {
                float most = wrongCancellation + shrink * Math.abs(llrs[i]);
                if (most < Math.abs(llrs[i])) {
                    llrs[i] = Math.copySign(most, llrs[i]);
                }
            }
        }
    }

    @Override
    public void normalize(float[] llrs, float[] costs) {
        for (int i = 0; i < llrs.length; i++) {
            costs[llrs.length + i] = llrs[i] - costs[i];
            costs[i] = -costs[i];
        }
    }
}
