package org.smradio.dsp.kernels;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static org.smradio.dsp.kernels.Species.DOUBLES;
import static org.smradio.dsp.kernels.Species.FLOATS;
import static org.smradio.dsp.kernels.Species.STEP;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import org.smradio.api.radio.Samples;

/** Filters keep several sums going, to hide the latency of a multiply-add. The plain kernels take each run's tail. */
final class StreamVectorKernels implements StreamKernels {
    private static final int FLOATS_IN_CACHE_LINE = 16;

    private final StreamPlainKernels plain = new StreamPlainKernels();

    @Override
    public void filter(float[] taps, float[] in, int from, float[] out, int to, int count) {
        int done = 0;
        for (; done + 4 * STEP <= count; done += 4 * STEP) {
            filterFour(taps, in, from + done, out, to + done);
        }
        for (; done + STEP <= count; done += STEP) {
            filterOne(taps, in, from + done, out, to + done);
        }
        if (count < STEP) {
            plain.filter(taps, in, from, out, to, count);
        } else if (done < count) {
            filterOne(taps, in, from + count - STEP, out, to + count - STEP);
        }
    }

    @Override
    public void filter(
            float[] taps, float[] inRe, float[] inIm, int from, float[] outRe, float[] outIm, int to, int count) {
        int whole = Math.max(count, 0) & -(4 * STEP);
        for (int i = 0; i < whole; i += 4 * STEP) {
            FloatVector re0 = FloatVector.zero(FLOATS);
            FloatVector re1 = re0;
            FloatVector re2 = re0;
            FloatVector re3 = re0;
            FloatVector im0 = re0;
            FloatVector im1 = re0;
            FloatVector im2 = re0;
            FloatVector im3 = re0;
            for (int k = 0; k < taps.length; k++) {
                FloatVector tap = FloatVector.broadcast(FLOATS, taps[k]);
                int at = from + i + k;
                re0 = FloatVector.fromArray(FLOATS, inRe, at).fma(tap, re0);
                re1 = FloatVector.fromArray(FLOATS, inRe, at + STEP).fma(tap, re1);
                re2 = FloatVector.fromArray(FLOATS, inRe, at + 2 * STEP).fma(tap, re2);
                re3 = FloatVector.fromArray(FLOATS, inRe, at + 3 * STEP).fma(tap, re3);
                im0 = FloatVector.fromArray(FLOATS, inIm, at).fma(tap, im0);
                im1 = FloatVector.fromArray(FLOATS, inIm, at + STEP).fma(tap, im1);
                im2 = FloatVector.fromArray(FLOATS, inIm, at + 2 * STEP).fma(tap, im2);
                im3 = FloatVector.fromArray(FLOATS, inIm, at + 3 * STEP).fma(tap, im3);
            }
            re0.intoArray(outRe, to + i);
            re1.intoArray(outRe, to + i + STEP);
            re2.intoArray(outRe, to + i + 2 * STEP);
            re3.intoArray(outRe, to + i + 3 * STEP);
            im0.intoArray(outIm, to + i);
            im1.intoArray(outIm, to + i + STEP);
            im2.intoArray(outIm, to + i + 2 * STEP);
            im3.intoArray(outIm, to + i + 3 * STEP);
        }
        if (whole < count) {
            // The last vector may overlap what is done.
            int done = Math.max(0, Math.min(whole, count - STEP));
            StreamKernels.super.filter(taps, inRe, inIm, from + done, outRe, outIm, to + done, count - done);
        }
    }

    private static void filterFour(float[] taps, float[] in, int from, float[] out, int to) {
        FloatVector sum0 = FloatVector.zero(FLOATS);
        FloatVector sum1 = sum0;
        FloatVector sum2 = sum0;
        FloatVector sum3 = sum0;
        for (int k = 0; k < taps.length; k++) {
            FloatVector tap = FloatVector.broadcast(FLOATS, taps[k]);
            sum0 = FloatVector.fromArray(FLOATS, in, from + k).fma(tap, sum0);
            sum1 = FloatVector.fromArray(FLOATS, in, from + k + STEP).fma(tap, sum1);
            sum2 = FloatVector.fromArray(FLOATS, in, from + k + 2 * STEP).fma(tap, sum2);
            sum3 = FloatVector.fromArray(FLOATS, in, from + k + 3 * STEP).fma(tap, sum3);
        }
        sum0.intoArray(out, to);
        sum1.intoArray(out, to + STEP);
        sum2.intoArray(out, to + 2 * STEP);
        sum3.intoArray(out, to + 3 * STEP);
    }

