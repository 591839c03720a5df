//! The library's reports, in words and in JSON.

pub(crate) mod census;
pub(crate) mod group;
pub(crate) mod verdict;

use serde_json::Value;

/// The fields of two JSON objects together.
pub(crate) fn merged(mut first: Value, second: Value) -> Value {
    if let (Some(fields), Value::Object(more)) = (first.as_object_mut(), second) {
        fields.extend(more);
    }
    first
}
