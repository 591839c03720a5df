//! Run folders, through the public interface.

mod journals;
mod manifests;
mod support;
