use ndarray::{Array1, Array2};
use num_complex::Complex64;
use proptest::prelude::*;
use weyl_heisenberg::{Clifford, Displacement, Error, TensorSplit};

use crate::dense::{close, config, operator, same_ray, state};

fn product(
    split: &TensorSplit,
    left: &Array1<Complex64>,
    right: &Array1<Complex64>,
) -> Array1<Complex64> {
    let table = Array2::from_shape_fn(split.factors(), |(i, j)| left[i] * right[j]);
    split.join_vector(table.view()).unwrap()
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn operators_act_factor_by_factor(m in 1..10_usize, n in 1..10_usize, seed: u64, w: [i64; 3]) {
        let Ok(split) = TensorSplit::new(m, n) else {
            prop_assert!(zd_matrix::arith::gcd(m as u64, n as u64) > 1);
            return Ok(());
        };
        let phi = state(m, 1);
        let chi = state(n, 2);
        let psi = product(&split, &phi, &chi);
        prop_assert_eq!(&split.join_vector(split.split_vector(psi.view())?.view())?, &psi);

        let whole = Displacement::new(m * n, w[0], w[1])?.times_tau(w[2]);
        let (first, second) = split.split_displacement(&whole)?;
        let image = product(&split, &first.apply(phi.view())?, &second.apply(chi.view())?);
        prop_assert!(close(&whole.apply(psi.view())?, &image));
        prop_assert_eq!(split.join_displacement(&first, &second)?, whole);

        let whole = operator(m * n, seed);
        let (first, second) = split.split_clifford(&whole)?;
        let image = product(&split, &first.apply(phi.view())?, &second.apply(chi.view())?);
        prop_assert!(same_ray(&whole.apply(psi.view())?, &image));
        prop_assert_eq!(split.join_clifford(&first, &second)?, whole);
    }
}

#[test]
fn bad_input_is_named() {
    assert_eq!(TensorSplit::new(4, 6), Err(Error::NotCoprime(4, 6)));
    assert_eq!(TensorSplit::new(0, 1), Err(Error::ZeroDimension));
    assert!(matches!(
        TensorSplit::new(1 << 40, (1 << 40) + 1),
        Err(Error::TooLarge { .. })
    ));
    let split = TensorSplit::new(3, 4).unwrap();
    let unitary = Clifford::zauner(3).unwrap();
    let antiunitary = Clifford::fibonacci(4).unwrap();
    assert_eq!(
        split.join_clifford(&unitary, &antiunitary),
        Err(Error::Antiunitary)
    );
    assert_eq!(
        split.join_clifford(&antiunitary, &unitary),
        Err(Error::DimensionMismatch {
            expected: 3,
            found: 4
        })
    );
    assert_eq!(
        split.split_vector(state(7, 0).view()),
        Err(Error::DimensionMismatch {
            expected: 12,
            found: 7
        })
    );
}
