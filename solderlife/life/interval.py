"""How far a measured life may be from a predicted one."""

VIBRATION_FACTOR = 15.0  # each way: the other reading of Wu's constant. No measured life has been compared


def accuracy_statement() -> str:
    return "A life with no test behind it can be several times off."
