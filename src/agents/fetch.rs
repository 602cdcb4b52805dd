//! With entrances: gets an agent, on foot, to where it would otherwise have landed.
//!
//! A spare is *free* unless it alone holds back dirt. The nearest free spare walks over. If clean
//! edges lead to none, one leaves by its own entrance and comes in by the other. A new agent comes in
//! only when no spare is free anywhere, so the cost is the most agents that are needed at one time,
//! just as if they could land.
//!
//! Such a walk lets no dirt back: it starts where the agent can be spared, and each vertex on it
//! that has dirt has an agent of its own.

use super::allocator::Allocator;
use super::clean_area::Goals;
use super::survey::Site;
use crate::diagnostic::Diagnostic;
use crate::graph::Vertex;
use crate::rules::Step;

/// The most spares whose trails are followed. A search finds the others. It is more than any tree
/// within the limits needs, so that on a tree there is no search.
const TRAILED_SPARES: usize = 32;
/// Looking at this many links or spares takes about as long as one unit of other work.
const LOOKS_PER_FUEL: usize = 16;

/// The free agents among the latest spares.
struct FreeSpares {
    /// The vertices of those that can walk to the place.
    near: [Vertex; TRAILED_SPARES],
    near_count: usize,
    /// Among those that cannot, the vertex of the one that is nearest to its own entrance.
    elsewhere: Option<Vertex>,
    /// Whether every spare was looked at.
    is_complete: bool,
}

impl Allocator<'_> {
    /// Brings a walker to whichever of the places is nearer, and tells which.
    pub(super) fn fetch(&mut self, places: &[Vertex]) -> Result<Vertex, Diagnostic> {
        if let Some(&place) = places.iter().find(|&&place| !self.clean_area.is_reached(place)) {
            return Err(self.beyond_reach(place));
        }
        let spares = self.free_spares(places)?;
        if spares.near_count > 0 {
            let site = Site { board: &self.board, roles: &self.roles };
            let goals = Goals {
                known: &spares.near[..spares.near_count],
                all_are_known: spares.is_complete,
                includes: |v| site.roles.spares(v) > 0 && !site.holds_back_dirt_alone(v),
            };
            let looks = self.clean_area.find_way(&self.board, &goals, places);
            self.spend(looks / LOOKS_PER_FUEL)?;
            self.take_spare(self.clean_area.way[0]);
            return self.walk_the_way();
        }

        if let Some(v) = spares.elsewhere {
            self.walk_out(v)?;
        }
        self.find_way_in(places)?;
        self.add_agent(self.clean_area.way[0])?;
        self.walk_the_way()
    }

    fn free_spares(&mut self, places: &[Vertex]) -> Result<FreeSpares, Diagnostic> {
        let mut found = FreeSpares {
            near: [Vertex::NONE; TRAILED_SPARES],
            near_count: 0,
            elsewhere: None,
            is_complete: false,
        };
        let listed = self.clean_area.spare_places.len();
        let mut unseen = listed;
        while unseen > 0 && found.near_count < TRAILED_SPARES {
            unseen -= 1;
            let v = self.clean_area.spare_places[unseen];
            if self.roles.spares(v) == 0 {
                self.clean_area.forget_spare_place(unseen);
                continue;
            }
            if self.site().holds_back_dirt_alone(v) {
                continue;
            }
            let piece = self.clean_area.piece_of(v);
            if places.iter().any(|&place| self.clean_area.piece_of(place) == piece) {
                found.near[found.near_count] = v;
                found.near_count += 1;
            } else if found
                .elsewhere
                .is_none_or(|w| self.clean_area.depth(v) < self.clean_area.depth(w))
            {
                found.elsewhere = Some(v);
            }
        }
        found.is_complete = unseen == 0;
        self.spend((listed - unseen) / LOOKS_PER_FUEL)?;
        Ok(found)
    }

    /// The free spare on `v` walks to the nearest entrance, and leaves the graph.
    fn walk_out(&mut self, v: Vertex) -> Result<(), Diagnostic> {
        self.find_way_in(&[v])?;
        self.clean_area.way.reverse();
        self.take_spare(v);
        let entrance = self.walk_the_way()?;
        self.play_safe_step(Step::recall(entrance))
    }

    /// Finds the way from the nearest entrance to one of the places.
    fn find_way_in(&mut self, places: &[Vertex]) -> Result<(), Diagnostic> {
        let known: Vec<Vertex> = places.iter().map(|&v| self.clean_area.entrance_of(v)).collect();
        // Clean edges lead to another entrance only by a shortcut, and then there is a search anyway.
        let rules = self.board.rules();
        let goals =
            Goals { known: &known, all_are_known: true, includes: |v| rules.is_entrance(v) };
        let looks = self.clean_area.find_way(&self.board, &goals, places);
        self.spend(looks / LOOKS_PER_FUEL)
    }

    /// Moves the walker along the way last found, and gives its end.
    fn walk_the_way(&mut self) -> Result<Vertex, Diagnostic> {
        let edges = self.clean_area.way.len() - 1;
        self.spend(edges)?;
        for hop in 0..edges {
            self.play_safe_step(Step::slide(
                self.clean_area.way[hop],
                self.clean_area.way[hop + 1],
            ))?;
        }
        Ok(self.clean_area.way[edges])
    }

    #[inline]
    fn play_safe_step(&mut self, step: Step) -> Result<(), Diagnostic> {
        let leaked = self.play(step)?;
        debug_assert!(!leaked, "a free spare's walk over clean edges lets no dirt back");
        if leaked { Err(self.walked_away()) } else { Ok(()) }
    }
}
