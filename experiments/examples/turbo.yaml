# The detector and the decoder exchange extrinsic LLRs. With priors, mmse cancels the interference that it otherwise only filters.
title: Turbo equalisation of LPSM, 2×2 antennas on ETU
snr_db: 2:1:14
stop: {block_errors: 100, max_blocks: 10000, bler: 1e-2}
tx: 2
rx: 2
modulation: qpsk
precoder: lpsm
code: conv
waveform: {type: sc-fdma, subcarriers: 72}
channel: etu
receiver: mmse
turbo: [1, 2, 4]
