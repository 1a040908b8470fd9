"""Settings in an engineer's words, for the answers on the web page and in the calculation report.

A key or a value with no name here is shown as it is typed.
"""

from calc_core.messages import say


def key_names() -> dict[str, str]:
    of_members = _members() | _lengths() | _connections() | _concrete()
    return _general() | _loads() | _wind() | of_members | _surfaces()


def _general() -> dict[str, str]:
    return {
        "code": say("Standard"),
        "steel_grade": say("Steel grade"),
        "select": say("Applies to"),
        "name": say("Name"),
        "order": say("Analysis"),
        "imperfections": say("Notional forces"),
        "shear_deformation": say("Shear deformation"),
        "diaphragms": say("Diaphragms"),
        "plane": say("Plane frame"),
        "joint_size": say("Size of a joint"),
        "total_drift": say("Limit of the total drift"),
        "storey_drift": say("Limit of the storey drift"),
        "type": say("Kind of support"),
        "at": say("Position"),
        "factors": say("Factors"),
        "limit_state": say("Limit state"),
        "prismatic": say("Taken as prismatic"),
        "joined": say("Joined as analysed"),
        "supported": say("Supported as analysed"),
        "tied": say("Tied as analysed"),
        "loaded": say("Loaded as analysed"),
        "weightless": say("Weight neglected"),
    }


def _loads() -> dict[str, str]:
    return {
        "dead": say("Added dead load"),
        "live": say("Live load"),
        "use": say("Use"),
        "occupancy": say("Use"),
        "self_weight": say("Self-weight"),
        "action": say("Kind of load"),
        "case": say("Load case"),
        "storey": say("Storey"),
        "direction": say("Direction"),
        "area": say("Load per area"),
        "line": say("Load per length"),
        "point": say("Force"),
        "weight": say("Weight"),
    }


def _wind() -> dict[str, str]:
    return {
        "wind": say("Wind"),
        "v0": say("Basic speed V₀"),
        "terrain": say("Terrain category"),
        "s1": "S₁",
        "s3": "S₃",
        "pressure": say("Pressure"),
        "directions": say("Directions"),
        "drag": say("Drag coefficient"),
        "drag_y": say("Drag coefficient along Y"),
        "roof_suction": say("Suction coefficient of the roof"),
        "openings": say("Openings"),
        "opening_ratio": say("Ratio of the openings"),
        "cpi": say("Internal pressure coefficient"),
        "open": say("Open"),
        "projections": say("Wind on what projects"),
        "facade": say("The facade spans to"),
    }


def _members() -> dict[str, str]:
    return {
        "grade": say("Material"),
        "section": say("Section"),
        "role": say("Role"),
        "ends": say("Ends"),
        "usual_ends": say("The usual ends"),
        "alpha_r": "αR",
        "stiffness": say("Stiffness"),
        "tension_only": say("Tension only"),
        "carries_slab": say("Carries the slab"),
        "slab_connected": say("Connected to the slab"),
        "deflection_limit": say("Limit of deflection"),
        "accept": say("Accepted"),
        "verified_elsewhere": say("Verified elsewhere"),
        "ignore": say("Left out"),
        "sheeting": say("Sheeting"),
        "fabrication": say("Fabrication"),
        "stitch_spacing": say("Spacing of the stitches"),
        "bearing_length": say("Bearing length"),
        "reaction_offset": say("Offset of the reaction"),
        "composite": say("Composite action"),
        "per_row": say("Studs in a row"),
        "ribs": say("Ribs"),
        "rib_height": say("Height of the ribs"),
        "slab_thickness": say("Thickness of the slab"),
        "shored": say("Shored"),
        "width": say("Width"),
        "height": say("Height"),
        "length": say("Length"),
        "thickness": say("Thickness"),
        "diameter": say("Diameter"),
        "spacing": say("Spacing"),
        "count": say("Number"),
        **{symbol: symbol for symbol in ("fy", "fu", "fck")},
    }


