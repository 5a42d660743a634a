"""The check of includes passes on the source, and fails on each kind of wrong include."""

from pathlib import Path

import pytest

from includes import violations

ROOT = Path(__file__).resolve().parents[2]


def test_the_source_follows_the_layout():
    assert list(violations(ROOT)) == []


@pytest.mark.parametrize("source, include, target", [
    ("reference/a.c", "<arex.h>", "production/include/arex.h"),
    ("reference/a.c", '"../production/library/base/b.h"', "production/library/base/b.h"),
    ("reference/core/a.c", '"base/b.h"', "reference/base/b.h"),
    ("reference/include/a.h", '"core/b.h"', "reference/core/b.h"),
    ("reference/a.c", "<unicode/uchar.h>", None),
    ("production/library/base/a.c", '"arex_reference.h"',
     "reference/include/arex_reference.h"),
    ("production/library/syntax/a.c", '"terms/b.h"', "production/library/terms/b.h"),
    ("production/library/new/a.c", '"terms/b.h"', "production/library/terms/b.h"),
    ("production/library/base/a.c", "<jansson.h>", None),
    ("production/programs/arex/a.c", '"base/b.h"', "production/library/base/b.h"),
    ("production/programs/common/a.c", '"arex/b.h"', "production/programs/arex/b.h"),
    ("tests/kit/judge/a.c", '"core/b.h"', "reference/core/b.h"),
    ("tests/kit/protocol/a.c", '"judge/b.h"', "tests/kit/judge/b.h"),
    ("tests/kit/conform/a.c", '"harnesses/b.h"', "fuzz/harnesses/b.h"),
    ("fuzz/harnesses/a.c", '"differential/b.h"', "tests/differential/b.h"),
])
def test_a_wrong_include_is_found(tmp_path, source, include, target):
    for name, text in (source, f"#include {include}\n"), (target or "unused.h", ""):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    assert list(violations(tmp_path)) == [f"{source} may not include {target or include[1:-1]}"]
