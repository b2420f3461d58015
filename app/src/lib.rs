//! The Livezone page and its worker.
