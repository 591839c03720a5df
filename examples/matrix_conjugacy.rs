//! `zd-matrix`: in each Fibonacci-Lucas dimension, takes the order-3 power of F_f to its standard
//! form F_z or F_a.

use sic_povm::fib_lucas::dimensions;
use sic_povm::zd_matrix::{CanonicalType, Group, Matrix, Modulus};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!(
        "{:>8} {:>5} {:>4} {:>11}  witness",
        "d", "order", "type", "centraliser"
    );
    for d in dimensions().take(15) {
        let d = Modulus::new(d)?;
        let fibonacci = Matrix::fibonacci(d);
        let order = fibonacci.order()?;
        let power = fibonacci.pow(order / 3);

        let class = power.canonical_type().ok_or("the power is not canonical")?;
        let standard = if class == CanonicalType::A {
            Matrix::type_a(d)?
        } else {
            Matrix::zauner(d)
        };
        let witness = power
            .conjugator(standard, Group::Extended)?
            .ok_or("there is no witness")?;
        assert_eq!(power.conjugated_by(witness)?, standard);

        println!(
            "{d:>8} {order:>5} {class:>4} {:>11}  {witness}",
            power.centraliser(Group::Extended).order()
        );
    }
    Ok(())
}
