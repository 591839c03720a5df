//! All that one file holds.

use super::variable::Variable;
use crate::Format;
use crate::header::Preamble;

#[derive(Debug)]
pub(in crate::read) struct Contents {
    pub(in crate::read) variables: Vec<Variable>,
    pub(in crate::read) preamble: Preamble,
    pub(in crate::read) format: Format,
    /// What to say, in place of any other error, if the notation is one that is known not to be
    /// read.
    pub(in crate::read) advice: Option<&'static str>,
}

impl Contents {
    pub(in crate::read) fn new(format: Format) -> Self {
        Self {
            variables: Vec::new(),
            preamble: Preamble::default(),
            format,
            advice: None,
        }
    }
}
