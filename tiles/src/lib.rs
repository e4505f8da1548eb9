//! Tile sets for anisotropic noise: band geometry, file formats and the built-in sets.
