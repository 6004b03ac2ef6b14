"""The installed tree, the package, and builds from outside the checkout."""
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from support import OUTLINES, PROGRAM, ROOT, STATES, pixels, write

pytestmark = pytest.mark.unsanitized
EXAMPLE = ROOT / "tests/install/example.c"
MAP = (
    "map",
    STATES,
    "--regions",
    OUTLINES,
    "--join",
    "ags=ags",
    "--icon",
    "virus",
    "--encode",
    "amplitude=cases_7d_per_100k:300,900",
    "-o",
    "map.png",
)


def call(*words, status=0, **env):
    result = subprocess.run(
        list(map(str, words)), capture_output=True, text=True, env={**os.environ, **env}
    )
    assert result.returncode == status, result.stdout + result.stderr
    return result.stdout + result.stderr


def build_example(getting_wavicon, *options):
    write(
        "CMakeLists.txt",
        f"cmake_minimum_required(VERSION 3.21)\nproject(user C)\n{getting_wavicon}\n"
        f"add_executable(example {EXAMPLE})\ntarget_link_libraries(example wavicon::wavicon)\n",
    )
    call("cmake", "-S", ".", "-B", "b", "-G", "Ninja", *options)
    call("cmake", "--build", "b")
    assert "512 x 512" in call("b/example")


def test_the_installed_tree_works_after_a_move():
    call("cmake", "--install", PROGRAM.parent, "--prefix", Path("first").resolve())
    prefix = Path(shutil.move("first", "moved")).resolve()
    library = next(prefix.rglob("libwavicon.so"))
    exported = set(re.findall(r" T (\w+)", call("nm", "-D", "--defined-only", library)))
    assert exported == set(re.findall(r"(wv_\w+)\(", (prefix / "include/wavicon.h").read_text()))
    flags = call(
        "pkg-config", "--cflags", "--libs", "wavicon", PKG_CONFIG_PATH=f"{library.parent}/pkgconfig"
    )
    call("cc", EXAMPLE, *flags.split(), "-o", "example")
    assert "512 x 512" in call("./example", LD_LIBRARY_PATH=str(library.parent))
    build_example("find_package(wavicon 0.1 REQUIRED)", f"-DCMAKE_PREFIX_PATH={prefix}")
    assert r"\-\-encode" in (prefix / "share/man/man1/wavicon.1").read_text()
    completing = (
        f"source {prefix}/share/bash-completion/completions/wavicon; COMP_WORDS=(w map --sha);"
        f"COMP_CWORD=2; _wavicon {prefix}/bin/wavicon; echo ${{COMPREPLY[*]}}"
    )
    assert call("bash", "-c", completing).split() == ["--shape", "--shard"]


def test_the_main_job_runs_from_the_package():
    call("cpack", "--config", PROGRAM.parent / "CPackConfig.cmake", "-B", Path.cwd())
    package = next(Path().glob("wavicon_*.deb"))
    needs = call("dpkg-deb", "--field", package, "Depends")
    assert all(name in needs for name in ("libgdal", "libcairo2", "libmicrohttpd12", "fonts-inter"))
    call("dpkg-deb", "--extract", package, "root")
    call("root/usr/bin/wavicon", *MAP)
    assert pixels("map.png").std() > 5


@pytest.mark.slow
def test_fetching_a_clone_without_the_optional_parts():
    commit = call("git", "-C", ROOT, "rev-parse", "HEAD").strip()
    build_example(
        f"include(FetchContent)\nFetchContent_Declare(wavicon GIT_REPOSITORY file://{ROOT} GIT_TAG {commit})\n"
        "FetchContent_MakeAvailable(wavicon)",
        *(f"-DWAVICON_{part}=OFF" for part in ("GDAL", "WINDOW", "STUDIO", "CURL")),
    )
    program = "b/_deps/wavicon-build/wavicon"
    call(program, "glyph", "heart", "--level", "amplitude=3", "-o", "glyph.png")
    assert pixels("glyph.png")[..., 3].max() == 255
    assert "libgdal-dev" in call(program, *MAP, status=1)
    assert "libglfw3-dev" in call(program, "view", "heart", status=1)
    assert "libmicrohttpd-dev" in call(program, "studio", status=1)
