"""These tests take the installed Python package, and hold it, Octave and C to the tool and to outside vectors."""

import csv
import io
import json
import os
import re
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest

ROOT = Path(__file__).resolve().parents[2]
NATIVE = ROOT / "artifacts" / "native"


def need(is_present, what):
    if not is_present:
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(f"Needs {what}.")


def program(name):
    need(shutil.which(name), f"{name} on the PATH")
    return shutil.which(name)


def run(*command, **options):
    done = subprocess.run([str(word) for word in command], capture_output=True, text=True, timeout=180, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def tool(arguments):
    """The command line, as dotnet build leaves it. Exit code 1 only says that a block failed."""
    path = Path(os.environ.get("TANNER_TOOL", ROOT / "artifacts" / "bin" / "Tanner.Cli" / "debug" / "Tanner.Cli"))
    need(path.exists(), "the tool, from dotnet build")
    return subprocess.run([path, *arguments.split()], capture_output=True, text=True, timeout=180)


def tool_rows(arguments):
    return list(csv.DictReader(io.StringIO(tool(arguments + " --format csv").stdout)))


def tool_decodes(arguments, llrs, folder):
    np.save(folder / "in.npy", llrs)
    done = tool(f"decode {arguments} --in {folder}/in.npy --out {folder}/out.npy --status {folder}/status.csv")
    assert done.returncode < 2, done.stderr
    status = list(csv.DictReader((folder / "status.csv").read_text().splitlines()))
    return np.load(folder / "out.npy"), [int(row["iterations"]) for row in status]


def vectors(name):
    path = ROOT.parent / "shared" / "reference" / name
    need(path.exists(), f"../shared/reference/{name}")
    return [json.loads(line) for line in path.read_text().splitlines()]


def unhex(text, count):
    return np.unpackbits(np.frombuffer(bytes.fromhex(text), np.uint8))[:count]


def noisy(code, blocks, ebn0, seed=1):
    """Random messages, and their LLRs after BPSK in noise."""
    rng = np.random.default_rng(seed)
    variance = 1 / (2 * code.rate * 10 ** (ebn0 / 10))
    bits = rng.integers(0, 2, (blocks, code.k))
    received = 1 - 2.0 * code.encode(bits) + rng.normal(0, np.sqrt(variance), (blocks, code.n))
    return bits, (2 * received / variance).astype(np.float32)


def as_int8(llrs):
    return np.clip(np.round(4 * llrs), -127, 127).astype(np.int8)


def assert_soft_beats_hard(printed):
    table = np.array(re.findall(r"([\d.]+) dB: BLER ([\d.]+) hard, ([\d.]+) soft", printed), float)
    hard, soft = (table[table[:, column] < 0.1, 0].min() for column in (1, 2))
    assert soft == 1.5 and 1.5 <= hard - soft <= 5
