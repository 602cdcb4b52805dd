//! What the agents on each vertex are there for.
//!
//! An agent is a *guard*, a *spare*, one of the author's (*raw*), or the *walker* of the statement
//! that is running. Walkers are not counted here. A vertex has at most one guard, who stays while
//! any claim on the vertex lasts.

use crate::graph::Vertex;

/// One array for each role: most stay zero nearly everywhere, and untouched memory costs nothing.
pub(super) struct Roles {
    /// Claims that last for a block.
    block_claims: Vec<u32>,
    /// A claim that lasts while the vertex has a dirty edge.
    blockless: Vec<bool>,
    /// Such a claim by a spare, which counts as a guard until the statement ends.
    held: Vec<bool>,
    spares: Vec<u32>,
    spare_count: u32,
    raw: Vec<u32>,
    /// The sum of a hash of each blockless claim and each raw agent.
    fingerprint: u64,
}

impl Roles {
    pub fn new(vertex_count: usize) -> Self {
        Self {
            block_claims: vec![0; vertex_count],
            blockless: vec![false; vertex_count],
            held: vec![false; vertex_count],
            spares: vec![0; vertex_count],
            spare_count: 0,
            raw: vec![0; vertex_count],
            fingerprint: 0,
        }
    }

    #[inline]
    pub fn has_guard(&self, v: Vertex) -> bool {
        self.block_claims[v] > 0 || self.has_passing_claim(v)
    }

    /// Whether it has a claim that ends with its last dirty edge.
    #[inline]
    pub fn has_passing_claim(&self, v: Vertex) -> bool {
        self.blockless[v] || self.held[v]
    }

    /// Whether its guard may leave by the last dirty edge.
    #[inline]
    pub fn guard_may_walk(&self, v: Vertex) -> bool {
        self.has_passing_claim(v) && self.block_claims[v] == 0
    }

    pub fn add_block_claim(&mut self, v: Vertex) {
        self.block_claims[v] += 1;
    }

    pub fn end_block_claim(&mut self, v: Vertex) {
        self.block_claims[v] -= 1;
    }

    pub fn is_blockless(&self, v: Vertex) -> bool {
        self.blockless[v]
    }

    pub fn add_blockless_claim(&mut self, v: Vertex) {
        if !self.blockless[v] {
            self.blockless[v] = true;
            self.fingerprint = self.fingerprint.wrapping_add(claim_hash(v));
        }
    }

    /// Ends the blockless claim on the vertex, and tells whether it had one.
    pub fn end_blockless_claim(&mut self, v: Vertex) -> bool {
        let had_claim = self.blockless[v];
        if had_claim {
            self.blockless[v] = false;
            self.fingerprint = self.fingerprint.wrapping_sub(claim_hash(v));
        }
        had_claim
    }

    /// Makes a guard of a spare.
    pub fn hold_spare(&mut self, v: Vertex) {
        self.remove_spare(v);
        self.held[v] = true;
    }

    /// Tells whether a spare was still held.
    pub fn end_hold(&mut self, v: Vertex) -> bool {
        std::mem::take(&mut self.held[v])
    }

    pub fn end_passing_claims(&mut self, v: Vertex) {
        self.end_blockless_claim(v);
        self.end_hold(v);
    }

    #[inline]
    pub fn spares(&self, v: Vertex) -> u32 {
        self.spares[v]
    }

    #[inline]
    pub fn add_spare(&mut self, v: Vertex) {
        self.spares[v] += 1;
        self.spare_count += 1;
    }

    #[inline]
    pub fn remove_spare(&mut self, v: Vertex) {
        self.spares[v] -= 1;
        self.spare_count -= 1;
    }

    /// The spares on all vertices together.
    pub fn spare_count(&self) -> u32 {
        self.spare_count
    }

    #[inline]
    pub fn raw(&self, v: Vertex) -> u32 {
        self.raw[v]
    }

    pub fn add_raw(&mut self, v: Vertex) {
        self.raw[v] += 1;
        self.fingerprint = self.fingerprint.wrapping_add(raw_hash(v));
    }

    pub fn remove_raw(&mut self, v: Vertex) {
        self.raw[v] -= 1;
        self.fingerprint = self.fingerprint.wrapping_sub(raw_hash(v));
    }

    /// Equal for equal blockless claims and raw agents, however they came about.
    pub fn fingerprint(&self) -> u64 {
        self.fingerprint
    }
}

fn claim_hash(v: Vertex) -> u64 {
    scramble(2 * u64::from(v.get()) + 1)
}

fn raw_hash(v: Vertex) -> u64 {
    scramble(2 * u64::from(v.get()) + 2)
}

/// The mixing step of SplitMix64: one to one, and near inputs give unrelated outputs.
pub(super) fn scramble(mut bits: u64) -> u64 {
    bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ (bits >> 31)
}
