//! From covered FBMs to a verified supervisor.
