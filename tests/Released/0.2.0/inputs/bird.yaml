name: Our bird
coils:
  - {geometry: hcp, frequency: 382, separation: 7.86}
  - {geometry: vcp, frequency: 1800, separation: 7.86}
  - {geometry: vcx, frequency: 3258, separation: 8.99, inphase: CXI3300, quadrature: CXQ3300, scale: 4}
