from app.ui.widgets.plots import PlotWidget


def test_lines_widen_with_the_screens_scale(qtbot):
    plot = PlotWidget()
    qtbot.addWidget(plot)
    plot.devicePixelRatioF = lambda: 2.0
    assert plot.pen("demand", 1.5).widthF() == 3
