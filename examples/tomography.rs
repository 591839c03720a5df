//! State tomography with a SIC: the error of the reconstructed state falls as one over the root of
//! the shots.

use sic_povm::Measurement;
use sic_povm::ndarray::Array2;
use sic_povm::rand::SeedableRng;
use sic_povm::rand::rngs::ChaCha8Rng;
use sic_povm::weyl_heisenberg::random_state;

const DIMENSION: usize = 19;

fn main() -> sic_povm::Result<()> {
    let measurement = Measurement::new(sic_povm::solve(DIMENSION)?.fiducial())?;
    let state = random_state(DIMENSION, &mut ChaCha8Rng::seed_from_u64(1))?;
    let rho = Array2::from_shape_fn((DIMENSION, DIMENSION), |(j, k)| state[j] * state[k].conj());
    let probabilities = measurement.probabilities_of_pure(state.view())?;

    println!("A pure state in dimension {DIMENSION}; errors in the Frobenius norm");
    println!("{:>12} {:>10} {:>10}", "shots", "error", "expected");
    for power in 2..=9 {
        let shots = 10_u64.pow(power);
        let counts = measurement.sample(probabilities.view(), shots, power.into())?;
        let estimate = measurement.reconstruct_from_counts(counts.view())?;
        let error = (estimate - &rho).mapv(|z| z.norm_sqr()).sum().sqrt();
        // The mean squared error is (d² + d − 1 − tr ρ²) / shots.
        let expected = ((DIMENSION * DIMENSION + DIMENSION - 2) as f64 / shots as f64).sqrt();
        println!("{shots:>12} {error:>10.2e} {expected:>10.2e}");
    }
    Ok(())
}
