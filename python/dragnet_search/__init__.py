"""Graph searching and pathwidth, with verified plans and proofs.

A graph is a NetworkX graph, a DataFrame, any iterable of pairs, or the path of a file. Results hold
the graph's own nodes.

>>> import dragnet_search as dn
>>> dn.solve([("hall", "kitchen"), ("hall", "study"), ("hall", "porch")])
Solution(agents=2, lower_bound=2, optimal=True)
"""

import json
import math
import numbers
import sys
import warnings
from collections.abc import Iterable, Mapping, Sequence
from typing import cast

from . import _native
from ._graph import Graph, Network, Node, Waypoint, has_node, name_of, network, node_called, read
from ._native import Error, GraphError, InternalError, PlanError, __version__
from ._results import Compiled, Itinerary, Order, Pathwidth, Replayed, Solution, Step

__all__ = [
    "Compiled",
    "Error",
    "Graph",
    "GraphError",
    "InternalError",
    "Itinerary",
    "Network",
    "Node",
    "Order",
    "Pathwidth",
    "PlanError",
    "Replayed",
    "Solution",
    "Step",
    "Waypoint",
    "__version__",
    "compile",
    "pathwidth",
    "read",
    "replay",
    "solve",
    "verify",
]

_Entrance = Node | Iterable[Node] | None
_OPERANDS = {"add": 1, "remove": 1, "move": 2}


def solve(
    graph: Graph,
    *,
    entrance: _Entrance = None,
    crew: int | None = None,
    opening: str | None = None,
    like: str | Compiled | None = None,
    after: Sequence[str] = (),
    without: Sequence[str] = (),
    time_limit: float | None = None,
    effort: int | None = None,
    seed: int = 1,
    threads: int | None = None,
) -> Solution:
    """Finds a plan with as few agents as it can, and a lower bound.

    `entrance` is a node, a list of nodes, or "best": agents then come and go only there. The search
    spends `effort` (100 by default) and gives the same result anywhere, or with `time_limit` goes
    on for so many seconds, unless it has a proof sooner.

    With an entrance, `crew` plans for so many agents and the soonest finish. `opening` is the text
    of a plan to finish. `like` is a plan for the graph before a change, of which as much as can be
    is kept. If a crew is walking that one, `after` has the last order that each has finished, as
    `["A5", "B3"]`, and `without` the agents who have dropped out.
    """
    searching = _searching(time_limit, effort, seed, threads, crew)
    loaded = network(graph)
    task = (loaded._instance, _entrances(loaded, entrance), searching)
    if opening is not None and like is not None:
        raise ValueError("give an `opening` or a plan to be `like`, and not both")
    if after or without:
        if not isinstance(like, Compiled):
            raise TypeError("`after` and `without` need `like` to be the result that has the cards")
        sweep = _native.carry_on(*task, like._original("cards"), after, without)
    elif like is not None:
        sweep = _native.plan_like(*task, like.plan if isinstance(like, Compiled) else like)
    elif opening is not None:
        sweep = _native.finish(*task, opening)
    else:
        sweep = _native.solve(*task)
    for warning in sweep.warnings:
        warnings.warn(warning, stacklevel=2)
    assert sweep.bound is not None
    lower_bound, argument = sweep.bound
    return Solution(
        agents=sweep.agents,
        plan=sweep.plan,
        steps=_steps(loaded, sweep),
        entrances=[node_called(loaded, name) for name in sweep.entrances],
        _sweep=sweep,
        _graph=loaded,
        lower_bound=lower_bound,
        optimal=sweep.agents == lower_bound,
        argument=argument,
    )


def compile(
    plan: str,
    graph: Graph | None = None,
    *,
    entrance: _Entrance = None,
    params: Mapping[str, object] | None = None,
    fuel: int | None = None,
) -> Compiled:
    """Runs the text of a plan on a graph, or on the one that its `graph` line gives.

    `params` overrides its `param` lines. A wrong plan raises `PlanError`.
    """
    if not isinstance(plan, str) or (plan.endswith(".plan") and "\n" not in plan):
        raise TypeError("`plan` is the text of a plan; for a file, give `Path(…).read_text()`")
    loaded = None if graph is None else network(graph)
    instance = None if loaded is None else loaded._instance
    values = [(key, _spelled(loaded, value)) for key, value in (params or {}).items()]
    sweep = _native.compile(plan, instance, _entrances(loaded, entrance), values, fuel)
    for line in sweep.printed:
        print(line, file=sys.stderr)
    for warning in sweep.warnings:
        warnings.warn(warning, stacklevel=2)
    return Compiled(
        agents=sweep.agents,
        plan=plan,
        steps=_steps(loaded, sweep),
        entrances=[node_called(loaded, name) for name in sweep.entrances],
        _sweep=sweep,
        _graph=loaded,
    )


