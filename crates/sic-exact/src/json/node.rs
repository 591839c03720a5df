//! A JSON value that knows its place in the file, so that errors can name it.

use std::cell::Cell;
use std::fmt;

use num_bigint::BigInt;
use serde_json::Value;

use crate::error::at_most;
use crate::{Error, MAX_INTEGER_DIGITS, Result};

/// The most characters of an unknown key that an error repeats.
const QUOTED_CHARACTERS: usize = 40;

/// A value, with the way to it. It prints as that way, such as `axes[1].polynomial`.
#[derive(Clone, Copy)]
pub(crate) struct Node<'a> {
    value: &'a Value,
    parent: Option<(&'a Node<'a>, Step)>,
    /// How many keys have been read, in the whole file.
    keys: &'a Cell<usize>,
}

/// The way from an object or a list to one of its values.
#[derive(Clone, Copy)]
enum Step {
    Key(&'static str),
    Index(usize),
}

impl<'a> Node<'a> {
    pub(crate) fn root(value: &'a Value, keys: &'a Cell<usize>) -> Self {
        Self {
            value,
            parent: None,
            keys,
        }
    }

    fn child(&'a self, value: &'a Value, step: Step) -> Self {
        Self {
            value,
            parent: Some((self, step)),
            keys: self.keys,
        }
    }

    fn expected(&self, what: impl fmt::Display) -> Error {
        Error::Malformed(format!("{self} must be {what}"))
    }

    /// The values of an object that has exactly these keys.
    pub(crate) fn fields<const N: usize>(&'a self, keys: [&'static str; N]) -> Result<[Self; N]> {
        let object = self
            .value
            .as_object()
            .ok_or_else(|| self.expected("an object"))?;
        if let Some(key) = keys.iter().find(|&&key| !object.contains_key(key)) {
            return Err(Error::Malformed(format!("{self} lacks the key {key:?}")));
        }
        if let Some(key) = object.keys().find(|key| !keys.contains(&key.as_str())) {
            let start: String = key.chars().take(QUOTED_CHARACTERS).collect();
            return Err(Error::Malformed(format!(
                "{self} has the unknown key {start:?}"
            )));
        }
        self.keys.set(self.keys.get() + N);
        Ok(keys.map(|key| self.child(&object[key], Step::Key(key))))
    }

    /// The items of a list, each as `read` gives it.
    pub(crate) fn list<T>(&self, read: impl Fn(Node<'_>) -> Result<T>) -> Result<Vec<T>> {
        let items = self
            .value
            .as_array()
            .ok_or_else(|| self.expected("a list"))?;
        items
            .iter()
            .enumerate()
            .map(|(i, item)| read(self.child(item, Step::Index(i))))
            .collect()
    }

    /// The items of a list of two.
    pub(crate) fn pair(&'a self) -> Result<[Self; 2]> {
        match self.value.as_array() {
            Some(items) if items.len() == 2 => {
                Ok([0, 1].map(|i| self.child(&items[i], Step::Index(i))))
            }
            _ => Err(self.expected("a list of two")),
        }
    }

    pub(crate) fn is_null(&self) -> bool {
        self.value.is_null()
    }

    /// A small integer, written as a JSON number.
    pub(crate) fn count(&self) -> Result<usize> {
        self.value
            .as_u64()
            .and_then(|n| n.try_into().ok())
            .ok_or_else(|| self.expected("a whole number"))
    }

    /// An integer of any size, written as a string.
    pub(crate) fn integer(&self) -> Result<BigInt> {
        const WHAT: &str = "a string of decimal digits, with an optional minus sign";
        self.parsed(self.text(WHAT)?, WHAT)
    }

    /// Two integers of any size, written as one string with a space between them.
    pub(crate) fn two_integers(&self) -> Result<[BigInt; 2]> {
        const WHAT: &str = "a string of two decimal integers, with one space between them";
        let halves = self.text(WHAT)?.split_once(' ');
        let (first, second) = halves.ok_or_else(|| self.expected(WHAT))?;
        Ok([self.parsed(first, WHAT)?, self.parsed(second, WHAT)?])
    }

    /// A string. `what` describes it, in case this is none.
    pub(crate) fn text(&self, what: &str) -> Result<&'a str> {
        self.value.as_str().ok_or_else(|| self.expected(what))
    }

    /// The integer that some of this node's text spells.
    fn parsed(&self, text: &str, what: &str) -> Result<BigInt> {
        let digits = text.strip_prefix('-').unwrap_or(text);
        if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(self.expected(what));
        }
        at_most(
            digits.len(),
            MAX_INTEGER_DIGITS,
            "the number of digits in an integer",
        )?;
        // Most integers are short, and a machine integer is read several times as fast.
        match text.parse::<i128>() {
            Ok(short) => Ok(short.into()),
            Err(_) => text.parse().map_err(|_| self.expected(what)),
        }
    }

    /// A prime or a residue, written as a string.
    pub(crate) fn word(&self) -> Result<u64> {
        self.integer()?
            .try_into()
            .map_err(|_| self.expected("at least 0 and below 2^60"))
    }
}

impl fmt::Display for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.parent {
            None => write!(f, "the file"),
            Some((Node { parent: None, .. }, Step::Key(key))) => write!(f, "{key}"),
            Some((parent, Step::Key(key))) => write!(f, "{parent}.{key}"),
            Some((parent, Step::Index(i))) => write!(f, "{parent}[{i}]"),
        }
    }
}
