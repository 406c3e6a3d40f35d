package org.smradio.dsp.kernels;

final class InterleavePlainKernels implements InterleaveKernels {
    @Override
    public void interleave(float[][] runs, int[] starts, int from, int count, float[] out, int at, int step) {
        for (int run = 0; run < RUNS; run++) {
            for (int i = 0; i < count; i++) {
                out[at + InterleaveKernels.place(RUNS * i + run, step)] = runs[run][starts[run] + from + i];
            }
        }
    }

    @Override
    public void deinterleave(float[][] runs, int[] starts, int from, int count, float[] in, int at, int step) {
        for (int run = 0; run < RUNS; run++) {
            for (int i = 0; i < count; i++) {
                runs[run][starts[run] + from + i] = in[at + InterleaveKernels.place(RUNS * i + run, step)];
            }
        }
    }

    @Override
    public void decimate(float[] in, int from, int factor, float[] out, int to, int count) {
        for (int i = 0; i < count; i++) {
            out[to + i] = in[from + i * factor];
        }
    }
}
