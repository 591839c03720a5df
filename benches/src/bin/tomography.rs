//! Goals, on one thread: the most likely state of 8 qubits, and of 5 qutrits, at least 2 times as
//! fast as `likelihood.py` (the aim is 5) and in under 200 MB, and a stop that is heeded within a
//! second. The state is random and pure with 10% white noise, there are 100 shots for each outcome,
//! and both sides stop at the same bound.
//!
//! The cases `coverage` measure how often the fidelity's interval holds the truth.

use std::fs::File;
use std::time::{Duration, Instant};

use sic_benches::{
    Goal, Result, Table, one_thread, peak_memory, python, reset_peak_memory, selected, timed,
};
use sic_povm::rand::SeedableRng;
use sic_povm::rand::rngs::ChaCha8Rng;
use sic_povm::sic_files::Writer;
use sic_povm::sic_tomography::DEFAULT_GAP;
use sic_povm::weyl_heisenberg::random_state;
use sic_povm::{
    Counts, CountsReader, Estimate, Estimator, Fiducial, Format, Measurement, Monitor, NamedSic,
    Product, Reconstruction, State,
};

const NOISE: f64 = 0.1;
const SHOTS_FOR_EACH_OUTCOME: u64 = 100;

/// The data sets over which the times are summed.
const SEEDS: u64 = 3;

/// The purities of two states that meet the bound differ by far less than this.
const PURITY_TOLERANCE: f64 = 1e-3;

/// The experiments behind each figure of coverage.
const TRIALS: u64 = 400;

/// Counts from a random pure state with white noise.
struct Experiment {
    pure: State,
    table: Vec<f64>,
    counts: Counts,
}

impl Experiment {
    fn new(product: &Product, noise: f64, shots: u64, seed: u64) -> Result<Self> {
        let monitor = Monitor::new();
        let psi = random_state(product.dimension()?, &mut ChaCha8Rng::seed_from_u64(seed))?;
        let pure = State::pure(psi.view())?;
        let clean = product.probabilities(&pure, &monitor)?;
        let probabilities = &clean * (1.0 - noise) + noise / clean.len() as f64;
        let drawn = sic_povm::sample(probabilities.view(), shots, !seed, &monitor)?;
        let table = drawn.mapv(|count| count as f64).to_vec();
        let counts = CountsReader::new(product).list(&table, &monitor)?;
        Ok(Self {
            pure,
            table,
            counts,
        })
    }

    fn standard(product: &Product, seed: u64) -> Result<Self> {
        let outcomes = product.dimension()?.pow(2) as u64;
        Self::new(product, NOISE, SHOTS_FOR_EACH_OUTCOME * outcomes, seed)
    }

    /// The estimate and its seconds. As for the baseline, they include planning the measurement.
    fn reconstruct(&self, fiducial: &Fiducial) -> Result<(Estimate, f64)> {
        let monitor = Monitor::new();
        let parts = self.counts.product().parts().len();
        let work = || -> Result<Estimate> {
            let product = Measurement::new(fiducial)?.product(parts)?;
            let counts = CountsReader::new(&product).list(&self.table, &monitor)?;
            Ok(Reconstruction::new().estimate(&counts, &monitor)?)
        };
        let (estimate, seconds) = one_thread(|| timed(work));
        Ok((estimate?, seconds))
    }

    /// The baseline's purity and seconds.
    fn baseline(&self, fiducial: &Fiducial) -> Result<(f64, f64)> {
        let folder = tempfile::tempdir()?;
        let fiducial_file = folder.path().join("fiducial.txt");
        Writer::new(Format::Text).fiducial(fiducial, File::create(&fiducial_file)?)?;
        let counts_file = folder.path().join("counts.txt");
        let lines: Vec<_> = self.table.iter().map(f64::to_string).collect();
        std::fs::write(&counts_file, lines.join("\n"))?;

        let arguments = [
            fiducial_file.into_os_string(),
            self.counts.product().parts().len().to_string().into(),
            counts_file.into_os_string(),
            DEFAULT_GAP.to_string().into(),
        ];
        let report = python("likelihood.py", arguments)?;
        Ok((report.number("purity")?, report.number("seconds")?))
    }
}

fn fiducial_of(name: NamedSic) -> Result<Fiducial> {
    Ok(name.fiducial(None)?.ok_or("this SIC has no fiducial")?)
}

