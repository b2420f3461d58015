//! Questions about an explored net.
