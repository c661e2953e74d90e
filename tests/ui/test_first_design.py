from app.paths import manual, resource


def test_the_window_gives_the_figures_that_the_page_quotes(engineer):
    page, window = manual("first-design.md").read_text(encoding="utf-8"), engineer.window

    def utilisation():
        return window.verdict.utilisation.text().split()[-1]

    window.files.open_example(resource("examples", "two-span.shear"))
    assert f"**File → Open Example → {engineer.document.project.title.project}**" in page
    assert f"FAIL at a utilisation of {utilisation()}" in page
    engineer.type(("beam", "line_loads", 1, "w"), "34")
    assert f"becomes {utilisation()}" in page
    engineer.press("Esc")
    engineer.menu("Lay Out Automatically")
    zone = engineer.document.member.strengthening[0]
    strips = round((zone.end - zone.start - zone.wf) / zone.sf) + 1
    assert f"{strips} U-wraps of one ply, {zone.wf:g} mm wide at {zone.sf:g} mm" in page
    assert f"The utilisation is {utilisation()}" in page
    assert f"**{window.verdict.warnings.text()}**" in page
