//! What the structure alone says about a net.
