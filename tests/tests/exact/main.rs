//! Exact solutions against the verifier, the paper and PARI/GP.

mod gp;
mod multiplets;
mod numerical;

use sic_povm::sic_exact::Solution;
use sic_povm::sic_stark::exact::make;
use sic_povm::weyl_heisenberg::Monitor;

fn solution(d: usize) -> Solution {
    make(d, &Monitor::new()).unwrap()
}
