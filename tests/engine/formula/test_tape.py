import pytest

from app.engine.formula.tape import tape


@pytest.mark.parametrize(
    ("inches", "text"),
    [(78.25, "6'-6 1/4\""), (72, "6'-0\""), (72.5, "6'-0 1/2\""), (0.5, '1/2"'), (0, '0"'), (23.99, "2'-0\"")],
)
def test_feet_and_inches(inches, text):
    assert tape(inches * 25.4, "us") == text


def test_whole_millimetres_and_plain_inches():
    assert (tape(1987.5, "si"), tape(-0.2, "si"), tape(-50, "si", bare=True)) == ("1988 mm", "0 mm", "−50")
    assert tape(24 * 25.4, "us", feet=False) == '24"'
