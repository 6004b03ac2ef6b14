"""The check of the source tree's structure must find each kind of fault."""
import subprocess
import sys
from pathlib import Path

import pytest

from support import ROOT

SOUND = {
    "core/base/low.h": "void wv_low(void);\n",
    "core/base/low.c": '#include "core/base/low.h"\nvoid wv_low(void)\n{\n}\n',
    "glyph/trace/a.h": '#include "core/base/low.h"\n',
    "glyph/trace/a.c": '#include "glyph/trace/a.h"\nvoid wv_a(void)\n{\n    wv_b();\n}\n',
    "glyph/trace/b.c": "void wv_b(void)\n{\n    wv_low();\n}\n",
    "glyph/solve/c.h": '#include "glyph/trace/a.h"\n',
    "data/table/t.h": "",
    "apps/cli/main.c": 'const char *help = "use --size 3";\n',
}


def check(changes):
    for name, text in {**SOUND, **changes}.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(text)
    command = [sys.executable, ROOT / "tools/check_layers.py", "."]
    return subprocess.run(command, capture_output=True, text=True)


def test_a_sound_tree_passes():
    assert check({}).returncode == 0


@pytest.mark.parametrize(
    "name, text, complaint",
    [
        ("core/base/up.c", '#include "data/table/t.h"\n', "not in a lower wing"),
        ("core/base/up.c", "static void f(void)\n{\n    wv_b();\n}\n", "not in a lower wing"),
        ("data/table/t.h", '#include "glyph/trace/a.h"\n', "not in a lower wing"),
        ("glyph/trace/b.c", "void wv_b(void)\n{\n    wv_a();\n}\n", "a circle: glyph/trace/"),
        ("glyph/trace/d.c", '#include "glyph/solve/c.h"\n', "a circle: glyph/"),
        ("page/layout/x.c", "static json_t *node;\n", "handles JSON"),
        ("data/table/t.c", 'static const char *m = "too wide; use --size %d";\n', "names a flag"),
        ("data/table/t.c", 'static const char *m = "--resume";\n', "names a flag"),
    ],
)
def test_a_fault_is_found(name, text, complaint):
    result = check({name: text})
    assert result.returncode == 1 and complaint in result.stderr