    private static void filterOne(float[] taps, float[] in, int from, float[] out, int to) {
        FloatVector sum = FloatVector.zero(FLOATS);
        for (int k = 0; k < taps.length; k++) {
            sum = FloatVector.fromArray(FLOATS, in, from + k).fma(FloatVector.broadcast(FLOATS, taps[k]), sum);
        }
        sum.intoArray(out, to);
    }

    @Override
    public void addFiltered(
            float[] tapsRe,
            float[] tapsIm,
            float[] inRe,
            float[] inIm,
            int from,
            float[] outRe,
            float[] outIm,
            int to,
            int count) {
        int done = 0;
        for (; done + STEP <= count; done += STEP) {
            addFilteredOne(tapsRe, tapsIm, inRe, inIm, from + done, outRe, outIm, to + done);
        }
        plain.addFiltered(tapsRe, tapsIm, inRe, inIm, from + done, outRe, outIm, to + done, count - done);
    }

    private static void addFilteredOne(
            float[] tapsRe,
            float[] tapsIm,
            float[] inRe,
            float[] inIm,
            int from,
            float[] outRe,
            float[] outIm,
            int to) {
        FloatVector reRe = FloatVector.fromArray(FLOATS, outRe, to);
        FloatVector reIm = FloatVector.fromArray(FLOATS, outIm, to);
        FloatVector imIm = FloatVector.zero(FLOATS);
        FloatVector imRe = imIm;
        for (int k = 0; k < tapsRe.length; k++) {
            FloatVector tapRe = FloatVector.broadcast(FLOATS, tapsRe[k]);
            FloatVector tapIm = FloatVector.broadcast(FLOATS, tapsIm[k]);
            FloatVector re = FloatVector.fromArray(FLOATS, inRe, from + k);
            FloatVector im = FloatVector.fromArray(FLOATS, inIm, from + k);
            reRe = re.fma(tapRe, reRe);
            reIm = re.fma(tapIm, reIm);
            imIm = im.fma(tapIm, imIm);
            imRe = im.fma(tapRe, imRe);
        }
        reRe.sub(imIm).intoArray(outRe, to);
        reIm.add(imRe).intoArray(outIm, to);
    }

    @Override
    public void addFiltered(
            double[] tapsRe,
            double[] tapsIm,
            double[] inRe,
            double[] inIm,
            int from,
            double[] outRe,
            double[] outIm,
            int to,
            int count) {
        int whole = Math.max(count, 0) & -(STEP / 2);
        for (int i = 0; i < whole; i += STEP / 2) {
            DoubleVector reRe = DoubleVector.fromArray(DOUBLES, outRe, to + i);
            DoubleVector reIm = DoubleVector.fromArray(DOUBLES, outIm, to + i);
            DoubleVector imIm = DoubleVector.zero(DOUBLES);
            DoubleVector imRe = imIm;
            for (int k = 0; k < tapsRe.length; k++) {
                DoubleVector tapRe = DoubleVector.broadcast(DOUBLES, tapsRe[k]);
                DoubleVector tapIm = DoubleVector.broadcast(DOUBLES, tapsIm[k]);
                DoubleVector re = DoubleVector.fromArray(DOUBLES, inRe, from + i + k);
                DoubleVector im = DoubleVector.fromArray(DOUBLES, inIm, from + i + k);
                reRe = re.fma(tapRe, reRe);
                reIm = re.fma(tapIm, reIm);
                imIm = im.fma(tapIm, imIm);
                imRe = im.fma(tapRe, imRe);
            }
            reRe.sub(imIm).intoArray(outRe, to + i);
            reIm.add(imRe).intoArray(outIm, to + i);
        }
        plain.addFiltered(tapsRe, tapsIm, inRe, inIm, from + whole, outRe, outIm, to + whole, count - whole);
    }

