# Each frame has four new paths. Their Doppler shifts make subcarriers interfere, which gives a floor. examples/otfs has
# a waveform that is made for this channel.
title: SM-OFDM on random delays and Doppler shifts, 2×2 antennas
snr_db: 0:5:35
stop: {block_errors: 300, max_blocks: 20000}
tx: 2
rx: 2
modulation: qpsk
precoder: sm
waveform: {type: ofdm, subcarriers: 64, fft: 64, cp: 8}
receiver: ml
channel: {type: delay-doppler, paths: 4, max_delay: 8}
sweep: {channel.doppler_hz: [0, 750, 1500, 3000]}
