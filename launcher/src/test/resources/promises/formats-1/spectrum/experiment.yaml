version: 1
measure: spectrum
modulation: qpsk
waveform: {type: ofdm, subcarriers: 12, fft: 64, cp: 16}
sweep: {front_end.pa_backoff_db: [6]}
stop: {blocks: 64}
