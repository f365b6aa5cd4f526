"""What is doubtful in a study's input, though it can be solved."""

from materials_db.card.plausibility import implausible_values
from solderlife.study.plausibility import study_mistakes
from solderlife.study.study import Study
from solderlife.thermal.anchor import tested_study


def likely_mistakes(study: Study) -> list[str]:
    """In the study, and in the tested one that it is anchored to."""
    if not (study.thermal and study.thermal.anchor):
        return study_mistakes(study)
    return [
        *study_mistakes(study),
        *(f"The anchor's study: {mistake}" for mistake in study_mistakes(tested_study(study))),
    ]


def input_warnings(study: Study) -> list[str]:
    of_cards = [doubt for card in study.cards.values() for doubt in implausible_values(card)]
    of_files = [*study.warnings, *(study.imported.warnings if study.imported else ())]
    return [*likely_mistakes(study), *of_files, *study.library.shadowing(study.cards), *of_cards]
