package org.smradio.plugins.codes;

import static org.smradio.api.signal.Batches.LANES;

final class CheckPlainKernels implements CheckKernels {
    @Override
    public void gather(
            CheckGraph graph,
            int check,
            float[] beliefs,
            float[] messages,
            float limit,
            float[] inputs,
            float[] sizes) {
        int first = graph.starts()[check] * LANES;
        for (int at = first; at < graph.starts()[check + 1] * LANES; at++) {
            inputs[at - first] = beliefs[graph.places()[at / LANES] + at % LANES] - messages[at];
            sizes[at - first] = Math.min(Math.abs(inputs[at - first]), limit);
        }
    }

    @Override
    public void oddsOfOthers(float[] values, float[] scratch, int count) {
        for (int lane = 0; lane < LANES; lane++) {
            float before = LEAST_PROBABILITY;
            for (int at = lane; at < count; at += LANES) {
                scratch[at] = before;
                values[at] /= 1 + values[at];
                before = either(before, values[at]);
            }
            float after = 0;
            for (int at = count - LANES + lane; at >= 0; at -= LANES) {
                float wrong = either(scratch[at], after);
                after = either(after, values[at]);
                values[at] = (1 - wrong) / wrong;
            }
        }
    }

    private static float either(float p, float q) {
        return p * (1 - 2 * q) + q;
    }

    @Override
    public void leastOfOthers(float[] sizes, float limit, int count) {
        for (int lane = 0; lane < LANES; lane++) {
            float least = limit;
            float second = limit;
            for (int at = lane; at < count; at += LANES) {
                second = Math.min(second, Math.max(least, sizes[at]));
                least = Math.min(least, sizes[at]);
            }
            for (int at = lane; at < count; at += LANES) {
                sizes[at] = sizes[at] == least ? second : least;
            }
        }
    }

    @Override
    public void scatter(
            CheckGraph graph,
            int check,
            float[] inputs,
            float[] sizes,
            float[] messages,
            float[] beliefs,
            boolean layered) {
        int first = graph.starts()[check];
        int count = (graph.starts()[check + 1] - first) * LANES;
        for (int lane = 0; lane < LANES; lane++) {
            int parity = 0;
            for (int at = lane; at < count; at += LANES) {
                parity ^= Float.floatToRawIntBits(inputs[at]);
            }
            for (int at = lane; at < count; at += LANES) {
                float out = (parity ^ Float.floatToRawIntBits(inputs[at])) < 0 ? -sizes[at] : sizes[at];
                messages[first * LANES + at] = out;
                if (layered) {
                    beliefs[graph.places()[first + at / LANES] + lane] = inputs[at] + out;
                }
            }
        }
    }

    @Override
    public void addMessages(CheckGraph graph, float[] messages, float[] beliefs) {
        for (int at = 0; at < messages.length; at++) {
            beliefs[graph.places()[at / LANES] + at % LANES] += messages[at];
        }
    }

    @Override
    public void verify(CheckGraph graph, int from, int to, float[] beliefs, int[] failed) {
        for (int check = from; check < to; check++) {
            for (int lane = 0; lane < LANES; lane++) {
                int parity = 0;
                for (int edge = graph.starts()[check]; edge < graph.starts()[check + 1]; edge++) {
                    parity ^= Float.floatToRawIntBits(beliefs[graph.places()[edge] + lane] + 0f);
                }
                failed[lane] |= parity;
            }
        }
    }
}
