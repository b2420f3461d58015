//! Net files, in and out.
