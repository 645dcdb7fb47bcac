"""Hard against soft decoding of a 5G NR code, with a channel of your own."""

import matplotlib.pyplot as plt
import numpy as np

import tanner

code = tanner.code(k=520, rate=1 / 2)
rng = np.random.default_rng(1)
points = np.arange(0, 9.5, 0.5)
bler: dict[str, list[float]] = {"hard": [], "soft": []}

for ebn0 in points:
    variance = 1 / (2 * code.rate * 10 ** (ebn0 / 10))
    bits = rng.integers(0, 2, (1000, code.k))
    received = 1 - 2.0 * code.encode(bits) + rng.normal(0, np.sqrt(variance), (1000, code.n))

    # One decoder sees only the signs. The other also knows how sure each bit is.
    hard = code.decode(received < 0, hard=True, decoder="gallager-e")
    soft = code.decode(2 * received / variance, llr_scale=1)

    for name, result in ("hard", hard), ("soft", soft):
        bler[name].append((result.bits != bits).any(axis=1).mean())
    print(f"{ebn0:4.1f} dB: BLER {bler['hard'][-1]:.3f} hard, {bler['soft'][-1]:.3f} soft")

for name, rates in bler.items():
    plt.plot(points, rates, "o-", label=name)
plt.axvline(tanner.bounds(k=code.k, n=code.n)[0]["shannon_limit_db"], color="black", label="Shannon limit")
plt.yscale("log", nonpositive="mask")
plt.xlabel("Eb/N0 (dB)")
plt.ylabel("BLER")
plt.legend()
plt.savefig("hard_against_soft.png")
