//! The class group: the cycles of reduced forms, under composition.
//!
//! Each class is one cycle of reduced forms (see [`form`](crate::form)), and each cycle holds a
//! *small* form (see [`ideals`](crate::ideals)). So walking round the cycle of every small form
//! that has not been met yet finds each class once. Gauss's composition multiplies them. From that
//! law a [`Listing`] finds generators and relations, and Smith's normal form the cyclic factors.

use std::collections::HashMap;

use crate::abelian::Listing;
use crate::error::at_most;
use crate::ideals::{is_small, small_forms};
use crate::{CyclicProduct, Decomposition, Form, Order, Result};

/// The largest discriminant whose classes are listed, which takes about a second.
pub const MAX_CLASS_DISCRIMINANT: u64 = 10_000_000_000_000;

/// The lattices of an order up to scaling, with their product: the class group in the wide sense.
///
/// A class is known by its number. They are numbered by their least a, and then by their largest
/// b, so the principal class is number 0.
///
/// ```
/// use real_quadratic::{Form, Order};
///
/// let classes = Order::new(4 * 82)?.class_group()?;
/// assert_eq!(classes.structure().invariant_factors(), [4]);
/// assert_eq!(classes.class_of(Form::new(2, 0, -41)?)?, 1);
/// assert_eq!(classes.forms()[1], Form::new(2, 16, -9)?);
/// # Ok::<(), real_quadratic::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ClassGroup {
    cycles: Cycles,
    pub(crate) listing: Listing,
    structure: CyclicProduct,
    /// The element of the structure for each class.
    logarithms: Vec<usize>,
}

impl Order {
    /// Lists the classes, and finds the structure of their group.
    ///
    /// ```
    /// // Z[√10] has no unique factorisation: 2 · 5 = √10 · √10.
    /// let classes = real_quadratic::Order::new(4 * 10)?.class_group()?;
    /// assert_eq!(classes.forms().len(), 2);
    /// # Ok::<(), real_quadratic::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the discriminant is above [`MAX_CLASS_DISCRIMINANT`].
    pub fn class_group(self) -> Result<ClassGroup> {
        let cycles = Cycles::new(self)?;
        let classes = cycles.forms.len();
        let listing = Listing::new(classes, 0, 0..classes, &|x, y| cycles.product(x, y));
        let decomposition =
            Decomposition::new(listing.rank(), &listing.relations(), classes as u64)?;
        let logarithms = listing.images(decomposition.group(), decomposition.images());
        Ok(ClassGroup {
            cycles,
            listing,
            structure: decomposition.group().clone(),
            logarithms,
        })
    }
}

impl ClassGroup {
    /// One reduced form for each class: the one with the least a, and then the largest b.
    pub fn forms(&self) -> &[Form] {
        &self.cycles.forms
    }

    /// The number of the class of a form.
    ///
    /// # Errors
    /// If the form has another discriminant.
    pub fn class_of(&self, form: Form) -> Result<usize> {
        self.forms()[0].order().expect_same(form.order())?;
        Ok(self.cycles.class_of(form))
    }

    /// The group as a product of cyclic ones.
    pub fn structure(&self) -> &CyclicProduct {
        &self.structure
    }

    /// The element of the [structure](Self::structure) for each class.
    pub fn logarithms(&self) -> &[usize] {
        &self.logarithms
    }
}

/// The cycles of reduced forms, each known by its small forms.
#[derive(Clone, Debug)]
pub(crate) struct Cycles {
    pub(crate) forms: Vec<Form>,
    /// The class of each small form, by its a and b.
    classes: HashMap<[u32; 2], u32>,
}

impl Cycles {
    pub(crate) fn new(order: Order) -> Result<Self> {
        let what = "the discriminant of a class group";
        at_most(what, order.discriminant(), MAX_CLASS_DISCRIMINANT)?;
        let small = small_forms(order);
        let mut classes = HashMap::with_capacity(small.len());
        let mut forms = Vec::new();
        for first in small {
            if classes.contains_key(&key(first)) {
                continue;
            }
            let mut form = first;
            loop {
                if is_small(form) {
                    classes.insert(key(form), forms.len() as u32);
                }
                form = form.step();
                if form == first {
                    break;
                }
            }
            forms.push(first);
        }
        Ok(Self { forms, classes })
    }

    fn class_of(&self, form: Form) -> usize {
        let mut reduced = form.reduce();
        // One of any two neighbours is small.
        if !is_small(reduced) {
            reduced = reduced.step();
        }
        self.classes[&key(reduced)] as usize
    }

    fn product(&self, first: usize, second: usize) -> usize {
        let (product, _) = self.forms[first].product(self.forms[second]);
        self.class_of(product)
    }
}

/// a and b, which determine a form of a given discriminant. If it is reduced, both are below √D.
fn key(reduced: Form) -> [u32; 2] {
    [reduced.a as u32, reduced.b as u32]
}
