//! Support for the workspace's benches.
