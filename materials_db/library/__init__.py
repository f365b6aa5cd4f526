"""The libraries in which a card is looked up by its name."""

from materials_db.library.lookup import Library as Library
