import pytest

from app.files.names import file_name


@pytest.mark.parametrize(
    ("wanted", "offered"),
    [
        ("B1 results.xlsx", "B1 results.xlsx"),
        ("CON.pdf", "CON_.pdf"),
        ("aux .dxf", "aux_.dxf"),
        ("Com1.2.svg", "Com1_.2.svg"),
        ("LPT².pdf", "LPT²_.pdf"),
        ("NUL", "NUL_"),
        ("Concourse.pdf", "Concourse.pdf"),
        ('L2/B3: 12".pdf', "L2_B3_ 12_.pdf"),
        (" ...pdf", "Untitled.pdf"),
        ("梁" * 300 + ".pdf", "梁" * 66 + ".pdf"),
    ],
    ids=range(10),
)
def test_the_offered_name_is_legal_everywhere(wanted, offered):
    assert file_name(wanted) == offered