    @Override
    public void addScaled(
            float[] inRe,
            float[] inIm,
            int from,
            float gainRe,
            float gainIm,
            float[] outRe,
            float[] outIm,
            int to,
            int count) {
        FloatVector real = FloatVector.broadcast(FLOATS, gainRe);
        FloatVector imaginary = FloatVector.broadcast(FLOATS, gainIm);
        FloatVector minusImaginary = FloatVector.broadcast(FLOATS, -gainIm);
        int whole = Math.max(count, 0) & -STEP;
        for (int i = 0; i < whole; i += STEP) {
            FloatVector re = FloatVector.fromArray(FLOATS, inRe, from + i);
            FloatVector im = FloatVector.fromArray(FLOATS, inIm, from + i);
            im.fma(minusImaginary, re.fma(real, FloatVector.fromArray(FLOATS, outRe, to + i)))
                    .intoArray(outRe, to + i);
            re.fma(imaginary, im.fma(real, FloatVector.fromArray(FLOATS, outIm, to + i)))
                    .intoArray(outIm, to + i);
        }
        plain.addScaled(inRe, inIm, from + whole, gainRe, gainIm, outRe, outIm, to + whole, count - whole);
    }

    @Override
    public void multiply(
            float[] re,
            float[] im,
            int at,
            float[] byRe,
            float[] byIm,
            int from,
            float gainRe,
            float gainIm,
            int count) {
        FloatVector real = FloatVector.broadcast(FLOATS, gainRe);
        FloatVector imaginary = FloatVector.broadcast(FLOATS, gainIm);
        int whole = Math.max(count, 0) & -STEP;
        for (int i = 0; i < whole; i += STEP) {
            FloatVector a = FloatVector.fromArray(FLOATS, byRe, from + i);
            FloatVector b = FloatVector.fromArray(FLOATS, byIm, from + i);
            FloatVector factorRe = a.mul(real).sub(b.mul(imaginary));
            FloatVector factorIm = b.fma(real, a.mul(imaginary));
            a = FloatVector.fromArray(FLOATS, re, at + i);
            b = FloatVector.fromArray(FLOATS, im, at + i);
            a.mul(factorRe).sub(b.mul(factorIm)).intoArray(re, at + i);
            a.fma(factorIm, b.mul(factorRe)).intoArray(im, at + i);
        }
        plain.multiply(re, im, at + whole, byRe, byIm, from + whole, gainRe, gainIm, count - whole);
    }

    /** The last vector may overlap the one before it, so its old sums are read first. */
    @Override
    public void addProducts(
            float[] re, float[] im, float[] withRe, float[] withIm, float[] outRe, float[] outIm, int count) {
        if (count < STEP) {
            plain.addProducts(re, im, withRe, withIm, outRe, outIm, count);
            return;
        }
        int last = count - STEP;
        FloatVector lastRe = FloatVector.fromArray(FLOATS, outRe, last);
        FloatVector lastIm = FloatVector.fromArray(FLOATS, outIm, last);
        for (int next = 0; next < count; next += STEP) {
            int i = Math.min(next, last);
            if (i == last) {
                lastRe.intoArray(outRe, i);
                lastIm.intoArray(outIm, i);
            }
            FloatVector a = FloatVector.fromArray(FLOATS, re, i);
            FloatVector b = FloatVector.fromArray(FLOATS, im, i);
            FloatVector c = FloatVector.fromArray(FLOATS, withRe, i);
            FloatVector d = FloatVector.fromArray(FLOATS, withIm, i);
            b.fma(d, a.fma(c, FloatVector.fromArray(FLOATS, outRe, i))).intoArray(outRe, i);
            b.fma(c, FloatVector.fromArray(FLOATS, outIm, i)).sub(a.mul(d)).intoArray(outIm, i);
        }
    }

