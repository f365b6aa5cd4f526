"""How a field of a study is declared, read, written and changed."""
