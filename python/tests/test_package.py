"""Tests the installed package against NetworkX and plain Python."""

import _thread
import doctest
import itertools
import pickle
import re
import signal
import subprocess
import sys
import threading
from pathlib import Path

import dragnet_search as dn
import networkx as nx
import pandas as pd
import pytest

REPOSITORY = Path(__file__).parents[2]


def separation(graph: nx.Graph, order: list[dn.Node]) -> int:
    """The most nodes, in any prefix, with a neighbour after it."""
    place = {node: at for at, node in enumerate(order)}
    reach = {node: max((place[other] for other in graph[node]), default=0) for node in order}
    return max(sum(reach[node] >= end for node in order[:end]) for end in range(len(order) + 1))


def test_a_grid_is_solved_in_its_own_nodes() -> None:
    grid = nx.grid_2d_graph(4, 7)
    solution = dn.solve(grid, entrance=(0, 0), time_limit=5)
    assert (solution.agents, solution.lower_bound, solution.optimal) == (5, 5, True)
    assert {step[1] for step in solution.steps if step[0] != "move"} == {(0, 0)}
    walked = {frozenset(step[1:]) for step in solution.steps if step[0] == "move"}
    assert walked == {frozenset(edge) for edge in grid.edges}
    assert dn.replay(grid, solution.steps, entrance=(0, 0)).agents == 5
    assert dn.compile(solution.plan, grid).steps == solution.steps


def test_the_standard_library_sweeps_a_grid() -> None:
    assert dn.compile("use std\ngrid_columns()", nx.grid_2d_graph(4, 7)).agents == 5


def test_any_hashable_is_a_node_and_comes_back_itself() -> None:
    nodes = [1, "1", "1 #2", 1.5, -3, None, ("a", 2), frozenset({7}), 'say "hi"\n', "", 10**30]
    solution = dn.solve(itertools.pairwise(nodes))
    assert solution.agents == 1
    visited = [step[-1] for step in solution.steps]
    assert visited in (nodes, nodes[::-1])
    assert dn.compile(solution.plan, itertools.pairwise(nodes)).steps == solution.steps


def test_a_multigraph_keeps_its_parallel_edges_and_loops() -> None:
    tunnels = [("east", "west")] * 3
    solution = dn.solve(nx.MultiGraph(tunnels))
    assert solution.agents == 3
    assert any(isinstance(step[-1], dn.Waypoint) for step in solution.steps)
    assert dn.replay(nx.MultiGraph(tunnels), solution.steps).agents == 3
    assert dn.solve(nx.MultiGraph([(0, 0)])).agents == 2
    assert dn.pathwidth(nx.MultiGraph(tunnels)).edge_order in (
        [("east", "west")],
        [("west", "east")],
    )
    with pytest.warns(UserWarning, match="MultiGraph"):
        assert dn.solve(tunnels).agents == 1


def test_a_weight_is_the_length_where_there_is_none() -> None:
    trails = nx.Graph()
    trails.add_edge(1, 2, weight=4)
    trails.add_edge(2, 3, weight=9, length=2.5)
    plan = "assert length(1 -> 2) == 4 and length(2 -> 3) == 2.5\nsweep 1 -> 2 -> 3"
    assert dn.compile(plan, trails).agents == 1


def test_strict_reading_refuses_a_doubt(tmp_path: Path) -> None:
    tunnels = tmp_path / "tunnels.txt"
    tunnels.write_text("a b\na b\nb c\n")
    with pytest.raises(dn.GraphError):
        dn.read(tunnels, strict=True)
    assert dn.solve(dn.read(tunnels, strict=True, repeats="keep")).agents == 2


def test_a_street_and_its_reverse_are_one_unless_their_lengths_differ() -> None:
    streets = nx.MultiDiGraph(crs="epsg:4326")
    streets.add_node(7, x=11.0, y=48.0)
    streets.add_node(3, x=11.1, y=48.0)
    streets.add_edge(7, 3, length=80.0)
    streets.add_edge(3, 7, length=80.0)
    assert dn.solve(streets).agents == 1
    plan = "assert length(3 -> 7) == 80\nsweep [v for v in vertices by x(v)]"
    assert dn.compile(plan, streets).steps == [("add", 7), ("move", 7, 3)]
    streets.edges[3, 7, 0]["length"] = 95.0
    assert dn.solve(streets).agents == 2


