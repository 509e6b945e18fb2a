# Ullmann et al. (2017), table 4. BGR's processed files hold the coaxial readings times 4.
name: BGR RESOLVE BKS60 (bird 60)
relative-error: 0.05
noise-floor: 5
max-height: 200
coils:
  - {geometry: hcp, frequency: 380, separation: 7.918, inphase: REAL_1, quadrature: QUAD_1}
  - {geometry: hcp, frequency: 1770, separation: 7.918, inphase: REAL_2, quadrature: QUAD_2}
  - {geometry: vcx, frequency: 5410, separation: 9.042, inphase: REAL_3, quadrature: QUAD_3, scale: 4}
  - {geometry: hcp, frequency: 8300, separation: 7.957, inphase: REAL_4, quadrature: QUAD_4}
  - {geometry: hcp, frequency: 41000, separation: 8.033, inphase: REAL_5, quadrature: QUAD_5}
  - {geometry: hcp, frequency: 129500, separation: 7.906, inphase: REAL_6, quadrature: QUAD_6}
