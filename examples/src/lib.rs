//! Support for the workspace's examples.