@pytest.mark.parametrize("seed", range(12))
def test_pathwidth_is_the_least_over_all_orders(seed: int) -> None:
    graph = nx.gnp_random_graph(6, 0.2 + seed / 20, seed=seed)
    found = dn.pathwidth(graph)
    least = min(separation(graph, list(order)) for order in itertools.permutations(graph))
    assert (found.width, found.lower_bound, found.optimal) == (least, least, True)
    assert sorted(found.order) == list(graph)
    assert separation(graph, found.order) == least
    assert sorted(map(sorted, found.edge_order)) == sorted(map(sorted, graph.edges))
    assert max(map(len, found.bags)) == least + 1
    assert all(any(u in bag and v in bag for bag in found.bags) for u, v in graph.edges)
    for node in graph:
        holding = [at for at, bag in enumerate(found.bags) if node in bag]
        assert holding == list(range(holding[0], holding[-1] + 1))


def test_a_file_is_read_as_the_command_reads_it(tmp_path: Path) -> None:
    table = tmp_path / "doors.csv"
    table.write_text("from,to\nhall,12\nhall,study\nhall,007\n")
    assert {step[-1] for step in dn.solve(table).steps} == {"hall", 12, "study", "007"}
    assert dn.solve(dn.read(str(table), columns="to,from"), entrance=12).agents == 2
    with pytest.raises(dn.GraphError, match="cannot read"):
        dn.solve(tmp_path / "gone.csv")
    with pytest.raises(ValueError, match="graphml"):
        dn.read(table, format="xml")


def test_a_plan_may_bring_its_own_graph(capsys: pytest.CaptureFixture[str]) -> None:
    plan = "param n = 3\ngraph complete(n)\nuse std\nprint n\ngreedy(1)"
    assert dn.compile(plan, params={"n": 5}).agents == 5
    assert "5" in capsys.readouterr().err


def test_a_wrong_plan_raises_its_diagnostic() -> None:
    with pytest.raises(dn.PlanError, match="dirt comes back through 0") as raised:
        dn.compile("# from a leaf\nsweep 1 -> 0 -> 2", nx.star_graph(3))
    assert (raised.value.code, raised.value.line) == ("leak", 2)
    assert "sweep 1 -> 0 -> 2" in str(raised.value)


def test_wrong_steps_are_refused_by_number() -> None:
    path = [("a", "b"), ("b", "c")]
    with pytest.raises(dn.PlanError, match=r"(?s)no edge from a to c.*step 2"):
        dn.replay(path, [("add", "a"), ("move", "a", "c")])
    with pytest.raises(dn.PlanError, match="entrance"):
        dn.replay(path, [("add", "c")], entrance="a")
    with pytest.raises(ValueError, match="step 1"):
        dn.replay(path, [("jump", "a")])


def test_bad_arguments_name_their_cause() -> None:
    with pytest.raises(TypeError, match="item 1"):
        dn.solve([(1, 2), (1, 2, "three")])
    with pytest.raises(TypeError, match="not dict"):
        dn.solve({1: [2]})
    with pytest.raises(dn.GraphError, match="no vertex"):
        dn.solve([(1, 2)], entrance=9)
    with pytest.raises(dn.GraphError, match="no entrance leads to 3 and 4"):
        dn.solve([(1, 2), (3, 4)], entrance=1)
    with pytest.raises(ValueError, match="time_limit"):
        dn.solve([(1, 2)], time_limit=float("nan"))


def test_edge_views_and_nodes_as_params_are_taken() -> None:
    grid = nx.grid_2d_graph(3, 3)
    assert dn.solve(grid.edges).agents == 4
    plan = 'param start = 1\nassert start == "(0, 0)"\nsweep around vertices'
    assert dn.compile(plan, grid, params={"start": (0, 0)}).steps


def test_a_result_survives_pickling() -> None:
    solution = dn.solve(nx.petersen_graph())
    assert pickle.loads(pickle.dumps(solution)) == solution


