#!/usr/bin/env python3
"""An independent checker of Dragnet's proofs, written from docs/proofs.md and docs/theory.md.

    check_proof.py INPUT PROOF [--entrance V]... [--count]

INPUT is a judge input of the `arm` kind. Prints `case I needs K` for each case that is verified
and exits 0, or prints the reason and exits 1. In a pathwidth proof, K is a width.

It must share no code with Dragnet, so change it only as those pages say.

It checks the argument, and not the manual's table of limits, which only protects memory and time.
Sets of a search's nodes, and the dirt of a game with entrances, are integers used as bit sets.
"""

import argparse
import gzip
import heapq
import re
import sys
import zlib
from collections import Counter, defaultdict, deque
from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TextIO

Graph = dict[int, set[int]]  # Each vertex's neighbours.
Bundles = dict[int, dict[int, bool]]  # Each node's neighbours, and whether the bundle is an exit.
Move = tuple[int, ...]  # An entrance, or the first edge of a chain.
Terminal = tuple[int, str] | str  # An end of a node in a flow, or "source" or "sink".

USES: Counter[str] = Counter()  # How often each rule was used, for --count.


class Invalid(Exception):
    """The proof does not hold, or a file cannot be read."""


def require(condition: object, reason: str) -> None:
    if not condition:
        raise Invalid(reason)


def members(bits: int) -> Iterator[int]:
    """The members of a bit set, in rising order."""
    while bits:
        lowest = bits & -bits
        yield lowest.bit_length() - 1
        bits ^= lowest


def bit_set(items: Iterable[int]) -> int:
    return sum(1 << item for item in set(items))


def size(bits: int) -> int:
    return bits.bit_count()


def component(graph: Graph | Bundles, start: int, within: Container[int]) -> set[int]:
    """All that can be reached from `start` without leaving `within`."""
    seen, todo = {start}, [start]
    while todo:
        for v in graph[todo.pop()]:
            if v in within and v not in seen:
                seen.add(v)
                todo.append(v)
    return seen


def is_connected(graph: Graph | Bundles, nodes: Iterable[int]) -> bool:
    nodes = set(nodes)
    return bool(nodes) and component(graph, min(nodes), nodes) == nodes


def follow_chain(graph: Graph, ends: set[int], start: int, first: int) -> tuple[int, int]:
    """The last edge on the way from `start`, through `first`, to one of `ends` or a dead end."""
    before, here = start, first
    while here not in ends and len(graph[here]) == 2:
        before, here = here, next(v for v in graph[here] if v != before)
    return before, here


# Reading


def read_cases(path: str) -> list[Graph]:
    """The graphs of an `arm` input. Repeated edges and loops are dropped."""
    with open(path, encoding="ascii") as file:
        tokens = deque(file.read().split())

    def number() -> int:
        require(tokens, "the input ends early")
        require(tokens[0].isdigit(), f"the input has {tokens[0]!r} for a number")
        return int(tokens.popleft())

    graphs = []
    for _ in range(number()):
        count, edges = number(), []
        while (edge := (number(), number())) != (0, 0):
            edges.append(edge)
        first = 0 if any(0 in edge for edge in edges) else 1
        graph: Graph = {v: set() for v in range(first, first + count)}
        for u, v in edges:
            require(u in graph and v in graph, f"the input's edge {u} {v} is out of range")
            if u != v:
                graph[u].add(v)
                graph[v].add(u)
        graphs.append(graph)
    require(not tokens, "the input goes on after its last case")
    return graphs


class Lines:
    """The lines of a proof that are not blank, with one line of lookahead."""

    def __init__(self, file: Iterable[str]) -> None:
        self.rest = ((at, text.split()) for at, text in enumerate(file, 1) if text.strip())
        self.ahead = next(self.rest, None)
        self.number = 0

    def next_word(self) -> str | None:
        return self.ahead[1][0] if self.ahead else None

    def at_end_of_case(self) -> bool:
        return self.next_word() in (None, "case")

    def take_text(self) -> str:
        if self.ahead is None:
            raise Invalid("the proof ends early")
        (self.number, tokens), self.ahead = self.ahead, next(self.rest, None)
        return " ".join(tokens)

    def take(self) -> tuple[str, list[int]]:
        """The next line, as a word and its integers."""
        word, *rest = self.take_text().split()
        require(all(token.isdigit() for token in rest), f"`{word}` takes only numbers")
        USES[word] += 1
        return word, [int(token) for token in rest]


