//! The tree of values that every container is parsed into.

use std::mem;

use super::array::{Array, Numbers};
use super::fault::Fault;
use super::number::{Entry, Number};

/// A value in a file.
#[derive(Clone, Debug)]
pub(in crate::read) enum Node {
    Entry(Entry),
    /// Two real numbers in parentheses: one complex number to Fortran and C++, and a vector beside
    /// other vectors.
    Pair(Entry),
    Array(Box<Array>),
    /// A dictionary, a struct, or the variables of a file.
    Record(Vec<(String, Node)>),
    /// Items that make no array, such as records or words.
    List(Vec<Node>),
    /// A string or a word, and why it is no number.
    Text(Box<(String, Fault)>),
    /// What was meant as numbers, but cannot be read.
    Faulty(Box<Fault>),
}

impl Node {
    pub(in crate::read) fn text(text: impl Into<String>, fault: Fault) -> Self {
        Self::Text(Box::new((text.into(), fault)))
    }

    pub(in crate::read) fn integer(value: i64) -> Self {
        Self::Entry(Entry::real(Number::integer(value)))
    }

    pub(in crate::read) fn faulty(fault: Fault) -> Self {
        Self::Faulty(Box::new(fault))
    }

    pub(in crate::read) fn fault(&self) -> Option<&Fault> {
        match self {
            Self::Text(text) => Some(&text.1),
            Self::Faulty(fault) => Some(fault),
            _ => None,
        }
    }

    /// Whether it is a label such as `|01>`.
    pub(in crate::read) fn is_ket(&self) -> bool {
        matches!(self, Self::Text(text) if text.0.starts_with('|') && text.0.ends_with(['>', '⟩']))
    }

    /// The node as a name: a string as it stands, and a real number in decimal.
    pub(in crate::read) fn to_label(&self) -> Option<String> {
        match self {
            Self::Text(text) => Some(text.0.clone()),
            Self::Entry(entry) if entry.is_real() => Some(entry.re.to_decimal().ok()?.to_string()),
            _ => None,
        }
    }

    /// The numbers of a node that is nothing else. Any other node is handed back.
    pub(in crate::read) fn into_array(self) -> Result<Array, Self> {
        match self {
            Self::Entry(entry) | Self::Pair(entry) => Ok(entry.into()),
            Self::Array(array) => Ok(*array),
            other => Err(other),
        }
    }
}

impl From<Array> for Node {
    fn from(array: Array) -> Self {
        Self::Array(Box::new(array))
    }
}

/// Gathers the items of a list. Those of one shape make an array with one more axis.
#[derive(Debug, Default)]
pub(in crate::read) struct Stack {
    /// The numeric items so far, with the shape of one of them.
    packed: Array,
    count: usize,
    /// Whether any of those was not a [`Node::Pair`].
    unpaired: bool,
    others: Vec<Node>,
    /// Why the items make no array, if some are numeric.
    fault: Option<Fault>,
}

impl Stack {
    /// Adds an item, which starts at the offset `at` if it is from a text.
    pub(in crate::read) fn push(&mut self, item: Node, at: Option<usize>) {
        match item {
            Node::Pair(Entry { re, im }) if self.packed.shape == [2] => {
                self.packed.push(Entry::real(re));
                self.packed.push(Entry::real(im));
            }
            Node::Pair(entry) if self.packed.shape.is_empty() => self.packed.push(entry),
            Node::Entry(entry) if self.packed.shape.is_empty() => {
                self.unpaired = true;
                self.packed.push(entry);
            }
            Node::Array(array) if self.accepts(&array.shape) => {
                self.unpaired = true;
                if self.count == 0 {
                    self.packed = *array;
                    self.packed.wrapped = false;
                } else {
                    self.packed.append(*array);
                }
            }
            Node::Entry(_) | Node::Pair(_) | Node::Array(_) => {
                self.blame("this item has another length than those before it", at);
            }
            other => {
                match other.fault() {
                    Some(fault) if self.fault.is_none() => self.fault = Some(fault.clone()),
                    _ => self.blame("this item is no number, as others in its list are", at),
                }
                self.others.push(other);
                return;
            }
        }
        self.count += 1;
    }

    fn accepts(&mut self, shape: &[usize]) -> bool {
        if shape == [2] && self.count > 0 && !self.unpaired {
            // The pairs before it were vectors too. Their numbers already lie in that order.
            self.packed.complex = false;
            self.packed.shape = vec![2];
        }
        self.count == 0 || self.packed.shape == shape
    }

    fn blame(&mut self, message: &str, at: Option<usize>) {
        if self.fault.is_none() {
            self.fault = Some(at.map_or_else(|| Fault::new(message), |at| Fault::at(at, message)));
        }
    }

    /// The list of items that have no place in a text.
    pub(in crate::read) fn of(items: impl IntoIterator<Item = Node>) -> Node {
        let mut stack = Self::default();
        for item in items {
            stack.push(item, None);
        }
        stack.finish()
    }

    /// The items of one of MATLAB's cell arrays, which come column by column. Item (a, b) gets the
    /// place (a, b).
    pub(in crate::read) fn finish_cells(self, shape: &[usize]) -> Node {
        let &[rows @ (2..), columns @ (2..)] = shape else {
            return self.finish();
        };
        match self.finish_as(&[columns, rows]) {
            Node::Array(array) => array.swapped().into(),
            other => other,
        }
    }

    /// The list, whose items lie along the given axes.
    pub(in crate::read) fn finish_as(mut self, axes: &[usize]) -> Node {
        let numeric = self.count > 0
            || self
                .others
                .iter()
                .any(|item| matches!(item, Node::Faulty(_)));
        match self.fault {
            Some(fault) if numeric => Node::faulty(fault),
            _ if self.count == 0 => Node::List(self.others),
            _ => {
                self.packed.shape.splice(0..0, axes.iter().copied());
                self.packed.into()
            }
        }
    }

    pub(in crate::read) fn finish(self) -> Node {
        let count = self.count;
        self.finish_as(&[count])
    }

    /// The list as it stands between parentheses, where two real numbers are a [`Node::Pair`].
    pub(in crate::read) fn finish_tuple(mut self) -> Node {
        let two_reals = self.count == 2 && self.packed.shape.is_empty() && !self.packed.complex;
        match &mut self.packed.numbers {
            Numbers::Written(numbers) if two_reals && self.fault.is_none() => {
                let re = mem::take(&mut numbers[0]);
                let im = match mem::take(&mut numbers[1]) {
                    Number::Absent => Number::integer(0),
                    im => im,
                };
                Node::Pair(Entry { re, im })
            }
            _ => self.finish(),
        }
    }
}
