//! The feature `serde`: each report has the fields that `sic --json` gives it, which
//! `docs/reference/reports.md` lists.
//!
//! A report holds figures. Vectors and matrices are left to [`sic_files::Writer`], which keeps all
//! their digits. Only options, such as a method, can be deserialised: a solution or a verdict that
//! was read would claim a check that nobody made.
//!
//! The impls are written out, since the fields of a report are not those of its type.

mod dimension;
mod solution;
mod survey;
