//! Numbers with the shape in which they were written.

use std::mem;

use num_complex::Complex64;

use super::number::{Entry, Number};

/// A sequence of real numbers.
#[derive(Clone, Debug)]
pub(in crate::read) enum Numbers {
    Double(Vec<f64>),
    Written(Vec<Number>),
}

impl Numbers {
    pub(in crate::read) fn len(&self) -> usize {
        match self {
            Self::Double(numbers) => numbers.len(),
            Self::Written(numbers) => numbers.len(),
        }
    }

    pub(in crate::read) fn get(&self, index: usize) -> Number {
        match self {
            Self::Double(numbers) => Number::Double(numbers[index]),
            Self::Written(numbers) => numbers[index].clone(),
        }
    }

    pub(in crate::read) fn approximate(&self, index: usize) -> f64 {
        match self {
            Self::Double(numbers) => numbers[index],
            Self::Written(numbers) => numbers[index].to_f64(),
        }
    }

    pub(in crate::read) fn gather(&self, indices: &mut dyn Iterator<Item = usize>) -> Self {
        match self {
            Self::Double(numbers) => Self::Double(indices.map(|index| numbers[index]).collect()),
            Self::Written(numbers) => {
                Self::Written(indices.map(|index| numbers[index].clone()).collect())
            }
        }
    }

    /// The numbers in the form that can hold any of them.
    pub(in crate::read) fn written(&mut self) -> &mut Vec<Number> {
        if let Self::Double(numbers) = self {
            *self = Self::Written(numbers.iter().map(|&x| Number::Double(x)).collect());
        }
        match self {
            Self::Written(numbers) => numbers,
            Self::Double(_) => unreachable!("they were just converted"),
        }
    }
}

/// Real or complex cells in row-major order. A single number has no axes.
#[derive(Clone, Debug)]
pub(in crate::read) struct Array {
    /// A complex cell takes two.
    pub(in crate::read) numbers: Numbers,
    pub(in crate::read) complex: bool,
    pub(in crate::read) shape: Vec<usize>,
    /// The rows were told by line ends alone, so they may be just the lines of one long list.
    pub(in crate::read) wrapped: bool,
}

impl Default for Array {
    fn default() -> Self {
        Self::new(Numbers::Written(Vec::new()), false, Vec::new())
    }
}

impl From<Entry> for Array {
    fn from(entry: Entry) -> Self {
        let mut array = Self::default();
        array.push(entry);
        array
    }
}

impl Array {
    pub(in crate::read) fn new(numbers: Numbers, complex: bool, shape: Vec<usize>) -> Self {
        Self {
            numbers,
            complex,
            shape,
            wrapped: false,
        }
    }

    /// An array whose cells are still to be pushed.
    pub(in crate::read) fn to_fill(shape: Vec<usize>) -> Self {
        Self {
            shape,
            ..Self::default()
        }
    }

    /// Takes cells whose first index runs fastest, as MATLAB and Fortran store them.
    pub(in crate::read) fn from_column_major(
        numbers: Numbers,
        complex: bool,
        mut shape: Vec<usize>,
    ) -> Self {
        shape.reverse();
        Self::new(numbers, complex, shape).transposed()
    }

    /// How many numbers a cell takes.
    pub(in crate::read) fn width(&self) -> usize {
        1 + usize::from(self.complex)
    }

    pub(in crate::read) fn cells(&self) -> usize {
        self.numbers.len() / self.width()
    }

    /// What a copy of it costs, in the units of a short number.
    pub(in crate::read) fn weight(&self) -> u64 {
        match &self.numbers {
            Numbers::Double(numbers) => numbers.len() as u64,
            Numbers::Written(numbers) => numbers.iter().map(Number::weight).sum(),
        }
    }

    pub(in crate::read) fn entry(&self, cell: usize) -> Entry {
        let re = self.numbers.get(cell * self.width());
        let im = if self.complex {
            self.numbers.get(2 * cell + 1)
        } else {
            Number::Absent
        };
        Entry { re, im }
    }