    @Override
    public void addPowers(float[] re, float[] im, float[] out, int count) {
        if (count < STEP) {
            plain.addPowers(re, im, out, count);
            return;
        }
        int last = count - STEP;
        FloatVector before = FloatVector.fromArray(FLOATS, out, last);
        for (int next = 0; next < count; next += STEP) {
            int i = Math.min(next, last);
            if (i == last) {
                before.intoArray(out, i);
            }
            FloatVector a = FloatVector.fromArray(FLOATS, re, i);
            FloatVector b = FloatVector.fromArray(FLOATS, im, i);
            b.fma(b, a.fma(a, FloatVector.fromArray(FLOATS, out, i))).intoArray(out, i);
        }
    }

    @Override
    public void centre(float[] in, int from, float mean, float gain, float[] out, int to, int count) {
        int whole = Math.max(count, 0) & -STEP;
        for (int i = 0; i < whole; i += STEP) {
            FloatVector.fromArray(FLOATS, in, from + i).sub(mean).mul(gain).intoArray(out, to + i);
        }
        plain.centre(in, from + whole, mean, gain, out, to + whole, count - whole);
    }

    @Override
    public void cancel(
            Samples in,
            int channel,
            int from,
            float meanRe,
            float meanIm,
            Samples tone,
            int toneFrom,
            float gainRe,
            float gainIm,
            Samples out,
            int row,
            int to,
            int count) {
        float[] inRe = in.re(channel);
        float[] inIm = in.im(channel);
        float[] toneRe = tone.re(0);
        float[] toneIm = tone.im(0);
        float[] outRe = out.re(row);
        float[] outIm = out.im(row);
        FloatVector dcRe = FloatVector.broadcast(FLOATS, meanRe);
        FloatVector dcIm = FloatVector.broadcast(FLOATS, meanIm);
        FloatVector minusReal = FloatVector.broadcast(FLOATS, -gainRe);
        FloatVector imaginary = FloatVector.broadcast(FLOATS, gainIm);
        FloatVector minusImaginary = FloatVector.broadcast(FLOATS, -gainIm);
        // Unless it works in place, the last vector may overlap the one before it.
        int done = count >= STEP && inRe != outRe ? count : Math.max(count, 0) & -STEP;
        for (int left = done; left > 0; left -= STEP) {
            int i = done - Math.max(left, STEP);
            FloatVector a = FloatVector.fromArray(FLOATS, toneRe, toneFrom + i);
            FloatVector b = FloatVector.fromArray(FLOATS, toneIm, toneFrom + i);
            FloatVector re = FloatVector.fromArray(FLOATS, inRe, from + i).sub(dcRe);
            FloatVector im = FloatVector.fromArray(FLOATS, inIm, from + i).sub(dcIm);
            b.fma(imaginary, a.fma(minusReal, re)).intoArray(outRe, to + i);
            a.fma(minusImaginary, b.fma(minusReal, im)).intoArray(outIm, to + i);
        }
        if (done < count) {
            plain.cancel(
                    in,
                    channel,
                    from + done,
                    meanRe,
                    meanIm,
                    tone,
                    toneFrom + done,
                    gainRe,
                    gainIm,
                    out,
                    row,
                    to + done,
                    count - done);
        }
    }

    @Override
    public void splitShorts(float[] re, float[] im, int at, float scale, int count) {
        int end = at + (Math.max(count, 0) & -STEP);
        for (int i = at; i < end; i += STEP) {
            IntVector both = FloatVector.fromArray(FLOATS, re, i).reinterpretAsInts();
            IntVector low = both.lanewise(LSHL, Short.SIZE).lanewise(ASHR, Short.SIZE);
            IntVector high = both.lanewise(ASHR, Short.SIZE);
            ((FloatVector) low.convertShape(I2F, FLOATS, 0)).mul(scale).intoArray(re, i);
            ((FloatVector) high.convertShape(I2F, FLOATS, 0)).mul(scale).intoArray(im, i);
        }
        plain.splitShorts(re, im, end, scale, at + count - end);
    }

    @Override
    public int prefetch(float[] values, int from, int count) {
        int any = 0;
        for (int i = from, end = from + count; i < end; i += FLOATS_IN_CACHE_LINE) {
            any |= Float.floatToRawIntBits(values[i]);
        }
        return any;
    }

