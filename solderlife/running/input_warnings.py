"""What is doubtful in a study's input, though it can be solved."""

from materials_db.card.plausibility import doubts
from solderlife.study.plausibility import slips
from solderlife.study.study import Study
from solderlife.thermal.anchor import tested_study


def likely_slips(study: Study) -> list[str]:
    """In the study, and in the tested one that it is anchored to."""
    if not (study.thermal and study.thermal.anchor):
        return slips(study)
    return [*slips(study), *(f"The anchor's study: {slip}" for slip in slips(tested_study(study)))]


def input_warnings(study: Study) -> list[str]:
    of_cards = [doubt for card in study.cards.values() for doubt in doubts(card)]
    of_files = [*study.warnings, *(study.imported.warnings if study.imported else ())]
    return [*likely_slips(study), *of_files, *study.library.shadowing(study.cards), *of_cards]
