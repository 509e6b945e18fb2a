# BGR's Radiation Solutions RS-500 (RSX-5) in its helicopter, as calibrated in 2015 (Ullmann et al. 2017).
standard-height: 80
aircraft: {tc: 51.4, k: 6.59, u: 1.2, th: 0.02, upward: 0.32}
cosmic: {tc: 1.0437, k: 0.0619, u: 0.0509, th: 0.0649, upward: 0.0133}
radon: {tc: 19, k: 1.1, th: 0.3, upward: 0.35, a1: 0.034, a2: 0.042}
stripping: {alpha: 0.27, beta: 0.4, gamma: 0.772, a: 0.052}
attenuation: {tc: 0.00983, k: 0.01255, u: 0.00667, th: 0.00982}
sensitivity: {k: 24.5, u: 3.6, th: 1.78}
