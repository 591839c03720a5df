//! What a name does to the values in the brackets after it.

use super::operation::{Operation, Operator};
use crate::error::excerpt;
use crate::read::data::{Entry, Fault, Node, Number, Stack, cell_count};
use crate::read::formula::{Calculator, Function};
use crate::read::label::{Role, role};

/// Names that only say what type their one array has.
const WRAPPERS: &[&str] = &[
    "array",
    "asarray",
    "asmatrix",
    "matrix",
    "vector",
    "tensor",
    "devicearray",
    "mat",
    "col",
    "vec",
    "statevector",
    "densitymatrix",
    "operator",
    "qobj",
    "matrixform",
    "tableform",
    "mutabledensematrix",
    "immutabledensematrix",
    "immutablematrix",
    "series",
];

/// How the names of the types of real numbers start.
const REAL_TYPES: &[&str] = &[
    "float",
    "int",
    "uint",
    "longdouble",
    "bigfloat",
    "double",
    "mpf",
    "decimal",
    "big",
];

/// The same for complex numbers.
const COMPLEX_TYPES: &[&str] = &[
    "complex",
    "clongdouble",
    "cdouble",
    "mpc",
    "cmplx",
    "dcmplx",
];

/// Named arguments that change no value.
const INERT_KEYWORDS: &[&str] = &[
    "dtype",
    "datatype",
    "shape",
    "dims",
    "input_dims",
    "output_dims",
    "precision",
    "device",
    "requires_grad",
    "grad_fn",
    "weak_type",
    "copy",
    "order",
    "storage",
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Callee {
    Function(Function),
    Complex,
    /// Gives its first argument.
    Identity,
    Wrapper,
    /// Its arguments are the items of a list.
    List,
    /// Joins its arguments by an operator, as in `Times[a, b]`.
    Joining(Operator),
    Transpose {
        conjugate: bool,
    },
    Norm,
    Normalise,
}

/// The last part of a name, in lower case and with no type parameters: `complex` of
/// `Base.Complex{Float64}`.
fn plain(name: &str) -> String {
    let name = name.split('{').next().unwrap_or(name);
    name.rsplit('.').next().unwrap_or(name).to_ascii_lowercase()
}

/// Whether a name is one of these types, with or without its size in bits, as `float64` and
/// `complexf32` are.
fn is_type(name: &str, types: &[&str]) -> bool {
    let suffix = types
        .iter()
        .filter_map(|start| name.strip_prefix(start))
        .min_by_key(|suffix| suffix.len());
    suffix.is_some_and(|suffix| {
        suffix
            .trim_start_matches(['f', '_'])
            .bytes()
            .all(|byte| byte.is_ascii_digit())
    })
}

/// Whether a name before `[` is the type of the items, as in Julia's `ComplexF64[1, 2]`.
pub(super) fn is_item_type(name: &str) -> bool {
    let lower = plain(name);
    let scalar = is_type(&lower, REAL_TYPES)
        || is_type(&lower, COMPLEX_TYPES)
        || ["number", "any"].contains(&&*lower);
    name.contains('{') || (scalar && name != "Complex")
}

pub(super) fn is_inert_keyword(name: &str) -> bool {
    INERT_KEYWORDS.contains(&name)
}

/// The arguments of a call. Real and imaginary parts may be named.
pub(super) struct Call<'a> {
    pub(super) name: &'a str,
    pub(super) at: usize,
    pub(super) arguments: Vec<(Option<&'a str>, Node)>,
}

impl Callee {
    pub(super) fn named(name: &str) -> Option<Self> {
        let name = plain(name);
        Some(match name.as_str() {
            "c" | "list" | "tuple" => Self::List,
            "n" | "s" | "integer" | "sympify" => Self::Identity,
            "plus" | "add" => Self::Joining(Operator::Add),
            "times" | "mul" => Self::Joining(Operator::Multiply),
            "rational" | "fraction" => Self::Joining(Operator::Divide),
            "power" | "pow" => Self::Joining(Operator::Power),
            "transpose" => Self::Transpose { conjugate: false },
            "ctranspose" | "conjugatetranspose" | "adjoint" => Self::Transpose { conjugate: true },
            "norm" => Self::Norm,
            "normalize" | "normalise" => Self::Normalise,
            name if WRAPPERS.contains(&name) => Self::Wrapper,
            name if is_type(name, COMPLEX_TYPES) => Self::Complex,
            name if is_type(name, REAL_TYPES) => Self::Identity,
            name => Self::Function(Function::named(name)?),
        })
    }

    pub(super) fn call(self, mut call: Call<'_>, calculator: &mut Calculator) -> Node {
        let at = call.at;
        let name = call.name;
        if self == Self::Complex {
            call.arguments
                .sort_by_key(|(keyword, _)| keyword.map(role) == Some(Role::Imaginary));
        }
        let keywords: Vec<_> = call
            .arguments
            .iter()
            .filter_map(|(keyword, _)| *keyword)
            .collect();
        let parts_named = self == Self::Complex && call.arguments.len() == 2;
        let known = keywords
            .iter()
            .all(|keyword| parts_named && role(keyword).is_part());
        let values: Vec<Node> = call.arguments.into_iter().map(|(_, value)| value).collect();
        let result = if known {
            self.on_values(values, calculator, at)
        } else {
            None
        };
        result.unwrap_or_else(|| {
            Node::faulty(Fault::at(
                at,
                format!("`{}` is not read with these arguments", excerpt(name)),
            ))
        })
    }

    fn on_values(
        self,
        mut values: Vec<Node>,
        calculator: &mut Calculator,
        at: usize,
    ) -> Option<Node> {
        match (self, values.len()) {
            (Self::Wrapper, _) => return unwrapped(values),
            (Self::List, _) => {
                let mut stack = Stack::default();
                for value in values {
                    stack.push(value, Some(at));
                }
                return Some(stack.finish());
            }
            (Self::Complex, 2) => {
                let im = values.pop()?;
                let re = values.pop()?;
                let unit = Node::Entry(Entry::imaginary(Number::integer(1)));
                let imaginary = Operation { calculator, at }.binary(Operator::Multiply, im, unit);
                return Some(Operation { calculator, at }.binary(Operator::Add, re, imaginary));
            }
            (Self::Joining(operator), _) => {
                let operands = values.into_iter();
                return operands.reduce(|left, right| {
                    Operation { calculator, at }.binary(operator, left, right)
                });
            }
            // The second argument is a precision.
            (Self::Identity, 2) => values.truncate(1),
            (_, 1) => {}
            _ => return None,
        }
        let value = values.pop()?;
        let operation = Operation { calculator, at };
        Some(match self {
            Self::Function(function) => operation.apply(function, value),
            Self::Transpose { conjugate } => operation.transpose(value, conjugate),
            Self::Norm => operation.norm(&value),
            Self::Normalise => {
                let norm = operation.norm(&value);
                Operation { calculator, at }.binary(Operator::Divide, value, norm)
            }
            _ => value,
        })
    }
}

/// The array among the arguments of a wrapper. The others may be a type, or sizes as in
/// `Matrix(2, 2, [1, 0, 0, 1])`.
fn unwrapped(mut values: Vec<Node>) -> Option<Node> {
    if values.len() == 1 {
        return values.pop();
    }
    let mut sizes = Vec::new();
    let mut data = None;
    for value in values {
        match value {
            Node::Text(_) => {}
            Node::Entry(size) if data.is_none() => {
                sizes.push(usize::try_from(size.bare_integer()?).ok()?)
            }
            _ if data.is_none() => data = Some(value),
            _ => return None,
        }
    }
    if let Some(Node::Array(array)) = &mut data
        && !sizes.is_empty()
    {
        if sizes.len() > 2 || cell_count(&sizes) != array.cells() {
            return None;
        }
        if array.shape.len() == 1 {
            array.shape = sizes;
        }
    }
    data
}
