//! Recomputes the results of Grassl and Scott, *Fibonacci-Lucas SIC-POVMs* (arXiv:1707.02944),
//! beside the paper's values. The paper's known slips are named, and any other mismatch is a
//! failure.

mod paper;

use paper::{Ledger, Result, algebra, fields, solutions};

/// What the paper states and this program does not recompute.
const LEFT_OUT: [&str; 6] = [
    "that G and H move the earlier published solutions 4a to 124a onto the paper's, \
     which needs those files",
    "the comparison with the solutions that the authors put online; ours are found afresh",
    "the Gröbner basis computations and their cost; \
     our exact solutions come from double sine values",
    "that the 649 quadratic equations for d = 323 leave a variety of dimension 4",
    "that the printed generators generate the ray class fields, \
     and the structure of the Galois groups",
    "the conjecture itself, which is about every k",
];

fn main() -> Result {
    let mut ledger = Ledger::default();
    algebra::canonical_matrices(&mut ledger)?;
    algebra::identities(&mut ledger)?;
    algebra::propositions(&mut ledger)?;
    algebra::conjugacies(&mut ledger)?;
    fields::degrees(&mut ledger)?;
    fields::automorphisms(&mut ledger)?;
    solutions::closed_forms(&mut ledger)?;
    solutions::exact(&mut ledger)?;
    solutions::numerical(&mut ledger)?;
    solutions::census(&mut ledger)?;

    println!("\nLeft out");
    for item in LEFT_OUT {
        println!("  - {item}");
    }
    ledger.finish()
}
