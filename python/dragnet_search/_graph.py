"""Turns the user's graph into an instance, and the instance's names back into the user's nodes."""

import csv
import io
import math
import numbers
import os
import re
import warnings
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Literal, Protocol, TypeAlias, runtime_checkable

from . import _native

Node: TypeAlias = Hashable
Data: TypeAlias = Mapping[str, Any]

_NUMBER = re.compile("0|[1-9][0-9]*")
_DEGREES = re.compile("4326|longlat|wgs ?84$", re.IGNORECASE)


@runtime_checkable
class NetworkXGraph(Protocol):
    """What is used of a NetworkX graph, so that NetworkX need not be installed."""

    @property
    def graph(self) -> Data: ...
    @property
    def nodes(self) -> Any: ...  # noqa: ANN401
    @property
    def edges(self) -> Any: ...  # noqa: ANN401
    def is_directed(self) -> bool: ...


@runtime_checkable
class DataFrame(Protocol):
    """What is used of a pandas or Polars table, so that neither need be installed."""

    @property
    def columns(self) -> Iterable[Any]: ...
    def __getitem__(self, title: Any, /) -> Any: ...  # noqa: ANN401


@dataclass(frozen=True)
class Waypoint:
    """A point along a parallel edge or a loop, which tells it from the others in a step."""

    name: str


@dataclass(frozen=True)
class Network:
    """A graph that has been read. `read` makes one."""

    _instance: _native.Instance = field(repr=False)
    # Each node by its name in a plan, and the reverse. A file has no nodes but its names.
    _nodes: dict[str, Node] | None = field(default=None, repr=False)
    _names: dict[Node, str] = field(default_factory=dict, repr=False)


Graph: TypeAlias = (
    NetworkXGraph | DataFrame | Network | Iterable[Sequence[Any]] | str | os.PathLike[str]
)


def read(
    path: str | os.PathLike[str] | DataFrame,
    *,
    format: str | None = None,
    encoding: str | None = None,
    columns: str | Sequence[str | int] | None = None,
    nodes: str | os.PathLike[str] | None = None,
    repeats: Literal["keep", "merge"] | None = None,
    reversed: Literal["keep", "merge"] | None = None,
    sheet: str | int | None = None,
    snap: float | Literal["off"] | None = None,
    strict: bool = False,
) -> Network:
    """Reads a file or a table. The options are those of the command line, or else are detected.

    A doubtful reading gives a warning, or if `strict` raises `GraphError`, as does a file that is
    no graph.
    """
    if columns is not None and not isinstance(columns, str):
        columns = ",".join(map(str, columns))
    reading: _native.Reading = {
        "format": format,
        "encoding": encoding,
        "sheet": None if sheet is None else str(sheet),
        "columns": columns,
        "nodes": nodes,
        "repeats": repeats,
        "reversed": reversed,
        "snap": None if snap is None else str(snap),
        "strict": strict,
    }
    if isinstance(path, DataFrame):
        loaded = _from_frame(path, reading)
    else:
        loaded = Network(_native.Instance.load(path, None, reading))
    for warning in loaded._instance.warnings():
        warnings.warn(warning, stacklevel=2)
    return loaded


def network(graph: Graph, *, minds_repeats: bool = True) -> Network:
    """Any of the forms that a graph may take, as an instance."""
    if isinstance(graph, Network):
        return graph
    if isinstance(graph, str | os.PathLike | DataFrame):
        return read(graph, repeats=None if minds_repeats else "merge")
    if isinstance(graph, NetworkXGraph):
        return _from_networkx(graph)
    return _from_pairs(graph, minds_repeats=minds_repeats)


def node_called(graph: Network | None, name: str) -> Node:
    if graph is None or graph._nodes is None:
        return int(name) if _NUMBER.fullmatch(name) else name
    return graph._nodes[name] if name in graph._nodes else Waypoint(name)


def has_node(graph: Network | None, value: object) -> bool:
    return graph is not None and isinstance(value, Hashable) and value in graph._names


def name_of(graph: Network | None, node: Node) -> str:
    """What a plan calls the node. The Rust half refuses a name that is no vertex's."""
    if isinstance(node, Waypoint):
        return node.name
    return graph._names[node] if graph is not None and node in graph._names else _spelling(node)


def _spelling(node: Node) -> str:
    if isinstance(node, numbers.Integral) and not isinstance(node, bool):
        return str(int(node))
    if isinstance(node, tuple):
        return f"({', '.join(map(_spelling, node))})"
    return str(node)


def _distinct_names(nodes: Iterable[Node]) -> dict[Node, str]:
    """Two nodes may print alike, as 1 and "1" do. The later one then gets a suffix."""
    names: dict[Node, str] = {}
    uses: dict[str, int] = {}
    for node in nodes:
        if node in names:
            continue
        spelling = name = _spelling(node)
        while name in uses:
            uses[spelling] += 1
            name = f"{spelling} #{uses[spelling]}"
        uses[name] = 1
        names[node] = name
    return names


