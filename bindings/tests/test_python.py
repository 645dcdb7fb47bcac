import math
import pickle
import sys
from fractions import Fraction

import numpy as np
import pandas
import pytest
import scipy.sparse
from conftest import ROOT, as_int8, assert_soft_beats_hard, noisy, run, tool, tool_decodes, tool_rows, unhex, vectors

import tanner

HAMMING = np.array([[1, 1, 0, 1, 1, 0, 0], [1, 0, 1, 1, 0, 1, 0], [0, 1, 1, 1, 0, 0, 1]])


def typed(options):
    return " ".join(f"--{name.replace('_', '-')} {'' if value is True else value}" for name, value in options.items())


def test_the_encoder_matches_outside_vectors():
    for line in vectors("nr/rate-matched.jsonl"):
        code = tanner.code(k=line["message_bits"], n=line["output_bits"])
        assert np.array_equal(code.encode(unhex(line["message"], code.k)), unhex(line["output"], code.n))
    built_in = [line for line in vectors("standards/vectors.jsonl") if not line["code"].endswith("-alt")]
    for line in built_in[::4]:
        code = tanner.code(name=line["code"])
        assert np.array_equal(code.encode(unhex(line["message"], code.k)), unhex(line["codeword"], code.n))


@pytest.mark.parametrize(
    "choice, options, prepare",
    [
        (dict(k=520, n=1040), {}, np.float32),
        (dict(k=520, n=1040), {}, as_int8),
        (dict(k=520, n=1040), {}, lambda llrs: as_int8(llrs / 8)),
        (dict(k=520, n=1040), {}, lambda llrs: (llrs * 300).astype(np.int16)),
        (dict(k=99, n=301), dict(decoder="sum-product", iterations=7, soft=True), np.float64),
        (dict(k=99, n=301), dict(llr_sign="positive-one", soft=True, whole_codeword=True), np.negative),
        (dict(k=99, n=301), dict(llr_scale="auto", whole_codeword=True), as_int8),
        (dict(code="wifi-648-1_2"), dict(decoder="gallager-e", hard=True), lambda llrs: llrs < 0),
        (dict(code="ccsds-tc-128"), dict(llr_scale=0.5, no_early_stop=True), as_int8),
        (dict(k=64, n=128), dict(osd=2, whole_codeword=True), np.float32),
        (dict(payload=4000, rate="1/5", rnti=7), {}, as_int8),
    ],
)
def test_decisions_are_the_tools(choice, options, prepare, tmp_path):
    code = tanner.code(**choice)
    llrs = prepare(noisy(code, 70, 1.2)[1])
    expected, iterations = tool_decodes(typed({**choice, **options}), llrs, tmp_path)
    result = code.decode(llrs, threads=3, **options)
    assert np.array_equal(result.llrs if options.get("soft") else result.bits, expected)
    assert list(result.iterations) == iterations


def test_counts_are_the_tools_and_its_file_carries_on(tmp_path):
    path = tmp_path / "it's é.csv"
    code = tanner.code(k=520, n=1040)
    tanner.simulate(code, ebn0=[1, 1.5], errors=10, seed=5, out=path)
    points = tanner.simulate(code, ebn0=np.array([1, 1.5]), errors=40, seed=5, out=path)
    rows = tool_rows("simulate --k 520 --n 1040 --ebn0 1,1.5 --errors 40 --seed 5")
    assert [list(point) for point in points] == [list(row) for row in rows]
    for point, row in zip(points, rows):
        for column in "frames", "frame_errors", "bit_errors", "total_iterations", "bler", "ebn0_db":
            assert point[column] == float(row[column])
        assert point["command"] == row["command"]
        assert sum(point["solved_at_iteration"]) == point["frames"] - 40
        assert type(point["ebn0_db"]) is float and type(point["frames"]) is int and point["p"] is None
    assert tanner.results(path) == points


def test_masks_results_and_data_frames_go_where_users_put_them(tmp_path):
    assert tanner.code(matrix=HAMMING, puncture=np.arange(7) == 4).inspect()["punctured_columns"] == "5"
    code = tanner.code(k=20, n=60, no_interleaver=False)
    bits = np.arange(20) % 2
    assert not np.any(code.decode(4 - 8.0 * code.encode(bits), soft=False) != bits)

    points = tanner.simulate(code, ebn0=[1, 2], osd=["none", 1]) + tanner.simulate(code, ebn0=4, method="splitting")
    frame = pandas.DataFrame(points)
    assert tanner.plot(frame).get_legend_handles_labels()[1] == tanner.plot(points).get_legend_handles_labels()[1]
    frame.to_csv(tmp_path / "frame.csv")
    assert sorted(map(repr, tanner.results(tmp_path / "frame.csv"))) == sorted(map(repr, points))


