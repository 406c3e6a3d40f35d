# The schemes of all five papers on one radio with four transmit and four receive channels, at 3.84 MS/s.
# Each carries 2 information bits in a channel use, in a band of about 2.7 MHz.
#   smradio run experiments/link/five-schemes.yaml                    simulates them
#   smradio run experiments/link/five-schemes.yaml --radio loopback   measures them through the modem
#   smradio link experiments/link/five-schemes.yaml                   runs the first, and the dashboard switches
title: Five schemes on one radio, 4×4
tx: 4
rx: 4
radio: {sample_rate: 3.84 MHz}
modulation: qpsk
code: {type: conv, rate: 1/2}
estimator: smoothed
channel: epa
snr_db: 0:2:16
stop: {block_errors: 2000, max_blocks: 10000, bler: 1e-3}   # on a radio, some 80 blocks share a frame and its channel
curves:
  - label: LPSM
    precoder: lpsm
    waveform: {type: sc-fdma, subcarriers: 180, fft: 256}
    receiver: mmse
  - label: GLPSM
    modulation: bpsk
    precoder: {type: glpsm, streams: 2}
    waveform: {type: sc-fdma, subcarriers: 180, fft: 256}
    receiver: mmse
  # The paper's channel is flat. In multipath, each subcarrier of OFDM is such a channel.
  - label: PRPP-SM
    precoder: {type: prpp-sm, size: 2}
    waveform: {type: ofdm, subcarriers: 180, fft: 256}
    receiver: ml
  - label: ZP-SC
    precoder: sm
    waveform: {type: zp-sc, symbols: 64, guard: 8, sample_rate: 1.92 MHz}
    receiver: pic-sic
  # One amplifier and two antennas, as in the paper. The other two are idle, and the host does the switching.
  - label: half-symbol
    tx: 2
    precoder: sm
    code: {type: conv, rate: 2/3}
    waveform: {type: half-symbol, subcarriers: 180, fft: 256, cp: 32, sample_rate: 3.84 MHz}
    receiver: pair-ml
