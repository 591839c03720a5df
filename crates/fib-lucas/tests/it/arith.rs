use fib_lucas::Error;
use fib_lucas::arith::{Factorisation, crt, gcd, is_prime, sqrt_mod_prime};
use proptest::prelude::*;

use crate::seeded;

#[test]
fn small_numbers_match_trial_division() {
    for n in 1..2000u64 {
        let factors = Factorisation::of(n).unwrap();
        let divisors: Vec<_> = (1..=n).filter(|m| n % m == 0).collect();
        let largest_square = divisors.iter().rfind(|m| m.isqrt().pow(2) == **m).unwrap();
        assert_eq!(is_prime(n), divisors.len() == 2);
        assert_eq!(factors.square_free_part(), n / largest_square);
        assert_eq!(
            factors.totient(),
            (1..=n).filter(|&m| gcd(m, n) == 1).count() as u64
        );
        assert_eq!(factors.divisors(), divisors);
    }
    assert!(!is_prime(0));
    assert_eq!(Factorisation::of(0), Err(Error::FactorisingZero));
}

#[test]
fn hard_numbers_are_split() {
    for (n, text) in [
        (1, "1"),
        (844, "2^2 * 211"),
        // A strong pseudoprime to the first nine primes.
        (3_825_123_056_546_413_051, "149491 * 747451 * 34233211"),
        (4_294_967_291 * 4_294_967_279, "4294967279 * 4294967291"),
        (4_294_967_291u64.pow(2), "4294967291^2"),
        (2_097_143u64.pow(3), "2097143^3"),
        (41u64.pow(11), "41^11"),
        (u64::MAX, "3 * 5 * 17 * 257 * 641 * 65537 * 6700417"),
        (u64::MAX - 58, "18446744073709551557"),
    ] {
        assert_eq!(Factorisation::of(n).unwrap().to_string(), text);
    }
    // Short cycles make the rho method find both primes at once.
    let primes: Vec<_> = (41..400).filter(|&p| is_prime(p)).collect();
    for (&p, &q) in primes
        .iter()
        .flat_map(|p| primes.iter().map(move |q| (p, q)))
        .filter(|(p, q)| p < q)
    {
        assert_eq!(
            Factorisation::of(p * q).unwrap().prime_powers(),
            [(p, 1), (q, 1)]
        );
    }
}

#[test]
fn square_roots_match_a_search() {
    for p in (0..300).filter(|&p| is_prime(p)) {
        for a in 0..p + 2 {
            assert_eq!(
                sqrt_mod_prime(a, p),
                Ok((0..p).find(|x| x * x % p == a % p))
            );
        }
    }
    // Here p − 1 is divisible by 2^32.
    assert_eq!(
        sqrt_mod_prime(4_000_000_007u64.pow(2), 0xffff_ffff_0000_0001),
        Ok(Some(4_000_000_007))
    );
    assert_eq!(
        [0, 1, 9].map(|n| sqrt_mod_prime(4, n)),
        [0, 1, 9].map(|n| Err(Error::NotPrime(n)))
    );
}

#[test]
fn congruences_match_a_search() {
    for (m, n) in (1..=12).flat_map(|m| (1..=12).map(move |n| (m, n))) {
        for (r, s) in (0..=m).flat_map(|r| (0..=n).map(move |s| (r, s))) {
            let least = (0..m * n).find(|x| x % m == r % m && x % n == s % n);
            assert_eq!(
                crt(&[(r, m), (s, n)]),
                least
                    .map(|x| (x, m * n / gcd(m, n)))
                    .ok_or(Error::Contradiction)
            );
        }
    }
    assert_eq!(crt(&[]), Ok((0, 1)));
    assert_eq!(crt(&[(1, 0)]), Err(Error::ZeroModulus));
    assert_eq!(crt(&[(1, 1 << 63), (1, 3)]), Err(Error::ModulusOverflow));
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn any_number_is_the_product_of_its_prime_powers(n in 1..=u64::MAX, x: u64) {
        let factors = Factorisation::of(n)?;
        prop_assert!(factors.primes().all(is_prime) && factors.primes().is_sorted_by(|p, q| p < q));
        let powers = factors.prime_powers().iter().map(|&(p, e)| p.pow(e));
        let congruences: Vec<_> = powers.map(|power| (x % power, power)).collect();
        prop_assert_eq!(crt(&congruences)?, (x % n, n));
    }
}
