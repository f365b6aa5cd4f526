"""This machine's material libraries as a study sees them: checking, saving and exporting their cards."""

import os
from pathlib import Path

from freecad_workbench import preferences
from freecad_workbench.document import tree
from freecad_workbench.document.tree import DocumentObject
from solderlife.interface.card_tools import exported_card, read_card, review
from solderlife.interface.files import InputError, write_atomically
from solderlife.interface.materials import Card, Library, card_files, user_folder


def open_library(study: DocumentObject, own: dict[str, object] | None = None) -> Library:
    """As they are today, without the cards that the document recorded. `own` stands for the study's cards."""
    own = tree.given(study).get("materials") if own is None else own
    return Library.open(own, study_folder=tree.folder(study), team_folders=preferences.libraries())


def writable_folders(study: DocumentObject, library: Library) -> dict[str, Path]:
    """By a name to choose from. One that does not exist yet is made when a card is saved."""
    project = tree.folder(study)
    folders = {"User library": user_folder()} | (
        {"Project library": project / "materials"} if project else {}
    )
    return folders | {f"Team library: {folder}": folder for folder in library.folders("team")}


def check_cards(library: Library) -> tuple[int, list[str]]:
    """How many cards are not shipped, hidden ones included, and their errors and likely slips."""
    files = [file for folder in library.own_folders() for file in card_files(folder)]
    own = [name for name in library.names() if library.level(name) == "study"]
    problems = [remark for name in own for remark in review(library[name])]
    for file in files:
        try:
            problems += [f"{file}: {remark}" for remark in review(read_card(file, library))]
        except InputError as error:
            problems.append(str(error))
    return len(files) + len(own), problems


def export_card(
    card: Card, path: str | os.PathLike[str], *, yaml_fcmat: bool = False, at: float | str = 25
) -> list[str]:
    """As a .yaml card that stands alone, or an .FCMat with the values `at` a temperature. Gives warnings."""
    text, warnings = exported_card(card, Path(path), yaml_fcmat, at)
    write_atomically(path, text)
    return warnings