def open_proof(path: str) -> TextIO:
    with open(path, "rb") as file:
        zipped = file.read(2) == b"\x1f\x8b"
    if zipped:
        return gzip.open(path, "rt", encoding="ascii")
    return open(path, encoding="ascii")


# Reduced graphs and minors


def reduced_graph(graph: Graph, pathwidth: bool) -> Bundles:
    if pathwidth:
        return {u: dict.fromkeys(graph[u], False) for u in graph}
    junctions = {u for u in graph if len(graph[u]) >= 3}
    reduced = {}
    for u in junctions:
        chains = Counter(follow_chain(graph, junctions, u, first)[1] for first in graph[u])
        reduced[u] = {v: count <= 2 for v, count in chains.items() if v in junctions and v != u}
    return reduced


def contract(reduced: Bundles, sets: list[set[int]]) -> Bundles:
    """The minor whose node i is sets[i]."""
    index = {v: i for i, nodes in enumerate(sets) for v in nodes}
    minor: Bundles = {i: {} for i in range(len(sets))}
    for u, i in index.items():
        for v, is_exit in reduced[u].items():
            j = index.get(v, i)
            if j != i:
                minor[i][j] = is_exit and j not in minor[i]  # A second bundle spoils an exit.
    return minor


# The bounds that need no search


def shape_bound(graph: Graph, pathwidth: bool) -> int:
    """Lemma 8."""
    if not any(graph.values()):
        return 0
    if pathwidth:
        return 1
    if any(len(neighbours) >= 3 for neighbours in graph.values()):
        return 2
    on_paths: set[int] = set()  # With no junction, whatever is on no path is on a cycle.
    for v in graph:
        if len(graph[v]) <= 1 and v not in on_paths:
            on_paths |= component(graph, v, graph)
    return 1 if len(on_paths) == len(graph) else 2


def degree_cost(minor: Bundles) -> int:
    """Lemma 4."""
    return min(len(bundles) + (1 if any(bundles.values()) else 2) for bundles in minor.values())


def disjoint_paths(
    graph: Bundles, starts: Iterable[int], finishes: Iterable[int], avoided: int
) -> int:
    """The most paths from `starts` to `finishes` that miss `avoided` and have no node in common."""
    # The arcs that can take flow. Each node is an arc from "in" to "out".
    spare: defaultdict[Terminal, set[Terminal]] = defaultdict(set)
    for u in graph:
        if u != avoided:
            spare[u, "in"].add((u, "out"))
        spare[u, "out"].update((v, "in") for v in graph[u])
    spare["source"].update((u, "in") for u in starts)
    for u in finishes:
        spare[u, "out"].add("sink")

    paths = 0
    while True:
        came_from: dict[Terminal, Terminal] = {"source": "source"}
        todo: deque[Terminal] = deque(["source"])
        while todo and "sink" not in came_from:
            tail = todo.popleft()
            for head in spare[tail]:
                if head not in came_from:
                    came_from[head] = tail
                    todo.append(head)
        if "sink" not in came_from:
            return paths
        head = "sink"
        while head != "source":
            tail = came_from[head]
            spare[tail].remove(head)
            spare[head].add(tail)
            head = tail
        paths += 1


def branches_cost(graph: Bundles, costs: Sequence[int]) -> int:
    """Lemma 5: the cheapest order, by Dijkstra. The first nodes of `graph` are the branches."""
    branches = frozenset(range(len(costs)))
    queue: list[tuple[int, tuple[int, ...]]] = [(0, ())]
    done = set()
    while True:
        worst, order = heapq.heappop(queue)
        earlier = frozenset(order)
        if earlier == branches:
            return worst
        if earlier not in done:
            done.add(earlier)
            for i in branches - earlier:
                cost = costs[i] + disjoint_paths(graph, earlier, branches - earlier - {i}, i)
                heapq.heappush(queue, (max(worst, cost), (*order, i)))


