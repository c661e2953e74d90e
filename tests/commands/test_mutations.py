"""Damaged projects and tables give a result or a clear error, and never a traceback."""

import io
import json
import random
import re
from pathlib import Path

import pytest

from app.engine.model import Project
from app.files.stored.project_file import encode
from tests.beams import T_BEAM, TWO_SPANS
from tests.files.samples import BARE, SAVED, WRAPPED, text, workbook

ODD_VALUES = (
    *("", "0", "-1", "0.5", "3", "45", "5000", "1e308", "1e-300", "NaN", "-Infinity", "9" * 30, "null", "true"),
    *('"', '""', '"nsm"', "nsm", "grid", '"envelope"', "[]", "{}", "[[]]", "[null]", "1,250", "=1/0", "ř", "\n", ";"),
)


def sample(name):
    if name == "beams.xlsx":
        workbook(WRAPPED, BARE).save(data := io.BytesIO())
        return data.getvalue()
    return {
        "beams.csv": text(WRAPPED, BARE).encode(),
        "job.shear": encode(Project(members=(T_BEAM, TWO_SPANS))),
        "every-field.shear": (SAVED / "project-v1.shear").read_bytes(),
    }[name]


def mutated(data, chance):
    start = chance.randrange(len(data))
    values = list(re.finditer(rb'(?<=[ ,\[])(?:[-\w.]+|"[^"]*"|\[[^\[\]]*\])(?=[,\n}\]])', data))
    if data.startswith(b"PK") or chance.random() < 0.25:
        end = chance.choice((start, start + 1, start + 9, len(data)))
        return data[:start] + chance.randbytes(chance.randrange(3)) + data[end:]
    value = chance.choice(values)
    return data[: value.start()] + chance.choice(ODD_VALUES).encode() + data[value.end() :]


@pytest.mark.parametrize(
    ("name", "count"), [("beams.csv", 150), ("job.shear", 150), ("every-field.shear", 60), ("beams.xlsx", 30)]
)
def test_a_result_or_a_clear_error(run, name, count):
    chance, data = random.Random(name), sample(name)
    for _ in range(count):
        Path(name).write_bytes(mutated(data, chance))
        status, out, err = run(f"{chance.choice(('check', 'compare'))} {name} --json")
        if status == 2:
            assert out == "" and f"error: {name}: " in err
        else:
            assert status in (0, 1), err
            assert json.loads(out, parse_constant=pytest.fail)["members"]
