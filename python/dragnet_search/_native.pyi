"""The Rust half. It knows vertices only by their names."""

import os
from collections.abc import Sequence
from typing import TypedDict, final

__version__: str

class Error(Exception):
    code: str
    line: int | None
    column: int | None

class GraphError(Error): ...
class PlanError(Error): ...
class InternalError(Error): ...

class Searching(TypedDict):
    effort: int | None
    seed: int
    threads: int
    time_limit: float | None
    crew: int | None

class Reading(TypedDict):
    format: str | None
    encoding: str | None
    sheet: str | None
    columns: str | None
    nodes: str | os.PathLike[str] | None
    repeats: str | None
    reversed: str | None
    snap: str | None
    strict: bool

@final
class Instance:
    @staticmethod
    def from_edges(
        vertices: Sequence[tuple[str, tuple[float, float] | None]],
        edges: Sequence[tuple[str, str, Sequence[tuple[str, str]]]],
        is_simple: bool,
        is_directed: bool,
        is_geographic: bool,
    ) -> Instance: ...
    @staticmethod
    def load(path: str | os.PathLike[str], text: str | None, reading: Reading) -> Instance: ...
    def vertices(self) -> list[str]: ...
    def warnings(self) -> list[str]: ...
    def doubts(self) -> list[str]: ...

@final
class Sweep:
    agents: int
    bound: tuple[int, str] | None
    plan: str
    entrances: list[str]
    steps: list[tuple[str, str, str | None]]
    warnings: list[str]
    printed: list[str]
    def page(self) -> str: ...
    def proof(self) -> str: ...
    def cards(self, speed: float, returns: bool) -> Cards: ...

@final
class Cards:
    duration: float
    radio_calls: int
    orders: list[tuple[str, int, float, str, list[str]]]
    text: str

@final
class Pathwidth:
    width: int
    lower_bound: int
    order: list[str]
    edge_order: list[tuple[str, str]]
    bags: list[list[str]]

def solve(instance: Instance, entrances: Sequence[str], searching: Searching) -> Sweep: ...
def finish(
    instance: Instance, entrances: Sequence[str], searching: Searching, opening: str
) -> Sweep: ...
def plan_like(
    instance: Instance, entrances: Sequence[str], searching: Searching, old: str
) -> Sweep: ...
def carry_on(
    instance: Instance,
    entrances: Sequence[str],
    searching: Searching,
    old: Sweep,
    after: Sequence[str],
    without: Sequence[str],
) -> Sweep: ...
def verify(instance: Instance, entrances: Sequence[str], proof: bytes) -> int: ...
def compile(
    plan: str,
    instance: Instance | None,
    entrances: Sequence[str],
    params: Sequence[tuple[str, str]],
    fuel: int | None,
) -> Sweep: ...
def replay(
    instance: Instance, entrances: Sequence[str], steps: Sequence[tuple[str, str, str | None]]
) -> int: ...
def pathwidth(instance: Instance, searching: Searching) -> Pathwidth: ...
def command_line(arguments: Sequence[str]) -> int: ...
