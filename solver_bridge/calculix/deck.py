"""The deck of a thermal history, and the record of what it asks CalculiX to print."""

from pathlib import Path

import numpy as np

from materials_db.material import Material
from solderlife_io.arrays import Floats, Ints
from solver_bridge.calculix import cards, user_material
from solver_bridge.calculix.cards import Lines, number
from solver_bridge.calculix.schedule import MAX_GROWTH, Span, creep_spans, elastic_spans
from solver_bridge.flatten import flatten, node_dofs
from solver_bridge.model import Model

PROBED, PROBED_CREEPING, CREEPING, TRACKED = "PROBED", "PROBEDSOLDER", "SOLDER", "TRACKED"
_MAX_ITERATIONS = 24  # of Newton's method in one increment, before it is cut back


class ThermalDeck:
    def __init__(self, model: Model, *, fields: bool = False, spooles: bool = False) -> None:
        """`spooles` asks for that equation solver, and not for the program's default."""
        self.model, self.fields = model, fields
        flat = flatten(model)
        self.mesh, self.probes = flat.mesh, flat.probes
        creeps = np.array([material.creep is not None for material in model.materials])
        self.creeping = np.flatnonzero(creeps[self.mesh.materials])
        self.probed = np.unique(
            np.concatenate([self.creeping[:0], *(e for c in self.probes.values() for e in c)])
        )
        self.probed_creeping = np.intersect1d(self.probed, self.creeping)
        self.nodes = cards.deck_nodes(self.mesh)
        # A tracked node may be a loose one that the deck leaves out, so those that it follows are printed.
        self.tracking = self.mesh.constraints.expansion()[node_dofs(model.tracked_nodes)]
        self.printed_nodes: Ints = np.intersect1d(self.tracking.indices // 3, self.nodes)
        self.spans = (creep_spans if self.creeping.size else elastic_spans)(model.history)
        self._solver = ", SOLVER=SPOOLES" if spooles else ""

    def printed_times(self) -> dict[int, float]:
        """CalculiX's total time at each index of the history that it solves. A linear step lasts 1 s."""
        times = self.model.history.times
        if not self.creeping.size:
            return {span.end: count + 1.0 for count, span in enumerate(self.spans)}
        return {index: times[index] - times[0] for span in self.spans for index in span.points}

    def write(self, path: Path) -> None:
        with path.open("w", encoding="ascii", newline="\n") as file:
            file.writelines(f"{line}\n" for line in self.lines())

    def lines(self) -> Lines:
        history = self.model.history
        yield from cards.heading(self.model.title)
        yield from cards.mesh_cards(self.mesh)
        yield from self._sets()
        for index in np.unique(self.mesh.materials):
            yield from _material_cards(index, self.model.materials[index], history.temperatures)
        yield from cards.section("The model is free of stress at this temperature")
        yield "*INITIAL CONDITIONS, TYPE=TEMPERATURE"
        yield f"{cards.ALL_NODES}, {number(history.temperatures[0])}"
        if self.creeping.size:
            yield from self._history_cards()
        for span in self.spans:
            times, temperatures = history.times, history.temperatures
            yield from cards.section(f"To {temperatures[span.end]:g} K at {times[span.end]:g} s")
            yield from self._creep_step(span) if self.creeping.size else self._elastic_step(span)
            yield from self._output(span)
            yield "*END STEP"

    def _sets(self) -> Lines:
        yield from cards.section("Sets for the output")
        for name, members in ((PROBED, self.probed), (PROBED_CREEPING, self.probed_creeping)):
            if members.size:
                yield from cards.element_set(name, members)
        if self.fields and self.creeping.size:
            yield from cards.element_set(CREEPING, self.creeping)
        yield from cards.node_set(TRACKED, self._tracked())

    def _tracked(self) -> Ints:
        """Never empty: this set's print carries the time points, and proves that each was reached."""
        return self.printed_nodes if self.printed_nodes.size else self.nodes[:1]

    def _history_cards(self) -> Lines:
        times, temperatures = self.model.history.times, self.model.history.temperatures
        yield from cards.section(
            "Time and temperature. Without an amplitude, a step's temperature comes at once"
        )
        yield "*AMPLITUDE, NAME=HISTORY, TIME=TOTAL TIME"
        yield from cards.rows(np.column_stack([times - times[0], temperatures]).ravel(), 2)
        yield from cards.section("The ends of each step's increments")
        for span in self.spans:
            yield f"*TIME POINTS, NAME=TO{span.end}"
            yield from cards.rows(times[span.points] - times[span.start], 4)

    def _creep_step(self, span: Span) -> Lines:
        times = self.model.history.times[span.start : span.end + 1]
        first, length = times[1] - times[0], times[-1] - times[0]
        yield f"*STEP, INC={1000 * len(times)}"
        if span.start == 0:
            yield cards.comment(
                "Go straight to the next time point, however many iterations the last one took"
            )
            yield "*CONTROLS, PARAMETERS=TIME INCREMENTATION"
            limit = _MAX_ITERATIONS
            yield f"8, 16, {limit}, {limit}, {limit}, {limit}, , 10"
            yield f"0.25, 0.5, 0.75, 0.85, , , {number(MAX_GROWTH)}"
        yield f"*STATIC{self._solver}"
        yield from cards.rows([first, length, 2e-6 * length, length])
        yield "*TEMPERATURE, AMPLITUDE=HISTORY"
        yield f"{cards.ALL_NODES}, 1"

    def _elastic_step(self, span: Span) -> Lines:
        yield from ("*STEP", f"*STATIC{self._solver}", "*TEMPERATURE")
        yield f"{cards.ALL_NODES}, {number(self.model.history.temperatures[span.end])}"

    def _output(self, span: Span) -> Lines:
        """The first request of each kind in a step cancels those of the step before."""
        history = self.model.history
        is_last = span.end == len(history.times) - 1
        points = f", TIME POINTS=TO{span.end}" if self.creeping.size else ""
        yield from (f"*NODE PRINT, NSET={TRACKED}{points}", "U")
        if self.fields and is_last:
            yield from (f"*NODE PRINT, NSET={cards.ALL_NODES}", "U")
            yield from ("*NODE FILE", "U", "*EL FILE", "S, NOE, SDV" if self.creeping.size else "S, NOE")
        requests = [(PROBED, self.probed, "S"), (PROBED_CREEPING, self.probed_creeping, "SDV")]
        if self.fields and (is_last or span.end == history.work_from):
            requests.append((CREEPING, self.creeping, "SDV"))
        for name, members, variable in requests:
            if members.size:
                yield f"*EL PRINT, ELSET={name}"
                if span.prints:
                    yield variable


def _material_cards(index: int, material: Material, history: Floats) -> Lines:
    """Tabulated at every temperature of the history, so that CalculiX interpolates only after a cutback."""
    temperatures = np.unique([float(number(temperature)) for temperature in history])
    name = f"{'USER' if material.creep else 'ELASTIC'}{index + 1}"
    yield from cards.section(f"Material: {material.name}")
    yield f"*MATERIAL, NAME={name}"
    # CalculiX 2.23 gives nonsense, and no error, for isotropic elasticity with orthotropic expansion.
    secants = np.array([_secant(material, t, history[0]) for t in temperatures])
    directed = bool(np.ptp(secants, axis=1).any())
    if law := material.creep:
        records = [
            user_material.constants(law, *material.engineering_constants(t)[[0, 3]]) for t in temperatures
        ]
        yield cards.comment(f"Creep law '{law.name}': its number, E, nu, its constants, the temperature")
        yield f"*USER MATERIAL, CONSTANTS={len(records[0])}"
        yield from cards.table(records, temperatures)
        yield cards.comment(
            "State: 1-6 inelastic strain, 7 inelastic work, 8 creep strain, then the law's own"
        )
        yield from ("*DEPVAR", str(user_material.state_count(law)))
    else:
        yield from cards.elastic_cards(material, temperatures, directed=directed)
    yield f"*EXPANSION, TYPE={'ORTHO' if directed else 'ISO'}, ZERO={number(history[0])}"
    yield from cards.table(list(secants[:, : 3 if directed else 1]), temperatures)
    yield f"*SOLID SECTION, ELSET={cards.material_set(index)}, MATERIAL={name}"


def _secant(material: Material, temperature: float, stress_free: float) -> Floats:
    if abs(temperature - stress_free) < 1e-7:  # the limit, which only a cutback uses
        return material.thermal_strain(stress_free + 0.01, stress_free - 0.01) / 0.02
    return material.thermal_strain(temperature, stress_free) / (temperature - stress_free)