def _network(instance: _native.Instance, names: dict[Node, str]) -> Network:
    return Network(instance, {name: node for node, name in names.items()}, names)


def _from_frame(frame: DataFrame, reading: "_native.Reading") -> Network:
    """The table reader finds the ends, as it does in a file."""
    titles = list(frame.columns)
    columns = [list(frame[title]) for title in titles]
    if titles == list(range(len(titles))):
        titles[:3] = ["from", "to", "length"][: len(titles)]
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_ALL)
    writer.writerow(titles)
    writer.writerows(zip(*(map(_cell, column) for column in columns), strict=True))
    instance = _native.Instance.load("DataFrame.csv", text.getvalue(), reading)
    cells = {_cell(value): value for column in reversed(columns) for value in column}
    nodes = {name: cells.get(name, node_called(None, name)) for name in instance.vertices()}
    return Network(instance, nodes, {node: name for name, node in nodes.items()})


def _cell(value: Node) -> str:
    is_missing = not isinstance(value, str) and str(value) in ("None", "nan", "<NA>", "NaT")
    return "" if is_missing else _spelling(value)


def _from_pairs(pairs: Iterable[Sequence[Any]], *, minds_repeats: bool) -> Network:
    """Pairs cannot tell a second passage from a slip, so they make a simple graph."""
    is_mapping = isinstance(pairs, Mapping) and not type(pairs).__name__.endswith("EdgeView")
    if is_mapping or isinstance(pairs, bytes) or not isinstance(pairs, Iterable):
        kind = type(pairs).__name__
        raise TypeError(f"a graph is a NetworkX graph, a DataFrame, pairs or a path, not {kind}")
    arcs = [_arc(index, pair) for index, pair in enumerate(pairs)]
    names = _distinct_names(end for u, v, _ in arcs for end in (u, v))
    vertices = [(name, None) for name in names.values()]
    edges = [(names[u], names[v], _attributes(data)) for u, v, data in arcs]
    instance = _native.Instance.from_edges(vertices, edges, True, False, False)
    for doubt in instance.doubts() if minds_repeats else ():
        advice = "they are not swept; give a networkx.MultiGraph to keep them"
        warnings.warn(f"{doubt}; {advice}", stacklevel=4)
    return _network(instance, names)


def _arc(index: int, pair: Sequence[Any]) -> tuple[Node, Node, Data]:
    """A third item is a length, or the attributes that NetworkX would give."""
    items = tuple(pair) if isinstance(pair, Iterable) and not isinstance(pair, str) else ()
    match items:
        case (u, v):
            return u, v, {}
        case (u, v, Mapping() as data):
            return u, v, data
        case (u, v, numbers.Real() as length) if not isinstance(length, bool):
            return u, v, {"length": length}
    forms = "a pair of nodes, or such a pair and a length"
    raise TypeError(f"item {index} of the graph is {pair!r}, which is not {forms}")


def _from_networkx(graph: NetworkXGraph) -> Network:
    names = _distinct_names(graph.nodes)
    vertices = [(names[node], _position(data)) for node, data in graph.nodes(data=True)]
    edges = [(names[u], names[v], _attributes(data)) for u, v, data in graph.edges(data=True)]
    is_directed = graph.is_directed()
    is_geographic = bool(_DEGREES.search(str(graph.graph.get("crs", ""))))
    instance = _native.Instance.from_edges(vertices, edges, False, is_directed, is_geographic)
    for doubt in instance.doubts():
        warnings.warn(doubt, stacklevel=4)
    return _network(instance, names)


def _attributes(data: Data) -> list[tuple[str, str]]:
    """The texts and numbers of an edge. The Rust half knows which of them mean something."""
    return [
        (str(title), str(float(value) if isinstance(value, Fraction) else value))
        for title, value in data.items()
        if isinstance(value, numbers.Real | str)
    ]


def _number(value: object) -> float | None:
    """GraphML stores numbers as text."""
    if not isinstance(value, numbers.Real | str):
        return None
    try:
        number = float(value)
    except ValueError:
        return None
    return number if math.isfinite(number) else None


def _position(data: Data) -> tuple[float, float] | None:
    """From `x` and `y`, as OSMnx stores them, or from `pos`, as NetworkX's generators do."""
    east, north = data.get("x"), data.get("y")
    position = data.get("pos")
    if east is None and isinstance(position, Iterable):
        coordinates = iter(position)
        east = next(coordinates, None)
        north = next(coordinates, None)
    x, y = _number(east), _number(north)
    return None if x is None or y is None else (x, y)
