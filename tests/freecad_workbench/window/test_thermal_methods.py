from support.window import choose, click, picture, press, said, tool, widget

from freecad_workbench import member, to_study
from freecad_workbench.qt import QtWidgets
from solderlife.life.choice import LIFE_MODELS
from solderlife.study.labels import word
from solderlife.study.templates import templates


def errors(main_window):
    notes = main_window.findChildren(QtWidgets.QLabel)
    return [note.text() for note in notes if note.objectName().endswith(" error") and note.isVisible()]


def test_every_template_and_an_underfill_can_be_chosen(study, main_window):
    click(tool("Package"))
    for template in templates():
        choose("package.template", word(template))
        picture(f"package-{template}")
        assert not errors(main_window), template
        assert not said("problem"), template
    choose("package.template", "plastic BGA")
    solids = len(member(study, "package").Shape.Solids)
    choose("package.underfill", "Underfill")
    press("Ok")
    assert to_study(study).package.underfill == "Underfill"
    assert len(member(study, "package").Shape.Solids) > solids


def test_every_life_model_is_offered(study):
    click(tool("Thermal"))
    models = widget("thermal.life_model")
    assert set(map(word, LIFE_MODELS)) <= set(map(models.itemText, range(models.count())))