def crossing_boundary(reduced: Bundles, rows: list[set[int]], columns: list[set[int]]) -> int:
    """Lemma 6."""
    require(len(rows) == len(columns) >= 2, "a crossing needs k rows and k columns, with k >= 2")
    loose_rows: set[int] = set()  # The nodes on loose lines.
    loose_columns: set[int] = set()
    for row in rows:
        beside = {v for u in row for v in reduced[u]}
        for column in columns:
            if row.isdisjoint(column):
                require(not beside.isdisjoint(column), "a row does not touch a column")
                loose_rows |= row
                loose_columns |= column
    require(loose_rows.isdisjoint(loose_columns), "a node is on a loose row and a loose column")
    if loose_rows:
        USES["crossing, with loose lines"] += 1
    return len(rows)


def subtree_sizes(minor: Bundles, parents: list[int]) -> tuple[int, list[int]]:
    """The root of the spanning tree that `parents` describes, and the size of each subtree."""
    require(len(parents) == len(minor), "a route needs a parent for every node")
    roots: list[int] = []
    children: defaultdict[int, list[int]] = defaultdict(list)
    for v, parent in enumerate(parents):
        require(parent == v or parent in minor[v], f"{parent} is no neighbour of {v}")
        (roots if parent == v else children[parent]).append(v)
    require(len(roots) == 1, "a route needs exactly one root")
    order = list(roots)
    for v in order:
        order.extend(children[v])
    require(len(order) == len(minor), "a route has a cycle")
    sizes = [1] * len(minor)
    for v in reversed(order[1:]):
        sizes[parents[v]] += sizes[v]
    return roots[0], sizes


def congestion_boundary(minor: Bundles, count: int, lines: Lines) -> int:
    """Lemma 7, for the next `count` lines."""
    loads, sources = [0] * len(minor), set()
    for _ in range(count):
        word, parents = lines.take()
        require(word == "route", f"expected `route`, not `{word}`")
        root, sizes = subtree_sizes(minor, parents)
        require(root not in sources, f"{root} is a source twice")
        sources.add(root)
        loads = [load + more for load, more in zip(loads, sizes, strict=True)]
    loads.sort()
    missing, boundary = count // 2 * len(minor), 0
    while missing > 0:
        missing -= loads.pop()
        boundary += 1
    return boundary


# Traces


@dataclass
class Frame:
    """A position on the stack of a trace."""

    placed: int
    reached: int
    lost_steps: int = 0
    step: int | None = None  # The single step that led here, if one did.
    last_child: "Frame | None" = None


