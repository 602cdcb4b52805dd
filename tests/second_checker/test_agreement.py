"""Holds Dragnet's checker and the second one to the same verdicts.

The command is the `dragnet` on the path, or the one that the variable DRAGNET names.
"""

import json
import os
import random
import subprocess
from collections.abc import Sequence
from pathlib import Path

import check_proof
import pytest

Edges = list[tuple[int, int]]

STORED = Path(__file__).parent.parent / "cases" / "proofs"


def dragnet(*arguments: object) -> subprocess.CompletedProcess[str]:
    command = [os.environ.get("DRAGNET", "dragnet"), *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, check=False)


def flags(entrances: Sequence[int]) -> list[str]:
    return [f"--entrance={v}" for v in entrances]


def second_opinion(graphs: Path, proof: Path, entrances: Sequence[int]) -> list[int] | None:
    """The bound of each case, if the second checker accepts the proof."""
    cases = check_proof.read_cases(str(graphs))
    lines = check_proof.Lines(proof.read_text().splitlines())
    try:
        return [bound for _, bound in check_proof.check_proof(cases, set(entrances), lines)]
    except check_proof.Invalid:
        return None


def bounds_in(report: str) -> list[int]:
    return [case["lower_bound"] for case in json.loads(report)["cases"]]


def connected_graph(dice: random.Random, vertices: int, extra: int) -> Edges:
    reach = dice.randint(2, vertices)
    edges = {(dice.randint(max(1, v - reach), v - 1), v) for v in range(2, vertices + 1)}
    for _ in range(extra):
        u = dice.randint(1, vertices - 1)
        edges.add((u, min(vertices, u + dice.randint(1, reach))))
    return sorted(edges)


def grid(width: int, height: int) -> Edges:
    across = [(v, v + 1) for v in range(1, width * height) if v % width]
    return across + [(v, v + width) for v in range(1, width * (height - 1) + 1)]


def write_input(path: Path, graphs: Sequence[Edges]) -> None:
    lines = [str(len(graphs))]
    for edges in graphs:
        lines += [str(max(v for _, v in edges)), *(f"{u} {v}" for u, v in edges), "0 0"]
    path.write_text("\n".join(lines) + "\n")


def solve(folder: Path, command: str, entrances: Sequence[int]) -> list[int]:
    """Solves the folder's `in`, writes its `proof`, and gives the bounds that were reported."""
    outputs = ["-o", folder / "out", "--proof", folder / "proof", "--report", "-"]
    ran = dragnet(command, folder / "in", "--effort", 2, *outputs, *flags(entrances))
    assert ran.returncode == 0, ran.stderr
    return bounds_in(ran.stdout)


@pytest.mark.parametrize(
    ("command", "entrances", "words"),
    [
        ("run", [], {"degree", "branches", "crossing", "search", "known", "commit"}),
        ("pathwidth", [], {"degree", "branches", "search", "known"}),
        ("run", [1], {"enter", "sweep"}),
        ("run", [1, 3], {"enter", "sweep"}),
    ],
)
def test_the_solvers_proofs_are_accepted(
    tmp_path: Path, command: str, entrances: list[int], words: set[str]
) -> None:
    dice = random.Random(f"{command} {entrances}")
    graphs = [connected_graph(dice, size, size * (size % 4) // 3) for size in range(4, 30)]
    graphs += [connected_graph(dice, size, 0) for size in (40, 100, 300)]
    graphs.append(grid(4, 5) if entrances else grid(12, 12))
    write_input(tmp_path / "in", graphs)
    bounds = solve(tmp_path, command, entrances)
    assert second_opinion(tmp_path / "in", tmp_path / "proof", entrances) == bounds
    assert words <= set((tmp_path / "proof").read_text().split())


def test_the_stored_proofs_get_the_same_bounds() -> None:
    # The input of the tree is of the `lbm` kind, which the second checker does not read.
    proofs = sorted(set(STORED.rglob("*.proof")) - {STORED / "tree.proof"})
    assert len(proofs) >= 10
    for proof in proofs:
        name, *numbers = proof.stem.split(".")
        graphs = proof.with_name(f"{name}.in")
        entrances = [int(number) for number in numbers]
        ran = dragnet("verify", graphs, proof, "--report", "-", *flags(entrances))
        assert second_opinion(graphs, proof, entrances) == bounds_in(ran.stdout), proof


def damage(lines: list[str], dice: random.Random) -> None:
    """Drops, repeats or renumbers a line after the heading."""
    at = dice.randrange(1, len(lines))
    fields = lines[at].split()
    kind = dice.randrange(4)
    if kind == 0:
        del lines[at]
    elif kind == 1:
        lines.insert(at, dice.choice(lines[2:]))
    elif fields[-1].isdigit():
        fields[-1] = str(max(0, int(fields[-1]) + dice.choice([-1, 1])))
        lines[at] = " ".join(fields)


@pytest.mark.parametrize(("command", "entrances"), [("run", []), ("pathwidth", []), ("run", [1])])
def test_damaged_proofs_get_the_same_verdict(
    tmp_path: Path, command: str, entrances: list[int]
) -> None:
    dice = random.Random(f"{command} {entrances}")
    verdicts = []
    for size in range(7, 15):
        write_input(tmp_path / "in", [connected_graph(dice, size, size)])
        solve(tmp_path, command, entrances)
        whole = (tmp_path / "proof").read_text().splitlines()
        for _ in range(12):
            lines = whole.copy()
            damage(lines, dice)
            damaged = tmp_path / "damaged"
            damaged.write_text("\n".join(lines) + "\n")
            is_valid = (
                dragnet("verify", tmp_path / "in", damaged, *flags(entrances)).returncode == 0
            )
            assert is_valid == (second_opinion(tmp_path / "in", damaged, entrances) is not None), (
                lines
            )
            verdicts.append(is_valid)
    assert set(verdicts) == {False, True}
