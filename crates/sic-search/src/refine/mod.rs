//! Refinement of an approximate fiducial to any number of digits.
