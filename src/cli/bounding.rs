//! `--proof`, where a command judges a plan or steps that it did not find itself.

use std::path::PathBuf;

use clap::Args;

use super::console::Console;
use super::proof_file::read_proof;
use super::stop::Stop;
use crate::contest::Instance;
use crate::solve::Bound;

#[derive(Args)]
pub(super) struct Bounding {
    /// Check this proof, which `run` or `solve` wrote, and take its bound [default: a quick search]
    #[arg(long, value_name = "FILE")]
    proof: Option<PathBuf>,
}

impl Bounding {
    /// The bound of each case, if a proof is given.
    pub fn bounds(
        &self,
        console: &Console,
        instance: &Instance,
    ) -> Result<Option<Vec<Bound>>, Stop> {
        self.proof.as_deref().map(|path| read_proof(console, path, instance)).transpose()
    }
}
