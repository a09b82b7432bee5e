"""The page says how it read a typed value."""

import beamcore
from tests.dashboard.test_pages import opened


def readings(app):
    return [each.proto.body for each in app.get("html") if " read as " in each.proto.body]


def typed(app, label, words):
    (box,) = [each for each in app.text_input if each.label.startswith(label)]
    box.set_value(words).run()
    assert not app.exception
    return "".join(readings(app))


def test_other_number_boxes_show_their_readings():
    study = beamcore.example("influence-line")
    assert "50 ft read as 15.24 m" in typed(opened(study), "To", "50 ft")
    app = opened(
        study.with_values(
            {"view.sweep.inputs.0": {"path": "loads.0.x", "spacing": "list", "values": [1]}}
        )
    )
    assert ">2,5 read as 2.5 m; 10 ft read as 3.048 m<" in typed(app, "Values", "1; 2,5; 10 ft")
    app = opened(study.with_values({"view.tab": "Edit"}))
    assert "read as 205.94 GPa" in typed(app, "Young", "2,1 x 10^6 kg/cm2")
