# Start channel.py, which is the air, and then: smradio link link.yaml --radio zmq:5555,5556,5557,5558
title: LPSM link through a GNU Radio flowgraph, 2×2
tx: 2
rx: 2
modulation: qpsk
precoder: lpsm
code: {type: conv, rate: 1/2}
waveform: {type: sc-fdma, subcarriers: 72, fft: 128}
receiver: mmse
