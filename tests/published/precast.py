"""Precast frames: connections, cracking, slenderness, wind shares and the γz of seven frames."""

from functools import partial

from tests.builders.outcomes import calculated
from tests.builders.precast_frames import SEVEN
from tests.published.answer import Answer, Case

_THESIS = "A. C. Jeremias Jr., MSc thesis, UFSCar, 2007: {}"
BEAM = {"width": "40 cm", "height": "85 cm", "span": "5.8 m", "fck": "40 MPa", "load": "60 kN/m"}
BARS = {"bars": "6.03 cm2", "depth": "82 cm", "embedded": "25 cm", "zone": "90 cm"}


def _connection():
    stages = {"erection_load": "43.5 kN/m", "erection_depth": "57 cm"}
    topping = {"flange_width": "110 cm", "topping_fck": "25 MPa"}
    ours = calculated("precast-connection", **BEAM, **BARS, **stages, **topping)
    return [
        Answer("cracked inertia", 229_170, 1e8 * ours["cracked_inertia"], "cm⁴"),
        Answer("secant stiffness R", 61_310, ours["stiffness"] / 1e3, "kN·m/rad"),
        Answer("αR", 0.290, ours["alpha_r"]),
        Answer("fixity", 38.0, 100 * ours["fixity"], "%"),
        Answer("fixed-end moment", 168.2, ours["fixed_end_moment"] / 1e3, "kN·m"),
        Answer("span moment", 188.4, ours["span_moment"] / 1e3, "kN·m"),
        Answer("moment in erection", 182.92, ours["erection_moment"] / 1e3, "kN·m"),
        Answer("yield moment", 193.5, ours["yield_moment"] / 1e3, "kN·m"),
        Answer("free rotation", 0.001979, ours["free_rotation"], "rad"),
        Answer("steel of the first stage", 10.79, 1e4 * ours["erection_steel"], "cm²"),
        Answer("steel of the second stage", 7.49, 1e4 * ours["later_steel"], "cm²"),
        Answer("steel in the span", 18.28, 1e4 * ours["span_steel"], "cm²"),
        Answer("least steel at the support", 5.36, 1e4 * ours["least_support_steel"], "cm²"),
    ]


def _bars():
    answers = []
    for area, r, fixity in ((10.36, 100_040, 50), (16.44, 150_020, 60), (37.91, 300_030, 75)):
        bars = BARS | {"bars": f"{area} cm2", "target_fixity": fixity}
        ours = calculated("precast-connection", **BEAM, **bars)
        answers += [
            Answer(f"R of {area} cm²", r, ours["stiffness"] / 1e3, "kN·m/rad"),
            Answer(f"fixity of {area} cm²", fixity, 100 * ours["fixity"], "%"),
            Answer(f"bars for {fixity}%", area, 1e4 * ours["bars_for_target"], "cm²"),
        ]
    return answers


def _steel():
    answers = []
    for m, b, d, fck, area in (
        (182.92, 40, 57, 40, 10.79),
        (188.36, 110, 82, 25, 7.49),
        (134.56, 40, 82, 40, 5.36),
    ):
        given = {"moment": f"{m} kN*m", "width": f"{b} cm", "depth": f"{d} cm", "fck": f"{fck} MPa"}
        ours = calculated("concrete-bending-steel", **given)
        answers.append(Answer(f"steel for {m} kN·m", area, 1e4 * ours["steel"], "cm²"))
    return answers


def _prestressed():
    ours = calculated(
        "concrete-cracking",
        width="40 cm",
        height="40 cm",
        fck="40 MPa",
        prestress="688.61 kN",
        eccentricity="15 cm",
        moment="225.88 kN*m",
        uncracked_inertia="240666 cm4",
        cracked_inertia="103569 cm4",
    )
    return [
        Answer("cracking moment", 188.4, ours["cracking_moment"] / 1e3, "kN·m"),
        Answer("effective inertia", 183_169, 1e8 * ours["effective_inertia"], "cm⁴"),
    ]


def _portal():
    answers, sizes = [], {"height": "8 m", "column_depth": "60 cm", "stiffness_ratio": 2.37}
    for alpha_r, delta, slenderness in ((1, 0.299, 50.5), (0.5, 0.381, 57.0), (0, 1, 92.4)):
        ours = calculated("precast-portal", alpha_r=alpha_r, **sizes)
        answers.append(Answer(f"δ at αR {alpha_r}", delta, ours["sway_over_pinned"]))
        answers.append(Answer(f"λ at αR {alpha_r}", slenderness, ours["slenderness"]))
    return answers


def _shares():
    frames = [1377] * 2 + [2923] * 2 + [2207] * 5
    ours = calculated("wind-shares", stiffnesses=[f"{each} kN/m" for each in frames])["shares"]
    return [
        Answer(f"share of a frame of {frames[k]} kN/m", share, ours[k])
        for k, share in ((0, 0.0701), (2, 0.1489), (4, 0.1124))
    ]


def _frame(name):
    frame, sway, gamma_z = SEVEN[name]
    ours = frame.calculated()
    return [
        Answer("sway at the top", sway, 1e3 * ours["top_sway"], "mm"),
        Answer("γz", gamma_z, ours["gamma_z"], tolerance=0.01 / gamma_z),
    ]


CASES = [
    Case("precast-connection", _THESIS.format("a connection with continuity bars"), _connection),
    Case("precast-bars", _THESIS.format("bars against fixity"), _bars),
    Case("precast-steel", _THESIS.format("reinforcement"), _steel),
    Case("precast-prestressed", _THESIS.format("a prestressed beam"), _prestressed),
    Case("precast-portal", _THESIS.format("a portal"), _portal),
    Case("precast-wind-shares", _THESIS.format("the frames of a building"), _shares),
    *(
        Case(
            f"precast-frame-{name}",
            _THESIS.format(f"plane frame {name}"),
            partial(_frame, name),
            "The number of bays is inferred." if name.endswith("rigid") else "",
        )
        for name in SEVEN
    ),
]
