# Seiberl and Köhazy (1988).
name: DIGHEM-II
relative-error: 0.05
noise-floor: 5
max-height: 200
coils:
  - {geometry: vcx, frequency: 900, separation: 7.98}
  - {geometry: hcp, frequency: 3600, separation: 7.98}
