"""Jets at an energy that is almost 1e12 times the cutoff."""
from decimal import Decimal, localcontext
from pathlib import Path

import pytest

from cli import generate, hepmc_events, rows, sets

RUN = """\
theory: {nc: 3, nf: 1}
coupling: {backend: fixed, alpha: 0.01}
shower: {cutoff: 1}
process: {energy: 9e11}
run: {events: 300}
output: {jet_table: true}
"""


def exact_mass(particles):
    """With 60 digits, and each energy from the momentum and the mass."""
    with localcontext() as context:
        context.prec = 60
        parts = [[Decimal(particle[i]) for i in (1, 2, 3, 5)] for particle in particles]
        energy = sum(sum(x * x for x in part).sqrt() for part in parts)
        return float(max(Decimal(0), energy**2 - sum(sum(part[i] for part in parts) ** 2 for i in range(3))).sqrt())


@pytest.mark.parametrize("changes", [[], ["shower.model=nll", "theory.quark_mass=30"]])
def test_a_jet_has_the_mass_of_its_particles(changes):
    generate("--hepmc", "e.hepmc", *sets(*changes), content=RUN)
    events, narrow = hepmc_events(Path("e.hepmc").read_text()), 0
    for jet in rows("out/jets.csv"):
        energy, axis = float(jet["e"]), [float(jet[name]) for name in ("px", "py", "pz")]
        final = [particle for particle in events[int(jet["event"]) - 1]["particles"] if particle[6] == 1]
        hemisphere = [particle for particle in final if sum(a * b for a, b in zip(axis, particle[1:4])) > 0]
        if sum(particle[4] for particle in hemisphere) != pytest.approx(energy, rel=1e-14):
            continue
        mass = exact_mass(hemisphere)
        narrow += 1 < mass < 1e-7 * energy
        assert float(jet["jet_mass"]) == pytest.approx(mass, rel=1e-6, abs=1e-15 * energy)
    assert narrow > 20


def test_a_run_names_the_observables_that_need_smaller_angles_than_fastjet_resolves():
    def warned(*changes):
        warnings = generate(*sets("run.events=1", *changes), content=RUN)["warnings"]
        return " ".join(warning for warning in warnings if "angles" in warning)

    assert all(name in warned() for name in ("ln_y23", "soft_drop_mass", "lund_plane")) and "jet_mass" not in warned()
    assert "jet_mass" in warned("analysis.jets.count=4")
    assert "soft_drop" not in warned("analysis.jets.algorithm=antikt")
    assert warned("process.energy=1e8") == warned("analysis.observables=[jet_mass]") == ""
