use fib_lucas::*;
use num_integer::Integer;
use proptest::prelude::*;

use crate::seeded;

fn step_back([x, y]: [BigInt; 2]) -> [BigInt; 2] {
    [y - &x, x]
}

fn step_forward([x, y]: [BigInt; 2]) -> [BigInt; 2] {
    [y.clone(), x + y]
}

/// Term n of x_{n+1} = p·x_n − q·x_{n−1}, step by step.
fn term_by_stepping(start: [i32; 2], p: i32, q: i32, n: usize) -> BigInt {
    let [mut x, mut y] = start.map(BigInt::from);
    for _ in 0..n {
        (x, y) = (y.clone(), y * p - x * q);
    }
    x
}

#[test]
fn every_form_follows_the_recurrence_in_both_directions() {
    let mut f = [0, 1].map(BigInt::from);
    let mut l = [2, 1].map(BigInt::from);
    for _ in 0..300 {
        f = step_back(f);
        l = step_back(l);
    }
    let family = LucasSequence::fibonacci();
    let mut iterators = family
        .u_from(-300)
        .unwrap()
        .zip(family.v_from(-300).unwrap());
    for n in -300..300 {
        let expected = (f[0].clone(), l[0].clone());
        assert_eq!(
            (fibonacci(n).unwrap(), lucas(n).unwrap()),
            expected,
            "n = {n}"
        );
        assert_eq!(fibonacci_lucas(n).unwrap(), expected);
        assert_eq!(family.at(n).unwrap(), expected);
        assert_eq!(iterators.next().unwrap(), expected);
        macro_rules! check_width {
            ($($int:ty),*) => {$(
                assert_eq!(checked_fibonacci(n), <$int>::try_from(&f[0]).ok(), "n = {n}");
                assert_eq!(checked_lucas(n), <$int>::try_from(&l[0]).ok(), "n = {n}");
            )*};
        }
        check_width!(i8, u32, i64, u64, i128, u128);
        f = step_forward(f);
        l = step_forward(l);
    }
    assert_eq!(
        fibonacci_numbers().zip(lucas_numbers()).nth(5000),
        fibonacci_lucas(5000).ok()
    );
}

#[test]
fn the_millionth_fibonacci_number() {
    let f = fibonacci(1_000_000).unwrap();
    assert_eq!(f.bits(), 694_241);
    assert_eq!(
        f % u64::MAX,
        fibonacci_mod(1_000_000, u64::MAX).unwrap().into()
    );
}

#[test]
fn a_huge_index_is_refused_unless_the_result_is_small() {
    for n in [i64::MIN, -1_600_000_000, i64::MAX] {
        assert_eq!(
            (fibonacci(n), lucas(n)),
            (Err(Error::IndexTooLarge(n)), Err(Error::IndexTooLarge(n)))
        );
        assert_eq!(
            LucasSequence::fibonacci().at(n),
            Err(Error::IndexTooLarge(n))
        );
        assert_eq!(
            (checked_fibonacci::<i128>(n), checked_lucas::<i128>(n)),
            (None, None)
        );
        // x² − 2x + 1 has the double root 1.
        assert_eq!(LucasSequence::new(2, 1).at(n), Ok((n.into(), 2.into())));
    }
    assert_eq!(
        LucasSequence::new(0, 4).at(1 << 31),
        Err(Error::IndexTooLarge(1 << 31))
    );
    // The period modulo 10 is 60, and 10^100 ≡ 40.
    assert_eq!(
        fibonacci_mod(BigInt::from(10).pow(100) + 1, 10),
        fibonacci_mod(41, 10)
    );
    assert_eq!(lucas_mod(1, 0), Err(Error::ZeroModulus));
    assert_eq!(LucasSequence::new(3, 2).at(-1), Err(Error::NotInvertible));
    assert_eq!(
        LucasSequence::new(3, 2).at_mod(-1, 6),
        Err(Error::NotInvertible)
    );
    assert_eq!(LucasSequence::new(3, 2).at_mod(-1, 7), Ok((3, 5)));
}