def _lengths() -> dict[str, str]:
    return {
        "length_major": say("Buckling length, major axis"),
        "length_minor": say("Buckling length, minor axis"),
        "length_twist": say("Torsional buckling length"),
        "length_top": say("Unbraced length, top flange"),
        "length_bottom": say("Unbraced length, bottom flange"),
        "restraints": say("Restraints"),
        "stiffener": say("Stiffener"),
        "stiffener_spacing": say("Spacing of the stiffeners"),
        "distortional_load": say("Distortional buckling load"),
        "distortional_moment": say("Distortional buckling moment"),
        "k_major": "Kx",
        "k_minor": "Ky",
        "cb": "Cb",
    }


def _connections() -> dict[str, str]:
    return {
        "connection": say("Connection"),
        "bolts": say("Bolts"),
        "welds": say("Welds"),
        "leg": say("Leg of the fillet"),
        "pitch": say("Spacing of the bolts"),
        "end_distance": say("End distance"),
        "edge_distance": say("Edge distance"),
        "gusset": say("Thickness of the gusset"),
        "net_area_ratio": say("Net over gross area"),
    }


def _concrete() -> dict[str, str]:
    return {
        "reinforcement": say("Reinforcement"),
        "bottom_bars": say("Bottom bars"),
        "top_bars": say("Top bars"),
        "longitudinal_bars": say("Longitudinal bars"),
        "stirrups": say("Stirrups"),
        "cover": say("Cover"),
        "exposure": say("Exposure class"),
        "beam_stiffness": say("Factor on the stiffness of beams"),
        "column_stiffness": say("Factor on the stiffness of columns"),
        "stiffness_factor": say("Factor on the stiffness"),
        "erection_storeys": say("Storeys erected before connecting"),
        "target_fixity": say("Fixity aimed at"),
        "bars": say("Continuity bars"),
        "depth": say("Effective depth"),
        "embedded": say("Embedded length"),
        "zone": say("Length of the connection zone"),
        "bearing": say("From the column to the bearing"),
        "pad": say("Bearing pad"),
        "corbel": say("Corbel"),
        "dap": say("Dapped end"),
        "tie": say("Tie"),
        "hangers": say("Hanger steel"),
        "effective_depth": say("Effective depth"),
        "bar_strength": say("Yield strength of the bars"),
        "prestressed": say("Prestressed"),
        "seats_verified": say("Seats verified elsewhere"),
    }


def _surfaces() -> dict[str, str]:
    return {
        "span": say("Span"),
        "continuous": say("Continuous"),
        "diaphragm": say("Rigid in its plane"),
        "usual_weight": say("Weight as drawn"),
        "usual_path": say("Carried as analysed"),
        "spans": say("Spans by itself"),
        "takes_thrust": say("Resists thrust"),
        "load_bearing": say("Load-bearing"),
    }


def value_names() -> dict[str, str]:
    return {
        "true": say("yes"),
        "false": say("no"),
        "fixed": say("fixed"),
        "pinned": say("pinned"),
        "rigid": say("rigid"),
        "roller": say("roller"),
        "none": say("none"),
        "usual": say("the usual"),
        "first": say("first order"),
        "second": say("second order"),
        "start": say("start"),
        "end": say("end"),
        "along": say("at each joint"),
        "top": say("top"),
        "bottom": say("bottom"),
        "up": say("upwards"),
        "down": say("downwards"),
        "one-way": say("one way"),
        "two-way": say("both ways"),
        "by-bay": say("by the shape of each bay"),
        "as_needed": say("as needed"),
        "elastomer": say("elastomer"),
        "mortar": say("mortar"),
        "dry": say("dry"),
        "screwed": say("screwed"),
        "clipped": say("clipped"),
        "two-walls": say("two opposite walls equally permeable"),
        "four-walls": say("four walls equally permeable"),
        "sealed": say("sealed"),
        "dominant": say("one dominant opening"),
        "dead": say("permanent"),
        "live": say("live"),
        "roof": say("roof"),
        "wind": say("wind"),
        "residential": say("dwellings"),
        "office": say("offices"),
        "shop": say("shops"),
        "storage": say("storage"),
        "garage": say("garages"),
        **{axis: axis.upper() for axis in ("x", "y", "+x", "-x", "+y", "-y")},
    }
