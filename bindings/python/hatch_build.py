"""Builds the C library with the .NET SDK, and puts it in the wheel."""

import platform
import re
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# The oldest macOS that .NET 10 compiles for.
OLDEST_MACOS = "12_0"


def platform_tag(libraries: list[Path]) -> str:
    """The oldest system that these libraries can run on."""
    if sys.platform == "darwin":
        return f"macosx_{OLDEST_MACOS}_{platform.machine()}"
    found = [re.findall(rb"GLIBC_2\.(\d+)", library.read_bytes()) for library in libraries]
    needed = [int(minor) for minors in found for minor in minors]
    if needed:
        return f"manylinux_2_{max(needed)}_{platform.machine()}"
    return sysconfig.get_platform().replace("-", "_")


class NativeLibrary(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        dotnet = shutil.which("dotnet")
        if dotnet is None:
            raise RuntimeError("Building Tanner needs the .NET 10 SDK, with dotnet on the PATH. A wheel does not.")
        options = ["-target:Libraries", "-verbosity:minimal", "-nodeReuse:false"]
        subprocess.run([dotnet, "msbuild", "src/Tanner.Native", *options], cwd=self.root, check=True)
        built = Path(self.root, "artifacts", "native")
        libraries = [path for path in built.iterdir() if path.suffix in (".so", ".dylib", ".dll")]
        for library in libraries:
            build_data["force_include"][str(library)] = f"tanner/native/{library.name}"
        build_data["pure_python"] = False
        build_data["tag"] = f"py3-none-{platform_tag(libraries)}"
