//! Chooses between the user's map and a drawing of our own, and gives a ring and a snake for routes.

use std::f64::consts::{FRAC_PI_2, TAU};

use super::outline::Outline;
use super::point::Point;
use super::pose::ASPECT;
use super::{free, map, product};
use crate::diagnostic::words::count;

pub(in crate::view) struct Drawing {
    /// The point of each place.
    pub points: Vec<Point>,
    pub is_map: bool,
    /// What the reader should know of it.
    pub remarks: Vec<String>,
}

/// Draws on the map if at least half the vertices have a position.
pub(in crate::view) fn arrange(outline: &Outline) -> Drawing {
    let real = (0..outline.len()).filter(|&place| !outline.is_waypoint[place]);
    let known = real.clone().filter(|&place| outline.positions[place].is_some()).count();
    let unknown = real.count() - known;
    let mut remarks = Vec::new();
    if known >= unknown
        && let Some(points) = map::draw(outline)
    {
        remarks.push(if outline.is_geographic { "north is up" } else { "y is up" }.to_owned());
        if unknown > 0 {
            remarks.push(format!("no position for {}", count(unknown, "vertex")));
        }
        return Drawing { points, is_map: true, remarks };
    }
    if known > 0 {
        remarks.push("too few positions for a map".to_owned());
    }
    let points = product::draw(outline).unwrap_or_else(|| free::draw(outline, |_| true));
    Drawing { points, is_map: false, remarks }
}

/// Points around a circle, clockwise from the top.
pub(in crate::view) fn ring(count: usize) -> Vec<Point> {
    let radius = 1.0 + count as f64 / 6.0;
    let point = |index| Point::polar(radius, TAU * index as f64 / count as f64 - FRAC_PI_2);
    (0..count).map(point).collect()
}

