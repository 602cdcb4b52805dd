//! Makes the instances of a draw from random numbers.

use super::draw::Draw;
use super::pool::{Pool, generate, has_fixed_shape, in_any_proportions, request};
use super::sample::{Road, Sample};
use crate::contest::generate::{Family, Request};
use crate::random::Random;
use crate::target::Target;

/// One seeded instance in this many comes from a family whose shape is fixed by its size.
const FIXED_SHAPE_ODDS: usize = 8;
/// Lengths up to this make ties likely.
const SHORT_LENGTH: usize = 3;

pub(super) struct Seeder {
    pub draw: Draw,
    /// The families to draw from: those with many shapes of a size, and those with few.
    varied: Vec<Family>,
    fixed: Vec<Family>,
}

impl Seeder {
    pub fn new(draw: Draw) -> Self {
        let target = draw.target;
        let belongs = |family: &Family| match draw.pool {
            Pool::Trees => [target, Target::Signs].iter().all(|t| family.targets().contains(t)),
            Pool::Graphs if target.is_search() => family.targets()[0] == Target::Arm,
            Pool::Graphs => family.targets()[0] == target,
            Pool::Family(own) => family.name == own.name,
        };
        let (fixed, varied) =
            Family::all().filter(belongs).partition(|&family| has_fixed_shape(family));
        Self { draw, varied, fixed }
    }

    /// An instance of at most `size` vertices.
    pub fn seeded(&self, size: usize, random: &mut Random) -> Sample {
        if matches!(self.draw.pool, Pool::Graphs) && random.below(2) == 0 {
            let mut sample = connected_graph(size, random);
            if !self.draw.is_ordered {
                sample.shuffle(random);
            }
            return sample;
        }
        let wants_fixed = !self.fixed.is_empty() && random.below(FIXED_SHAPE_ODDS) == 0;
        let families =
            if wants_fixed || self.varied.is_empty() { &self.fixed } else { &self.varied };
        let family = families[random.below(families.len())];
        // Mostly shuffled; but a solution may also fail only on the order in which it was built.
        let shuffle = random.below(4) > 0 && !self.draw.is_ordered;
        let request = Request { shuffle, ..request(self.draw.target, size, random.bits()) };
        let member = in_any_proportions(family, size, random);
        let mut sample = generate(family, &request, member.as_ref());
        let keeps_lengths = family.targets()[0] == Target::Signs || random.below(2) == 0;
        if !keeps_lengths {
            shorten(&mut sample, random);
        }
        sample
    }

    /// A bare shape under one of its numberings, with what the target asks for besides.
    pub fn numbered(&self, mut sample: Sample, numbering: usize, random: &mut Random) -> Sample {
        match numbering {
            0 => {}
            1 => sample.reverse(),
            _ => sample.shuffle(random),
        }
        if self.draw.target == Target::Signs {
            let first = random.below(sample.vertices);
            let second = (first + 1 + random.below(sample.vertices - 1)) % sample.vertices;
            sample.homes = Some([first, second]);
            shorten(&mut sample, random);
        }
        sample
    }
}

fn shorten(sample: &mut Sample, random: &mut Random) {
    for road in &mut sample.roads {
        road.length = 1 + random.below(SHORT_LENGTH) as u64;
    }
}

/// A random tree and more edges, at a density that is itself drawn and is more often low.
fn connected_graph(size: usize, random: &mut Random) -> Sample {
    let root = random.fraction();
    let density = root * root * root;
    let mut roads = Vec::new();
    for v in 1..size {
        let parent = random.below(v);
        for u in 0..v {
            if u == parent || random.fraction() < density {
                roads.push(Road::between(u, v));
            }
        }
    }
    Sample::new(size, roads)
}
