//! Writes tasks as statements, and parts them into paragraphs.

use super::enclosure::{self, Encloser, Enclosure, Extent, Region, is_a_star};
use super::ground::{Chain, Ground, Role, Task};
use super::script::{Regions, Script, Seed};
use crate::emit::paragraphs::Draft;
use crate::emit::tree;
use crate::graph::Vertex;
use crate::lang::syntax::Statement;
use crate::solve::Unfold;
use crate::solve::tree::Tree;

/// An enclosure that a reader can still find on the picture, and one for `--unfold 0`.
const READABLE: Extent = Extent { tasks: 16, edges: 80 };
const LARGEST: Extent = Extent { tasks: 48, edges: 1_000 };
/// A paragraph ends where the work moves elsewhere, once it has the first number of lines; where few
/// guards stand, from the second; and anywhere from the third.
const SHORT_PARAGRAPH: usize = 6;
const USUAL_PARAGRAPH: usize = 10;
const LONG_PARAGRAPH: usize = 14;

pub(crate) struct Writer<'g> {
    pub(super) ground: Ground<'g>,
    pub(super) script: Script<'g>,
    unfold: Unfold,
    has_paragraphs: bool,
    draft: Draft,
    /// The last paragraph, from 1, in which each vertex had an edge cleaned.
    touched_in: Vec<u32>,
    paragraph: u32,
    /// The guards who stood when the paragraph began.
    guards_at_start: u32,
}

impl<'g> Writer<'g> {
    pub(super) fn new(ground: Ground<'g>, unfold: Unfold) -> Self {
        let mut writer = Self {
            script: Script::new(&ground.graph.names),
            unfold,
            has_paragraphs: unfold != Unfold::Levels(0),
            draft: Draft::default(),
            touched_in: vec![0; ground.graph.vertex_count()],
            paragraph: 0,
            guards_at_start: 0,
            ground,
        };
        writer.start_paragraph();
        writer
    }

    pub(super) fn without_paragraphs(ground: Ground<'g>, unfold: Unfold) -> Self {
        Self { has_paragraphs: false, ..Self::new(ground, unfold) }
    }

    /// Writes tasks that fit a budget.
    pub(super) fn write(&mut self, tasks: &[Task], budget: u32) {
        let extent = if self.unfold == Unfold::Levels(0) { LARGEST } else { READABLE };
        let mut encloser = Encloser::new(&self.ground, extent);
        let mut rest = tasks;
        while let Some(&task) = rest.first() {
            if self.ground.due_at(task.place()) == 0 {
                rest = &rest[1..];
                continue;
            }
            if self.has_paragraphs && self.should_end_paragraph(task) {
                self.start_paragraph();
            }
            let before = self.ground.now();
            let costs_no_line = self.script.ends_with_around() && is_a_star(&self.ground, task);
            // An enclosure posts guards on ground that nobody has reached.
            let may_enclose = !costs_no_line && self.ground.may_land();
            let enclosure =
                if may_enclose { encloser.find(&mut self.ground, rest, budget) } else { None };
            match enclosure {
                Some(enclosure) => {
                    rest = &rest[enclosure.tasks..];
                    self.enclosure(enclosure);
                }
                None => {
                    rest = &rest[1..];
                    self.task(task);
                }
            }
            for v in self.ground.touched_since(before) {
                self.touched_in[v] = self.paragraph;
            }
        }
    }

    pub(super) fn into_draft(mut self) -> Draft {
        self.draft.extend(self.script.take());
        self.draft
    }

    fn start_paragraph(&mut self) {
        self.draft.extend(self.script.take());
        if self.has_paragraphs {
            self.draft.start_paragraph(self.ground.clean_edges());
        }
        self.paragraph += 1;
        self.guards_at_start = self.ground.guards();
    }

    fn should_end_paragraph(&self, next: Task) -> bool {
        let ground = &self.ground;
        let v = next.place();
        // Trees belong with the guard who has just come to them.
        let has_just_come =
            matches!(next, Task::Tree { .. }) && self.touched_in[v] == self.paragraph;
        let moves_elsewhere = || {
            let mut near = ground.due_links(v).flat_map(|first| ground.follow(v, first));
            let is_touched = |v: Vertex| self.touched_in[v] == self.paragraph;
            !is_touched(v) && !near.any(|link| is_touched(link.to))
        };
        match self.script.length() {
            length if has_just_come => length >= 2 * LONG_PARAGRAPH,
            LONG_PARAGRAPH.. => true,
            USUAL_PARAGRAPH.. if ground.guards() <= self.guards_at_start => true,
            SHORT_PARAGRAPH.. => moves_elsewhere(),
            _ => false,
        }
    }

    /// The levels of avenues to spell out in a region. The graph itself is the first level.
    fn levels(&self) -> u32 {
        match self.unfold {
            Unfold::Levels(levels) => levels.saturating_sub(1),
            Unfold::All => u32::MAX,
        }
    }

