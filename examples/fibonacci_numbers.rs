//! `fib-lucas`: the Fibonacci-Lucas dimensions with their number fields, and one very large
//! Fibonacci number.

use sic_povm::fib_lucas::arith::Factorisation;
use sic_povm::fib_lucas::{self, Golden, Result};

fn main() -> Result<()> {
    println!(
        "{:>2} {:>8}  {:<20} {:>8} {:>16}",
        "k", "d", "factors", "radicand", "ray class degree"
    );
    for (k, d) in (1..=15).zip(fib_lucas::dimensions()) {
        let factors = Factorisation::of(d)?;
        let radicand = fib_lucas::field_radicand(d)?;
        println!(
            "{k:>2} {d:>8}  {factors:<20} {radicand:>8} {:>16}",
            fib_lucas::ray_class_degree(k)?
        );
    }

    let unit = Golden::phi_power(14)?;
    println!(
        "\nφ^14 = {unit} ≈ {:.6} has norm {} and trace {} = d_7 − 1",
        unit.to_f64(),
        unit.norm(),
        unit.trace()
    );

    let bits = fib_lucas::fibonacci(1_000_000)?.bits();
    println!(
        "F_1000000 has {bits} bits and ends in {:09}",
        fib_lucas::fibonacci_mod(1_000_000, 1_000_000_000)?
    );
    Ok(())
}