class Search:
    """Checks that the empty position of a minor is lost under a limit."""

    def __init__(self, minor: Bundles, limit: int) -> None:
        self.minor = minor
        self.limit = limit
        self.everything = bit_set(minor)
        self.closed = [bit_set([v, *minor[v]]) for v in minor]
        self.exits = [bit_set(w for w in minor[v] if minor[v][w]) for v in minor]
        self.nogoods: set[int] = set()
        self.stack = [Frame(0, 0)]

    def check(self, lines: Lines) -> None:
        while self.stack:
            word, numbers = lines.take()
            require(all(v in self.minor for v in numbers), "that is no node of the minor")
            if word == "try" and numbers:
                self.push(numbers)
            elif word == "lost" and not numbers:
                self.require_lost(word)
                self.pop()
            elif word == "commit":
                self.require_partners(numbers)
                self.pop()
            elif word == "symmetry":
                self.apply_symmetry(numbers)
            elif word == "known" and numbers:
                for v in numbers:
                    self.push([v])
                    self.require_lost(word)
                    self.pop(remember=False)
            else:
                raise Invalid(f"this `{word}` line is not one of a trace")

    def is_within_limit(self, placed: int, reached: int, v: int) -> bool:
        boundary = size(reached | self.closed[v]) - size(placed) - 1
        return boundary + (1 if self.exits[v] & ~reached else 2) <= self.limit

    def take_greedy_steps(self, placed: int, reached: int) -> tuple[int, int]:
        """Lemma 10. A node that was not reached counts among the new nodes of its own step."""
        while True:
            before = placed
            for v in members(self.everything & ~placed):
                new = self.closed[v] & ~reached
                if size(new) <= 1 and self.is_within_limit(placed, reached, v):
                    placed, reached = placed | 1 << v, reached | new
            if placed == before:
                return placed, reached

    def push(self, steps: list[int]) -> None:
        top = self.stack[-1]
        placed, reached = top.placed, top.reached
        for v in steps:
            require(not placed >> v & 1, f"{v} is placed already")
            require(self.is_within_limit(placed, reached, v), f"the step {v} is over the limit")
            placed, reached = placed | 1 << v, reached | self.closed[v]
        child = Frame(*self.take_greedy_steps(placed, reached))
        require(child.placed != self.everything, "these steps complete a layout")
        if len(steps) == 1:
            child.step = steps[0]
            require(not top.lost_steps >> child.step & 1, f"the step {child.step} is lost already")
            room = self.limit + size(top.placed)  # Lemma 13.
            child.lost_steps = bit_set(
                q for q in members(top.lost_steps) if size(reached | self.closed[q]) <= room
            )
        else:
            USES["try, several steps"] += 1
        self.stack.append(child)

    def pop(self, remember: bool = True) -> None:
        child = self.stack.pop()
        if remember:
            self.nogoods.add(child.reached)  # Lemma 11.
        if self.stack:
            child.last_child = None
            self.stack[-1].last_child = child
            if child.step is not None:
                self.stack[-1].lost_steps |= 1 << child.step

    def require_lost(self, word: str) -> None:
        top = self.stack[-1]
        if top.reached in self.nogoods:
            USES[f"{word}, by a nogood"] += 1
        elif top.placed & top.lost_steps:
            USES[f"{word}, by a placed lost step"] += 1
        else:
            for v in members(self.everything & ~top.placed & ~top.lost_steps):
                if self.is_within_limit(top.placed, top.reached, v):
                    raise Invalid(f"the step {v} is within the limit, and not known to be lost")
            USES[f"{word}, by all its steps"] += 1

    def require_partners(self, partners: list[int]) -> None:
        """Lemma 9."""
        top = self.stack[-1]
        child = top.last_child
        if child is None:
            raise Invalid("no child has been popped above this position")
        new = list(members(child.reached & ~top.reached))
        require(len(partners) == len(new), f"{len(new)} nodes need a partner")
        require(len(set(partners)) == len(partners), "two nodes have the same partner")
        for v, partner in zip(new, partners, strict=True):
            allowed = self.closed[v] & child.placed & ~top.placed
            require(allowed >> partner & 1, f"{partner} cannot be the partner of {v}")

    def apply_symmetry(self, image: list[int]) -> None:
        """Lemma 14."""
        top = self.stack[-1]

        def moved(bits: int) -> int:
            return bit_set(image[v] for v in members(bits))

        require(sorted(image) == list(self.minor), "that is no permutation of the nodes")
        for v, bundles in self.minor.items():
            kept = {image[w]: is_exit for w, is_exit in bundles.items()} == self.minor[image[v]]
            require(kept, f"the permutation does not keep the bundles and exits of {v}")
        require(moved(top.placed) == top.placed, "the permutation does not keep the position")
        while new := moved(top.lost_steps) & ~top.lost_steps:
            top.lost_steps |= new


# Claims


class Claim(NamedTuple):
    support: set[int]
    cost: int


