//! Small groups of Clifford operators, held element by element.

use std::cmp::Reverse;
use std::collections::HashSet;

use weyl_heisenberg::Clifford;

use super::Result;

/// The group that some operators generate.
#[derive(Clone, Debug)]
pub(super) struct Closure {
    pub(super) generators: Vec<Clifford>,
    /// The identity is first.
    pub(super) elements: Vec<Clifford>,
    members: HashSet<Clifford>,
}

impl Closure {
    pub(super) fn trivial(d: usize) -> Result<Self> {
        let identity = Clifford::identity(d)?;
        Ok(Self {
            generators: Vec::new(),
            elements: vec![identity],
            members: HashSet::from([identity]),
        })
    }

    pub(super) fn contains(&self, operator: &Clifford) -> bool {
        self.members.contains(operator)
    }

    /// Adds a generator, and gives up as soon as `check` refuses a new element.
    pub(super) fn extend(
        &mut self,
        generator: Clifford,
        check: &mut dyn FnMut(&Clifford) -> Result<()>,
    ) -> Result<()> {
        self.generators.push(generator);
        let mut next = 0;
        while let Some(&element) = self.elements.get(next) {
            for generator in &self.generators {
                let product = element.compose(generator)?;
                if self.members.insert(product) {
                    check(&product)?;
                    self.elements.push(product);
                }
            }
            next += 1;
        }
        Ok(())
    }

    /// The same group in a form that does not depend on how it was found. Generators of large order
    /// are preferred, so a cyclic group has one.
    pub(super) fn tidied(&self) -> Result<Self> {
        let mut elements = self
            .elements
            .iter()
            .map(plainest)
            .collect::<Result<Vec<_>>>()?;
        elements.sort_by_cached_key(|element| (element.order(), Reverse(name(element))));
        let mut tidy = Self::trivial(elements[0].dimension())?;
        for element in elements.iter().rev() {
            if !tidy.contains(element) {
                tidy.extend(*element, &mut |_| Ok(()))?;
            }
        }
        Ok(Self { elements, ..tidy })
    }
}

/// The pair (p, F) by which the operator is given.
fn name(operator: &Clifford) -> ([u64; 2], [[u64; 2]; 2]) {
    (operator.displacement(), operator.matrix().entries())
}

/// For even d an operator has eight names. This is the one with the least displacement, and then
/// the least matrix.
pub(super) fn plainest(operator: &Clifford) -> Result<Clifford> {
    let d = operator.dimension() as i64;
    let mut best = *operator;
    // The identity has the names [[1 + r, s], [t, 1 + r]] with (s/2, t/2), for r, s and t in {0,
    // d}.
    let names = if d % 2 == 0 { 8 } else { 1 };
    for bits in 1..names {
        let [r, s, t] = [0, 1, 2].map(|i| (bits >> i & 1) * d);
        let identity =
            Clifford::from_entries(d as usize, [[1 + r, s], [t, 1 + r]])?.displaced(s / 2, t / 2);
        best = std::cmp::min_by_key(best, operator.compose(&identity)?, name);
    }
    Ok(best)
}

/// C·A·C⁻¹, where A is `operator` and C is `by`.
pub(super) fn conjugated(operator: &Clifford, by: &Clifford) -> Result<Clifford> {
    Ok(by.compose(operator)?.compose(&by.inverse())?)
}
