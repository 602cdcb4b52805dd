"""What the functions give back."""

import html
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from . import _native
from ._graph import Network, Node, node_called

Step: TypeAlias = tuple[Literal["add", "remove"], Node] | tuple[Literal["move"], Node, Node]


@dataclass(frozen=True)
class Replayed:
    """Steps that keep the rules and clear the graph."""

    agents: int
    """The most agents on the graph at one time."""


@dataclass(frozen=True)
class Order:
    """One line of an agent's card."""

    agent: str
    number: int
    """From 1. The cards cite the fourth order of agent B as `B4`."""
    start: float
    """In seconds, if nobody is slow."""
    text: str
    places: list[Node]
    """Where it starts, and then each other place that it names."""


@dataclass(frozen=True)
class Itinerary:
    """Each agent's own orders. `str` gives the cards of `dragnet itinerary`."""

    duration: float
    """In seconds, if nobody is slow."""
    radio_calls: int
    orders: list[Order] = field(repr=False)
    _text: str = field(repr=False)

    def __str__(self) -> str:
        return self._text


@dataclass(frozen=True)
class Compiled(Replayed):
    """A plan and its verified steps. A notebook shows it as a page that plays the plan."""

    plan: str = field(repr=False)
    """The text of the plan."""
    steps: list[Step] = field(repr=False)
    """Each is `("add", v)`, `("remove", v)` or `("move", u, v)`."""
    entrances: list[Node] = field(repr=False)
    """Where agents come and go. With none, they land anywhere."""
    _sweep: _native.Sweep | None = field(repr=False, compare=False)
    _graph: Network | None = field(default=None, repr=False, compare=False, kw_only=True)

    def __getstate__(self) -> dict[str, object]:
        """A copy keeps only the fields, so that results can come back from other processes."""
        return {**self.__dict__, "_sweep": None, "_graph": None}

    def _original(self, wanted: str) -> _native.Sweep:
        if self._sweep is None:
            raise _native.Error(f"a copy has no {wanted}; `compile` or `solve` the graph again")
        return self._sweep

    def itinerary(self, *, speed: float = 1.0, returns: bool = False) -> Itinerary:
        """Each agent's orders, for a plan with entrances.

        `speed` is the length walked in a second. With `returns`, all walk back to an entrance.
        """
        cards = self._original("itinerary").cards(speed, returns)
        orders = [
            Order(agent, number, start, text, [node_called(self._graph, name) for name in places])
            for agent, number, start, text, places in cards.orders
        ]
        return Itinerary(cards.duration, cards.radio_calls, orders, cards.text)

    def to_html(self) -> str:
        """The page of `dragnet view`, which needs no other file."""
        return self._original("page").page()

    def _repr_html_(self) -> str:
        try:
            page = self.to_html()
        except _native.Error as error:
            return f"<pre>{html.escape(repr(self))}\n{html.escape(str(error))}</pre>"
        # A frame keeps the page's styles and keys apart from the notebook's.
        return (
            f'<iframe srcdoc="{html.escape(page)}" sandbox="allow-scripts allow-modals" '
            'title="Dragnet" style="width: 100%; height: 640px; border: 0"></iframe>'
        )


@dataclass(frozen=True)
class Solution(Compiled):
    """The solver's plan, and how good it is."""

    lower_bound: int
    """No plan needs fewer agents."""
    optimal: bool
    """Whether `agents` meets `lower_bound`, so that the plan is proved best."""
    argument: str = field(repr=False)
    """Why the bound holds, in a few words."""

    def proof(self) -> str:
        """The proof of `lower_bound`, for `verify` or `dragnet verify`."""
        return self._original("proof").proof()


@dataclass(frozen=True)
class Pathwidth:
    """A narrow order of a graph, in three forms."""

    width: int
    """The most nodes, in any prefix of `order`, that have a neighbour after the prefix."""
    lower_bound: int
    """No order is narrower."""
    optimal: bool
    """Whether `width` meets `lower_bound`, so that it is the graph's pathwidth."""
    order: list[Node] = field(repr=False)
    """Every node."""
    edge_order: list[tuple[Node, Node]] = field(repr=False)
    """Every edge but loops, once, in an order with a small frontier."""
    bags: list[list[Node]] = field(repr=False)
    """A path decomposition, whose largest bag has `width + 1` nodes."""