    pub(in crate::read) fn approximate(&self, cell: usize) -> Complex64 {
        let re = self.numbers.approximate(cell * self.width());
        let im = if self.complex {
            self.numbers.approximate(2 * cell + 1)
        } else {
            0.0
        };
        Complex64::new(re, im)
    }

    /// The value of a cell that could be an index or a size.
    pub(in crate::read) fn whole_number(&self, cell: usize) -> Option<usize> {
        let z = self.approximate(cell);
        (z.im == 0.0 && z.re == f64::from(z.re as u32)).then_some(z.re as usize)
    }

    /// Appends a cell. The shape is the caller's to set.
    pub(in crate::read) fn push(&mut self, entry: Entry) {
        if !entry.is_real() {
            self.make_complex();
        }
        let numbers = self.numbers.written();
        numbers.push(entry.re);
        if self.complex {
            numbers.push(entry.im);
        }
    }

    /// Appends all the cells of `other`. The shape is the caller's to set.
    pub(in crate::read) fn append(&mut self, mut other: Self) {
        if self.complex || other.complex {
            self.make_complex();
            other.make_complex();
        }
        match (&mut self.numbers, &mut other.numbers) {
            (ours, _) if ours.len() == 0 => *ours = other.numbers,
            (Numbers::Double(ours), Numbers::Double(theirs)) => ours.append(theirs),
            (ours, theirs) => ours.written().append(theirs.written()),
        }
    }

    pub(in crate::read) fn make_complex(&mut self) {
        if !mem::replace(&mut self.complex, true) {
            match &mut self.numbers {
                Numbers::Double(numbers) => add_imaginary_parts(numbers),
                Numbers::Written(numbers) => add_imaginary_parts(numbers),
            }
        }
    }

    pub(in crate::read) fn conjugate(&mut self) {
        if self.complex {
            self.numbers
                .written()
                .iter_mut()
                .skip(1)
                .step_by(2)
                .for_each(Number::negate);
        }
    }

    /// The array of this shape whose cell k is the cell `source(k)` of this one.
    pub(in crate::read) fn select(
        &self,
        shape: Vec<usize>,
        source: &dyn Fn(usize) -> usize,
    ) -> Self {
        let width = self.width();
        let cells = (0..shape.iter().product()).map(source);
        let numbers = self
            .numbers
            .gather(&mut cells.flat_map(|cell| cell * width..(cell + 1) * width));
        Self::new(numbers, self.complex, shape)
    }

    /// The array whose axis k is the axis `order[k]` of this one.
    pub(in crate::read) fn permuted(mut self, order: &[usize]) -> Self {
        let shape: Vec<usize> = order.iter().map(|&axis| self.shape[axis]).collect();
        let long_axes = order.iter().filter(|&&axis| self.shape[axis] != 1);
        if self.cells() == 0 || long_axes.is_sorted() {
            self.shape = shape;
            return self;
        }
        let strides: Vec<usize> = order
            .iter()
            .map(|&axis| self.shape[axis + 1..].iter().product())
            .collect();
        self.select(shape.clone(), &|mut cell| {
            let mut source = 0;
            for (length, stride) in shape.iter().zip(&strides).rev() {
                source += cell % length * stride;
                cell /= length;
            }
            source
        })
    }

    /// The array with its axes in reverse order.
    pub(in crate::read) fn transposed(self) -> Self {
        let order: Vec<usize> = (0..self.shape.len()).rev().collect();
        self.permuted(&order)
    }

    /// The array with its first two axes exchanged.
    pub(in crate::read) fn swapped(self) -> Self {
        let mut order: Vec<usize> = (0..self.shape.len()).collect();
        order.swap(0, 1);
        self.permuted(&order)
    }
}

/// The number of cells of a shape that a file claims, or more than any array can have.
pub(in crate::read) fn cell_count(shape: &[usize]) -> usize {
    shape.iter().copied().fold(1, usize::saturating_mul)
}

fn add_imaginary_parts<T: Default>(numbers: &mut Vec<T>) {
    *numbers = mem::take(numbers)
        .into_iter()
        .flat_map(|re| [re, T::default()])
        .collect();
}