class Claims:
    """Checks a body of claims."""

    def __init__(self, graph: Graph, pathwidth: bool) -> None:
        self.reduced = reduced_graph(graph, pathwidth)
        self.pathwidth = pathwidth
        self.stack: list[Claim] = []
        self.supported: set[int] = set()  # The nodes of all supports.
        # By kind, the sets that wait for a rule.
        self.named: defaultdict[str, list[set[int]]] = defaultdict(list)

    def check(self, lines: Lines) -> int:
        """Returns the agents, or the width, that the body shows."""
        while not lines.at_end_of_case():
            word, numbers = lines.take()
            if word in ("set", "row", "column"):
                nodes = self.free_nodes(numbers)
                require(is_connected(self.reduced, nodes), f"the {word} is not connected")
                self.named[word].append(nodes)
            else:
                claim = self.apply_rule(word, numbers, lines)
                self.supported |= claim.support
                self.stack.append(claim)
        require(not self.named, "no rule uses the last sets")
        require(len(self.stack) == 1, f"the body leaves {len(self.stack)} claims, not one")
        return self.stack[0].cost - (2 if self.pathwidth else 0)

    def apply_rule(self, word: str, numbers: list[int], lines: Lines) -> Claim:
        if word == "degree" and not numbers:
            support, minor = self.take_minor()
            return Claim(support, degree_cost(minor))
        if word == "crossing" and not numbers:
            rows, columns = self.take_named("row", "column")
            boundary = crossing_boundary(self.reduced, rows, columns)
            return Claim(set().union(*rows, *columns), self.cost_of(boundary))
        if word == "routes" and len(numbers) == 1:
            support, minor = self.take_minor()
            return Claim(support, self.cost_of(congestion_boundary(minor, numbers[0], lines)))
        if word == "search" and len(numbers) == 1:
            support, minor = self.take_minor()
            Search(minor, limit=numbers[0] - 1).check(lines)
            return Claim(support, numbers[0])
        if word == "branches" and numbers:
            return self.join_branches(numbers[0], self.free_nodes(numbers[1:]))
        raise Invalid(f"this `{word}` line is not one of a body of claims")

    def cost_of(self, boundary: int) -> int:
        return max(2, boundary + (2 if self.pathwidth else 1))

    def free_nodes(self, vertices: list[int]) -> set[int]:
        for v in vertices:
            require(v in self.reduced, f"{v} is no node of the reduced graph")
            require(v not in self.supported, f"{v} is in a support already")
        require(len(set(vertices)) == len(vertices), "a vertex is named twice")
        return set(vertices)

    def take_named(self, *kinds: str) -> list[list[set[int]]]:
        """Uses up the sets that were named, which must all be of these kinds."""
        taken = [self.named.pop(kind, []) for kind in kinds]
        require(not self.named, "the rule does not use all the sets that were named")
        for kind, sets in zip(kinds, taken, strict=True):
            require(sum(map(len, sets)) == len(set().union(*sets)), f"two {kind}s overlap")
        return taken

    def take_minor(self) -> tuple[set[int], Bundles]:
        (sets,) = self.take_named("set")
        minor = contract(self.reduced, sets)
        require(is_connected(minor, minor), "the minor is empty or not connected")
        if any(len(nodes) > 1 for nodes in sets):
            USES["minor, with a contraction"] += 1
        return set().union(*sets), minor

    def join_branches(self, count: int, links: set[int]) -> Claim:
        self.take_named()
        require(3 <= count <= 9, "there must be 3 to 9 branches")
        require(count <= len(self.stack), f"there are only {len(self.stack)} claims")
        USES[f"branches, N = {count}"] += 1
        supports, costs = zip(*(self.stack.pop() for _ in range(count)), strict=True)
        graph = contract(self.reduced, [*supports, *({v} for v in links)])
        require(is_connected(graph, graph), "the branches and links are not connected")
        return Claim(links.union(*supports), branches_cost(graph, costs))


# Entrances


class Position(NamedTuple):
    """A position of the game with entrances."""

    dirty: int  # The chains, and the junctions' trees, that are not clean yet.
    guards: frozenset[int]


def need_of_parent(needs: list[int]) -> int:
    """What a vertex needs whose children need these (lemma 16)."""
    a, b, *_ = sorted([*needs, 0, 0], reverse=True)
    return max(a, b + 1)


