//! The library's reports, in words and in JSON.

pub(crate) mod census;
pub(crate) mod diagnosis;
pub(crate) mod group;
pub(crate) mod orbits;
pub(crate) mod tomography;
pub(crate) mod verdict;

use serde_json::Value;

/// The fields of two JSON objects together.
pub(crate) fn merged(mut first: Value, second: Value) -> Value {
    if let (Some(fields), Value::Object(more)) = (first.as_object_mut(), second) {
        fields.extend(more);
    }
    first
}

/// A JSON number where 64 bits hold it, and otherwise its digits as a string.
pub(crate) fn integer<T: Copy + ToString + TryInto<i64>>(number: T) -> Value {
    number
        .try_into()
        .map_or_else(|_| number.to_string().into(), Value::from)
}
