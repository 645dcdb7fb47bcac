import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
import warnings
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from conftest import noisy, run

import tanner

CODE = tanner.code(k=20, n=60)
LLRS = noisy(CODE, 3000, 1)[1]


def with_nan():
    llrs = LLRS.copy()
    llrs[2999, 7] = np.nan
    return llrs


@pytest.mark.parametrize(
    "call, phrase",
    [
        (lambda: CODE.decode(LLRS.T), "Transpose"),
        (lambda: CODE.decode(LLRS.ravel()), "last dimension must be 60"),
        (lambda: CODE.decode(1.0), "last dimension must be 60"),
        (lambda: CODE.decode(with_nan(), threads=2), "NaN"),
        (lambda: CODE.decode(LLRS * 1j), "real numbers"),
        (lambda: CODE.decode(LLRS < 0), "hard=True"),
        (lambda: CODE.decode(LLRS, hard=True), "must be 0 or 1"),
        (lambda: CODE.decode(LLRS, iteration=3), "Did you mean --iterations"),
        (lambda: CODE.decode(LLRS, iterations=True), "needs a value"),
        (lambda: CODE.decode(LLRS, soft="no"), "switch"),
        (lambda: CODE.encode([256] * 20), "must be 0 or 1"),
        (lambda: CODE.encode([0.5] * 20), "must be 0 or 1"),
        (lambda: CODE.encode(np.full(20, 2, np.uint8)), "must be 0 or 1"),
        (lambda: tanner.code(matrix=[[1, 2, 1], [0, 1, 1]]), "--z"),
        (lambda: tanner.code(matrix=[[1, np.nan, 1], [0, 1, 1]]), "NaN"),
        (lambda: tanner.code(matrix=[1, 1]), "rows and columns"),
        (lambda: tanner.code(520, n=1040), "k=520"),
        (lambda: tanner.code(k=20, n=[60, 80]), "one code"),
        (lambda: tanner.code("tanner-155").decode([-1] * 155, harq=tanner.HarqBuffer()), "circular buffer"),
        (lambda: tanner.simulate(CODE, k=20), "belongs to the code"),
        (lambda: tanner.simulate(CODE, ebn0=[]), "needs a value"),
        (lambda: tanner.simulate("wifi-648-1_2"), "tanner.code"),
        (lambda: tanner.simulate(CODE, out="/no/such/folder/r.csv"), "folder"),
        (lambda: tanner.modulate([0, 1, 1], "qpsk"), "whole number"),
        (lambda: CODE.decode(LLRS, early_stop=False), "Did you mean --no-early-stop"),
        (lambda: CODE.decode(LLRS, hard_out=False), "Did you mean --soft"),
        (lambda: tanner.demodulate([0.5], noise_variance=1), "complex"),
    ],
)
def test_bad_input_is_refused_and_does_no_harm(call, phrase):
    before = CODE.decode(LLRS, threads=2).bits
    with pytest.raises(ValueError, match=phrase):
        call()
    assert np.array_equal(CODE.decode(LLRS, threads=2).bits, before)


def test_bits_taken_for_llrs_get_a_warning():
    with pytest.warns(tanner.TannerWarning, match="all 0 or 1") as caught:
        tanner.code(k=20, n=60).decode((LLRS < 0) * 1.0)
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    "mistake, phrase",
    [
        (lambda sent, noise: sent * 1.0, "all 0 or 1"),
        (lambda sent, noise: 3 * (1 - 2 * sent + noise), "wrap round"),
        (lambda sent, noise: -3 * (1 - 2.0 * sent + noise), "opposite sign"),
    ],
)
def test_a_mistake_after_good_calls_still_gets_a_warning(mistake, phrase):
    code = tanner.code(k=520, n=1040)
    rng = np.random.default_rng(1)
    sent = code.encode(rng.integers(0, 2, (5, code.k)))
    noise = rng.normal(0, 0.7, sent.shape)
    known = np.where((sent == 0) & (rng.random(sent.shape) < 0.5), 1e4, 1 - 2.0 * sent + noise)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        for llrs in known, 1 - 2.0 * sent + 3 * noise:
            code.decode(llrs)
    with pytest.warns(tanner.TannerWarning, match=phrase):
        code.decode(mistake(sent, noise))


def test_a_closed_code_says_so():
    with tanner.code(k=20, n=60) as code:
        code.decode(LLRS)
    for call in lambda: code.decode(LLRS), lambda: code.encode([0] * 20), code.inspect, lambda: tanner.simulate(code):
        with pytest.raises(ValueError, match="closed"):
            call()


def test_threads_share_a_code():
    expected = CODE.decode(LLRS).bits
    with ThreadPoolExecutor(4) as pool:
        assert all(np.array_equal(result.bits, expected) for result in pool.map(CODE.decode, [LLRS] * 40))


def work(code):
    garbage = [tanner.code(k=8448, n=25344).decode(np.resize([1.0, -1.0], 25344)) for _ in range(30)]
    frames = tanner.simulate(code, ebn0=2, threads=2)[0]["frames"]
    return len(garbage), frames, code.decode(LLRS, threads=2).bits.tolist()


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_other_processes_after_use(method):
    expected = work(CODE)
    with multiprocessing.get_context(method).Pool(2) as pool:
        assert pool.map_async(work, [CODE] * 2).get(100) == [expected] * 2


def test_a_fork_during_a_job_gets_an_error():
    job = threading.Thread(target=lambda: tanner.simulate(CODE, ebn0=20, max_time=2, threads=1))
    job.start()
    time.sleep(0.5)
    with multiprocessing.get_context("fork").Pool(1) as pool, pytest.raises(RuntimeError, match="forked"):
        pool.apply_async(tanner.codes).get(100)
    job.join()


def test_ctrl_c_saves_the_counts(tmp_path):
    script = "import tanner; tanner.simulate(k=520, n=1040, ebn0=9, max_time=150, out='r.csv', progress=True)"
    child = subprocess.Popen([sys.executable, "-c", script], cwd=tmp_path, stderr=subprocess.PIPE)
    assert b"9.00 dB: 0 errors in" in child.stderr.read(30)
    child.send_signal(signal.SIGINT)
    assert b"KeyboardInterrupt" in child.communicate(timeout=60)[1]
    assert tanner.results(tmp_path / "r.csv")[0]["frames"] > 0


def test_every_level_gives_the_same_counts():
    script = "import tanner; print(tanner.level(), tanner.simulate(k=520, n=1040, ebn0=1.5)[0]['bit_errors'])"
    best, errors = run(sys.executable, "-c", script).split()
    for level in [level for level in ("arm64", "x86-64-v2", "x86-64-v3") if level[0] == best[0] and level <= best]:
        assert run(sys.executable, "-c", script, env={**os.environ, "TANNER_LEVEL": level}).split() == [level, errors]


def test_memory_stays_flat():
    def megabytes_after(calls, codes):
        for _ in range(calls):
            CODE.decode(LLRS[0], llr_scale=1)
        for _ in range(codes):
            tanner.code(k=520, n=1040).decode(np.resize([1.0, -1.0], 1040), iterations=1, llr_scale=1)
        with open("/proc/self/statm") as sizes:
            return int(sizes.read().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 1e6

    # A decoder of that code takes about 0.2 MB.
    settled = megabytes_after(30_000, 1000)
    assert megabytes_after(100_000, 2000) < settled + 60
