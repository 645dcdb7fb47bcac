import platform
import shutil
import subprocess

import numpy as np
import pytest
from conftest import NATIVE, ROOT, need, noisy, program, run, tool_decodes, tool_rows, unhex, vectors

import tanner

STRICT = ["-std=c11", "-Wall", "-Wextra", "-Wpedantic", "-Werror"]


def compiled(source, folder):
    need((NATIVE / "libtanner.so").exists(), "the C library")
    run(program("cc"), *STRICT, source, f"-I{NATIVE}", f"-L{NATIVE}", "-ltanner", f"-Wl,-rpath,{NATIVE}", cwd=folder)
    return folder / "a.out"


@pytest.fixture(scope="module")
def driver(tmp_path_factory):
    return compiled(ROOT / "bindings" / "tests" / "driver.c", tmp_path_factory.mktemp("driver"))


@pytest.fixture(scope="module")
def example(tmp_path_factory):
    return compiled(ROOT / "examples" / "c" / "link.c", tmp_path_factory.mktemp("example"))


def piped(command, array):
    done = subprocess.run(command, input=array.tobytes(), capture_output=True, check=True)
    return np.frombuffer(done.stdout, np.uint8)


def test_the_encoder_matches_outside_vectors(driver):
    for line in vectors("nr/rate-matched.jsonl"):
        k, n = line["message_bits"], line["output_bits"]
        sent = piped([driver, "encode", f"--k {k} --n {n}"], unhex(line["message"], k))
        assert np.array_equal(sent, unhex(line["output"], n))


def test_decisions_are_the_tools(driver, tmp_path):
    llrs = noisy(tanner.code(k=520, n=1040), 50, 1)[1]
    expected, _ = tool_decodes("--k 520 --n 1040 --iterations 8", llrs, tmp_path)
    assert np.array_equal(piped([driver, "decode", "--k 520 --n 1040", "--iterations 8"], llrs), expected.ravel())


def test_misuse_gets_a_status_and_a_message(driver):
    run(driver, "misuse")


def test_the_example_has_the_tools_counts(example):
    frames = tool_rows("simulate --k 520 --n 1040 --ebn0 1.5 --errors 50")[0]["frames"]
    assert f"from {frames} frames" in run(example)


@pytest.mark.skipif(platform.machine() != "x86_64", reason="The levels are those of x64.")
@pytest.mark.parametrize("processor, said", [("Nehalem", "64-v2"), ("Haswell", "64-v3"), ("core2duo", "cannot")])
def test_an_older_processor_gets_an_engine_that_it_can_run(example, processor, said):
    done = subprocess.run([program("qemu-x86_64"), "-cpu", processor, example], capture_output=True, text=True)
    assert said in done.stdout + done.stderr
    assert done.returncode == (said == "cannot")


def test_a_missing_engine_is_an_error(example, tmp_path):
    shutil.copy(NATIVE / "libtanner.so", tmp_path)
    done = subprocess.run([example], env={"LD_LIBRARY_PATH": tmp_path}, capture_output=True, text=True)
    assert (done.returncode, "Cannot load" in done.stderr) == (1, True)


def test_the_loader_and_the_gateway_compile_cleanly(tmp_path):
    source = ROOT / "src" / "Tanner.Native"
    run(program("cc"), *STRICT, "-c", source / "loader.c", cwd=tmp_path)
    run(program("x86_64-w64-mingw32-gcc"), *STRICT[:3], "-Werror", "-shared", source / "loader.c", cwd=tmp_path)
    headers = run(program("mkoctfile"), "-p", "INCFLAGS").split()
    run(program("cc"), *STRICT, *headers, f"-I{source}", "-c", ROOT / "bindings" / "matlab" / "gateway.c", cwd=tmp_path)
