//! The report of `census` and `collect`, and their folder of representatives.

use std::fs;
use std::path::PathBuf;

use clap::Args;
use serde_json::{Value, json};
use sic_povm::sic_files::OutputFile;
use sic_povm::{Census, Format};

use super::group::type_name;
use crate::console::{counted, duration};
use crate::failure::{Failure, Result};
use crate::output::Style;

/// The most missing shards that are named in words. JSON names all.
const NAMED_SHARDS: usize = 100;

/// Where a census goes.
#[derive(Args, Debug)]
pub(crate) struct CensusOutput {
    /// Write a representative of each orbit into DIR, as orbit-1, orbit-2 and so on
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,

    /// The format of the representatives
    #[arg(long, default_value = "text", value_parser = crate::options::named(Format::ALL, Format::name))]
    format: Format,

    #[command(flatten)]
    style: Style,
}

impl CensusOutput {
    /// Makes the folder and checks that it can be written. Call this before the work.
    pub(crate) fn prepare(&self) -> Result<()> {
        let Some(folder) = &self.output else {
            return Ok(());
        };
        fs::create_dir_all(folder)
            .map_err(|error| Failure::Bad(format!("cannot make {}: {error}", folder.display())))?;
        self.path(0).map(OutputFile::open).transpose()?;
        Ok(())
    }

    fn path(&self, index: usize) -> Option<PathBuf> {
        Some(
            self.output
                .as_ref()?
                .join(format!("orbit-{}.{}", index + 1, self.format.extension())),
        )
    }

    pub(crate) fn deliver(&self, census: &Census) -> Result {
        for (index, orbit) in census.orbits.iter().enumerate() {
            self.path(index)
                .map(|path| orbit.representative.save(path))
                .transpose()?;
        }
        if let Some(path) = self.path(census.orbits.len()).filter(|path| path.exists()) {
            crate::console::note(format_args!(
                "warning: {} and any after it are from an earlier census",
                path.display()
            ));
        }
        self.style
            .choose(words(census), self.json(census))
            .print()?;
        Ok((!census.orbits.is_empty()).into())
    }

    fn json(&self, census: &Census) -> Value {
        let orbits = census.orbits.iter().enumerate().map(|(index, orbit)| {
            json!({
                "hits": orbit.hits,
                "order": orbit.order,
                "unitary_order": orbit.unitary_order,
                "type": type_name(orbit.canonical_type),
                "fibonacci": orbit.fibonacci,
                "first_trial": orbit.first_trial,
                "file": self.path(index).map(|path| path.display().to_string()),
            })
        });
        json!({
            "dimension": census.dimension,
            "symmetry": census.symmetry.to_string(),
            "seed": census.seed,
            "trials": census.trials,
            "hits": census.hits,
            "unsorted_hits": census.unsorted_hits,
            "seconds": census.seconds,
            "orbits": Vec::from_iter(orbits),
            "continuous_family": census.continuous_family,
            "new_orbit_chance": census.new_orbit_chance(),
            "detectable_share": census.detectable_share(),
            "shards": census.shards,
            "shard": census.shard,
            "missing_shards": census.missing_shards,
            "damaged_records": census.damaged_records,
            "interrupted": census.interrupted,
        })
    }
}

fn words(census: &Census) -> String {
    let found = if census.continuous_family {
        "a continuous family".to_owned()
    } else {
        counted(census.orbits.len() as u64, "orbit")
    };
    let (hits, trials, time) = (
        counted(census.hits, "hit"),
        counted(census.trials, "trial"),
        duration(census.seconds),
    );
    let mut lines = vec![format!(
        "d = {}, symmetry {}: {found} from {hits} in {trials} ({time})",
        census.dimension, census.symmetry
    )];
    if census.continuous_family {
        lines.push(
            "Its members are the Clifford images of (0, 1, -exp(it))/sqrt(2), on infinitely many orbits.".to_owned(),
        );
    } else if !census.orbits.is_empty() {
        lines.push("orbit       hits  order  unitary  type  fibonacci".to_owned());
        for (index, orbit) in census.orbits.iter().enumerate() {
            let (kind, fibonacci) = (
                type_name(orbit.canonical_type),
                if orbit.fibonacci { "yes" } else { "no" },
            );
            let (number, kind) = (index + 1, kind.as_deref().unwrap_or("-"));
            lines.push(format!(
                "{number:>5} {:>10} {:>6} {:>8} {kind:>5} {fibonacci:>10}",
                orbit.hits, orbit.order, orbit.unitary_order
            ));
        }
        lines.push(format!(
            "This is no proof. One more hit would be a new orbit with a chance of about {:.1e}, and an orbit\n\
             that draws {:.1e} of the hits or more had at most a 5% chance of being missed.",
            census.new_orbit_chance(),
            census.detectable_share()
        ));
    }
    if census.unsorted_hits > 0 {
        lines.push(format!(
            "Not verified, and so in no orbit: {}.",
            counted(census.unsorted_hits, "hit")
        ));
    }
    if let Some(index) = census.shard.filter(|_| census.shards > 1) {
        lines.push(format!(
            "This is shard {index}/{} alone. `sic collect` merges a run folder.",
            census.shards
        ));
    }
    if !census.missing_shards.is_empty() {
        let named: Vec<_> = census
            .missing_shards
            .iter()
            .take(NAMED_SHARDS)
            .map(u64::to_string)
            .collect();
        let more = if named.len() < census.missing_shards.len() {
            ", ..."
        } else {
            ""
        };
        lines.push(format!(
            "Missing shards, of {}: {}{more}",
            census.shards,
            named.join(", ")
        ));
    }
    if census.damaged_records > 0 {
        lines.push(format!(
            "Passed over: {}.",
            counted(census.damaged_records, "torn or damaged record")
        ));
    }
    lines.join("\n")
}
