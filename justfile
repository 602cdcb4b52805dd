# Chores. `just --list` shows them; `just` is at https://just.systems.

# Everything that a change must pass
ci:
    .ci/run

# The tests whose names hold FILTER, or all of them
test filter="":
    cargo test {{ filter }}

fmt:
    cargo fmt
    cargo fmt --manifest-path fuzz/Cargo.toml
    cargo fmt --manifest-path python/Cargo.toml
    cargo run -- fmt plans playground/lessons

# Rewrite every snapshot, and what the manual's commands print. Read the diff before you commit it
refresh:
    cargo run -- snapshot accept
    INSTA_UPDATE=always cargo test --test suite

# Fuzz one of fuzz/targets
fuzz target seconds="600":
    fuzz/run {{ target }} {{ seconds }}

# Download the public graphs into target/graphs
graphs:
    python3 benches/graphs.py target/graphs

# Build the C++ programs that Dragnet is timed against
yardsticks:
    mkdir -p target/yardsticks
    g++ -O2 -o target/yardsticks/baseline benches/yardsticks/baseline.cpp
    g++ -O2 -o target/yardsticks/referee benches/yardsticks/referee.cpp

# Time whole processes beside contest C++
speed: yardsticks
    cargo bench --bench versus -- 'uniform 1000' 'target/yardsticks/baseline lbm' --pairs 101
    cargo bench --bench versus -- 'city 2000' 'target/yardsticks/baseline tour'
    cargo bench --bench versus -- 'recursive 300000 --target signs' 'target/yardsticks/baseline signs'
    cargo bench --bench versus -- 'uniform 1000000' 'target/yardsticks/referee tree-number {input}' --pairs 7
    cargo bench --bench versus -- 'uniform 1000000' 'target/yardsticks/referee lbm {input} {output}' --pairs 7 --ours '{dragnet} replay {input} {output}'
    cargo bench --bench versus -- 'uniform 1000000' 'target/yardsticks/referee tree-number {input}' --pairs 7 --ours '{dragnet} compile {plan}'
    cargo bench --bench versus -- 'uniform 10000000' '{dragnet} run' --pairs 5 --peer-instance 'uniform 1000000'

# Solve the public graphs; see `cargo bench --bench marks -- --help`
marks *options: graphs
    cargo bench --bench marks -- target/graphs {{ options }}

# Time the playground from a keystroke to its picture
latency:
    playground/build
    node playground/tests/latency.js

# How often seeded families are proved
families:
    cargo bench --bench families

# What ten times the input costs
growth:
    cargo bench --bench scaling

# Measure beside Graphillion and SageMath, in an environment of their own
rivals: graphs
    python3 -m venv target/rivals
    target/rivals/bin/pip install ./python graphillion passagemath-graphs
    target/rivals/bin/python benches/rivals.py graphillion target/graphs
    target/rivals/bin/python benches/rivals.py sage target/graphs

# Time each strategy of `use std` on about 10,000 vertices
strategies:
    #!/usr/bin/env bash
    set -euo pipefail
    cargo build --release
    dragnet=target/release/dragnet
    TIMEFORMAT='%U + %S s'
    built() { echo -n "$2: "; time echo "use std; graph $1; $2" | $dragnet compile - -q > /dev/null; }
    generated() {
        $dragnet gen "$1" 10000 > target/strategies.in
        echo -n "$2: "
        time echo "use std; $2" | $dragnet compile - -q --graph target/strategies.in > /dev/null
    }
    for call in 'optimal_tree(1)' 'entrance 1; from_entrance(1)' 'descend(1)' 'centroid_split(1)'; do
        generated uniform "$call"
    done
    for call in 'layers(1)' 'grid_columns()' 'greedy(1)'; do generated grid "$call"; done
    built 'grid(100, 100)' 'along(vertices)'
    built 'grid(100, 100)' 'along_bags([tuple(v..v + 100) for v in 1..9900])'
    built 'grid(100, 100)' 'divide(vertices, middle_layer)'
    built 'cylinder(100, 100)' 'slices(2)'
    built 'hypercube(13)' 'harper()'
    built 'bipartite(100, 9900)' 'complete_bipartite()'
    generated cactus 'cactus(vertices)'
    generated outerplanar 'outerplanar()'
    built 'halin(tree(3, 8))' 'clear_halin(leaves(tree(3, 8)))'
