import numpy as np
import pytest
import scipy.io
from conftest import NATIVE, ROOT, as_int8, assert_soft_beats_hard, need, noisy, program, run
from conftest import tool_decodes, tool_rows, unhex, vectors

import tanner

PACKAGE = ROOT / "bindings" / "matlab"
HELPERS = """
1;
function refused(call, phrase)
  try
    call();
  catch problem
    assert(~isempty(strfind(problem.message, phrase)), problem.message);
    return
  end
  error('Not refused: %s', func2str(call));
end
"""


@pytest.fixture(scope="module", autouse=True)
def built():
    need((NATIVE / "libtanner.so").exists(), "the C library")
    run(program("octave-cli"), "--eval", f"tanner_build('{NATIVE}')", cwd=PACKAGE)


def octave(folder, script, **variables):
    scipy.io.savemat(folder / "given.mat", variables)
    loading = "load given.mat" if variables else ""
    (folder / "script.m").write_text(f"{HELPERS}\n{loading}\n{script}")
    return run(program("octave-cli"), "--path", PACKAGE, "script.m", cwd=folder)


def test_the_toolboxs_functions_match_outside_vectors(tmp_path):
    cases = np.empty(102, object)
    for index, line in enumerate(vectors("nr/encode.jsonl")):
        length, fillers, z = line["message_bits"], line["filler_bits"], line["z"]
        block = np.concatenate([unhex(line["message"], length), [-1] * fillers])
        word = unhex(line["codeword"], line["codeword_bits"]).astype(float)
        word[length - 2 * z:length + fillers - 2 * z] = -1
        cases[index] = dict(graph=float(line["base_graph"]), z=z, block=block[:, None] * 1.0, word=word[:, None])
    script = """
    for item = cases
      given = item{1};
      assert(tanner.nrLDPCEncode(int8([given.block given.block]), given.graph), int8([given.word given.word]));
      llrs = 4 - 8 * given.word;
      llrs(given.word == -1) = Inf;
      llrs(1) = -llrs(1);
      [bits, iterations, checks] = tanner.nrLDPCDecode(llrs, given.graph, 25);
      assert(bits, int8(max(given.block, 0)));
      assert(iterations < 25 && ~any(checks) && numel(checks) / [46 42](given.graph) == given.z);
    end
    for name = {'Layered belief propagation', 'Normalized min-sum', 'Offset min-sum', 'soft-min'}
      [soft, iterations] = tanner.nrLDPCDecode(single(llrs), given.graph, 6, 'Algorithm', name{1}, ...
        'OutputFormat', 'whole', 'DecisionType', 'soft', 'Termination', 'max');
      assert(isa(soft, 'single') && iterations == 6 && isequal(soft(end - numel(llrs) + 1:end) < 0, given.word > 0));
    end
    """
    octave(tmp_path, script, cases=cases)


def test_decisions_and_counts_are_the_tools(tmp_path):
    llrs = noisy(tanner.code(k=520, n=1560), 60, 0.3)[1]
    soft, iterations = tool_decodes("--k 520 --n 1560 --decoder sum-product --soft", llrs, tmp_path)
    bits, _ = tool_decodes("--k 520 --n 1560", as_int8(llrs), tmp_path)
    rows = tool_rows("simulate --k 520 --n 1560 --ebn0 0.5,1 --errors 30 --seed 4")
    script = """
    code = tanner.code('k', 520, 'rate', 1/3);
    result = code.decode(double(llrs), 'decoder', 'sum-product', 'soft', true, 'threads', 2);
    assert(result.llrs, double(soft));
    assert(result.iterations, double(iterations));
    assert(code.decode(reshape(bytes, [], 20, 3)).bits, reshape(double(bits), [], 20, 3));
    points = tanner.simulate(code, 'ebn0', [0.5 1], 'Errors', 30, 'seed', 4, 'maxFrames', 1e6, 'out', 'it''s é.csv');
    assert([points.frames; points.bit_errors], counts);
    stored = tanner.results('it''s é.csv');
    assert(isnan([points.p]) & [stored.frames] == counts(1, :));
    """
    counts = [[float(row[column]) for row in rows] for column in ("frames", "bit_errors")]
    given = dict(llrs=llrs.T, bytes=as_int8(llrs).T, soft=soft.T, bits=bits.T, iterations=iterations, counts=counts)
    octave(tmp_path, script, **given)