def replay(
    graph: Graph, steps: Iterable[Sequence[Node]], *, entrance: _Entrance = None
) -> Replayed:
    """Holds anyone's steps to the rules. The first fault raises `PlanError`."""
    loaded = network(graph)
    named = [_named_step(loaded, number, step) for number, step in enumerate(steps, start=1)]
    return Replayed(_native.replay(loaded._instance, _entrances(loaded, entrance), named))


def verify(graph: Graph, proof: str | bytes, *, entrance: _Entrance = None) -> int:
    """The agents that the proof shows the graph to need. A false one raises `PlanError`."""
    loaded = network(graph)
    text = proof.encode() if isinstance(proof, str) else proof
    return _native.verify(loaded._instance, _entrances(loaded, entrance), text)


def pathwidth(
    graph: Graph,
    *,
    time_limit: float | None = None,
    effort: int | None = None,
    seed: int = 1,
    threads: int | None = None,
) -> Pathwidth:
    """Finds as narrow an order as it can, and a lower bound. The options are those of `solve`."""
    searching = _searching(time_limit, effort, seed, threads)
    loaded = network(graph, minds_repeats=False)
    found = _native.pathwidth(loaded._instance, searching)
    nodes = {name: node_called(loaded, name) for name in found.order}
    return Pathwidth(
        width=found.width,
        lower_bound=found.lower_bound,
        optimal=found.width == found.lower_bound,
        order=list(nodes.values()),
        edge_order=[(nodes[u], nodes[v]) for u, v in found.edge_order],
        bags=[[nodes[name] for name in bag] for bag in found.bags],
    )


def _searching(
    time_limit: float | None,
    effort: int | None,
    seed: int,
    threads: int | None,
    crew: int | None = None,
) -> "_native.Searching":
    is_a_time = isinstance(time_limit, numbers.Real) and 0 <= float(time_limit) < math.inf
    if time_limit is not None and not is_a_time:
        raise ValueError(f"time_limit is {time_limit!r}, and must be a finite number from 0")
    counts = [("effort", effort, 32), ("seed", seed, 64), ("threads", threads, 32)]
    for option, value, bits in [*counts, ("crew", crew, 32)]:
        is_whole = isinstance(value, numbers.Integral) and 0 <= int(value) < 2**bits
        if value is not None and not is_whole:
            raise ValueError(f"{option} is {value!r}, and must be a whole number below 2**{bits}")
    return {
        "time_limit": time_limit,
        "effort": effort,
        "seed": seed,
        "threads": threads or 0,
        "crew": crew,
    }


def _spelled(graph: Network | None, value: object) -> str:
    """JSON spells numbers, truths, lists and quoted names as a plan does."""
    if has_node(graph, value) and not isinstance(value, int | float):
        value = name_of(graph, value)
    return json.dumps(value, ensure_ascii=False)


def _entrances(graph: Network | None, entrance: _Entrance) -> list[str]:
    """A node wins over any other reading, so a tuple that is one is not a list of two."""
    if entrance is None:
        return []
    is_many = isinstance(entrance, Iterable) and not isinstance(entrance, str)
    if isinstance(entrance, tuple) and graph is not None and graph._nodes is not None:
        is_many = all(has_node(graph, item) for item in entrance)
    if has_node(graph, entrance) or not is_many:
        return [name_of(graph, cast("Node", entrance))]
    return [name_of(graph, node) for node in cast("Iterable[Node]", entrance)]


def _steps(graph: Network | None, sweep: _native.Sweep) -> list[Step]:
    steps = []
    for verb, first, second in sweep.steps:
        names = (first,) if second is None else (first, second)
        steps.append((verb, *(node_called(graph, name) for name in names)))
    return cast("list[Step]", steps)


def _named_step(graph: Network, number: int, step: Sequence[Node]) -> tuple[str, str, str | None]:
    verb = step[0] if isinstance(step, Sequence) and step else None
    if not isinstance(verb, str) or _OPERANDS.get(verb) != len(step) - 1:
        forms = '("add", v), ("remove", v) or ("move", u, v)'
        raise ValueError(f"step {number} is {step!r}; a step is {forms}")
    return verb, name_of(graph, step[1]), name_of(graph, step[2]) if verb == "move" else None
