"""The tests in console/ and window/ run inside FreeCAD, where test_in_freecad.py starts them."""

import copy
import os

import pytest
from support.freecad import STRIP, TINY

collect_ignore = [] if os.environ.get("SOLDERLIFE_INSIDE_FREECAD") else ["console", "window"]


def in_new_document(data):
    import FreeCAD

    from freecad_workbench.operations.studies import add_study

    document = FreeCAD.newDocument()
    document.UndoMode = 1
    return add_study(document, copy.deepcopy(data))


@pytest.fixture
def study():
    """A tiny one, in a document of its own."""
    return in_new_document(TINY)


@pytest.fixture
def strip():
    """A small vibrating board, likewise."""
    return in_new_document(STRIP)


@pytest.fixture
def solved(study):
    from freecad_workbench import run

    run(study)
    return study


@pytest.fixture
def reopen(tmp_path):
    """Saves and closes a study's document, and gives the study from the file."""
    import FreeCAD

    def reopened(study, meanwhile=lambda: None):
        path = str(tmp_path / "сборка 1.FCStd")
        study.Document.saveAs(path)
        FreeCAD.closeDocument(study.Document.Name)
        meanwhile()
        return FreeCAD.openDocument(path).getObject("Study")

    return reopened


@pytest.fixture
def team_library(tmp_path):
    """A folder that the preferences name, with a card that hides the shipped FR-4."""
    from freecad_workbench.preferences import stored

    folder = tmp_path / "team"
    folder.mkdir()
    (folder / "fr-4.yaml").write_text("{name: FR-4, youngs_modulus: 18 GPa, poisson: 0.28, cte: 19 ppm/K}")
    stored().SetString("Libraries", str(folder))
    yield folder
    stored().RemString("Libraries")
