standard-height: 80
aircraft: {tc: 51.4, k: 6.59, u: 1.2, th: 0.02, upward: 0.32}
cosmic: {tc: 1.0437, k: 0.0619, u: 0.0509, th: 0.0649, upward: 0.0133}
radon: {tc: 19, k: 1.1, th: 0.3, upward: 0.35, a1: 0.034, a2: 0.042}
stripping: {alpha: 0.27, beta: 0.4, gamma: 0.772, a: 0.052, b: 0.001, g: 0.002}
stripping-per-metre: {alpha: 0.00049, beta: 0.00065, gamma: 0.00069}
attenuation: {tc: 0.00983, k: 0.01255, u: 0.00667, th: 0.00982}
vegetation: {tc: 0.01, k: 0.012, u: 0.009, th: 0.008}
