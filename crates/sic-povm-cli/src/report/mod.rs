//! The library's reports, in words and in JSON.
//!
//! The JSON is the library's own, from its feature `serde`. A command adds only what it alone
//! knows, such as the names of files.

pub(crate) mod census;
pub(crate) mod diagnosis;
pub(crate) mod info;
pub(crate) mod orbits;
pub(crate) mod symmetry;
pub(crate) mod tomography;
pub(crate) mod verdict;

use serde_json::Value;

/// The fields of two JSON objects together, in their order. A field that both have keeps its place
/// in the first, and takes its value from the second.
pub(crate) fn merged(mut first: Value, second: Value) -> Value {
    if let (Some(fields), Value::Object(more)) = (first.as_object_mut(), second) {
        fields.extend(more);
    }
    first
}

/// `report`, or if that is `null` an object in which each of its `fields` is. So a command gives
/// the same fields whether or not it found something.
pub(crate) fn or_nulls(report: Value, fields: &[&str]) -> Value {
    if !report.is_null() {
        return report;
    }
    fields.iter().map(|&name| (name, Value::Null)).collect()
}
