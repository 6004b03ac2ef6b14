import json
import shutil
import subprocess
import threading
import time
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest

from support import PROGRAM, refusal, run

HERE = Path(__file__).parent
GARDEN = HERE / "garden.wavicon.json"
SENTENCES = [
    line.split("\t") for line in (HERE / "sentences.tsv").read_text().splitlines() if line[0] != "#"
]


def nodes(node, parent=None):
    yield node, parent
    for child in [node["child"]] if "child" in node else node.get("children", []):
        yield from nodes(child, node)


def look_up(design, place):
    """The value at TARGET.KEY.KEY; TARGET^ is the node above, and tie:NODE its tie."""
    panel = design["panels"][0]
    target, *keys = place.split(".")
    known = {"page": design, "layout": panel["layout"]}
    for node, parent in nodes(panel["glyph"]):
        known.update({node.get("id"): node, f"{node.get('id')}^": parent})
        known.update(
            {f"tie:{tie['node']}": f"{tie['to']} {tie['at']}" for tie in node.get("ties", [])}
        )
    value = known.get(target)
    for key in keys:
        value = (
            value[int(key)]
            if isinstance(value, list)
            else value.get(key)
            if isinstance(value, dict)
            else None
        )
    return value


def outcome(sentence, meanings):
    """right, refused or wrong."""
    Path("out.json").unlink(missing_ok=True)
    result = subprocess.run(
        [PROGRAM, "edit", GARDEN, "--say", sentence, "-o", "out.json"], capture_output=True
    )
    if result.returncode:
        assert result.returncode == 1 and not Path("out.json").exists()
        return "right" if meanings == ["-"] else "refused"
    before, after = (json.loads(Path(file).read_text()) for file in (GARDEN, "out.json"))

    def holds(place, wanted):
        old, new = look_up(before, place), look_up(after, place)
        return (
            new > old
            if wanted == ">"
            else new < old
            if wanted == "<"
            else new == json.loads(wanted)
        )

    return (
        "right"
        if meanings != ["-"] and all(holds(*meaning.split("=", 1)) for meaning in meanings)
        else "wrong"
    )


@pytest.mark.slow
def test_the_score_that_the_docs_give():
    outcomes = {sentence: outcome(sentence, meanings) for sentence, *meanings in SENTENCES}
    assert len(outcomes) == 60
    assert {sentence: result for sentence, result in outcomes.items() if result != "right"} == {
        "the more deaths, the longer the stem": "refused",
        "the leaf is too wide": "refused",
    }


def test_it_shows_its_operations_and_what_was_left_open():
    shown = json.loads(
        run("edit", shutil.copy(GARDEN, "d.json"), "--say", "repeat the petal in a ring").stdout
    )
    assert [(operation["op"], operation["open"]) for operation in shown] == [
        ("create-repeat", ["count"])
    ]
    assert look_up(json.loads(Path("d.json").read_text()), "petal^.count") == 6


def test_half_a_sentence_changes_nothing_and_the_suggestions_work():
    message = refusal(
        "edit", shutil.copy(GARDEN, "d.json"), "--say", "make the petal red and make it sing"
    )
    assert Path("d.json").read_text() == GARDEN.read_text()
    suggestions = message.split("Try ")[1].split('"')[1::2]
    assert len(suggestions) == 4
    for sentence in suggestions:
        run("edit", "d.json", "--say", sentence)


@pytest.fixture
def model():
    """A mock endpoint on loopback. It gives its `replies` in turn and keeps the `requests`."""

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            server.requests.append(
                (
                    self.path,
                    self.headers,
                    self.rfile.read(int(self.headers["Content-Length"])).decode(),
                )
            )
            status, content = server.replies.pop(0)
            if status is None:
                return time.sleep(1)
            self.send_response(status)
            self.end_headers()
            whole = {"choices": [{"message": {"content": content}}]}
            self.wfile.write(json.dumps(content if isinstance(content, dict) else whole).encode())

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.requests, server.replies = [], []
        server.words = (
            "edit",
            shutil.copy(GARDEN, "d.json"),
            "--say",
            "tint it",
            "--model",
            "mock",
            "--endpoint",
            f"http://127.0.0.1:{server.server_port}/v1",
        )
        threading.Thread(target=server.serve_forever, args=[0.02]).start()
        yield server
        server.shutdown()


