from dataclasses import replace
from types import SimpleNamespace

import pytest
from PySide6.QtWidgets import QWidget

from app.engine.model import Project, SectionForces, trial
from app.ui.output.exports import Exports
from app.ui.shell.document import Document
from tests.beams import T_BEAM

ON_TRIAL = replace(trial.noting(replace(T_BEAM, forces=SectionForces()), T_BEAM), name="guess")


@pytest.fixture
def exports(qtbot):
    qtbot.addWidget(window := QWidget())
    document = Document(Project(members=(ON_TRIAL, T_BEAM), level="summary"))
    yield Exports(document, SimpleNamespace(name="Job"), window)


@pytest.mark.parametrize("suffix", [".pdf", ".csv", ".xlsx", ".dxf", ".svg"])
def test_every_export_asks_about_trial_values(exports, prompts, tmp_path, suffix):
    prompts.path = tmp_path / f"out{suffix}"
    export = (lambda: exports.results(suffix)) if suffix in (".csv", ".xlsx") else getattr(exports, suffix[1:])
    export()
    assert "guess" in prompts.said[0] and not prompts.path.exists()
    prompts.answers = ["Go On"]
    export()
    assert prompts.path.exists()


def test_a_selection_is_exported_alone_and_others_trial_values_are_not_asked_about(exports, prompts, tmp_path):
    prompts.path = tmp_path / "out.csv"
    exports.results(".csv", [1])
    text = prompts.path.read_text("utf-8-sig")
    assert not prompts.said and "t-beam" in text and "guess" not in text
