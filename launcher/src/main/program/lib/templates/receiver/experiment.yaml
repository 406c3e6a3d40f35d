# Before you edit it, my-plugin lies on the curve of mmse. The other three are the LPSM paper's receivers.
title: my-plugin on LPSM, 2×4 antennas, ETU
snr_db: 0:2:10
stop: {block_errors: 300, max_blocks: 10000}
tx: 2
rx: 4
modulation: qpsk
precoder: lpsm
waveform: {type: sc-fdma, subcarriers: 36}
channel: etu
receiver: [my-plugin, zf, mmse, immse]