KEY = {"WAVICON_API_KEY": "sk-secret", "no_proxy": "127.0.0.1"}
GOOD = '```json\n{"operations": [{"op": "modify", "target": "petal", "params": {"fill": "teal"}}]}\n```'


def test_a_model_after_a_rate_limit_and_a_faulty_reply(model):
    model.replies += [(429, ""), (200, GOOD.replace("fill", "fil")), (200, GOOD)]
    result = run(*model.words, env=KEY)
    assert look_up(json.loads(Path("d.json").read_text()), "petal.fill") == "teal"
    path, headers, body = model.requests[0]
    assert (path, headers["Authorization"]) == ("/v1/chat/completions", "Bearer sk-secret")
    assert (
        "free_beds" in body
        and "north" not in body
        and "sk-secret" not in result.stdout + result.stderr
    )
    assert "did you mean" in model.requests[2][2]


DRAFT = GOOD.replace("teal", "red")


@pytest.mark.parametrize(
    "content",
    [
        f"<think>Perhaps [1] or {DRAFT} No.</think>{GOOD}",
        f"Perhaps {DRAFT} {{ No.</think>\n{GOOD}",
        f"[THINK]{DRAFT}[/THINK]{GOOD}",
        f"For the [petal], not {DRAFT} but {GOOD} See [1].",
        [
            {"type": "thinking", "thinking": [{"type": "text", "text": DRAFT}]},
            {"type": "text", "text": GOOD[:30]},
            {"type": "text", "text": GOOD[30:]},
        ],
        {"choices": [{"message": {"content": GOOD, "reasoning_content": DRAFT}}]},
    ],
)
def test_the_answer_counts_and_not_the_reasoning(model, content):
    model.replies.append((200, content))
    run(*model.words, env=KEY)
    assert look_up(json.loads(Path("d.json").read_text()), "petal.fill") == "teal"


@pytest.mark.parametrize("route", ["", "/", "/chat/completions"])
def test_a_query_and_a_refused_temperature(model, route):
    model.replies += [(400, {"error": {"param": "temperature"}}), (200, "?"), (200, GOOD)]
    run(*model.words[:-1], f"{model.words[-1]}{route}?api-version=2024-10-21", env=KEY)
    for number, (path, headers, body) in enumerate(model.requests):
        assert path == "/v1/chat/completions?api-version=2024-10-21"
        assert headers["api-key"] == "sk-secret"
        assert ("temperature" in json.loads(body)) == (number == 0)


@pytest.mark.parametrize(
    "replies, said",
    [
        ([(401, "bad key sk-secret")], "WAVICON_API_KEY"),
        ([(429, "")] * 3, "rate limit"),
        ([(None, "")], "did not answer"),
        ([(200, "Certainly!")] * 2, "no operations"),
        ([(200, f"<think>{DRAFT}")] * 2, "no operations"),
        ([(200, f"<think>{DRAFT}</think>I cannot.")] * 2, "no operations"),
        ([(400, {"error": {"param": "temperature"}})] * 2, "HTTP status 400"),
        ([(200, GOOD.replace("petal", "sk-secret"))] * 2, "no node"),
        (
            [(200, '[{"op": "create-mark", "type": "image", "params": {"file": "private.png"}}]')]
            * 2,
            "names a file",
        ),
    ],
)
def test_a_model_that_fails(model, replies, said):
    model.replies += replies
    message = refusal(*model.words, "--timeout", 0.5 if replies[0][0] is None else 30, env=KEY)
    assert (
        said in message
        and "sk-secret" not in message
        and Path("d.json").read_text() == GARDEN.read_text()
    )
