//! The group's orders against the known degrees of the fields, and its tables against its law.

use super::*;

fn group(k: u32) -> (Member, Galois) {
    let member = Member::new(fib_lucas::dimension(k).unwrap()).unwrap();
    (member, Galois::new(&member))
}

/// The value of a character at g, in whole turns.
fn turns(shape: &CyclicProduct, character: usize, g: usize) -> f64 {
    let pairs = shape
        .coordinates(character)
        .into_iter()
        .zip(shape.coordinates(g));
    pairs
        .zip(shape.axes())
        .map(|((x, y), &n)| (x * y) as f64 / n as f64)
        .sum()
}

#[test]
fn the_orders_give_the_ray_class_degrees() {
    for (k, degree) in (1..).zip([16, 32, 72, 512, 2880, 10368, 100_800]) {
        let (member, galois) = group(k);
        assert_eq!(
            2 * galois.shape().order() as u64 * modulus(member.s).factorisation().totient(),
            degree
        );
    }
}

#[test]
fn the_index_is_an_isomorphism_that_kills_the_symmetry() {
    for k in [1, 2, 3, 4, 5, 6, 7, 9, 10, 11, 15] {
        let (member, galois) = group(k);
        let ring = galois.ring();
        let elements = galois.elements();
        assert_eq!(galois.index(Galois::symmetry(&member)), 0);
        for (i, &g) in elements.iter().enumerate() {
            assert_eq!(galois.index(g), i);
            let j = (i * i + 7) % elements.len();
            assert_eq!(
                galois.index(ring.times(g, elements[j])),
                galois.shape().add(i, j)
            );
        }
    }
}

#[test]
fn characters_of_a_quotient_pull_back() {
    let (member, galois) = group(10);
    let quotient = Galois::quotient(
        Ring {
            inert: 4,
            split: 61,
        },
        Galois::symmetry(&member),
    );
    let onto = galois.onto(&quotient);
    let shape = galois.shape();
    let small = quotient.shape();
    let projection = onto.projection(shape);
    let elements = galois.elements();
    for (character, pulled) in onto.inverse_characters(shape).into_iter().enumerate() {
        for g in (character..shape.order()).step_by(97) {
            assert_eq!(projection[g], quotient.index(elements[g]));
            let sum = turns(shape, pulled, g) + turns(small, character, projection[g]);
            assert!((sum - sum.round()).abs() < 1e-9);
        }
    }
}
