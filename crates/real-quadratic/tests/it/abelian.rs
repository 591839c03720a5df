use std::collections::HashSet;

use proptest::collection::vec;
use proptest::prelude::*;
use real_quadratic::{CyclicProduct, Decomposition, Error};

use crate::seeded;

/// The subgroup that these elements generate, by adding them until nothing new comes.
fn span(group: &CyclicProduct, generators: &[usize]) -> HashSet<usize> {
    let mut found = HashSet::from([0]);
    let mut pending = vec![0];
    while let Some(element) = pending.pop() {
        for &generator in generators {
            let sum = group.add(element, generator);
            if found.insert(sum) {
                pending.push(sum);
            }
        }
    }
    found
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_cyclic_product_is_an_abelian_group(
        axes in vec(1..40usize, 0..5),
        [x, y, z] in any::<[usize; 3]>(),
    ) {
        let group = CyclicProduct::new(axes).unwrap();
        prop_assert_eq!(group.add(x, y), group.add(y, x));
        prop_assert_eq!(group.add(group.add(x, y), z), group.add(x, group.add(y, z)));
        prop_assert_eq!(group.add(x, 0), x % group.order());
        prop_assert_eq!(group.add(x, group.multiple(x, -1)), 0);
        prop_assert_eq!(group.element(group.coordinates(x)), x % group.order());
        prop_assert_eq!(span(&group, &[x]).len(), group.order_of(x));
    }

    #[test]
    fn a_quotient_has_exactly_the_subgroup_as_its_kernel(
        axes in vec(1..13usize, 0..5),
        subgroup in vec(any::<usize>(), 0..3),
    ) {
        let group = CyclicProduct::new(axes).unwrap();
        let quotient = Decomposition::quotient(&group, &subgroup);
        let table = group.homomorphism(quotient.group(), quotient.images());
        let kernel: HashSet<usize> = (0..group.order()).filter(|&x| table[x] == 0).collect();
        prop_assert_eq!(kernel.len() * quotient.group().order(), group.order());
        prop_assert_eq!(kernel, span(&group, &subgroup));
        let generators = quotient.group().generators();
        for (preimage, generator) in quotient.preimages().iter().zip(generators) {
            prop_assert_eq!(quotient.image(preimage.iter().map(|&x| x as i64)), generator);
        }
    }
}

#[test]
fn bad_groups_are_refused() {
    assert!(matches!(
        CyclicProduct::new(vec![3, 0]),
        Err(Error::Zero(_))
    ));
    let too_large = CyclicProduct::new(vec![usize::MAX; 3]);
    assert!(matches!(too_large, Err(Error::TooLarge { .. })));
    let ragged = Decomposition::new(2, &[vec![1]], 6);
    assert!(matches!(
        ragged,
        Err(Error::RelationLength {
            expected: 2,
            found: 1
        })
    ));
    assert!(matches!(Decomposition::new(1, &[], 0), Err(Error::Zero(_))));
}
