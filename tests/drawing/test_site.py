from hypothesis import given, settings
from hypothesis import strategies as st

from app.drawing.site.elevation import elevations
from app.drawing.site.groups import built_on
from app.drawing.site.section import enlarged, section
from tests.drawing.looking import assert_tidy
from tests.drawing.test_elevation import members


@settings(max_examples=40)
@given(members(), st.sampled_from(["si", "us"]))
def test_no_two_labels_overlap_on_any_members_drawings(member, units):
    views = elevations(member, units, 360.0, lambda zone, top: "A1")
    for zone, top in built_on(member)[:2]:
        views += filter(None, (section(member, zone, top, 150.0, units), enlarged(zone, units)))
    for view in views:
        assert_tidy(view.flat())