    pub(super) fn guard(&mut self, v: Vertex) {
        if self.ground.post(v) {
            self.script.guard(v);
        }
    }

    pub(super) fn task(&mut self, task: Task) {
        let ground = &self.ground;
        match task {
            Task::Tree { at, link, .. } => {
                let stays = ground.due_at(at) > 1 || ground.is_pinned(at);
                if stays {
                    self.guard(at);
                }
                let region = Region { from: at, link };
                if stays && self.levels() > 0 {
                    let statements = self.spell(&[region]);
                    self.script.block_on(at, statements);
                } else {
                    self.regions(&[region], vec![self.seed(region)]);
                }
            }
            Task::Close(v)
                if self.unfold != Unfold::All
                    && is_a_star(ground, task)
                    && (ground.due_at(v) > 1 || self.script.ends_with_around()) =>
            {
                self.script.around(v);
                self.ground.play(task);
            }
            Task::Close(v) => self.closing(v),
        }
    }

    fn enclosure(&mut self, enclosure: Enclosure) {
        for &v in &enclosure.guards {
            self.guard(v);
        }
        let hubs = enclosure.hubs.iter().map(|&hub| Seed::Vertex(hub));
        let seeds = hubs.chain(enclosure.others.iter().map(|&region| self.seed(region))).collect();
        self.regions(&enclosure.regions, seeds);
    }

    /// Follows `Ground::close`, so that it takes the same agents.
    fn closing(&mut self, v: Vertex) {
        let chains = self.ground.chains(v);
        let with_role = |roles: &'static [Role]| chains.iter().filter(|c| roles.contains(&c.role));
        for chain in with_role(&[Role::Homeward]) {
            // Of two guards who could walk, either will do, and the path reads on from the last.
            self.chain(v, chain, !self.ground.is_free_to_walk(v));
        }
        if self.ground.due_at(v) > 1 || (self.ground.due_at(v) == 1 && self.ground.is_pinned(v)) {
            self.guard(v);
        }
        if !self.ground.may_land() {
            for chain in with_role(&[Role::Enclosed, Role::Posted, Role::Onward]) {
                self.chain(v, chain, false);
            }
            return;
        }
        for chain in with_role(&[Role::Posted]) {
            self.guard(chain.end);
        }
        let enclosed: Vec<&Chain> = with_role(&[Role::Enclosed, Role::Posted]).collect();
        let goes_on = with_role(&[Role::Onward]).next().is_some();
        match enclosed[..] {
            [] => {}
            // Swept inward, it makes one path with the chain that leads on.
            [only] => self.chain(v, only, goes_on),
            _ => {
                let regions: Vec<Region> =
                    enclosed.iter().map(|chain| Region { from: v, link: chain.first }).collect();
                let seeds = if goes_on || self.ground.is_pinned(v) {
                    regions.iter().map(|&region| self.seed(region)).collect()
                } else {
                    vec![Seed::Vertex(v)]
                };
                self.regions(&regions, seeds);
            }
        }
        for chain in with_role(&[Role::Onward]) {
            self.chain(v, chain, false);
        }
    }

    /// Sweeps a chain, and guards the vertex that the walker comes to.
    fn chain(&mut self, v: Vertex, chain: &Chain, is_inward: bool) {
        let links: Vec<_> = self.ground.follow(v, chain.first).collect();
        let mut path = vec![v];
        path.extend(links.iter().map(|link| link.to));
        if is_inward {
            path.reverse();
        }
        let last = path[path.len() - 1];
        let takes_the_guard = self.ground.is_free_to_walk(path[0]);
        self.script.path(path, takes_the_guard);
        for link in links {
            self.ground.clean(link.edge);
        }
        self.guard(last);
    }

    fn seed(&self, Region { from, link }: Region) -> Seed {
        // A guarded vertex would stand for every region that touches it.
        if self.ground.has_guard(link.to) {
            Seed::Edge(from, link.to)
        } else {
            Seed::Vertex(link.to)
        }
    }

    fn regions(&mut self, regions: &[Region], seeds: Vec<Seed>) {
        let written = if self.levels() > 0 {
            Regions::Spelled(self.spell(regions))
        } else {
            for region in regions {
                self.ground.clean_region(region.link);
            }
            Regions::Named(seeds)
        };
        self.script.regions(written, |v| !self.ground.has_guard(v));
    }

    /// Cleans regions, and gives the statements that walk their avenues.
    fn spell(&mut self, regions: &[Region]) -> Vec<Statement> {
        let mut statements = Vec::new();
        for &region in regions {
            let mut mapped = Tree::default();
            enclosure::map(&self.ground, region, &mut mapped);
            let has_guard = |v| self.ground.has_guard(v);
            statements.extend(tree::avenues(self.ground.graph, mapped, self.levels(), &has_guard));
            self.ground.clean_region(region.link);
        }
        statements
    }
}
