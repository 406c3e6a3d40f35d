# Times the receivers whose multiplications the paper counts. Each curve runs at eleven SNRs, and its fastest point
# counts, which leaves out the compiler's warm-up and the machine's slow spells. Long blocks warm it up sooner, so come first.
# The channel is still, since Doppler costs the receivers nothing.
title: "LPSM Fig. 10: complexity of the receivers, 4×8, QPSK"
snr_db: 4:0.1:5
tx: 4
rx: 8
modulation: qpsk
precoder: lpsm
waveform: {type: sc-fdma, fft: 512}
channel: epa
receiver: [zf, mmse, immse]
curves:
  - {label: M=24, waveform.subcarriers: 24, stop: {blocks: 24000}}
  - {label: M=48, waveform.subcarriers: 48, stop: {blocks: 12000}}
  - {label: M=96, waveform.subcarriers: 96, stop: {blocks: 7200}}
  - {label: M=8, waveform.subcarriers: 8, stop: {blocks: 60000}}
  - {label: M=4, waveform.subcarriers: 4, stop: {blocks: 120000}}
  - {label: M=2, waveform.subcarriers: 2, stop: {blocks: 240000}}
  - {label: "M=24, near-ml", waveform.subcarriers: 24, receiver: near-ml, stop: {blocks: 800}}
  - {label: "M=48, near-ml", waveform.subcarriers: 48, receiver: near-ml, stop: {blocks: 160}}
  - {label: "M=96, near-ml", waveform.subcarriers: 96, receiver: near-ml, stop: {blocks: 32}}
  - {label: "M=8, near-ml", waveform.subcarriers: 8, receiver: near-ml, stop: {blocks: 8000}}
  - {label: "M=4, near-ml", waveform.subcarriers: 4, receiver: near-ml, stop: {blocks: 20000}}
  - {label: "M=2, near-ml", waveform.subcarriers: 2, receiver: near-ml, stop: {blocks: 80000}}
  - {label: "M=4, ml", waveform.subcarriers: 4, receiver: ml, stop: {blocks: 3200}}
  - {label: "M=2, ml", waveform.subcarriers: 2, receiver: ml, stop: {blocks: 40000}}