def test_a_crew_gets_cards_and_carries_on_without_one_of_them() -> None:
    grid = nx.grid_2d_graph(3, 4)
    grid.add_edges_from(((0, 0), (leg, 9)) for leg in range(6))
    fewest = dn.solve(grid, entrance=(0, 0), effort=2)
    crew = dn.solve(grid, entrance=(0, 0), crew=6, effort=2)
    cards = crew.itinerary(speed=0.5)
    assert cards.duration < fewest.itinerary(speed=0.5).duration
    assert (
        cards.duration == 2 * crew.itinerary().duration < 2 * crew.itinerary(returns=True).duration
    )
    assert {place for order in cards.orders for place in order.places} <= set(grid)
    assert all(order.text in " ".join(str(cards).split()) for order in cards.orders)

    rest = dn.solve(grid, like=crew, after=["A1"], without=["B"], effort=2)
    assert "B" not in {order.agent for order in rest.itinerary().orders}
    assert dn.replay(grid, rest.steps, entrance=(0, 0)).agents == rest.agents <= 5
    with pytest.raises(dn.GraphError, match="4"):
        dn.solve(grid, entrance=(0, 0), crew=2)
    with pytest.raises(dn.PlanError, match="entrance"):
        dn.solve(grid).itinerary()
    with pytest.raises(dn.PlanError, match="speed"):
        crew.itinerary(speed=0)


def test_a_proof_is_checked_against_its_own_graph() -> None:
    petersen = nx.petersen_graph()
    for entrance in (None, 0):
        solution = dn.solve(petersen, entrance=entrance)
        assert dn.verify(petersen, solution.proof(), entrance=entrance) == solution.agents
    with pytest.raises(dn.PlanError):
        dn.verify(nx.cycle_graph(10), dn.solve(petersen).proof())


def test_planning_again_keeps_the_authors_text() -> None:
    ring = nx.cycle_graph(6)
    finished = dn.solve(ring, opening="# from the door\nguard 0\nsweep 0 -> 1")
    assert (finished.agents, finished.optimal) == (2, True)
    ring.add_edge(3, 9)
    again = dn.solve(ring, like=finished)
    assert "# from the door" in again.plan
    assert dn.replay(ring, again.steps).agents == again.agents
    assert dn.verify(ring, again.proof()) == again.lower_bound


def test_tables_and_triples_give_their_nodes_and_lengths() -> None:
    triples = [("1", "b", 5.0), ("b", (0, 1), 7.5), ((0, 1), "1", 2)]
    titled = pd.DataFrame(triples, columns=["Room", "Leads to", "metres"])
    titled.insert(0, "Door", ["D1", "D2", "D3"])
    with_data = [(u, v, {"weight": length}) for u, v, length in triples]
    for graph in (triples, with_data, titled, pd.DataFrame(triples)):
        compiled = dn.compile('assert length(b -> "(0, 1)") == 7.5\nsweep around vertices', graph)
        assert {node for step in compiled.steps for node in step[1:]} == {"1", "b", (0, 1)}
    assert dn.solve(pd.DataFrame([(0, 1), (1, 2), (2, 0)])).agents == 2


def test_ctrl_c_ends_a_search() -> None:
    graph = nx.gnm_random_graph(400, 2000, seed=1)
    # A job that a shell starts in the background ignores the signal.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    # The timer's thread can only run if the search has released the GIL.
    threading.Timer(0.3, _thread.interrupt_main).start()
    with pytest.raises(KeyboardInterrupt):
        dn.solve(graph, time_limit=600)


def test_a_notebook_gets_the_viewer_with_names_as_text() -> None:
    shown = dn.solve([("</iframe><b>", "a")])._repr_html_()
    assert shown.startswith("<iframe srcdoc=")
    assert shown.count("<") == 2


def test_the_command_is_installed_and_networkx_is_not_needed() -> None:
    command = Path(sys.executable).with_name("dragnet")
    ran = subprocess.run([command, "run"], input=b"2 1 2", capture_output=True, check=True)
    assert ran.stdout == b"1\n2\nL 1\nM 1 2\n"
    assert subprocess.run([command, "run", "gone"], capture_output=True).returncode == 2
    script = (
        "import sys, dragnet_search as dn; dn.solve([(1, 2)]); print('networkx' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", script]) == b"False\n"


def test_the_examples_run(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(REPOSITORY)
    assert doctest.testmod(dn).failed == 0
    for page in ["docs/python.md", "python/README.md"]:
        blocks = re.findall(r"```python\n(.*?)```", Path(page).read_text("utf-8"), re.DOTALL)
        exec("\n".join(block for block in blocks if "graphillion" not in block), {})
