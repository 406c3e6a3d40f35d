# One transmit channel of a USRP X310, and an external switch on pin 0 of its front panel's GPIO. The switch moves 781
# times a second, after 1536 and 1024 µs. Subcarriers are 488 Hz apart, so a second radio must share the 10 MHz reference.
# Nothing radiates until you add --set radio.frequency_hz=… --set radio.tx_gain_db=… See docs/guides/testbed.md.
title: Half-symbol SM-OFDM link for a USRP X310 and a switch, 2×2
tx: 2
rx: 2
modulation: qpsk
precoder: sm
code: {type: conv, rate: 1/2}
waveform: {type: half-symbol, subcarriers: 1536, fft: 2048, cp: 512, sample_rate: 1 MHz}
receiver: pair-ml
switch: {type: usrp-gpio, codes: [0, 1], offset_samples: 0}   # smradio sound measures the offset
radio: {rx_antenna: RX2}
channel: epa   # only for loopback
snr_db: 30