    @Override
    public float dot(float[] a, int aFrom, float[] b, int bFrom, int count) {
        FloatVector sum = FloatVector.zero(FLOATS);
        FloatVector other = sum;
        int i = 0;
        for (int pairs = Math.max(count, 0) & -(2 * STEP); i < pairs; i += 2 * STEP) {
            sum = FloatVector.fromArray(FLOATS, a, aFrom + i).fma(FloatVector.fromArray(FLOATS, b, bFrom + i), sum);
            other = FloatVector.fromArray(FLOATS, a, aFrom + i + STEP)
                    .fma(FloatVector.fromArray(FLOATS, b, bFrom + i + STEP), other);
        }
        if (i + STEP <= count) {
            sum = FloatVector.fromArray(FLOATS, a, aFrom + i).fma(FloatVector.fromArray(FLOATS, b, bFrom + i), sum);
            i += STEP;
        }
        return sum.add(other).reduceLanes(VectorOperators.ADD) + plain.dot(a, aFrom + i, b, bFrom + i, count - i);
    }

    @Override
    public void correlate(
            float[] re,
            float[] im,
            int from,
            float meanRe,
            float meanIm,
            float[] withRe,
            float[] withIm,
            int withFrom,
            int count,
            float[] sum) {
        FloatVector reRe = FloatVector.zero(FLOATS);
        FloatVector reIm = reRe;
        FloatVector imRe = reRe;
        FloatVector imIm = reRe;
        int whole = Math.max(count, 0) & -STEP;
        for (int i = 0; i < whole; i += STEP) {
            FloatVector a = FloatVector.fromArray(FLOATS, re, from + i).sub(meanRe);
            FloatVector b = FloatVector.fromArray(FLOATS, im, from + i).sub(meanIm);
            FloatVector c = FloatVector.fromArray(FLOATS, withRe, withFrom + i);
            FloatVector d = FloatVector.fromArray(FLOATS, withIm, withFrom + i);
            reRe = a.fma(c, reRe);
            reIm = a.fma(d, reIm);
            imRe = b.fma(c, imRe);
            imIm = b.fma(d, imIm);
        }
        float sumRe = reRe.add(imIm).reduceLanes(VectorOperators.ADD);
        float sumIm = imRe.sub(reIm).reduceLanes(VectorOperators.ADD);
        plain.correlate(re, im, from + whole, meanRe, meanIm, withRe, withIm, withFrom + whole, count - whole, sum);
        sum[0] += sumRe;
        sum[1] += sumIm;
    }

    @Override
    public void blockSums(
            float[] re,
            float[] im,
            int from,
            int size,
            int blocks,
            float[] sums,
            int to,
            float[] copyRe,
            float[] copyIm,
            int copyAt) {
        for (int block = 0; block < blocks; block++) {
            sumBlock(re, im, from + block * size, size, sums, to + 4 * block, copyRe, copyIm, copyAt + block * size);
        }
    }

    private static void sumBlock(
            float[] re,
            float[] im,
            int from,
            int size,
            float[] sums,
            int to,
            float[] copyRe,
            float[] copyIm,
            int copyAt) {
        FloatVector sumRe = FloatVector.zero(FLOATS);
        FloatVector sumIm = sumRe;
        FloatVector energy = sumRe;
        // Floats that are not negative have the order of their bits, whose maximum is faster.
        IntVector peak = energy.reinterpretAsInts();
        for (int i = 0; i < size; i += STEP) {
            FloatVector a = FloatVector.fromArray(FLOATS, re, from + i);
            FloatVector b = FloatVector.fromArray(FLOATS, im, from + i);
            if (copyRe != null) {
                a.intoArray(copyRe, copyAt + i);
                b.intoArray(copyIm, copyAt + i);
            }
            sumRe = sumRe.add(a);
            sumIm = sumIm.add(b);
            FloatVector power = a.fma(a, b.mul(b));
            energy = energy.add(power);
            peak = peak.max(power.reinterpretAsInts());
        }
        sums[to] = sumRe.reduceLanes(VectorOperators.ADD);
        sums[to + 1] = sumIm.reduceLanes(VectorOperators.ADD);
        sums[to + 2] = energy.reduceLanes(VectorOperators.ADD);
        sums[to + 3] = Float.intBitsToFloat(peak.reduceLanes(VectorOperators.MAX));
    }
}
