"""The error that every layer raises for input that the user must correct."""

from collections.abc import Iterable
from difflib import get_close_matches


class InputError(ValueError):
    """Bad input. The message names the place, the cause and the way out."""


def did_you_mean(word: object, choices: Iterable[str]) -> str:
    """A sentence to append to a message, " Did you mean 'pitch'?" with its leading space, or ""."""
    by_folded = {choice.casefold(): choice for choice in choices}
    close = get_close_matches(str(word)[:100].casefold(), by_folded, n=1)
    return f" Did you mean '{by_folded[close[0]]}'?" if close else ""
