import os
import pty
import resource
import signal
import subprocess
import time
from pathlib import Path

from PIL import Image

from support import PROGRAM, refusal, report, run, squares, write


def batch(days=6, dpi=40):
    write(
        "t.csv",
        "day,k,v\n"
        + "".join(
            f"{2000 + day}-03-01,{key},{day * (index + 1)}\n"
            for day in range(days)
            for index, key in enumerate("abc")
            if (day, key) != (1, "a")
        ),
    )
    return [
        "map",
        "t.csv",
        "--regions",
        write("r.json", squares("abc")),
        "--join",
        "k=id",
        "--icon",
        "heart",
        "--encode",
        "amplitude=v",
        "--each",
        "day",
        "--dpi",
        str(dpi),
    ]


def contents(folder):
    return {file.name: file.read_bytes() for file in Path(folder).iterdir()}


def test_classes_and_places_hold_across_pages():
    pages = report(*batch(), "-o", "out/{day}.png")["pages"]
    assert [page["file"] for page in pages] == [f"out/{2000 + day}-03-01.png" for day in range(6)]
    assert (
        len({str([entry["label"] for entry in page["legends"][0]["entries"]]) for page in pages})
        == 1
    )
    assert len({(row["key"], row["x"], row["y"]) for page in pages for row in page["rows"]}) == 3
    assert pages[1]["unmatched_regions"] == ["a"]
    assert [pages[day]["rows"][2]["levels"]["amplitude"] for day in (0, 5)] == [1, 3]


def test_shards_equal_one_run():
    run(*batch(), "-o", "whole/{day}.png")
    subprocess.run(
        [
            "parallel",
            "-q",
            "-I",
            "@@",
            PROGRAM,
            *batch(),
            "-o",
            "parts/{day}.png",
            "--threads",
            "1",
            "--shard",
            "@@/4",
            ":::",
            "1",
            "2",
            "3",
            "4",
        ],
        check=True,
        capture_output=True,
    )
    assert contents("parts") == contents("whole") and len(contents("whole")) == 6


def test_ctrl_c_leaves_whole_files_and_resume_finishes():
    words = *batch(400, 100), "-o", "out/{day}.png"
    with subprocess.Popen([PROGRAM, *words], stderr=subprocess.PIPE, text=True) as process:
        while not list(Path().glob("out/*.png")) and process.poll() is None:
            time.sleep(0.005)
        process.send_signal(signal.SIGINT)
        assert "--resume" in process.stderr.read() and process.wait() == -signal.SIGINT
    before = {file: file.stat().st_ino for file in Path("out").iterdir()}
    assert 0 < len(before) < 400
    for file in before:
        Image.open(file).load()
    run(*words, "--resume")
    assert len(os.listdir("out")) == 400 and all(
        file.stat().st_ino == inode for file, inode in before.items()
    )


def test_a_full_disk_leaves_nothing_broken():
    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))

    assert "cannot write" in refusal(*batch(), "-o", "out/{day}.png", preexec_fn=limit)
    assert os.listdir("out") == []


def test_values_cannot_leave_the_folder():
    write("t.csv", "page,v\n../x,1\n/etc/x,1\n..,1\na/b,1\na_b,1\n")
    run(
        "sheet",
        "t.csv",
        "--icon",
        "heart",
        "--encode",
        "amplitude=v",
        "--each",
        "page",
        "-o",
        "a/out/{page}.svg",
    )
    assert os.listdir("a") == ["out"]
    assert sorted(os.listdir("a/out")) == [
        "_._x.svg",
        "__.svg",
        "_etc_x.svg",
        "a_b.svg",
        "a_b~2.svg",
    ]


def test_one_file_for_all_pages():
    assert "{day}" in refusal(*batch(), "-o", "out.png", status=2)
    run(*batch(), "-o", "out.pdf")
    assert (
        "Pages:           6"
        in subprocess.run(["pdfinfo", "out.pdf"], capture_output=True, text=True).stdout
    )


def test_a_terminal_gets_a_progress_bar():
    ours, theirs = pty.openpty()
    subprocess.run([PROGRAM, *batch(), "-o", "out/{day}.png"], stderr=theirs, check=True)
    assert b"] 6 of 6 pages" in os.read(ours, 9999)
    assert "of 6 pages" not in run(*batch(), "-o", "out/{day}.png").stderr
