"""Opens a DXF file with ezdxf, and prints what a CAD program would find in it, as JSON."""

import json
import sys

import ezdxf


def describe(entity):
    own = {"type": entity.dxftype(), "layer": entity.dxf.layer}
    if own["type"] == "LINE":
        own.update(start=list(entity.dxf.start.vec2), end=list(entity.dxf.end.vec2))
    if own["type"] in ("CIRCLE", "ARC"):
        own.update(centre=list(entity.dxf.center.vec2), radius=entity.dxf.radius)
    if own["type"] == "ARC":
        own.update(sweep=(entity.dxf.end_angle - entity.dxf.start_angle) % 360)
    if own["type"] in ("TEXT", "DIMENSION"):
        own.update(text=entity.dxf.text)
    if own["type"] == "DIMENSION":
        own.update(measured=entity.get_measurement() * entity.override().get("dimlfac", 1))
        own.update(picture=len(entity.get_geometry_block()))
    return own


drawing = ezdxf.readfile(sys.argv[1])
audit = drawing.audit()
json.dump({
    "faults": [fault.message for fault in audit.errors + audit.fixes],
    "units": drawing.header["$INSUNITS"],
    "dashes": {
        layer.dxf.name: list(drawing.linetypes.get(layer.dxf.linetype).simplified_line_pattern())
        for layer in drawing.layers
    },
    "entities": [describe(entity) for entity in drawing.modelspace()],
}, sys.stdout)