def test_floors_and_short_blocks(tmp_path):
    code = tanner.code(matrix=HAMMING)
    np.savetxt(tmp_path / "h.txt", HAMMING, "%d")
    (point,) = tanner.simulate(code, method="splitting", ebn0=10, failures=tmp_path / "f.csv")
    (row,) = tool_rows(f"simulate --code {tmp_path}/h.txt --method splitting --ebn0 10")
    assert (point["bler"], point["frames"], len(point["population_blers"])) == (float(row["bler"]), None, 8)
    assert "unsatisfied_checks" in (tmp_path / "f.csv").read_text()
    assert code.inspect(distance=True)["light_codewords"] == "3:7,4:7"

    floor = tanner.plot([point], codewords={3: 7}).get_lines()[-1]
    assert floor.get_label() == "floor of the light codewords"
    for ebn0_db, bler in floor.get_xydata():
        assert 3.5 * math.erfc(math.sqrt(3 * 4 / 7 * 10 ** (ebn0_db / 10))) == pytest.approx(bler, rel=1e-3)

    code = tanner.code(k=64, n=128)
    llrs = noisy(code, 100, 1)[1]
    assert np.array_equal(code.decode(llrs, osd=1, llr_scale=1).used_osd, ~code.decode(llrs, llr_scale=1).converged)
    labels = tanner.plot(tanner.simulate(code, osd=["none", 2], ebn0=[1, 2])).get_legend_handles_labels()[1]
    assert labels[:2] == ["soft-min", "OSD order 2"] and "lower bound on maximum likelihood" in labels


def test_tables_are_the_tools(tmp_path):
    for ours, command, column in [
        (tanner.bounds(k=520, n=1040, bler=1e-4)[0], "bounds --k 520 --n 1040 --bler 1e-4", "normal_approximation_db"),
        (tanner.code("tanner-155").inspect(), "inspect --code tanner-155", "girth"),
        (tanner.inspect(regular=(3, 6)), "inspect --regular 3,6", "threshold_bec"),
        (tanner.codes("ccsds c2")[0], "codes ccsds c2", "k"),
    ]:
        assert ours[column] == float(tool_rows(command)[0][column])
    tanner.construct(n=96, degrees={2: 0.5, 3: 0.5}, rate=0.5, out=tmp_path / "a.alist")
    tool(f"construct --n 96 --degrees 2:.5,3:.5 --rate 1/2 --out {tmp_path}/b.alist")
    assert (tmp_path / "a.alist").read_text() == (tmp_path / "b.alist").read_text()


def test_any_type_stride_and_leading_dimensions():
    code = tanner.code(k=50, n=150)
    bits, llrs = noisy(code, 2400, 1)
    plain = code.decode(llrs, soft=True)
    for other in np.asfortranarray(llrs), llrs.astype(">f8"), np.repeat(llrs, 2, axis=1)[:, ::2], llrs.tolist():
        assert np.array_equal(code.decode(other, soft=True).llrs, plain.llrs)
    deep = code.decode(llrs.reshape(2, 3, 400, -1))
    assert np.array_equal(deep.bits.reshape(-1, 50), plain.bits) and deep.converged.shape == (2, 3, 400)
    assert np.array_equal(code.decode(llrs[-1]).bits, plain.bits[-1]) and code.decode(llrs[0]).converged.shape == ()
    assert code.decode(llrs[:0]).bits.shape == (0, 50) and code.encode(bits[:0]).shape == (0, 150)
    for kind in bool, np.uint8, np.float16, np.int64:
        assert np.array_equal(code.encode(bits.astype(kind)[::-1])[::-1], code.encode(bits))


