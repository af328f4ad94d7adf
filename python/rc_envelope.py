"""An envelope of two resistances and one capacitance for each free-standing box zone.

    air --film-- mass --opaque parts and windows-- outdoors

The mass is all that lies inside the middle of each construction's resistance. Sun through the
windows and radiant gains land on it, and sun on opaque parts acts as a sol-air temperature. It has
no shading and no radiation to the sky: it is for comparison with envelope/finite-volume.
"""

import re
from types import SimpleNamespace

import stepwell
from stepwell import InputError

#: The outward normal of each side (east, north, up), and the two axes that span it.
SIDES = {
    "west": ((-1, 0, 0), 1, 2),
    "east": ((1, 0, 0), 1, 2),
    "south": ((0, -1, 0), 0, 2),
    "north": ((0, 1, 0), 0, 2),
    "floor": ((0, 0, -1), 0, 1),
    "roof": ((0, 0, 1), 0, 1),
}
SIDE_KEYS = {"construction", "boundary", "sun", "wind", "windows"}
LENGTH_UNITS = {"mm": 1e-3, "cm": 1e-2, "m": 1.0}
#: m2 K/W (ISO 6946)
OUTSIDE_RESISTANCE = 0.04
#: A window passes 1 - b (1 / cos i - 1) of what it does at normal incidence (Souka and Safwat,
#: 1966). Diffuse light counts as falling at 60 degrees.
INCIDENCE_COEFFICIENT = 0.15


def metres(length):
    if not isinstance(length, str):
        return length
    match = re.fullmatch(r"([\d.]+) *(mm|cm|m)", length)
    if not match:
        raise InputError(f'this example reads lengths in m, cm or mm, not "{length}".', "building")
    return float(match[1]) * LENGTH_UNITS[match[2]]


def lump(building, name):
    """A construction's resistance, and the capacity inside the middle of it, per m2."""
    layers = []
    for layer in reversed(building["constructions"][name]["layers"]):
        layer = {"material": layer} if isinstance(layer, str) else layer
        layer = {**building.get("materials", {}).get(layer.get("material"), {}), **layer}
        if "resistance" in layer:
            layers.append((layer["resistance"], 0))
        else:
            thickness = metres(layer["thickness"])
            layers.append(
                (
                    thickness / layer["conductivity"],
                    thickness * layer["density"] * layer["specificHeat"],
                )
            )
    total = sum(resistance for resistance, _ in layers)
    left, capacity = total / 2, 0
    for resistance, own in layers:
        capacity += own * min(1, max(0, left / resistance))
        left -= resistance
    return total, capacity


def glazed_area(windows, gross):
    listed = [windows] if "glazing" in windows else windows.values()
    return sum(
        w["ratio"] * gross if "ratio" in w else metres(w["size"][0]) * metres(w["size"][1])
        for w in listed
    )


def read_side(building, box, name):
    normal, across, along = SIDES[name]
    is_wall = normal[2] == 0
    given = [box.get("walls", {}) if is_wall else {}, box.get(name, {})]
    side = {"boundary": "ground" if name == "floor" else "outdoors", "sun": True}
    for part in given:
        side.update({"construction": part} if isinstance(part, str) else part)
    if side["boundary"] != "outdoors" or set(side) - SIDE_KEYS:
        rule = f"this example takes only outdoor sides with plain windows, which {name} is not."
        raise InputError(rule, "building", "zones")
    gross = metres(box["size"][across]) * metres(box["size"][along])
    glazed = glazed_area(side.get("windows", {}), gross)
    resistance, capacity = lump(building, side["construction"])
    return SimpleNamespace(
        normal=normal,
        sunlit=side["sun"],
        area=gross,
        glazed=glazed,
        conductance=(gross - glazed) / (resistance + OUTSIDE_RESISTANCE),
        capacity=(gross - glazed) * capacity,
    )


def read_zone(building, name):
    box = building["zones"][name].get("box")
    if box is None:
        raise InputError("this example takes only zones that are a box.", "building", "zones", name)
    return [read_side(building, box, side) for side in SIDES]


class RcEnvelope(stepwell.Component):
    """Two resistances and one capacitance for each zone."""

    name = "python/rc-envelope"
    parameters = {
        "film": 3.0,  # convection at the inside faces, W/(m2 K)
        "windowConductance": 3.0,  # W/(m2 K)
        "solarHeatGain": 0.77,  # of the windows, at normal incidence
        "absorptance": 0.6,  # of the outside faces
        "groundReflectance": 0.2,
    }

    def __init__(self, setup):
        if not setup.building:
            raise InputError("is missing.", "building")
        zones = list(setup.building["zones"])
        self.given = SimpleNamespace(**setup.parameters)
        self.zones = [read_zone(setup.building, name) for name in zones]
        self.outdoor = setup.input("outdoorTemperature", "degC")
        self.sun = [setup.input(name, "1") for name in ("sunEast", "sunNorth", "sunUp")]
        self.direct = setup.input("directNormal", "W/m2")
        self.diffuse = setup.input("diffuseHorizontal", "W/m2")
        self.total = setup.input("globalHorizontal", "W/m2")
        self.gains = [
            setup.input(name, "W", zones, default=0) for name in ("radiantGain", "visibleGain")
        ]
        self.air = setup.exchanger("zoneHeat", stepwell.ZONE_HEAT, zones)
        self.mass = setup.output("meanRadiantTemperature", "degC", zones, timing="end")
        self.ledger = setup.ledger("heat", "heat", "W", ["sun", "gains", "outdoors"], ["mass"])
        self.state = [20.0] * len(zones)

    def begin_phase(self, phase):
        self.mass[:] = self.state

    def step(self, step):
        terms = [self.step_zone(i, sides, step.seconds) for i, sides in enumerate(self.zones)]
        self.ledger[:] = map(sum, zip(*terms))
        self.mass[:] = self.state

    def step_zone(self, i, sides, seconds):
        """Implicit Euler. Returns the zone's terms of the ledger."""
        film = self.given.film * sum(side.area for side in sides)
        loss = sum(side.conductance + side.glazed * self.given.windowConductance for side in sides)
        inertia = sum(side.capacity for side in sides) / seconds
        sun = sum(self.solar_gain(side) for side in sides if side.sunlit)
        gains = sum(gain[i] for gain in self.gains)
        before, air, outdoor = self.state[i], self.air.potential[i], self.outdoor[0]
        mass = (inertia * before + film * air + loss * outdoor + sun + gains) / (
            inertia + film + loss
        )
        self.state[i] = mass
        self.air.flow[i] = film * (mass - air)
        self.air.conductance[i] = film * (inertia + loss) / (inertia + film + loss)
        return sun, gains, loss * (outdoor - mass), inertia * (mass - before)

    def solar_gain(self, side):
        """Under an isotropic sky, W."""
        cosine = max(0, sum(n * toward[0] for n, toward in zip(side.normal, self.sun)))
        sky = (1 + side.normal[2]) / 2
        diffuse = sky * self.diffuse[0] + (1 - sky) * self.given.groundReflectance * self.total[0]
        b = INCIDENCE_COEFFICIENT
        passed = self.direct[0] * max(0, cosine - b * (1 - cosine)) + diffuse * (1 - b)
        sol_air = self.given.absorptance * OUTSIDE_RESISTANCE * (self.direct[0] * cosine + diffuse)
        return side.glazed * self.given.solarHeatGain * passed + side.conductance * sol_air


if __name__ == "__main__":
    stepwell.serve(RcEnvelope)
