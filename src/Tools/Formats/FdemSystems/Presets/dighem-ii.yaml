# Seiberl and Köhazy (1988).
name: DIGHEM-II
coils:
  - {geometry: vcx, frequency: 900, separation: 7.98}
  - {geometry: hcp, frequency: 3600, separation: 7.98}