fn beside_baseline(table: &mut Table, case: &str, name: NamedSic, parts: usize) -> Result {
    let fiducial = fiducial_of(name)?;
    let product = Measurement::new(&fiducial)?.product(parts)?;
    let mut our_seconds = 0.0;
    let mut their_seconds = 0.0;
    reset_peak_memory()?;
    for seed in 0..SEEDS {
        let experiment = Experiment::standard(&product, seed)?;
        let (estimate, seconds) = experiment.reconstruct(&fiducial)?;
        our_seconds += seconds / SEEDS as f64;
        let (purity, seconds) = experiment.baseline(&fiducial)?;
        their_seconds += seconds / SEEDS as f64;
        if (purity - estimate.purity).abs() > PURITY_TOLERANCE {
            return Err(format!(
                "the purity is {}, and the baseline's {purity}",
                estimate.purity
            )
            .into());
        }
    }
    table.speedup(case, their_seconds, our_seconds, Goal::AtLeast(2.0));
    table.memory(case, peak_memory()?, Goal::AtMost(200.0));
    Ok(())
}

/// A size that we run alone: its time, its memory, and the longest wait after a stop at one of
/// several moments.
fn alone(table: &mut Table, case: &str, fiducial: &Fiducial, parts: usize) -> Result {
    let experiment = Experiment::standard(&Measurement::new(fiducial)?.product(parts)?, 0)?;
    reset_peak_memory()?;
    let (estimate, seconds) = experiment.reconstruct(fiducial)?;
    let steps = format!("{} steps", estimate.iterations);
    table.row(&format!("{case}, seconds"), "", &steps, seconds, Goal::None);
    table.memory(case, peak_memory()?, Goal::None);

    let mut longest_wait: f64 = 0.0;
    for share in [0.01, 0.03, 0.1, 0.3] {
        let deadline = Instant::now() + Duration::from_secs_f64(share * seconds);
        let monitor = Monitor::new().with_deadline(deadline);
        let result = one_thread(|| Reconstruction::new().estimate(&experiment.counts, &monitor));
        if result.is_ok() {
            return Err("the work ended before its stop".into());
        }
        longest_wait = longest_wait.max(deadline.elapsed().as_secs_f64());
    }
    let case = format!("{case}, seconds to stop");
    table.row(&case, "", "", longest_wait, Goal::AtMost(1.0));
    Ok(())
}

/// The percentage of the intervals that hold the fidelity of the noisy state with the pure one.
fn coverage(estimator: Estimator, qubits: usize, shots: u64, noise: f64) -> Result<f64> {
    let product = Measurement::named(NamedSic::Tetrahedron)?.product(qubits)?;
    let truth = 1.0 - noise + noise / product.dimension()? as f64;
    let mut held = 0.0;
    for seed in 0..TRIALS {
        let experiment = Experiment::new(&product, noise, shots, seed)?;
        let options = Reconstruction::new().estimator(estimator).seed(seed);
        let estimate = options
            .target(experiment.pure)
            .estimate(&experiment.counts, &Monitor::new())?;
        let interval = estimate.fidelity.and_then(|fidelity| fidelity.interval);
        let [low, high] = interval.ok_or("there is no interval")?;
        held += f64::from((low..=high).contains(&truth));
    }
    Ok(100.0 * held / TRIALS as f64)
}

fn main() -> Result {
    let mut table = Table::new("Tomography");
    if selected("baseline qubits") {
        beside_baseline(&mut table, "8 qubits", NamedSic::Tetrahedron, 8)?;
    }
    if selected("baseline qutrits") {
        beside_baseline(&mut table, "5 qutrits", NamedSic::Hesse, 5)?;
    }
    if selected("large 10") {
        alone(
            &mut table,
            "10 qubits",
            &fiducial_of(NamedSic::Tetrahedron)?,
            10,
        )?;
    }
    for d in [256, 323] {
        if selected(&format!("large {d}")) {
            let solution = sic_povm::solve(d)?;
            alone(&mut table, &format!("d = {d}"), solution.fiducial(), 1)?;
        }
    }
    for &estimator in Estimator::ALL {
        let name = estimator.name();
        if !selected(&format!("coverage {name}")) {
            continue;
        }
        for (qubits, shots) in [(1, 1000), (2, 1000), (3, 10_000)] {
            for noise in [0.0, 0.02, 0.1, 0.3] {
                let case = format!("{name}, d = 2^{qubits}, {shots} shots, noise {noise}: % held");
                table.row(
                    &case,
                    "",
                    "",
                    coverage(estimator, qubits, shots, noise)?,
                    Goal::None,
                );
            }
        }
    }
    table.finish()
}