def peel(
    graph: Graph, vertices: set[int], entrances: set[int]
) -> tuple[Graph, dict[int, list[int]]]:
    """The core of a component, and for each of its vertices what the trees on it need."""
    core = {v: set(graph[v]) for v in vertices}
    needs: dict[int, list[int]] = {v: [] for v in vertices}
    leaves = [v for v in vertices if len(core[v]) == 1 and v not in entrances]
    for leaf in leaves:
        (parent,) = core.pop(leaf)
        core[parent].remove(leaf)
        needs[parent].append(need_of_parent(needs.pop(leaf)))
        if len(core[parent]) == 1 and parent not in entrances:
            leaves.append(parent)
    return core, needs


class EntranceGame:
    """Checks that so many agents cannot sweep the component of `start` from its entrances."""

    def __init__(self, graph: Graph, entrances: set[int], start: int, agents: int) -> None:
        require(start in entrances, f"{start} is not an entrance; name each with --entrance")
        vertices = component(graph, start, graph)
        self.agents = agents
        self.entrances = entrances & vertices
        core, self.needs = peel(graph, vertices, self.entrances)
        junctions = {v for v in core if v in entrances or self.needs[v] or len(core[v]) != 2}

        # Each chain has a bit, and so have the trees of each junction.
        bits: dict[tuple[int, int] | int, int] = {}
        # By its first edge: a chain's bit and far end.
        self.chains: dict[int, dict[int, tuple[int, int]]] = {u: {} for u in junctions}
        self.trees = dict.fromkeys(junctions, 0)
        self.around: dict[int, int] = {}  # The bits of a junction's chains and trees.
        for u in junctions:
            for first in core[u]:
                last, far = follow_chain(core, junctions, u, first)
                bit = bits.setdefault(min((u, first), (far, last)), 1 << len(bits))
                self.chains[u][first] = bit, far
            if self.needs[u]:
                self.trees[u] = bits.setdefault(u, 1 << len(bits))
            self.around[u] = self.trees[u] | sum({bit for bit, _ in self.chains[u].values()})

        require(bits, f"the entrance {start} has no edge")
        self.stack = [Position(sum(bits.values()), frozenset())]
        self.lost: set[Position] = set()

    def check(self, lines: Lines) -> None:
        while self.stack:
            word, numbers = lines.take()
            if (word, len(numbers)) in (("enter", 1), ("sweep", 2)):
                move = tuple(numbers)
                require(move in self.moves(self.stack[-1]), "that is not a move here")
                self.stack.append(self.after(self.stack[-1], move))
            elif word == "lost" and len(numbers) <= 1:
                self.pop(more=sum(numbers))
            else:
                raise Invalid(f"this `{word}` line is not one of a proof with entrances")

    def pop(self, more: int) -> None:
        require(more < len(self.stack), "there are not that many positions to pop")
        USES["lost N (entrances)" if more else "lost (entrances)"] += 1
        require(self.stack[-1 - more] not in self.lost, "the last position to pop is not new")
        first = self.stack.pop()
        if first not in self.lost:
            for move in self.moves(first):
                child = self.after(first, move)
                is_lost = child in self.lost or len(child.guards) == self.agents
                require(is_lost, f"the move {move} is not known to be lost")
        self.lost.add(first)
        for _ in range(more):  # Lemma 15.
            below = self.stack.pop()
            require(all(self.is_reached(below, v) for v in first.guards), "a guard is new")
            self.lost.add(below)

    def is_reached(self, position: Position, v: int) -> bool:
        return v in position.guards or not position.dirty & self.around[v]

    def moves(self, position: Position) -> list[Move]:
        if len(position.guards) >= self.agents:
            return []
        moves: list[Move] = [(v,) for v in self.entrances if not self.is_reached(position, v)]
        for u in position.guards:
            moves += [(u, v) for v, (bit, _) in self.chains[u].items() if position.dirty & bit]
        return moves

    def after(self, position: Position, move: Move) -> Position:
        """The settled position that a move leads to."""
        job: tuple[int, int] | None
        job = (0, move[0]) if len(move) == 1 else self.chains[move[0]][move[1]]
        while job:
            cleaned, arrival = job
            dirty = position.dirty & ~cleaned
            guards = frozenset(v for v in position.guards | {arrival} if dirty & self.around[v])
            position = Position(dirty, guards)
            job = self.greedy_job(position)
        require(position.dirty, f"the move {move} finishes the sweep")
        return position

    def greedy_job(self, position: Position) -> tuple[int, int] | None:
        """An affordable greedy step, as the bit that it cleans and the junction where it ends."""
        spare = self.agents - len(position.guards)
        for u in position.guards:
            chains = [chain for chain in self.chains[u].values() if position.dirty & chain[0]]
            if position.dirty & self.trees[u]:
                extra = max(self.needs[u]) if chains else need_of_parent(self.needs[u]) - 1
                if extra <= spare:
                    return self.trees[u], u
            elif len(chains) == 1:  # A loop is listed twice, so it is never a last edge.
                return chains[0]
            if spare >= 1:
                for bit, far in chains:
                    if far in position.guards:
                        return bit, far
        return None


