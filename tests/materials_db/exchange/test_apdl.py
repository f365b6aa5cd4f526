from dataclasses import astuple

import pytest

from materials_db.card.card import Card
from materials_db.exchange.apdl import read_apdl
from materials_db.library.lookup import Library
from solderlife_io.errors import InputError

DARVEAUX = (12.41, 9400, 4e6, 1.5, 0.303, 1378.95, 13.79, 0.07, 1.3)  # Darveaux 2000, in MPa
IN_PSI = "TB,EVISC,1\nTBDATA,1,1800,9400,4.0E6,1.5,0.303,2.0E5\nTBDATA,7,2000,0.07,1.3\n"


@pytest.fixture
def read(tmp_path):
    def card(text, **options):
        (tmp_path / "solder.inp").write_text(text)
        content, warnings = read_apdl(tmp_path / "solder.inp", Library.open()["Sn63Pb37"], **options)
        return Card.parse("solder", content), " ".join(warnings)

    return card


@pytest.mark.parametrize(
    ("text", "unit"),
    [
        (IN_PSI, "psi"),
        ("tb,anand,matid\ntbdata,1,12.41,9400,4d6,1.5,.303,1378.95 ! six\ntbdata,,13.79,0.07,1.3", "MPa"),
        (
            "Q=78156 $ lambda=8.3145\n*SET,M,1e6\nTB,RATE,2,,9,ANAND\nTBDATA,1,12.41*M,Q/lambda,4*10**6\n"
            "TBDATA,4,1.5,0.303,1378.95*m,13.79e6,0.07,1.3\nTB,BISO,2\nTBDATA,1,30,0",
            "Pa",
        ),
    ],
)
def test_the_same_law_in_each_unit(read, text, unit):
    card, warnings = read(text)
    assert astuple(card.material().creep) == pytest.approx(DARVEAUX, rel=1e-4)
    assert f". {unit} was taken" in warnings
    assert card.laws == ("anand",)
    assert not read(text, unit=unit)[1]


def test_elasticity_over_temperature(read):
    tables = (
        "MPTEMP,1,-40,125\nMPDATA,EX,1,1,6e6,2e6\nMPDATA,ALPX,1,,20e-6,24e-6\nMP,REFT,1,25\nMP,NUXY,1,0.4\n"
    )
    material = read("/UNITS,BIN\nTOFFST,273\n" + tables + IN_PSI)[0].material()
    assert material.engineering_constants(398.15)[[0, 3]] == pytest.approx([2e6 * 6.894757e-3, 0.4], rel=1e-5)
    assert material.thermal_strain(398.15, 298.15)[0] == pytest.approx(24e-4)


def test_what_cannot_be_read_is_borrowed_and_said_to_be(read):
    card, warnings = read("MP,EX,1,5e6,-2e4\n" + IN_PSI)
    assert "EX was left out" in warnings
    assert card.content["typical"]["youngs_modulus"] == "Borrowed from Sn63Pb37"


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (IN_PSI, {"unit": "MPa"}, "flow stress of 6.26e.03 MPa"),
        (IN_PSI.replace("1800", "12410").replace("2000", "13790"), {}, "state their unit"),
        (IN_PSI.replace("0.303", "0,303"), {}, ":2: APDL reads six values"),
        (IN_PSI.replace(",1.3", ""), {}, "has nine"),
        (IN_PSI.replace("9400", "open('x','w')"), {}, ":2: .* is not a number"),
        (IN_PSI.replace("9400", "9**9**9"), {}, ":2: .* is not a number"),
        (IN_PSI + IN_PSI.replace("EVISC,1", "EVISC,2"), {}, "1 and 2. Choose one"),
        ("TOFFST,460\n" + IN_PSI, {}, "Q/R is not in K"),
        ("*IF,A,EQ,1,THEN\n" + IN_PSI, {}, "is not followed"),
    ],
)
def test_refusals(read, text, options, message):
    with pytest.raises(InputError, match=message):
        read(text, **options)