def test_matrices_modems_harq_and_misuse(tmp_path):
    script = """
    H = [1 1 0 1 1 0 0; 1 0 1 1 0 1 0; 0 1 1 1 0 0 1];
    code = tanner.code(sparse(H));
    assert(full(code.matrix()), H);
    assert(mod(H * code.encode(eye(4)), 2), zeros(3, 4));
    assert(size(code.encode([1 0 1 1])), [7 1]);
    assert(tanner.code(H, 'puncture', [2 7]).inspect().punctured_columns, '2 7');
    assert(tanner.code(H, 'puncture', (1:7) == 5).inspect().punctured_columns, '5');
    assert(code.decode(code.encode([1 0 1 1]), 'hard', 1, 'soft', 0).bits, [1; 0; 1; 1]);
    refused(@() code.decode(-ones(7, 1), 'early_stop', false), 'Did you mean --no-early-stop');
    assert(tanner.code('tanner-155').inspect().girth, 8);
    family = tanner.inspect('regular', [3 6]);
    assert(family.threshold_bec, 0.4294, 1e-4);
    listed = tanner.codes('wifi', '1/2');
    assert([listed.n], [648 1296 1944]);

    assert(code.inspect('distance', true).min_distance, 3);
    assert(code.decode([1 1 1 1 1 1 -2], 'osd', 2, 'decoder', 'sum-product', 'llr_scale', 1).used_osd);
    estimate = tanner.simulate(code, 'method', 'splitting', 'ebn0', 9);
    assert(isnan(estimate.frames) && estimate.populations == 8);
    warning('off', 'all');
    set(0, 'DefaultFigureVisible', 'off');
    tanner.plot(estimate, 'codewords', '3:7');
    drawn = get(findobj(gca, 'LineStyle', '-.'));
    assert(3.5 * erfc(sqrt(3 * 4 / 7 * 10 .^ (drawn.xdata / 10))), drawn.ydata, -1e-3);
    refused(@() tanner.plot(estimate, 'ber', 'codewords', '3:7'), 'BLER');

    symbols = tanner.modulate([0 0 1 1; 1 0 0 0].', 'qpsk');
    assert(symbols, [1+i, -1+i; -1-i, 1+i] / sqrt(2), 1e-12);
    assert(tanner.demodulate(symbols * i, 'qpsk', 0.5, 'gains', i), [4 4 -4 -4; -4 4 4 4].', 1e-5);

    first = tanner.code('k', 100, 'n', 200);
    second = tanner.code('k', 100, 'n', 200, 'rv', 2);
    bits = mod((1:100).' .^ 2, 3);
    llrs = 4 - 8 * [first.encode(bits), second.encode(bits)];
    llrs(71:end, 1) = 0;
    buffer = tanner.harq();
    assert(~first.decode(llrs(:, 1), 'harq', buffer).converged);
    assert(second.decode(llrs(:, 2), 'harq', buffer).bits, bits);
    buffer.reset();
    assert(~first.decode(llrs(:, 1), 'harq', buffer).converged);

    refused(@() first.decode(llrs.'), 'Transpose');
    refused(@() first.decode(NaN(200, 1)), 'NaN');
    refused(@() first.decode(llrs < 0), 'hard');
    refused(@() first.decode(llrs, 'iteration', 3), 'Did you mean --iterations');
    refused(@() first.encode(2 * bits), 'must be 0 or 1');
    refused(@() tanner.code('k', 5, 'n', 20), 'from 12 to 8448');
    refused(@() tanner.nrLDPCEncode(zeros(45, 1), 1), 'lifting size');
    refused(@() tanner.internal.call('free', 3), 'wrong type');
    handle = first.id();
    clear first
    refused(@() tanner.internal.call('free', handle), 'closed');
    clear -x second llrs bits; clear functions;
    assert(tanner.code('k', 100, 'n', 200).k, 100);
    """
    octave(tmp_path, script)


def test_the_example_and_the_manual_run(tmp_path):
    example = (ROOT / "examples" / "matlab" / "hard_against_soft.m").read_text()
    assert len(example.splitlines()) < 40
    page = (ROOT / "docs" / "matlab.md").read_text()
    blocks = [part.split("```")[0] for part in page.split("```matlab\n")[1:] if "tanner_build" not in part[:200]]
    unseen = "warning('off', 'all'); set(0, 'DefaultFigureVisible', 'off');"
    assert_soft_beats_hard(octave(tmp_path, "\n".join([unseen, example, *blocks])))
    assert (tmp_path / "hard_against_soft.png").stat().st_size > 0