# The whole proof


def check_body(
    graph: Graph, claimed: int, pathwidth: bool, entrances: set[int], lines: Lines
) -> int:
    """Returns the bound that a case's body shows."""
    if lines.next_word() == "shape":
        require(lines.take() == ("shape", []), "`shape` takes no numbers")
        return shape_bound(graph, pathwidth)
    if lines.next_word() == "entrances":
        _, numbers = lines.take()
        require(len(numbers) == 1 and numbers[0] in graph, "`entrances` takes one vertex")
        require(not pathwidth, "entrances say nothing about pathwidth")
        EntranceGame(graph, entrances, numbers[0], agents=claimed - 1).check(lines)
        return claimed
    return Claims(graph, pathwidth).check(lines)


def check_proof(
    graphs: list[Graph], entrances: set[int], lines: Lines
) -> Iterator[tuple[int, int]]:
    """Yields each case's number and bound once it is verified."""
    require(lines.take_text() == "dragnet proof 1", "expected `dragnet proof 1`")
    kinds = set()
    for case, graph in enumerate(graphs, 1):
        heading = re.fullmatch(rf"case {case} needs (\d+)", lines.take_text())
        if heading is None:
            raise Invalid(f"expected `case {case} needs K`")
        claimed = int(heading[1])
        pathwidth = lines.next_word() == "pathwidth"
        if pathwidth:
            require(lines.take() == ("pathwidth", []), "`pathwidth` takes no numbers")
        kinds.add(pathwidth)
        require(len(kinds) == 1, "`pathwidth` must be in every case or in none")
        shown = check_body(graph, claimed, pathwidth, entrances, lines)
        require(lines.at_end_of_case(), f"case {case} goes on after its argument")
        require(shown >= claimed, f"case {case} claims {claimed}, but shows only {shown}")
        yield case, claimed
    require(lines.next_word() is None, "the proof has more cases than the input")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("input", help="a judge input of the `arm` kind")
    parser.add_argument("proof", help="what `--proof` wrote, gzipped or not")
    parser.add_argument(
        "--entrance", type=int, action="append", default=[], metavar="V", help="may be repeated"
    )
    parser.add_argument("--count", action="store_true", help="count the rules used, on stderr")
    args = parser.parse_args()
    lines = None
    try:
        graphs = read_cases(args.input)
        with open_proof(args.proof) as file:
            lines = Lines(file)
            for case, bound in check_proof(graphs, set(args.entrance), lines):
                print(f"case {case} needs {bound}")
    except (Invalid, OSError, EOFError, ValueError, zlib.error) as reason:
        print(f"{args.proof}:{lines.number}: {reason}" if lines else reason)
        return 1
    if args.count:
        for rule, uses in sorted(USES.items()):
            print(f"{uses}\t{rule}", file=sys.stderr)
    return 0


if __name__ == "__main__":
    sys.exit(main())
