//! Clifford operators, and the groups of those that fix a fiducial.

use sic_povm::zd_matrix::CanonicalType;
use sic_povm::{Clifford, Stabiliser};

pub(crate) fn operator_words(operator: &Clifford) -> String {
    let matrix = operator.matrix();
    let [a, b] = operator.displacement();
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

pub(crate) fn stabiliser_words(stabiliser: &Stabiliser) -> String {
    let with_or_without = if stabiliser.is_fibonacci() {
        "with"
    } else {
        "without"
    };
    let mut lines = vec![format!(
        "d = {}: symmetry group of order {} ({} unitary), type {}, \
         {with_or_without} the Fibonacci symmetry",
        stabiliser.dimension(),
        stabiliser.order(),
        stabiliser.unitary_order(),
        type_name(stabiliser.canonical_type(), "none"),
    )];
    for generator in stabiliser.generators() {
        lines.push(format!(
            "generator of order {}: {}",
            generator.order(),
            operator_words(generator)
        ));
    }
    lines.push(format!(
        "each element moves the vector by at most {:.1e}, in floating point",
        stabiliser.residual()
    ));
    lines.join("\n")
}

/// The name of a type of order-3 symmetry, or `absent` if there is no such symmetry.
pub(crate) fn type_name(kind: Option<CanonicalType>, absent: &str) -> String {
    match kind {
        Some(kind) => kind.to_string(),
        None => absent.to_owned(),
    }
}
