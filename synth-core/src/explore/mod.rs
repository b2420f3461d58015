//! Reachable markings, zones, FBMs and vector covering.
