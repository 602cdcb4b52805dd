//! Writes tasks as statements, and parts them into paragraphs.

use super::enclosure::{self, Encloser, Enclosure, Extent, Region, is_a_star};
use super::task::{Chain, Role, Task};
use crate::emit::board::DraftBoard;
use crate::emit::script::{Regions, Seed};
use crate::emit::tree;
use crate::emit::writer::Writer;
use crate::graph::Vertex;
use crate::lang::syntax::Statement;
use crate::solve::Unfold;
use crate::solve::tree::Tree;

/// The largest enclosure that a reader can still find on the picture, and the largest under
/// `--unfold 0`.
const READABLE: Extent = Extent { tasks: 16, edges: 80 };
const LARGEST: Extent = Extent { tasks: 48, edges: 1_000 };
/// A paragraph ends where the work moves elsewhere, once it has the first number of lines; where few
/// guards stand, from the second; and anywhere from the third.
const SHORT_PARAGRAPH: usize = 6;
const USUAL_PARAGRAPH: usize = 10;
const LONG_PARAGRAPH: usize = 14;

pub(super) struct TaskWriter<'g> {
    pub writer: Writer<'g>,
    unfold: Unfold,
    has_paragraphs: bool,
    /// The last paragraph, from 1, in which each vertex had an edge cleaned.
    touched_in: Vec<u32>,
    paragraph: u32,
    /// The guards who stood when the paragraph began.
    guards_at_start: u32,
}

impl<'g> TaskWriter<'g> {
    pub fn new(board: DraftBoard<'g>, unfold: Unfold) -> Self {
        let mut task_writer = Self::without_paragraphs(board, unfold);
        if unfold != Unfold::Levels(0) {
            task_writer.has_paragraphs = true;
            task_writer.start_paragraph();
        }
        task_writer
    }

    pub fn without_paragraphs(board: DraftBoard<'g>, unfold: Unfold) -> Self {
        Self {
            unfold,
            has_paragraphs: false,
            touched_in: vec![0; board.graph.vertex_count()],
            paragraph: 0,
            guards_at_start: 0,
            writer: Writer::new(board),
        }
    }

    /// Writes tasks that fit a budget.
    pub fn write(&mut self, tasks: &[Task], budget: u32) {
        let extent = if self.unfold == Unfold::Levels(0) { LARGEST } else { READABLE };
        let mut encloser = Encloser::new(&self.writer.board, extent);
        let mut rest = tasks;
        while let Some(&task) = rest.first() {
            if self.writer.board.due_at(task.place()) == 0 {
                rest = &rest[1..];
                continue;
            }
            if self.has_paragraphs && self.should_end_paragraph(task) {
                self.start_paragraph();
            }
            let before = self.writer.board.now();
            let costs_no_line =
                self.writer.script.ends_with_around() && is_a_star(&self.writer.board, task);
            // An enclosure posts guards among dirty edges, which needs agents who can land.
            let may_enclose = !costs_no_line && self.writer.board.may_land();
            let enclosure = if may_enclose {
                encloser.find(&mut self.writer.board, rest, budget)
            } else {
                None
            };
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
            for v in self.writer.board.touched_since(before) {
                self.touched_in[v] = self.paragraph;
            }
        }
    }

    fn start_paragraph(&mut self) {
        self.writer.start_paragraph();
        self.paragraph += 1;
        self.guards_at_start = self.writer.board.guards();
    }

    fn should_end_paragraph(&self, next: Task) -> bool {
        let board = &self.writer.board;
        let v = next.place();
        // A hanging tree stays in the paragraph in which its guard arrived.
        let has_just_come =
            matches!(next, Task::Tree { .. }) && self.touched_in[v] == self.paragraph;
        let moves_elsewhere = || {
            let mut near = board.due_links(v).flat_map(|first| board.follow(v, first));
            let is_touched = |v: Vertex| self.touched_in[v] == self.paragraph;
            !is_touched(v) && !near.any(|link| is_touched(link.to))
        };
        match self.writer.script.length() {
            length if has_just_come => length >= 2 * LONG_PARAGRAPH,
            LONG_PARAGRAPH.. => true,
            USUAL_PARAGRAPH.. if board.guards() <= self.guards_at_start => true,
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

    pub fn task(&mut self, task: Task) {
        let board = &self.writer.board;
        match task {
            Task::Tree { at, link, .. } => {
                let stays = board.due_at(at) > 1 || board.is_pinned(at);
                if stays {
                    self.writer.guard(at);
                }
                let region = Region { from: at, link };
                if stays && self.levels() > 0 {
                    let statements = self.spell(&[region]);
                    self.writer.script.block_on(at, statements);
                } else {
                    self.regions(&[region], vec![self.seed(region)]);
                }
            }
            Task::Close(v)
                if self.unfold != Unfold::All
                    && is_a_star(board, task)
                    && (board.due_at(v) > 1 || self.writer.script.ends_with_around()) =>
            {
                self.writer.script.around(v);
                self.writer.board.play(task);
            }
            Task::Close(v) => self.closing(v),
        }
    }

    fn enclosure(&mut self, enclosure: Enclosure) {
        for &v in &enclosure.guards {
            self.writer.guard(v);
        }
        let hubs = enclosure.hubs.iter().map(|&hub| Seed::Vertex(hub));
        let seeds = hubs.chain(enclosure.others.iter().map(|&region| self.seed(region))).collect();
        self.regions(&enclosure.regions, seeds);
    }

    /// Follows `DraftBoard::close`, so that it takes the same agents.
    fn closing(&mut self, v: Vertex) {
        let chains = self.writer.board.chains(v);
        let with_role = |roles: &'static [Role]| chains.iter().filter(|c| roles.contains(&c.role));
        for chain in with_role(&[Role::Homeward]) {
            // If the guards at both ends could walk it, start at `v`, where the last path ended.
            self.chain(v, chain, !self.writer.board.is_free_to_walk(v));
        }
        if self.writer.board.due_at(v) > 1
            || (self.writer.board.due_at(v) == 1 && self.writer.board.is_pinned(v))
        {
            self.writer.guard(v);
        }
        if !self.writer.board.may_land() {
            for chain in with_role(&[Role::Enclosed, Role::Posted, Role::Onward]) {
                self.chain(v, chain, false);
            }
            return;
        }
        for chain in with_role(&[Role::Posted]) {
            self.writer.guard(chain.end);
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
                let seeds = if goes_on || self.writer.board.is_pinned(v) {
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
        let mut path = vec![v];
        path.extend(self.writer.board.follow(v, chain.first).map(|link| link.to));
        if is_inward {
            path.reverse();
        }
        self.writer.sweep(&path);
    }

    fn seed(&self, Region { from, link }: Region) -> Seed {
        // A guarded vertex would stand for every region that touches it.
        if self.writer.board.has_guard(link.to) {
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
                self.writer.board.clean_region(region.link);
            }
            Regions::Named(seeds)
        };
        self.writer.script.regions(written, |v| !self.writer.board.has_guard(v));
    }

    /// Cleans regions, and gives the statements that walk their avenues.
    fn spell(&mut self, regions: &[Region]) -> Vec<Statement> {
        let mut statements = Vec::new();
        for &region in regions {
            let mut mapped = Tree::default();
            enclosure::map(&self.writer.board, region, &mut mapped);
            let has_guard = |v| self.writer.board.has_guard(v);
            statements.extend(tree::avenues(
                self.writer.board.graph,
                mapped,
                self.levels(),
                &has_guard,
            ));
            self.writer.board.clean_region(region.link);
        }
        statements
    }
}
