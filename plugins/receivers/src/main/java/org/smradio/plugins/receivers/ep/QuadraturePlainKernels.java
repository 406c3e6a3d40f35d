package org.smradio.plugins.receivers.ep;

import static org.smradio.api.signal.Batches.LANES;

final class QuadraturePlainKernels implements QuadratureKernels {
    @Override
    public void scatter(float[] in, int from, int count, float[] scales, float sign, float[] out, int to, int step) {
        for (int i = 0; i < count; i++) {
            for (int lane = 0; lane < LANES; lane++) {
                out[to + i * step + lane] = sign * scales[lane] * in[from + i * LANES + lane];
            }
        }
    }

    /** Gaussian elimination for A = L·D·Lᵀ. It leaves L⁻¹ below the diagonal, D⁻¹ on it, and L⁻¹·b in the last column. */
    @Override
    public void findCavities(
            float[] systems, int from, float[] system, int n, RealGaussians sites, RealGaussians cavities, int at) {
        int row = (n + 1) * LANES;
        System.arraycopy(systems, from, system, 0, n * row);
        for (int lane = 0; lane < LANES; lane++) {
            for (int k = 0; k < n; k++) {
                eliminate(
                        system,
                        n,
                        k,
                        lane,
                        sites.precisions[at + k * LANES + lane],
                        sites.naturalMeans[at + k * LANES + lane]);
            }
            for (int j = 0, own = at + lane; j < n; j++, own += LANES) {
                float variance = 0;
                float mean = 0;
                for (int k = j, start = j * row + lane; k < n; k++, start += row) {
                    float entry = k == j ? 1 : system[start + j * LANES];
                    float weighted = entry * system[start + k * LANES];
                    variance += weighted * entry;
                    mean += weighted * system[start + n * LANES];
                }
                float site = sites.precisions[own];
                cavities.precisions[own] = Math.max(1 / variance - site, MIN_CAVITY_SHARE * site);
                cavities.naturalMeans[own] = mean / variance - sites.naturalMeans[own];
            }
        }
    }

    private static void eliminate(float[] system, int n, int k, int lane, float precision, float naturalMean) {
        int row = (n + 1) * LANES;
        int pivotRow = k * row + lane;
        float reciprocal = 1 / (Math.max(system[pivotRow + k * LANES], 0) + precision);
        system[pivotRow + k * LANES] = reciprocal;
        system[pivotRow + n * LANES] += naturalMean;
        for (int other = pivotRow + row; other < n * row; other += row) {
            float factor = -system[other + k * LANES] * reciprocal;
            for (int j = 0; j < row; j += LANES) {
                system[other + j] += factor * system[pivotRow + j];
            }
            system[other + k * LANES] = factor;
        }
    }

    @Override
    public void listCosts(float[] levels, RealGaussians cavities, int at, int step, float[] costs) {
        int run = costs.length / levels.length;
        for (int i = 0; i < run; i++) {
            int own = at + i / LANES * step + i % LANES;
            for (int k = 0; k < levels.length; k++) {
                costs[k * run + i] =
                        levels[k] * (levels[k] / 2 * cavities.precisions[own] - cavities.naturalMeans[own]);
            }
        }
    }

    @Override
    public void findMoments(float[] levels, float[] costs, float[] means, float[] variances, int at, int step) {
        int run = costs.length / levels.length;
        for (int i = 0; i < run; i++) {
            float least = costs[i];
            for (int k = 1; k < levels.length; k++) {
                least = Math.min(least, costs[k * run + i]);
            }
            float total = 0;
            float sum = 0;
            float squares = 0;
            for (int k = 0; k < levels.length; k++) {
                float gap = Math.min(costs[k * run + i] - least, WIDEST_GAP);
                float root = (((EXP_4 * gap + EXP_3) * gap + EXP_2) * gap + EXP_1) * gap + 1;
                root *= root;
                root *= root;
                float weight = 1 / (root * root);
                total += weight;
                sum += weight * levels[k];
                squares += weight * levels[k] * levels[k];
            }
            int own = at + i / LANES * step + i % LANES;
            means[own] = sum / total;
            variances[own] = Math.abs(squares / total - means[own] * means[own]);
        }
    }

    @Override
    public void match(
            RealGaussians cavities,
            float[] means,
            float[] variances,
            float[] floors,
            float margin,
            float tempered,
            float share,
            RealGaussians sites) {
        for (int i = 0; i < means.length; i++) {
            float sharpness = 1 / (variances[i] + floors[i]);
            float precision = cavities.precisions[i];
            boolean valid = sharpness - precision > margin;
            float taken = valid ? 1 : Math.min(1, tempered * sharpness / precision);
            float move = valid || tempered > 0 ? share : 0;
            sites.precisions[i] += move * (sharpness - taken * precision - sites.precisions[i]);
            sites.naturalMeans[i] +=
                    move * (sharpness * means[i] - taken * cavities.naturalMeans[i] - sites.naturalMeans[i]);
        }
    }

    @Override
    public void findResiduals(
            RealGaussians cavities, float[] means, float[] variances, int n, int streams, float[] residuals) {
        for (int i = 0; i < means.length / n; i++) {
            int lane = i % LANES;
            float sum = 0;
            for (int at = (i - lane) * n + lane; at < (i - lane + LANES) * n; at += LANES) {
                float precision = cavities.precisions[at];
                float gradient = cavities.naturalMeans[at] - precision * means[at];
                sum += gradient * gradient / precision + precision * variances[at];
            }
            for (int stream = 0; stream < streams; stream++) {
                residuals[(i - lane) * streams + stream * LANES + lane] = sum / n;
            }
        }
    }
}