#[test]
fn dimensions_and_their_indices() {
    assert_eq!(dimensions().count(), MAX_DIMENSION_INDEX as usize);
    for (d, k) in dimensions().zip(1..) {
        assert_eq!(
            (big_dimension(k), dimension_index(d)),
            (Ok(d.into()), Some(k))
        );
        assert_eq!(
            (dimension_index(d - 1), dimension_index(d + 1)),
            (None, None)
        );
        assert_eq!(
            nearest_dimensions(d),
            (dimension(k - 1).ok(), dimension(k + 1).ok())
        );
        assert_eq!(nearest_dimensions(d + 1).0, Some(d));
    }
    for k in [0, MAX_DIMENSION_INDEX + 1, u32::MAX] {
        assert_eq!(dimension(k), Err(Error::DimensionIndex(k)));
        assert_eq!(ray_class_degree(k), Err(Error::DimensionIndex(k)));
    }
    assert_eq!(
        (dimension_index(0), dimension_index(u64::MAX)),
        (None, None)
    );
}

#[test]
fn radicands() {
    assert_eq!(
        [1, 2, 3, 4, 5, 6, 7].map(|d| field_radicand(d).unwrap()),
        [-1, -3, 0, 5, 3, 21, 2]
    );
    for d in 4..3000 {
        assert_eq!(
            field_radicand(d),
            Ok(arith::Factorisation::of((d + 1) * (d - 3))
                .unwrap()
                .square_free_part()
                .into())
        );
        assert_eq!(field_radicand(d) == Ok(5), dimension_index(d).is_some());
    }
    assert!(
        dimensions()
            .take_while(|&d| d <= MAX_RADICAND_DIMENSION)
            .all(|d| field_radicand(d) == Ok(5))
    );
    assert!(field_radicand(MAX_RADICAND_DIMENSION).is_ok_and(|radicand| radicand > 0));
    assert_eq!(
        [0, u64::MAX].map(field_radicand),
        [0, u64::MAX].map(|d| Err(Error::Dimension(d)))
    );
}

#[test]
fn ray_class_degrees() {
    let known = [
        16,
        32,
        72,
        512,
        2880,
        10368,
        100_800,
        540_672,
        2_472_984,
        20_736_000,
        142_560_000,
    ];
    assert_eq!(
        (1..=11)
            .map(|k| ray_class_degree(k).unwrap())
            .collect::<Vec<_>>(),
        known
    );
    assert!(ray_class_degree(MAX_DIMENSION_INDEX).is_ok());
}

#[test]
#[ignore = "needs PARI/GP"]
fn ray_class_degrees_agree_with_pari() {
    use std::io::Write;
    use std::process::{Command, Stdio};
    let mut gp = Command::new("gp")
        .arg("-qf")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    for d in dimensions() {
        let conductor = u128::from(d) << (1 - d % 2);
        writeln!(
            gp.stdin.as_ref().unwrap(),
            "print(2 * bnrclassno(bnfinit(x^2 - x - 1), [{conductor}, [1, 1]]))"
        )
        .unwrap();
    }
    drop(gp.stdin.take());
    let ours: String = (1..=MAX_DIMENSION_INDEX)
        .map(|k| ray_class_degree(k).unwrap().to_string() + "\n")
        .collect();
    assert_eq!(
        String::from_utf8(gp.wait_with_output().unwrap().stdout).unwrap(),
        ours
    );
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn general_sequences_follow_their_recurrence(
        p in -9..=9,
        q in -9..=9,
        n in 0..200usize,
        m in 1..=u64::MAX,
    ) {
        let u = term_by_stepping([0, 1], p, q, n);
        let v = term_by_stepping([2, p], p, q, n);
        let sequence = LucasSequence::new(p, q);
        prop_assert_eq!(sequence.at(n as i64)?, (u.clone(), v.clone()));
        prop_assert_eq!(sequence.u_from(0)?.nth(n), Some(u.clone()));
        prop_assert_eq!(sequence.v_from(0)?.nth(n), Some(v.clone()));
        for m in [m, m % 16 + 1] {
            let (u_mod, v_mod) = sequence.at_mod(n, m)?;
            prop_assert_eq!(u.mod_floor(&m.into()), u_mod.into());
            prop_assert_eq!(v.mod_floor(&m.into()), v_mod.into());
        }
    }

    #[test]
    fn residues_match_whole_numbers(n in -5000..5000i64, m in 1..=u64::MAX) {
        prop_assert_eq!(fibonacci(n)?.mod_floor(&m.into()), fibonacci_mod(n, m)?.into());
        prop_assert_eq!(lucas(n)?.mod_floor(&m.into()), lucas_mod(n, m)?.into());
    }
}
