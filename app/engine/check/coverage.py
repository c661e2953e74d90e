"""The bundled specimens in brief, so that a check reads no file. A test holds this table to the specimens."""

from app.engine.check.tested import Coverage

COVERAGE = {
    "sheet": Coverage(
        beams=72,
        limits={
            "d": (100.0, 500.0),
            "bw": (70.0, 260.0),
            "fc": (19.0, 65.0),
            "lightweight": (1.0, 1.0),
            "stirrups": (0.0, 1.5603),
            "rigidity": (25.2, 1087.9545),
            "angle": (45.0, 90.0),
        },
        kinds={"scheme": ("full", "side", "u"), "fibre": ("carbon",)},
        stirrups=("3 beams with stirrups and bonded sheets (Azam)", "59 % to 80 %"),
    ),
    "nsm": Coverage(
        beams=9,
        limits={
            "d": (360.0, 360.0),
            "bw": (180.0, 180.0),
            "fc": (31.1, 31.1),
            "lightweight": (1.0, 1.0),
            "stirrups": (0.5577, 0.5577),
            "rigidity": (70.6146, 259.1556),
            "angle": (45.0, 90.0),
        },
        kinds={"scheme": ("side",), "fibre": ("carbon",)},
        stirrups=("9 beams with stirrups and systems other than NSM (Azam)", "37 % to 80 %"),
    ),
    "frcm": Coverage(
        beams=11,
        limits={
            "d": (307.5, 317.0),
            "bw": (150.0, 250.0),
            "fc": (38.0, 63.0),
            "lightweight": (1.0, 1.0),
            "stirrups": (0.0, 0.5499),
            "rigidity": (47.6, 270.7867),
            "angle": (90.0, 90.0),
        },
        kinds={"scheme": ("side", "u"), "fibre": ("carbon", "glass")},
        stirrups=("3 beams with stirrups and fabric in mortar (Azam)", "63 % to 78 %"),
    ),
    "grid": Coverage(
        beams=5,
        limits={
            "d": (317.0, 317.0),
            "bw": (250.0, 250.0),
            "fc": (61.0, 63.0),
            "lightweight": (1.0, 1.0),
            "stirrups": (0.0, 0.5499),
            "rigidity": (81.7936, 81.7936),
            "angle": (90.0, 90.0),
        },
        kinds={"scheme": ("side",), "fibre": ("carbon",)},
        stirrups=("3 beams with stirrups and FRP grid in mortar (Azam)", "37 % to 47 %"),
    ),
}
