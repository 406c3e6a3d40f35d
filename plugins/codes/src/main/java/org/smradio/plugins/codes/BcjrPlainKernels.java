package org.smradio.plugins.codes;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;

final class BcjrPlainKernels implements BcjrKernels {
    @Override
    public void price(float[] llrs, int at, float limit, float[] costs, int costsAt) {
        for (int lane = 0; lane < LANES; lane++) {
            costs[costsAt + lane] = Math.min(Math.max(-llrs[at + lane], 0), limit);
            costs[costsAt + LANES + lane] = Math.min(Math.max(llrs[at + lane], 0), limit);
        }
    }

    private static float branch(float[] weights, int at, int label) {
        return weights[at + label / 2 * LANES] * weights[at + (2 + label % 2) * LANES];
    }

    @Override
    public void forward(float[] weights, int weightsAt, float[] alphas, int beforeAt, int afterAt) {
        for (int lane = 0; lane < LANES; lane++) {
            float scale = TOTAL / alphas[beforeAt + SUM + lane];
            float sum = 0;
            for (int i = 0; i < BY_LABEL.length; i++) {
                float same = scale * branch(weights, weightsAt + lane, i / 8);
                float opposite = scale * branch(weights, weightsAt + lane, 3 - i / 8);
                float low = alphas[beforeAt + BY_LABEL[i] + lane];
                float high = alphas[beforeAt + BY_LABEL[i] + HALF + lane];
                int to = afterAt + 2 * BY_LABEL[i] + lane;
                alphas[to] = low * same + high * opposite + FLOOR;
                alphas[to + LANES] = low * opposite + high * same + FLOOR;
                sum += alphas[to] + alphas[to + LANES];
            }
            alphas[afterAt + SUM + lane] = sum;
        }
    }

    @Override
    public void backward(
            float[] weights, int weightsAt, float[] alphas, int at, float[] after, float[] before, float[] sums) {
        Arrays.fill(sums, 0);
        for (int lane = 0; lane < LANES; lane++) {
            float scale = TOTAL / after[SUM + lane];
            float sum = 0;
            for (int i = 0; i < BY_LABEL.length; i++) {
                int label = i / 8;
                float same = scale * branch(weights, weightsAt + lane, label);
                float opposite = scale * branch(weights, weightsAt + lane, 3 - label);
                int low = BY_LABEL[i] + lane;
                float even = after[2 * BY_LABEL[i] + lane];
                float odd = after[2 * BY_LABEL[i] + LANES + lane];
                before[low] = even * same + odd * opposite + FLOOR;
                before[low + HALF] = even * opposite + odd * same + FLOOR;
                sum += before[low] + before[low + HALF];
                sums[4 * label * LANES + lane] += alphas[at + low] * even;
                sums[(4 * label + 2) * LANES + lane] += alphas[at + low + HALF] * odd;
                sums[(13 - 4 * label) * LANES + lane] += alphas[at + low + HALF] * even;
                sums[(15 - 4 * label) * LANES + lane] += alphas[at + low] * odd;
            }
            before[SUM + lane] = sum;
        }
    }

    @Override
    public void marginalise(float[] weights, int weightsAt, float[] sums, float[] outputs, int outputsAt) {
        Arrays.fill(outputs, outputsAt, outputsAt + OUTPUTS, 0);
        for (int row = 0; row < 16; row++) {
            int a = row / 8;
            int b = 2 + row / 4 % 2;
            int input = 4 + row / 2 % 2;
            for (int lane = 0; lane < LANES; lane++) {
                float sum = sums[row * LANES + lane];
                float weightA = weights[weightsAt + a * LANES + lane];
                float weightB = weights[weightsAt + b * LANES + lane];
                outputs[outputsAt + a * LANES + lane] += sum * weightB;
                outputs[outputsAt + b * LANES + lane] += sum * weightA;
                outputs[outputsAt + input * LANES + lane] += sum * weightA * weightB;
            }
        }
    }
}