def test_a_matrix_in_any_form():
    for matrix in HAMMING, HAMMING.tolist(), HAMMING == 1, scipy.sparse.csc_matrix(HAMMING):
        code = tanner.code(matrix=matrix)
        assert np.array_equal(code.matrix(), HAMMING)
        assert not (HAMMING @ code.encode(np.eye(4)).T % 2).any()
    assert np.array_equal(tanner.code(matrix=HAMMING.T, transpose=True).matrix(sparse=True).toarray(), HAMMING)
    assert tanner.code(matrix=HAMMING, puncture=[0]).inspect()["punctured_columns"] == "1"
    lifted = tanner.code(matrix=[[0, 2, -1, 0]], z=3).matrix()
    assert np.array_equal(lifted, np.hstack([np.eye(3), np.roll(np.eye(3), 2, axis=1), np.zeros((3, 3)), np.eye(3)]))
    assert np.array_equal(pickle.loads(pickle.dumps(code)).matrix(), HAMMING)


def test_a_rate_as_a_float_is_the_fraction():
    rates = 1 / 3, 2 / 3, Fraction(1, 3), "1/3"
    assert [tanner.code(k=520, rate=rate).n for rate in rates] == [1560, 780, 1560, 1560]


def test_the_modem_follows_the_formula():
    labels = (np.arange(16)[:, None] >> [3, 2, 1, 0]) & 1
    signs = 1 - 2 * labels
    points = (signs[:, 0] * (2 - signs[:, 2]) + 1j * signs[:, 1] * (2 - signs[:, 3])) / np.sqrt(10)
    assert np.allclose(tanner.modulate(labels, "16qam")[:, 0], points)
    sample, gain = 0.3 - 0.8j, 0.6 + 0.5j
    likelihoods = np.exp(-abs(sample - gain * points) ** 2 / 0.2)
    llrs = np.log(likelihoods @ (1 - labels) / (likelihoods @ labels))
    assert np.allclose(tanner.demodulate([sample], "16qam", noise_variance=0.2, gains=gain), llrs, atol=1e-3)


@pytest.mark.parametrize("choice", [dict(k=500, n=800), dict(payload=9000, rate="2/3")])
def test_harq_adds_transmissions_up(choice):
    first, second = tanner.code(**choice), tanner.code(**choice, rv=2)
    buffer = tanner.HarqBuffer()
    bits, llrs = noisy(first, 5, 0)
    more = noisy(second, 5, 0)[1]
    assert not first.decode(llrs, harq=buffer).converged.any()
    with pytest.raises(ValueError, match="holds 5 blocks"):
        second.decode(more[:2], harq=buffer)
    assert np.array_equal(second.decode(more, harq=buffer).bits, bits)
    with pytest.raises(ValueError, match="Reset"):
        first.decode(noisy(first, 5, 6, seed=2)[1], harq=buffer)
    buffer.reset()
    assert not second.decode(more[:2], harq=buffer).converged.any()


@pytest.mark.parametrize(
    "call, command",
    [
        (lambda: tanner.code(k=5, n=20), "encode --k 5 --n 20"),
        (lambda: tanner.code(name="wifi-648-1_3"), "encode --code wifi-648-1_3"),
        (lambda: tanner.code(k=20, n=60).decode([1] * 60, scale=0.5), "decode --k 20 --n 60 --scale 0.5"),
        (lambda: tanner.simulate(k=20, n=60, channel="bsc", ebn0=1), "simulate --k 20 --n 60 --channel bsc --ebn0 1"),
    ],
)
def test_errors_are_in_the_tools_words(call, command):
    with pytest.raises(ValueError) as error:
        call()
    assert f"error: {error.value}\n" == tool(command).stderr


def test_a_figure_has_a_curve_for_each_decoder():
    points = tanner.simulate(k=100, n=300, decoder=["soft-min", "bit-flip"], ebn0=[1, 2, 9], max_frames=300)
    labels = tanner.plot(points).get_legend_handles_labels()[1]
    assert labels == ["soft-min", "bit-flip", "Shannon limit, BPSK", "normal approximation", "meta-converse to RCU"]


def test_the_example_and_the_manual_run(tmp_path):
    example = ROOT / "examples" / "python" / "hard_against_soft.py"
    assert len(example.read_text().splitlines()) < 40
    assert_soft_beats_hard(run(sys.executable, example, cwd=tmp_path))
    for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]:
        blocks = [part.split("```")[0] for part in page.read_text().split("```python\n")[1:]]
        run(sys.executable, "-c", "\n".join(blocks), cwd=tmp_path)


def test_the_version_is_one():
    version = tool("--version").stdout.strip()
    assert tanner.__version__ == version
    assert f'TANNER_VERSION "{version}"' in (ROOT / "src" / "Tanner.Native" / "tanner.h").read_text()
