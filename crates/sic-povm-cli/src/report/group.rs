//! Clifford operators and types of symmetry.

use serde_json::{Value, json};
use sic_povm::Clifford;

pub(crate) fn operator_json(operator: &Clifford) -> Value {
    json!({
        "matrix": operator.matrix().entries(),
        "modulus": operator.matrix().modulus().get(),
        "displacement": operator.displacement(),
        "antiunitary": operator.is_antiunitary(),
    })
}

pub(crate) fn operator_words(operator: &Clifford) -> String {
    let (matrix, [a, b]) = (operator.matrix(), operator.displacement());
    let kind = if operator.is_antiunitary() {
        "antiunitary"
    } else {
        "unitary"
    };
    format!(
        "{:?} modulo {}, displacement ({a}, {b}), {kind}",
        matrix.entries(),
        matrix.modulus().get()
    )
}

pub(crate) fn type_name(kind: Option<sic_povm::zd_matrix::CanonicalType>) -> Option<String> {
    kind.map(|kind| kind.to_string())
}
