# SM tells its antennas apart by their channels. The narrow spread of angles at a base station makes those alike, unless
# the antennas are far apart. A column does worst, because the paths spread even less in elevation.
title: SM from a base station with 4 antennas, CDL-C at 30 km/h
snr_db: 0:4:24
stop: {block_errors: 300, max_blocks: 10000}
tx: 4
rx: 4
modulation: qpsk
precoder: sm
waveform: {type: ofdm, subcarriers: 72}
receiver: ml
channel: {type: cdl-c, delay_spread_ns: 300, speed_kmh: 30, carrier_hz: 3.5 GHz}
curves:
  - {label: A row at 4 λ, channel.tx_spacing_wavelengths: 4}
  - {label: A row at λ/2}
  - {label: A 2×2 panel at λ/2, channel.tx_rows: 2}
  - {label: A column at λ/2, channel.tx_rows: 4}
