//! The construction, judged by the verifier and compared with the search.

mod labels;
mod orbits;
mod verified;

use sic_povm::sic_stark::Construction;

fn construction(k: u32) -> Construction {
    Construction::new(sic_povm::fib_lucas::dimension(k).unwrap() as usize).unwrap()
}
