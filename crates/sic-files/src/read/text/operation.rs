//! Arithmetic on whole values: a number with a number, a factor with an array, and two arrays of
//! one shape.

use crate::read::data::{Array, Entry, Failure, Fault, Node};
use crate::read::formula::{Calculator, Function};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operator {
    Add,
    Multiply,
    Divide,
    Power,
}

/// One operation, and where it stands in the text.
pub(super) struct Operation<'c> {
    pub(super) calculator: &'c mut Calculator,
    pub(super) at: usize,
}

type Outcome<T = Node> = Result<T, Failure>;

const NOT_NUMBERS: Failure = Failure::Undefined("arithmetic on what is no number");

impl Operation<'_> {
    fn settle(self, outcome: Outcome) -> Node {
        outcome.unwrap_or_else(|failure| {
            Node::faulty(Fault::at(self.at, self.calculator.explain(failure)))
        })
    }

    /// A word or a fault among the operands is the result.
    pub(super) fn binary(mut self, operator: Operator, left: Node, right: Node) -> Node {
        let outcome = match (left, right) {
            (Node::Entry(a) | Node::Pair(a), Node::Entry(b) | Node::Pair(b)) => {
                self.on_entries(operator, a, b).map(Node::Entry)
            }
            (Node::Array(_), Node::Text(text)) | (Node::Text(text), Node::Array(_)) => {
                Ok(Node::faulty(text.1))
            }
            (bad @ Node::Faulty(_), _) | (_, bad @ Node::Faulty(_)) => Ok(bad),
            (bad @ Node::Text(_), _) | (_, bad @ Node::Text(_)) => Ok(bad),
            (Node::Array(array), Node::Entry(factor)) if operator != Operator::Add => {
                self.with_factor(operator, &array, factor)
            }
            (Node::Entry(factor), Node::Array(array)) if operator == Operator::Multiply => {
                self.with_factor(operator, &array, factor)
            }
            (Node::Array(a), Node::Array(b)) if operator == Operator::Add && a.shape == b.shape => {
                self.map(&a, &|calculator, cell| {
                    calculator.add(a.entry(cell), b.entry(cell))
                })
            }
            _ => Err(Failure::Undefined(
                "an array can only be scaled, or added to another of its shape",
            )),
        };
        self.settle(outcome)
    }

    fn on_entries(&mut self, operator: Operator, a: Entry, b: Entry) -> Outcome<Entry> {
        match operator {
            Operator::Add => self.calculator.add(a, b),
            Operator::Multiply => self.calculator.multiply(&a, &b),
            Operator::Divide => self.calculator.divide(&a, &b),
            Operator::Power => self.calculator.power(&a, &b),
        }
    }

    fn with_factor(&mut self, operator: Operator, array: &Array, factor: Entry) -> Outcome {
        let factor = match operator {
            Operator::Multiply => factor,
            Operator::Divide => self.calculator.reciprocal(&factor)?,
            _ => return Err(Failure::Undefined("a power of an array")),
        };
        // Each entry may become a copy of the factor.
        let extra = factor.re.weight() + factor.im.weight() - 2;
        self.calculator
            .spend(extra.saturating_mul(array.cells() as u64))?;
        self.map(array, &|calculator, cell| {
            calculator.multiply(&array.entry(cell), &factor)
        })
    }

    /// The array of the same shape with the entries that `entry` gives.
    fn map(
        &mut self,
        array: &Array,
        entry: &dyn Fn(&mut Calculator, usize) -> Outcome<Entry>,
    ) -> Outcome {
        self.calculator.spend(array.weight())?;
        let mut result = Array::to_fill(array.shape.clone());
        result.wrapped = array.wrapped;
        for cell in 0..array.cells() {
            result.push(entry(self.calculator, cell)?);
        }
        Ok(result.into())
    }

    pub(super) fn apply(mut self, function: Function, value: Node) -> Node {
        let outcome = match value {
            Node::Entry(z) | Node::Pair(z) => self.calculator.apply(function, &z).map(Node::Entry),
            Node::Array(array) => self.map(&array, &|calculator, cell| {
                calculator.apply(function, &array.entry(cell))
            }),
            Node::Text(_) | Node::Faulty(_) => Ok(value),
            _ => Err(NOT_NUMBERS),
        };
        self.settle(outcome)
    }

    pub(super) fn negate(self, mut value: Node) -> Node {
        match &mut value {
            Node::Entry(z) | Node::Pair(z) => z.negate(),
            _ => return self.binary(Operator::Multiply, value, Node::integer(-1)),
        }
        value
    }

    pub(super) fn transpose(self, value: Node, conjugate: bool) -> Node {
        let outcome = match value {
            Node::Array(array) => self.calculator.spend(array.weight()).map(|()| {
                let mut transposed = array.transposed();
                if conjugate {
                    transposed.conjugate();
                }
                transposed.into()
            }),
            other if conjugate => return self.apply(Function::Conjugate, other),
            other => Ok(other),
        };
        self.settle(outcome)
    }

    /// The length of a vector.
    pub(super) fn norm(mut self, value: &Node) -> Node {
        let outcome = match value {
            Node::Array(array) if array.shape.contains(&array.cells()) => {
                self.length(array).map(Node::Entry)
            }
            Node::Text(_) | Node::Faulty(_) => Ok(value.clone()),
            _ => Err(Failure::Undefined("the norm of what is no vector")),
        };
        self.settle(outcome)
    }

    fn length(&mut self, vector: &Array) -> Outcome<Entry> {
        let mut sum = Entry::default();
        for cell in 0..vector.cells() {
            let square = self.calculator.squared_modulus(&vector.entry(cell))?;
            sum = self.calculator.add(sum, Entry::real(square))?;
        }
        self.calculator.apply(Function::Sqrt, &sum)
    }

    /// A value that was given a name earlier.
    pub(super) fn copy(self, value: &Node) -> Node {
        let outcome = match value {
            Node::Array(array) => self.calculator.spend(array.weight()),
            Node::Entry(z) | Node::Pair(z) => self.calculator.spend(z.re.weight() + z.im.weight()),
            Node::Text(text) => return Node::text("", text.1.clone()),
            Node::Faulty(_) => Ok(()),
            Node::Record(_) | Node::List(_) => Err(NOT_NUMBERS),
        };
        self.settle(outcome.map(|()| value.clone()))
    }

    pub(super) fn pi(self) -> Node {
        let outcome = self.calculator.pi().map(|pi| Node::Entry(Entry::real(pi)));
        self.settle(outcome)
    }
}
