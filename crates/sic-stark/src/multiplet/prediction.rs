//! The Clifford orbits of SICs that a dimension is predicted to have.
//!
//! Let Δ = (d + 1)(d − 3). Each order of Q(√Δ) that contains the unit η = (d − 1 + √Δ)/2 is
//! predicted to give one Clifford orbit for each of its ideal classes (Appleby, Flammia and Kopp,
//! arXiv:2501.03970). Those orders have the discriminants Δ/n². The units of the order act on the
//! plane modulo d, and are the symmetry of the SIC.

use real_quadratic::Order;
use zd_matrix::CanonicalType;

use crate::member::modulus;
use crate::{Error, Result};

/// The largest dimension whose Clifford orbits are predicted. Counting the classes takes up to a
/// second there.
pub const MAX_PREDICTED_DIMENSION: u64 = 3_000_000;

/// The Clifford orbits that belong to one order of the field Q(√((d + 1)(d − 3))).
///
/// They are Galois conjugates of each other, and have the same symmetry. All of this is a
/// prediction, until the vectors have been built and verified.
///
/// ```
/// let multiplets = sic_stark::multiplets(19)?;
/// let sizes: Vec<usize> = multiplets.iter().map(|multiplet| multiplet.orbits()).collect();
/// assert_eq!(sizes, [1, 1, 1, 2]);
/// assert_eq!(multiplets[0].symmetry_order(), 18);
/// # Ok::<(), sic_stark::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Multiplet {
    dimension: u64,
    order: Order,
    conductor: u64,
    orbits: usize,
    /// η is this power of the order's fundamental unit.
    unit_power: u32,
    /// Whether the fundamental unit has the norm −1.
    antiunitary: bool,
}

/// The predicted multiplets of a dimension, by increasing conductor. The first is the cheapest.
///
/// ```
/// let multiplets = sic_stark::multiplets(19)?;
/// let conductors: Vec<u64> = multiplets.iter().map(|multiplet| multiplet.conductor()).collect();
/// assert_eq!(conductors, [1, 2, 4, 8]);
/// assert!(sic_stark::multiplets(3).is_err());
/// # Ok::<(), sic_stark::Error>(())
/// ```
///
/// # Errors
///
/// Unless the dimension is from 4 to [`MAX_PREDICTED_DIMENSION`].
pub fn multiplets(dimension: u64) -> Result<Vec<Multiplet>> {
    let smallest = smallest_order(dimension)?;
    let conductors = modulus(smallest.conductor()).factorisation().divisors();
    conductors
        .into_iter()
        .map(|conductor| Multiplet::of(dimension, smallest.maximal(), conductor))
        .collect()
}

/// Z\[η\], which lies in all the others.
fn smallest_order(dimension: u64) -> Result<Order> {
    if !(4..=MAX_PREDICTED_DIMENSION).contains(&dimension) {
        return Err(Error::NoPrediction { dimension });
    }
    Ok(Order::new((dimension + 1) * (dimension - 3))?)
}

impl Multiplet {
    fn of(dimension: u64, maximal: Order, conductor: u64) -> Result<Self> {
        let order = Order::new(maximal.discriminant() * conductor * conductor)?;
        let unit = order.fundamental_unit()?;
        // η is the unit with the trace d − 1 and the norm 1.
        let mut power = unit.clone();
        let mut unit_power = 1;
        while power.trace() != (dimension - 1).into() || power.norm() != 1.into() {
            power = power.times(&unit)?;
            unit_power += 1;
        }
        Ok(Self {
            dimension,
            order,
            conductor,
            orbits: order.class_number()? as usize,
            unit_power,
            antiunitary: unit.norm() != 1.into(),
        })
    }

    /// The dimension d.
    pub fn dimension(&self) -> usize {
        self.dimension as usize
    }

    /// The order of the quadratic field: a ring of its integers.
    pub fn order(&self) -> Order {
        self.order
    }

    /// The index of the order in the ring of all integers of the field.
    pub fn conductor(&self) -> u64 {
        self.conductor
    }

    /// The number of orbits under the extended Clifford group: the class number of the order.
    pub fn orbits(&self) -> usize {
        self.orbits
    }

    /// The type of the symmetry of order 3: z for Zauner's matrix, or a for F_a.
    pub fn canonical_type(&self) -> CanonicalType {
        if self.dimension % 9 == 3 && self.index().is_multiple_of(3) {
            CanonicalType::A
        } else {
            CanonicalType::Z
        }
    }

    /// The order of a fiducial's symmetry group, which is cyclic. η has order 3 modulo d.
    pub fn symmetry_order(&self) -> usize {
        3 * self.unit_power as usize
    }

    /// Whether half of the symmetries are antiunitary.
    pub fn is_antiunitary(&self) -> bool {
        self.antiunitary
    }

    /// The degree over Q of the field of the projectors' entries and the d′-th roots of unity.
    ///
    /// That is the ray class field of the order, for the modulus d′ and both real places.
    pub fn field_degree(&self) -> u128 {
        let doubling = 2 - self.dimension % 2;
        let residues = self.order.totient(doubling * self.dimension);
        let residues = residues.expect("the modulus is positive");
        // The units reach 2 · 3r · d′/d of the pairs of a residue and two signs.
        let units = 2 * self.symmetry_order() as u128 * u128::from(doubling);
        let rays_in_class = 4 * residues / units;
        2 * self.orbits as u128 * rays_in_class
    }

    /// The n for which the order has the discriminant Δ/n².
    pub(super) fn index(&self) -> u64 {
        let delta = (self.dimension + 1) * (self.dimension - 3);
        (delta / self.order.discriminant()).isqrt()
    }
}
