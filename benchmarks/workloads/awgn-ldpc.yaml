title: QPSK on AWGN, 5G LDPC (2048, 1024)
snr_db: 1.5
code: {type: ldpc, rate: 1/2, k: 1024, iterations: 20}
modulation: qpsk
waveform: flat
channel: awgn
receiver: mmse
