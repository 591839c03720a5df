//! Number theory on `u64`: primes, factorisation and congruences. Everything is deterministic and
//! exact.

mod congruence;
mod factorisation;
mod prime;

pub use congruence::{crt, gcd, inverse_mod, mul_mod, pow_mod, sqrt_mod_prime};
pub use factorisation::Factorisation;
pub use prime::is_prime;
