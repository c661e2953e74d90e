"""An independent bending resistance: strain compatibility, with the neutral axis found by bisection."""

from typing import NamedTuple


class Block(NamedTuple):
    stress: float
    depth: float
    strain: float
    on_yield: float = 1.0
    on_modulus: float = 1.0


def block(member):
    fc = member.concrete.fc
    if member.basis.startswith("aci"):
        return Block(0.85 * fc, min(max(0.85 - 0.05 * (fc - 28) / 7, 0.65), 0.85), 0.003)
    if member.basis == "csa":
        return Block((0.85 - 0.0015 * fc) * 0.65 * fc, 0.97 - 0.0025 * fc, 0.0035, 0.85, 0.85)
    assert fc <= 50
    alpha = 0.85 if member.basis == "cnr" or member.annex in ("uk", "de") else 1.0
    return Block(alpha * fc / 1.5, 0.8, 0.0035, 1 / 1.15)


def resistance(member):
    """The sagging moment about the centroid that goes with the member's N, and whether the bottom bars yield."""
    section, (bottom,), shape = member.section, member.bottom, block(member)
    h, bw, hf, overhang = section.h, section.bw, section.flange_depth, section.flange_width - section.bw
    centroid = (bw * h * h + overhang * hf * hf) / (2 * section.area)
    layers = [(bottom, bottom.d), *((bars, h - bars.d) for bars in member.top)]

    def design(c):
        a = min(shape.depth * c, h)
        forces = [(shape.stress * bw * a, a / 2), (shape.stress * overhang * min(a, hf), min(a, hf) / 2)]
        for bars, y in layers:
            limit = shape.on_yield * bars.fy
            stress = max(-limit, min(limit, shape.on_modulus * 200_000 * shape.strain * (1 - y / c)))
            forces.append((bars.area * (stress - min(shape.stress, max(stress, 0))), y))
        phi, stretch, at_yield = 1.0, shape.strain * (bottom.d / c - 1), bottom.fy / 200_000
        if member.basis.startswith("aci"):
            ductile = 0.005 if member.basis == "aci-318-14" else at_yield + 0.003
            phi = min(max(0.65 + 0.25 * (stretch - at_yield) / (ductile - at_yield), 0.65), 0.9)
        return phi * sum(f for f, _ in forces), phi * sum(f * (centroid - y) for f, y in forces), stretch > at_yield

    low, high = 1e-6, 3 * h
    for _ in range(60):
        c = (low + high) / 2
        low, high = (c, high) if design(c)[0] < member.forces.N else (low, c)
    return design(c)[1:]
