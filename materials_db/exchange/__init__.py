"""Cards from and to the files of other programs."""

from materials_db.exchange.card_files import import_card as import_card
