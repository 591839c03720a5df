//! `weyl-heisenberg`: draws a Clifford operator, applies it, and watches it move displacements and
//! overlaps.
//!
//! `cargo run --example clifford_operators [DIMENSION]`

use sic_povm::rand::SeedableRng;
use sic_povm::rand::rngs::ChaCha8Rng;
use sic_povm::weyl_heisenberg::{Clifford, Displacement, Overlaps, random_state};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let d = std::env::args()
        .nth(1)
        .map_or(Ok(2208), |word| word.parse())?;
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    let operator = Clifford::random_unitary(d, rng)?;
    let psi = random_state(d, rng)?;
    println!("U is the {operator}. Its order is {}.", operator.order());

    // U W U† is known exactly, and its expectation in Uψ is that of W in ψ.
    let before = Overlaps::new(psi.view())?;
    let image = operator.apply(psi.view())?;
    for (name, a, b) in [("X", 1, 0), ("Z", 0, 1)] {
        let moved = operator.conjugate(&Displacement::new(d, a, b)?)?;
        let after = image
            .mapv(|entry| entry.conj())
            .dot(&moved.apply(image.view())?);
        println!(
            "U {name} U† = {moved}: expectation {:.9} before and {after:.9} after",
            before.at(a, b)
        );
        assert!((before.at(a, b) - after).norm() < 1e-12);
    }

    // A plan applies the operator again and again with no allocation.
    let plan = operator.plan()?;
    let mut entries = psi.to_vec();
    let mut scratch = Vec::new();
    let steps = operator.order().min(10_000);
    for _ in 0..steps {
        plan.apply_in_place(&mut entries, &mut scratch)?;
    }
    let direct = operator.pow(steps as i64).apply(psi.view())?;
    let fidelity = direct
        .mapv(|entry| entry.conj())
        .dot(&sic_povm::ndarray::Array1::from(entries))
        .norm_sqr();
    println!("{steps} steps agree with the power U^{steps} to fidelity {fidelity:.9}");
    Ok(())
}
