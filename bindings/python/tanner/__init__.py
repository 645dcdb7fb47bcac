"""Tanner: an LDPC codec and link simulator.

>>> code = tanner.code(k=520, n=1040)
>>> sent = code.encode(bits)                      # [..., k] to [..., n]
>>> result = code.decode(llrs, iterations=10)     # an LLR is ln(P(0)/P(1))
>>> tanner.plot(tanner.simulate(code, ebn0=[1, 1.5, 2]))

Keywords are the options of the command line, with _ for -.
"""

from ._codes import Code, Decoded, HarqBuffer, code
from ._commands import bounds, codes, construct, inspect, results, simulate
from ._library import TannerWarning, level
from ._modem import demodulate, modulate
from ._plot import plot

__version__ = "1.0.0"
__all__ = [
    "Code",
    "Decoded",
    "HarqBuffer",
    "TannerWarning",
    "bounds",
    "code",
    "codes",
    "construct",
    "demodulate",
    "inspect",
    "level",
    "modulate",
    "plot",
    "results",
    "simulate",
]
