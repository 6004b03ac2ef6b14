"""Runs the manual's `sh` blocks as written, each page in a folder of its own."""
import os
import re
import shlex
import subprocess
import zipfile
from pathlib import Path

import pytest

from support import PROGRAM, ROOT, run

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.S | re.M)


@pytest.mark.unsanitized
@pytest.mark.parametrize(
    "page", [page for page in PAGES if blocks(page, "sh")], ids=lambda page: page.name
)
def test_commands(page):
    for name in "assets", "icons":
        Path(name).symlink_to(ROOT / name)
    result = subprocess.run(
        ["bash", "-e", "-c", "".join(blocks(page, "sh"))],
        capture_output=True,
        text=True,
        env={**os.environ, "PATH": f"{PROGRAM.parent}:{os.environ['PATH']}"},
    )
    assert result.returncode == 0, result.stderr


def test_the_tutorials_download(corpus):
    with zipfile.ZipFile("fertility.zip", "w") as archive:
        for path in corpus.glob("tables/API_SP*.csv"):
            archive.write(path, path.name)
    commands = blocks(ROOT / "docs/tutorial.md", "console")[1:]
    for command in commands:
        run(*shlex.split(command.replace("\\\n", ""))[1:], "--dpi", 60)
    assert len(list(Path().glob("*.png"))) == len(commands) == 2


def test_links_lead_to_files():
    for page in PAGES:
        for target in re.findall(r"\]\((?!https?:|#)([^)#]+)", page.read_text()):
            assert (page.parent / target).exists(), f"{page.name} links to {target}"


def test_the_command_reference_is_current():
    written = subprocess.check_output([ROOT / "tools/manual", "markdown", PROGRAM], text=True)
    assert (ROOT / "docs/commands.md").read_text() == written


def test_the_command_reference_lists_each_option_of_each_command():
    page = (ROOT / "docs/commands.md").read_text()
    sections = dict(part.split("\n", 1) for part in page.split("\n## ")[1:])
    assert page.count("\n  --backend ") == page.count("\n  --where ") == 1
    for command in (name for name in sections if " " not in name):
        shared = re.findall(r"\[([^]]+)\]\(#options", sections[command])
        listed = sections[command] + "".join(sections[f"Options for {name}"] for name in shared)
        said = subprocess.check_output([PROGRAM, command, "--help"], text=True)
        assert all(line in listed for line in said.splitlines() if line.startswith("  ")), command


def test_the_papers_steps_lead_to_their_functions():
    page = (ROOT / "docs/architecture.md").read_text()
    steps = re.findall(r"\| `(\w+)` \| `([\w/]+\.c)` \|", page)
    assert len(steps) > 10
    for function, path in steps:
        assert re.search(rf"^\w.*\b{function}\(", (ROOT / "src" / path).read_text(), re.M), function