/// Points in rows that run to the right and to the left in turn.
pub(in crate::view) fn snake(count: usize) -> Vec<Point> {
    let width = (count as f64 * ASPECT).sqrt().ceil() as usize;
    let point = |index: usize| {
        let row = index / width;
        let along = index % width;
        let column = if row.is_multiple_of(2) { along } else { width - 1 - along };
        Point::new(column as f64, row as f64) * 1.2
    };
    (0..count).map(point).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;
    use crate::view::layout::point::{cross, foot};

    /// The outline of some edges, with its places shuffled, and the edges in those places.
    fn shuffled(count: usize, edges: &[[usize; 2]]) -> (Outline, Vec<[usize; 2]>) {
        let mut places: Vec<usize> = (0..count).collect();
        Random::new(3).shuffle(&mut places);
        let edges: Vec<[usize; 2]> = edges.iter().map(|ends| ends.map(|v| places[v])).collect();
        (outline(count, &edges), edges)
    }

    fn outline(count: usize, edges: &[[usize; 2]]) -> Outline {
        let mut neighbours = vec![Vec::new(); count];
        for &[u, v] in edges {
            neighbours[u].push(v);
            neighbours[v].push(u);
        }
        let positions = vec![None; count];
        let coordinates = positions.clone();
        let is_waypoint = vec![false; count];
        Outline { neighbours, positions, coordinates, is_waypoint, is_geographic: false }
    }

    fn segments(count: usize, edges: &[[usize; 2]]) -> Vec<[Point; 2]> {
        let (outline, edges) = shuffled(count, edges);
        let points = arrange(&outline).points;
        edges.iter().map(|ends| ends.map(|v| points[v])).collect()
    }

    fn least_gap(points: &[Point]) -> f64 {
        let gaps = (0..points.len()).flat_map(|a| (0..a).map(move |b| points[a] - points[b]));
        gaps.map(Point::length).fold(f64::INFINITY, f64::min)
    }

    #[test]
    fn no_two_edges_of_a_tree_cross() {
        let parents: [fn(usize) -> usize; 5] =
            [|v| v - 1, |_| 0, |v| (v - 1) / 3, |v| (v - 1) & !1, |v| v * v * 7919 % 1009 % v];
        for (family, parent) in parents.into_iter().enumerate() {
            for size in [2, 9, 60, 300] {
                let edges: Vec<[usize; 2]> = (1..size).map(|v| [parent(v), v]).collect();
                let segments = segments(size, &edges);
                for (index, &one) in segments.iter().enumerate() {
                    assert!((one[0] - one[1]).length() > 0.1, "{family} {size}");
                    let crossed = segments[..index].iter().any(|&other| cross(one, other));
                    assert!(!crossed, "{family} {size}");
                }
            }
        }
    }

    #[test]
    fn a_shuffled_grid_has_upright_edges_of_one_length() {
        for [width, height] in [[3, 3], [30, 30], [60, 5]] {
            let count = width * height;
            let across = (0..count).filter(|v| v % width > 0).map(|v| [v - 1, v]);
            let edges: Vec<_> = across.chain((width..count).map(|v| [v - width, v])).collect();
            for [a, b] in segments(count, &edges) {
                let [across, down] = [a.x - b.x, a.y - b.y].map(f64::abs);
                assert!(across.min(down) < 1e-6 && (across.max(down) - 1.0).abs() < 1e-6);
            }
        }
    }

    #[test]
    fn every_vertex_of_a_scattered_graph_has_its_own_place() {
        let scattered = outline(11, &[[0, 1], [1, 2], [2, 0], [3, 4], [5, 6], [6, 7]]);
        assert!(least_gap(&arrange(&scattered).points) > 0.9);
    }

    #[test]
    fn degrees_become_a_map_of_true_shape_across_the_date_line() {
        // At 60° north, two degrees of longitude are as long as one of latitude.
        let mut corner = outline(3, &[[0, 1], [0, 2]]);
        let degrees = [[179.0, 59.5], [-179.0, 59.5], [179.0, 60.5]];
        corner.positions = degrees.map(|[x, y]| Some(Point::new(x, y))).to_vec();
        corner.is_geographic = true;
        let points = arrange(&corner).points;
        assert!((points[1] - points[0] - Point::new(1.0, 0.0)).length() < 1e-6);
        assert!((points[2] - points[0] - Point::new(0.0, -1.0)).length() < 1e-6);
    }

    #[test]
    fn a_vertex_with_no_position_stands_off_the_other_passages() {
        let mut random = Random::new(11);
        for round in 0..60 {
            // A hub with placed spokes and a rim, a dead end, and a second way along one spoke.
            let spokes = 3 + round % 4;
            let (dead_end, detour) = (spokes + 1, spokes + 2);
            let mut edges: Vec<[usize; 2]> = (1..=spokes).map(|v| [0, v]).collect();
            edges.extend((1..spokes).map(|v| [v, v + 1]));
            edges.extend([[0, dead_end], [0, detour], [detour, 1]]);
            let mut town = outline(spokes + 3, &edges);
            let turn = random.below(360) as f64;
            town.positions[0] = Some(Point::default());
            for (v, position) in (1..=spokes).zip(&mut town.positions[1..]) {
                let angle = turn.to_radians() + TAU * v as f64 / spokes as f64;
                *position = Some(Point::polar(10.0, angle));
            }
            let points = arrange(&town).points;
            for v in [dead_end, detour] {
                for edge in edges.iter().filter(|edge| !edge.contains(&v)) {
                    let gap = foot(points[v], edge.map(|end| points[end])) - points[v];
                    assert!(gap.length() > 0.15, "round {round}: {v} is on {edge:?}");
                }
            }
        }
    }

    #[test]
    fn bends_loops_shared_spots_and_unplaced_vertices_all_stand_apart() {
        // 0 to 4 have positions, 5 to 7 have none, and the rest are waypoints.
        let real = [[0, 1], [1, 2], [2, 3], [3, 4], [4, 5], [6, 7]];
        let bent = [[0, 8], [8, 1], [0, 9], [9, 1], [0, 10], [10, 1], [4, 11], [11, 12], [12, 4]];
        let mut town = outline(13, &[&real[..], &bent].concat());
        for (place, x) in [0.0, 100.0, 200.0, 200.0, 300.0].into_iter().enumerate() {
            town.positions[place] = Some(Point::new(x, 7.0));
        }
        town.is_waypoint[8..].fill(true);
        let drawing = arrange(&town);
        assert!(drawing.is_map && least_gap(&drawing.points) > 0.1);
        assert_eq!(drawing.remarks[1], "no position for 3 vertices");
    }
}
